import * as cache from '@crossmount/cache';
import { withBuiltIns } from './built-in.js';

export * from '@crossmount/cache';

/**
 * One pool of the configuration's `cache.pools`, on any of the five built-in types.
 *
 * @example
 * ```ts
 * const pool = await loadCachePool('app');
 * await pool.set('greeting', 'hello', { ttl: 60 });
 * ```
 */
export function loadCachePool(name: string, options: cache.LoadPoolOptions = {}): Promise<cache.CachePool> {
  return cache.loadCachePool(name, withBuiltIns(options));
}
