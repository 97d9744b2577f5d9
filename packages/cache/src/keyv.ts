import { type CachePool, section } from './pool.js';

/** What Keyv 5 needs of a store. */
export interface KeyvStore {
  opts: Record<string, unknown>;
  /** Set by Keyv. */
  namespace?: string;
  get<Value>(key: string): Promise<Value | undefined>;
  getMany<Value>(keys: string[]): Promise<(Value | undefined)[]>;
  /** `ttl` is in milliseconds. */
  set(key: string, value: unknown, ttl?: number): Promise<void>;
  has(key: string): Promise<boolean>;
  delete(key: string): Promise<boolean>;
  deleteMany(keys: string[]): Promise<boolean>;
  clear(): Promise<void>;
  on(event: string, listener: (...args: unknown[]) => void): KeyvStore;
}

/**
 * Makes a pool a store for Keyv, and so for cache-manager and got. Each Keyv namespace is kept and cleared apart.
 *
 * @example
 * ```ts
 * import Keyv from 'keyv';
 * const keyv = new Keyv({ store: keyvStore(new CachePool(table, 's3://acme/cache')) });
 * ```
 */
export function keyvStore(pool: CachePool): KeyvStore {
  const sections = new Map<string, CachePool>();
  const current = (): CachePool => {
    const name = store.namespace ?? '';
    const found = sections.get(name) ?? section(pool, name);
    sections.set(name, found);
    return found;
  };
  const store: KeyvStore = {
    opts: {},
    get: (key) => current().get(key),
    getMany: (keys) => current().getMany(keys),
    // To Keyv, a time that is negative has already passed.
    set: async (key, value, ttl) =>
      void (await (ttl !== undefined && ttl < 0
        ? current().delete(key)
        : current().set(key, value, { ttl: ttl && ttl / 1000 }))),
    has: (key) => current().has(key),
    delete: (key) => current().delete(key),
    deleteMany: async (keys) => (await current().deleteMany(keys)) > 0,
    clear: async () => void (await current().clear()),
    // Every failure rejects its own call, so there are no events.
    on: () => store,
  };
  return store;
}
