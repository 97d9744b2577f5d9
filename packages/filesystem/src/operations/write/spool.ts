import type { FileHandle } from 'node:fs/promises';
import { fromSystemError } from '../../backends/disk/system-errors.js';
import type { Payload } from '../../contract/backend.js';
import { MiB } from '../../support/buffer-pool.js';
import { nodeFs, nodeOs, nodePath } from '../../support/builtins.js';
import { randomId } from '../../support/digest.js';
import { requireLength, startMd5 } from '../read/verifier.js';

const MEMORY_LIMIT = 4 * MiB;

/** Keeps bytes that must be sent later or more than once: in memory while few, then in a nameless temporary file. */
export class Spool implements Payload {
  size = 0;
  readonly #head: Uint8Array[] = [];
  readonly #checksum = startMd5();
  #md5: string | undefined;
  #file: FileHandle | undefined;

  /** Calls must not overlap. */
  async add(bytes: Uint8Array): Promise<void> {
    this.size += bytes.length;
    this.#checksum.update(bytes);
    if (this.size <= MEMORY_LIMIT) return void this.#head.push(Buffer.from(bytes));
    try {
      await (this.#file ??= await openNameless()).appendFile(bytes);
    } catch (error) {
      throw fromSystemError(error, `in the temporary folder ${nodeOs().tmpdir()} (set TMPDIR to use another)`);
    }
  }

  md5(): string {
    return (this.#md5 ??= this.#checksum.digest());
  }

  async *chunks(): AsyncGenerator<Uint8Array> {
    // One piece, so that an append in place is one system call.
    if (this.#head.length > 0) yield Buffer.concat(this.#head);
    for (let position = 0; this.#file;) {
      const { buffer, bytesRead } = await this.#file.read(Buffer.allocUnsafe(MiB / 4), 0, MiB / 4, position);
      if (bytesRead === 0) return;
      position += bytesRead;
      yield buffer.subarray(0, bytesRead);
    }
  }

  /** A range that lies within what was added. */
  async read(offset: number, length: number): Promise<Buffer> {
    const [head, bytes] = [Buffer.concat(this.#head), Buffer.allocUnsafe(length)];
    for (let filled = offset < head.length ? head.copy(bytes, 0, offset) : 0; filled < length;) {
      const read = await this.#file?.read(bytes, filled, length - filled, offset + filled - head.length);
      if (!read?.bytesRead) requireLength(length, filled);
      filled += read?.bytesRead ?? 0;
    }
    return bytes;
  }

  async discard(): Promise<void> {
    await this.#file?.close();
  }
}

async function openNameless(): Promise<FileHandle> {
  const path = nodePath.join(nodeOs().tmpdir(), `crossmount-${randomId()}`);
  const file = await nodeFs.promises.open(path, 'ax+', 0o600);
  await nodeFs.promises.unlink(path);
  return file;
}
