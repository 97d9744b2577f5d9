import { Filesystem, type FilesystemOptions } from '@crossmount/filesystem';
import { FILESYSTEM_OPTIONS, pickOptions, requireOptions } from '@crossmount/filesystem/support';
import { type AzureOptions, OPTIONS } from './options.js';

export { azureFactory } from './factory.js';
export type { AzureClientSettings, AzureOptions, EntraCredential } from './options.js';

/**
 * Azure Blob Storage. The SDK is loaded on first use.
 *
 * @example
 * ```ts
 * const archive = azureFilesystem({ container: 'archive', client: { accountName: 'acme', entra: true } });
 * await archive.write('hello.txt', 'hello');
 * ```
 */
export function azureFilesystem(options: AzureOptions = {}): Filesystem {
  requireOptions('azureFilesystem', options, OPTIONS);
  const [own, general] = [{ ...options }, pickOptions<FilesystemOptions>(options, FILESYSTEM_OPTIONS)];
  return new Filesystem(async () => (await import('./backend.js')).azureBackend(own), { protocol: 'az', ...general });
}
