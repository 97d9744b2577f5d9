import {
  type CallOptions,
  type Filesystem,
  FilesystemError,
  FilesystemTable,
  type Path,
  type PathLike,
  type FileSource,
} from '@crossmount/filesystem';
import { hasCode, invalid, isMissing, type OptionKinds, requireOptions } from '@crossmount/filesystem/support';
import { hash } from 'node:crypto';
import { EntryFiles, startOf } from './entry-files.js';
import { type Decoded, decodeEntry, decodeHeader, encodeEntry, hasExpired } from './entry-format.js';
import { type Marshaller, structuredMarshaller } from './marshaller.js';
import { forEachInParallel } from './parallel.js';
import { shared } from './shared-work.js';

/** Options of a `CachePool`. */
export interface CachePoolOptions {
  /** Separates pools that share a directory. It may contain letters, digits, `-`, `+` and `.`. Default: none. */
  namespace?: string;
  /** In seconds. Default 0, which is no expiry. */
  defaultLifetime?: number;
  /** Default: a structured clone, which keeps Dates, Maps, Sets, bigints and bytes. */
  marshaller?: Marshaller;
  /** Called for each damaged entry, which counts as a miss. Default: `process.emitWarning`. */
  onDamage?: (error: FilesystemError) => void;
}

/** Options of the calls that store. */
export interface SetOptions extends CallOptions {
  /** In seconds; 0 is no expiry. Default: the pool's `defaultLifetime`. */
  ttl?: number;
}

const POOL_OPTIONS: OptionKinds<CachePoolOptions> = {
  namespace: 'string',
  defaultLifetime: 'checked',
  marshaller: 'checked',
  onDamage: 'function',
};
const SET_OPTIONS: OptionKinds<SetOptions> = { ttl: 'checked', signal: 'object' };

const NAMESPACE = /^[-+.A-Za-z0-9]{0,200}$/;
const MAX_READS = 5;

let sectionOf: (pool: CachePool, name: string) => CachePool;

/** A part of a pool with its own keys and its own `clear`. The pool's `clear` and `prune` cover it too. */
export const section = (pool: CachePool, name: string): CachePool => sectionOf(pool, name);

/** A cache on any mount, with one file an entry. An expired or damaged entry is a miss; an outage is an error. */
export class CachePool {
  /** The directory that it was given. */
  readonly path: Path;
  readonly namespace: string;
  readonly defaultLifetime: number;
  readonly #options: CachePoolOptions;
  readonly #marshaller: Marshaller;
  #files: EntryFiles;

  static {
    sectionOf = (pool, name) => {
      const { filesystem, directory } = pool.#files;
      const part = new CachePool(filesystem, pool.path, pool.#options);
      part.#files = new EntryFiles(
        filesystem,
        directory.join(`@${hash('sha256', JSON.stringify(name), 'hex').slice(0, 32)}`),
      );
      return part;
    };
  }

  constructor(filesystem: Filesystem | FilesystemTable, directory: PathLike, options: CachePoolOptions = {}) {
    requireOptions('CachePool', options, POOL_OPTIONS);
    const { namespace = '', defaultLifetime = 0, marshaller = structuredMarshaller } = options;
    if (!NAMESPACE.test(namespace))
      throw invalid('A namespace may have up to 200 characters: letters, digits, "-", "+" and "."');
    if (typeof marshaller.marshal !== 'function' || typeof marshaller.unmarshal !== 'function') {
      throw invalid('A marshaller must have the methods marshal(value) and unmarshal(bytes)');
    }
    this.path = filesystem.resolve(directory);
    this.namespace = namespace;
    this.defaultLifetime = requireLifetime('defaultLifetime', defaultLifetime);
    this.#options = options;
    this.#marshaller = marshaller;
    const mount = filesystem instanceof FilesystemTable ? filesystem.for(this.path) : filesystem;
    // No namespace has an @, so none is the start of another, and none is "..".
    this.#files = new EntryFiles(mount, this.path.join(`${namespace}@`));
  }

