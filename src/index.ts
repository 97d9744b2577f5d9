import * as core from '@crossmount/filesystem';
import { jsonSchemaWith } from '@crossmount/filesystem/support';
import { REMOTE_FACTORIES, SECTIONS, withBuiltIns } from './built-in.js';

export * from '@crossmount/filesystem';

/**
 * Reads the configuration, and gives the table of one fstab. It knows all the built-in types.
 *
 * @example
 * ```ts
 * const table = await loadFstab(); // the nearest fstab.yaml, or the default mounts
 * await table.cp('s3://acme/orders.csv', './');
 * ```
 */
export function loadFstab(options: core.FstabOptions = {}): Promise<core.FilesystemTable> {
  return core.loadFstab(withBuiltIns(options));
}

/**
 * Reads the configuration, for a program that needs several of its fstabs or wants to show them.
 *
 * @example
 * ```ts
 * const configuration = await loadConfiguration({ config: 'prod.yaml' });
 * const archive = await configuration.table('archive');
 * ```
 */
export function loadConfiguration(options: core.FstabOptions = {}): Promise<core.Configuration> {
  return core.loadConfiguration(withBuiltIns(options));
}

/**
 * The JSON Schema of a configuration file, for editors, with these factories beside the built-in ones.
 *
 * @example
 * ```ts
 * await table.write('fstab.schema.json', JSON.stringify(fstabJsonSchema()));
 * ```
 */
export function fstabJsonSchema(added: readonly core.Factory[] = []): Record<string, unknown> {
  return jsonSchemaWith([...REMOTE_FACTORIES, ...added], SECTIONS);
}
