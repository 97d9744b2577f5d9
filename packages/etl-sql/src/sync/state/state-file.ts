import { FilesystemError, type FilesystemTable, type Path, type PathLike } from '@crossmount/filesystem';
import { hasCode, isMissing, requireConditionalWrites } from '@crossmount/filesystem/support';
import { createHash } from 'node:crypto';
import { chunks } from '../../support/chunks.js';
import type { SideName } from '../options.js';
import { Pairs, restoredPair, type StoredPair, storedPair } from './pairs.js';

const FORMAT = 'crossmount-table-sync';
const VERSION = 1;

export interface SideState {
  table: string;
  key: readonly string[];
  /** The turn that its receipts table has reached at least, or null if the side was never open to writes. */
  turn: number | null;
}

export interface State extends Record<SideName, SideState> {
  /** Tells this sync's receipts from those of others. */
  id: string;
  /** Rises with each write of the file. */
  turn: number;
  /** The number of the last receipt that the pairs include. */
  receipt: number;
  pairs: Pairs;
}

export const overtaken = (): FilesystemError =>
  new FilesystemError('PRECONDITION_FAILED', 'another sync with this state has started, and goes on in its place');

/** Lines of JSON: a header, a line for each pair, and the SHA-256 of all before it. */
export class StateFile {
  readonly path: Path;
  /** Of the version last read or written. */
  #etag: string | undefined;

  constructor(
    private readonly files: FilesystemTable,
    path: PathLike,
    private readonly signal: AbortSignal,
  ) {
    this.path = files.resolve(path);
    if (this.path.protocol === 'run')
      throw this.error('INVALID_ARGUMENT', 'each run has its own run://; choose a path that lasts');
  }

  error(code: FilesystemError['code'], reason: string): FilesystemError {
    return new FilesystemError(code, reason, { operation: 'sync with the state', uri: this.path.uri });
  }

  /** Gives nothing only if there is no file. */
  async read(): Promise<State | undefined> {
    const source = this.files.readFrom(this.path, { signal: this.signal });
    try {
      this.#remember((await source.status()).etag);
    } catch (error) {
      if (isMissing(error)) return undefined;
      throw error;
    }
    return this.#decode(source.lines()).catch((error: unknown) => {
      throw hasCode(error, 'PRECONDITION_FAILED') ? overtaken() : error;
    });
  }

  /** Fails if anyone else has written the file since this object read or wrote it. */
  async write(state: State): Promise<void> {
    const condition = this.#etag === undefined ? { ifAbsent: true } : { ifMatch: this.#etag };
    const instead = 'two syncs could then overlap, so keep the state on a disk or on a store that has them';
    await requireConditionalWrites(this.files.for(this.path), this.path, instead);
    try {
      this.#remember((await this.files.write(this.path, encode(state), { ...condition, signal: this.signal })).etag);
    } catch (error) {
      throw hasCode(error, 'ALREADY_EXISTS', 'PRECONDITION_FAILED') ? overtaken() : error;
    }
  }

  async #decode(lines: AsyncIterable<string>): Promise<State | undefined> {
    const checksum = createHash('sha256');
    let state: State | undefined;
    let isWhole = false;
    for await (const line of lines) {
      const value = parsed(line);
      if (!state) state = this.#fromHeader(value);
      else if (isWhole) throw this.#damaged();
      else if (Array.isArray(value)) state.pairs.set(restoredPair(value as StoredPair));
      else if (line === lastLine(checksum.copy().digest('hex'))) isWhole = true;
      else throw this.#damaged();
      checksum.update(`${line}\n`);
    }
    if (!isWhole) throw this.#damaged();
    return state;
  }

  #remember(etag: string | null | undefined): void {
    if (!etag) throw this.error('UNSUPPORTED', 'its mount gives no ETags, which keep two syncs apart; use another');
    this.#etag = etag;
  }

  #fromHeader(value: unknown): State {
    const { format, version, ...header } = (value ?? {}) as State & { format?: unknown; version?: unknown };
    if (format !== FORMAT)
      throw this.error('CORRUPT', 'it is not the state of a table sync; choose another path, or restore the file');
    if (version !== VERSION)
      throw this.error('UNSUPPORTED', `it has version ${String(version)}, not ${VERSION}; upgrade Crossmount`);
    return { ...header, pairs: new Pairs() };
  }

  #damaged(): FilesystemError {
    return this.error('CORRUPT', 'it is damaged or cut short; restore it, or remove it and pair the rows afresh');
  }
}

const lastLine = (sha256: string): string => JSON.stringify({ sha256 });

function parsed(line: string): unknown {
  try {
    return JSON.parse(line);
  } catch {
    return undefined;
  }
}

async function* encode({ pairs, ...header }: State): AsyncGenerator<Uint8Array> {
  const checksum = createHash('sha256');
  const summed = (values: unknown[]): Uint8Array => {
    const bytes = Buffer.from(values.map((value) => `${JSON.stringify(value)}\n`).join(''));
    checksum.update(bytes);
    return bytes;
  };
  yield summed([{ format: FORMAT, version: VERSION, ...header }]);
  for (const some of chunks(pairs, 1000)) yield summed(some.map(storedPair));
  yield Buffer.from(`${lastLine(checksum.digest('hex'))}\n`);
}