  /**
   * The value, or `undefined` on a miss.
   *
   * @example
   * ```ts
   * const pool = new CachePool(table, 's3://acme/cache');
   * const rate = (await pool.get<number>('EUR')) ?? 1;
   * ```
   */
  async get<Value = unknown>(key: string, options: CallOptions = {}): Promise<Value | undefined> {
    const found = await this.#read(this.#files.pathOf(key), options);
    if (!found) return undefined;
    const { source, entry } = found;
    if (entry.kind === 'later') return this.#report(source, 'a later release wrote it');
    if (entry.kind === 'damaged' || hasExpired(entry.expires)) {
      if (entry.kind === 'damaged') this.#report(source, entry.reason);
      // It is a miss even where it cannot be removed, as on a read-only mount.
      await this.#files.removeVersion(source, options).catch(() => undefined);
      return undefined;
    }
    if (entry.label !== this.#labelOf(key)) return this.#report(source, 'it was written for another key or marshaller');
    try {
      return (await this.#marshaller.unmarshal(entry.value)) as Value;
    } catch (cause) {
      return this.#report(source, 'its value cannot be unmarshalled', cause);
    }
  }

  async has(key: string, options: CallOptions = {}): Promise<boolean> {
    return (await this.get(key, options)) !== undefined;
  }

  /**
   * Stores any value but `undefined`, which stands for a miss.
   *
   * @example
   * ```ts
   * const pool = new CachePool(table, 's3://acme/cache');
   * await pool.set('EUR', { rate: 1.08, at: new Date() }, { ttl: 3600 });
   * ```
   */
  async set(key: string, value: unknown, options: SetOptions = {}): Promise<void> {
    requireOptions('set', options, SET_OPTIONS);
    const path = this.#files.pathOf(key);
    const lifetime = requireLifetime('ttl', options.ttl ?? this.defaultLifetime);
    if (value === undefined) throw invalid('undefined stands for a miss, so it cannot be cached; use null');
    const bytes = await this.#marshaller.marshal(value);
    if (!(bytes instanceof Uint8Array)) throw invalid("A marshaller's marshal must give bytes");
    const expires = lifetime === 0 ? 0 : Math.min(Math.ceil(Date.now() + lifetime * 1000), Number.MAX_SAFE_INTEGER);
    await this.#files.write(path, encodeEntry(this.#labelOf(key), bytes, expires), options);
  }

  /** True if there was an entry to remove. */
  async delete(key: string, { signal }: CallOptions = {}): Promise<boolean> {
    return this.#files.remove(this.#files.pathOf(key), { signal });
  }

  /**
   * The value, computed and stored on a miss. Callers in one process share one computation, so a signal ends only
   * its own caller's wait. A failure and `undefined` are not stored.
   *
   * @example
   * ```ts
   * const pool = new CachePool(table, 's3://acme/cache');
   * const notes = await pool.getOrSet('notes', () => table.readFrom('az://docs/notes.txt').content(), { ttl: 60 });
   * ```
   */
  async getOrSet<Value>(key: string, compute: () => Value | Promise<Value>, options: SetOptions = {}): Promise<Value> {
    requireOptions('getOrSet', options, SET_OPTIONS);
    const { ttl, signal } = options;
    if (ttl !== undefined) requireLifetime('ttl', ttl);
    return shared(this.#files.filesystem, this.#files.pathOf(key).key, signal, async () => {
      const cached = await this.get<Value>(key);
      if (cached !== undefined) return cached;
      const value = await compute();
      if (value !== undefined) await this.set(key, value, { ttl });
      return value;
    });
  }

  /** The values in the order of the keys, with `undefined` for each miss. */
  async getMany<Value = unknown>(keys: readonly string[], options: CallOptions = {}): Promise<(Value | undefined)[]> {
    const values = keys.map((): Value | undefined => undefined);
    await forEachInParallel(
      keys.entries(),
      async ([index, key]) => void (values[index] = await this.get<Value>(key, options)),
    );
    return values;
  }

  /** Takes a `Map`, pairs of key and value, or an object. Of two pairs with one key, the later wins. */
  async setMany(
    entries: Iterable<readonly [string, unknown]> | Readonly<Record<string, unknown>>,
    options: SetOptions = {},
  ): Promise<void> {
    const pairs = new Map(
      Symbol.iterator in entries ? (entries as Iterable<[string, unknown]>) : Object.entries(entries),
    );
    await forEachInParallel(pairs, ([key, value]) => this.set(key, value, options));
  }

  /** Removes the entries of these keys, and returns how many existed. */
  async deleteMany(keys: readonly string[], options: CallOptions = {}): Promise<number> {
    let deleted = 0;
    await forEachInParallel(new Set(keys), async (key) => void ((await this.delete(key, options)) && deleted++));
    return deleted;
  }

  /** Removes the entries of its own namespace, and gives their count. */
  clear(options: CallOptions = {}): Promise<number> {
    return this.#files.removeAll(options);
  }

  /** Removes the entries that have expired or have a broken header, and gives their count. It reads each one's start. */
  async prune(options: CallOptions = {}): Promise<number> {
    let removed = 0;
    await forEachInParallel(this.#files.list(options), async (path) => {
      const source = this.#files.open(path, options);
      const start = await startOf(source);
      const header = start && decodeHeader(start);
      if (header?.kind === 'damaged') this.#report(source, header.reason);
      const isDead = header?.kind === 'damaged' || (header?.kind === 'entry' && hasExpired(header.expires));
      if (isDead && (await this.#files.removeVersion(source, options))) removed++;
    });
    return removed;
  }

  async #read(path: Path, options: CallOptions): Promise<{ source: FileSource; entry: Decoded } | undefined> {
    for (let reads = 1; ; reads++) {
      const source = this.#files.open(path, options);
      try {
        const { buffer, byteOffset, length } = await source.bytes();
        return { source, entry: decodeEntry(Buffer.from(buffer, byteOffset, length)) };
      } catch (error) {
        if (isMissing(error)) return undefined;
        // It was replaced in the middle of the read.
        if (!hasCode(error, 'PRECONDITION_FAILED') || reads === MAX_READS) throw error;
      }
    }
  }

  #labelOf(key: string): string {
    return JSON.stringify([this.namespace, key, this.#marshaller.name ?? 'custom']);
  }

  #report({ path }: FileSource, reason: string, cause?: unknown): undefined {
    const error = new FilesystemError('CORRUPT', `${reason}, so this cache entry counts as a miss`, {
      operation: 'read',
      uri: path.uri,
      cause,
    });
    if (this.#options.onDamage) this.#options.onDamage(error);
    else process.emitWarning(error.message);
    return undefined;
  }
}

function requireLifetime(name: string, seconds: number): number {
  if (typeof seconds === 'number' && seconds >= 0) return seconds;
  throw invalid(`${name} must be a number of seconds, or 0 for no expiry, not ${String(seconds)}`);
}
