import { type CallOptions, type Filesystem, Path, type RemoveOptions, type FileSource } from '@crossmount/filesystem';
import { hasCode, invalid, isMissing } from '@crossmount/filesystem/support';
import { hash } from 'node:crypto';
import { HEADER_SIZE } from './entry-format.js';

const HEX = '[0-9a-f]';
/** Only files of this name are a pool's own. */
const ENTRY_PATTERN = `**/${HEX.repeat(2)}/${HEX.repeat(62)}.cache`;
const SMALLEST_PART = 64 * 1024;

/** The files of one pool: where they lie, and how they are written and removed. */
export class EntryFiles {
  constructor(
    readonly filesystem: Filesystem,
    readonly directory: Path,
  ) {}

  /** A hash gives any key a name that every store takes, and that no case-blind disk confuses with another. */
  pathOf(key: string): Path {
    if (typeof key !== 'string') throw invalid(`A cache key must be a string, not ${typeof key}`);
    const name = hash('sha256', JSON.stringify(key), 'hex');
    return Path.exact(this.directory.protocol, `${this.directory.key}/${name.slice(0, 2)}/${name.slice(2)}.cache`);
  }

  open(path: Path, { signal }: CallOptions): FileSource {
    // An entry has its own checksum.
    return this.filesystem.readFrom(path, { signal, knownFile: true, verify: false });
  }

  /** One request at any size, and no flush: an entry that a power cut tears fails its checksum. */
  async write(path: Path, entry: Uint8Array, { signal }: CallOptions): Promise<void> {
    await this.filesystem.write(path, entry, {
      signal,
      durable: false,
      partSize: Math.max(entry.length, SMALLEST_PART),
    });
  }

  async remove(path: Path, options: Pick<RemoveOptions, 'signal' | 'ifMatch'>): Promise<boolean> {
    try {
      return (await this.filesystem.rm(path, options)).deleted > 0;
    } catch (error) {
      if (isMissing(error) || hasCode(error, 'PRECONDITION_FAILED')) return false;
      throw error;
    }
  }

  /** Removes the version that a source read, and spares one that was written since. */
  async removeVersion(source: FileSource, { signal }: CallOptions): Promise<boolean> {
    const ifMatch = (await source.status()).etag ?? '';
    try {
      return await this.remove(source.path, { signal, ifMatch });
    } catch (error) {
      if (!hasCode(error, 'UNSUPPORTED')) throw error;
      // This store cannot ensure it, so looking just before is the best that can be done.
      return (
        (await this.filesystem.status(source.path, { signal }))?.etag === ifMatch &&
        this.remove(source.path, { signal })
      );
    }
  }

  async *list({ signal }: CallOptions): AsyncGenerator<Path> {
    for await (const { path, type } of this.#inside().glob(ENTRY_PATTERN, { signal })) {
      if (type === 'file') yield this.directory.join(path.key);
    }
  }

  async removeAll({ signal }: CallOptions): Promise<number> {
    try {
      return (await this.#inside().rm(ENTRY_PATTERN, { glob: true, signal })).deleted;
    } catch (error) {
      if (isMissing(error)) return 0;
      throw error;
    }
  }

  /** Rooted, so that nothing in the directory's own name is taken for a pattern. */
  #inside(): Filesystem {
    return this.filesystem.within(this.directory);
  }
}

/** One request, which ends once the header is in. It gives nothing for an entry that has just gone or changed. */
export async function startOf(source: FileSource): Promise<Buffer | undefined> {
  let start = Buffer.alloc(0);
  try {
    for await (const chunk of source) {
      start = Buffer.concat([start, chunk.subarray(0, HEADER_SIZE)]);
      if (start.length >= HEADER_SIZE) break;
    }
    return start;
  } catch (error) {
    if (isMissing(error) || hasCode(error, 'PRECONDITION_FAILED')) return undefined;
    throw error;
  }
}
