import { type Configuration, type FstabOptions, loadConfiguration } from '@crossmount/filesystem';
import { FSTAB_OPTIONS, requireOptions, withSections } from '@crossmount/filesystem/support';
import { cacheSection } from './config.js';
import type { Marshaller } from './marshaller.js';
import { CachePool, type CachePoolOptions } from './pool.js';

/** Options of `loadCachePool`: those of `loadFstab`, or a configuration that is already loaded. */
export interface LoadPoolOptions extends FstabOptions, Pick<CachePoolOptions, 'onDamage'> {
  configuration?: Configuration;
}

/**
 * One pool of the configuration's `cache.pools`.
 *
 * @example
 * ```ts
 * const pool = await loadCachePool('app');
 * await pool.set('greeting', 'hello', { ttl: 60 });
 * ```
 */
export async function loadCachePool(name: string, options: LoadPoolOptions = {}): Promise<CachePool> {
  requireOptions('loadCachePool', options, { ...FSTAB_OPTIONS, configuration: 'object', onDamage: 'function' });
  const { configuration: loaded, onDamage, ...fstabOptions } = options;
  const configuration = loaded ?? (await loadConfiguration(withSections(fstabOptions, cacheSection)));
  const { fstab, directory, marshaller, ...settings } = configuration.section(cacheSection).pool(name);
  const own = { marshaller: marshaller as Marshaller | undefined, onDamage };
  return new CachePool(await configuration.table(fstab), directory, { ...settings, ...own });
}
