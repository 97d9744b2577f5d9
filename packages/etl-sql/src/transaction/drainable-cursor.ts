import { factsOf, packRows, type Row, type RowFacts, unpackRows, withFacts } from '@crossmount/etl-io';
import { ignore } from '@crossmount/filesystem/support';
import { randomUUID } from 'node:crypto';
import { type FileHandle, open, unlink } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const HEADER_BYTES = 4;

/** A query's batches, whose rest can be moved to a temporary file so that the query ends and lets go of its locks. */
export class DrainableCursor {
  #file: FileHandle | undefined;
  #draining: Promise<void> | undefined;
  #position = 0;
  #taken = 0;
  /** Those of each batch in the file. */
  readonly #facts: (RowFacts | undefined)[] = [];

  constructor(private readonly source: AsyncGenerator<Row[]>) {}

  async next(): Promise<Row[] | undefined> {
    if (!this.#draining) {
      const next = await this.source.next();
      return next.done ? undefined : next.value;
    }
    await this.#draining;
    const header = await this.#read(HEADER_BYTES);
    return (
      header && withFacts(unpackRows((await this.#read(header.readUInt32BE())) as Buffer), this.#facts[this.#taken++])
    );
  }

  drain(): Promise<void> {
    return (this.#draining ??= this.#writeRest());
  }

  async close(): Promise<void> {
    await this.source.return(undefined);
    await this.#draining?.catch(ignore);
    await this.#file?.close();
  }

  async #writeRest(): Promise<void> {
    for await (const rows of this.source) {
      this.#file ??= await namelessFile();
      const [header, body] = [Buffer.alloc(HEADER_BYTES), packRows(rows)];
      this.#facts.push(factsOf(rows));
      header.writeUInt32BE(body.length);
      await this.#file.appendFile(Buffer.concat([header, body]));
    }
  }

  async #read(length: number): Promise<Buffer | undefined> {
    const result = await this.#file?.read(Buffer.alloc(length), 0, length, this.#position);
    this.#position += length;
    return result?.bytesRead ? result.buffer : undefined;
  }
}

/** A temporary file that disappears when it is closed, or when the process dies. */
async function namelessFile(): Promise<FileHandle> {
  const path = join(tmpdir(), `crossmount-sql-${randomUUID()}`);
  const file = await open(path, 'wx+', 0o600);
  await unlink(path);
  return file;
}
