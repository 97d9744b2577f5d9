import { Filesystem, type FilesystemOptions } from '@crossmount/filesystem';
import { FILESYSTEM_OPTIONS, pickOptions, requireOptions } from '@crossmount/filesystem/support';
import { OPTIONS, type S3Options } from './options.js';

export { s3Factory } from './factory.js';
export type { S3Options } from './options.js';
export type { S3Provider } from './providers.js';

/**
 * Amazon S3, or a compatible server. The SDK is loaded on first use.
 *
 * @example
 * ```ts
 * const lake = s3Filesystem({ bucket: 'acme', client: { region: 'eu-west-1' } });
 * await lake.write('hello.txt', 'hello');
 * ```
 */
export function s3Filesystem(options: S3Options = {}): Filesystem {
  requireOptions('s3Filesystem', options, OPTIONS);
  const [own, general] = [{ ...options }, pickOptions<FilesystemOptions>(options, FILESYSTEM_OPTIONS)];
  return new Filesystem(async () => (await import('./backend.js')).s3Backend(own), { protocol: 's3', ...general });
}
