import { Filesystem, type FilesystemOptions } from '@crossmount/filesystem';
import { FILESYSTEM_OPTIONS, pickOptions, requireOptions } from '@crossmount/filesystem/support';
import { GCS_CLIENT_OPTIONS, GCS_OPTIONS, type GcsOptions } from './gcs/options.js';
import { type ClientSettings, OPTIONS, type S3Options } from './options.js';

export { s3Factory } from './factory.js';
export { gcsFactory } from './gcs/factory.js';
export type { GcsClientOptions, GcsOptions } from './gcs/options.js';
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
  // The client's other settings are the SDK's to check.
  const { anonymous } = (options.client ?? {}) as ClientSettings;
  requireOptions("s3Filesystem's client", { anonymous }, { anonymous: 'boolean' });
  const [own, general] = [{ ...options }, pickOptions<FilesystemOptions>(options, FILESYSTEM_OPTIONS)];
  return new Filesystem(async () => (await import('./backend.js')).s3Backend(own), { protocol: 's3', ...general });
}

/**
 * Google Cloud Storage. Application Default Credentials need the package `google-auth-library`.
 *
 * @example
 * ```ts
 * const lake = gcsFilesystem({ bucket: 'acme' });
 * await lake.write('hello.txt', 'hello', { ifAbsent: true });
 * ```
 */
export function gcsFilesystem(options: GcsOptions = {}): Filesystem {
  requireOptions('gcsFilesystem', options, GCS_OPTIONS);
  requireOptions("gcsFilesystem's client", options.client ?? {}, GCS_CLIENT_OPTIONS);
  const [own, general] = [{ ...options }, pickOptions<FilesystemOptions>(options, FILESYSTEM_OPTIONS)];
  return new Filesystem(async () => (await import('./gcs/backend.js')).gcsBackend(own), { protocol: 'gs', ...general });
}
