import { Filesystem } from '@crossmount/filesystem';
import { requireOptions } from '@crossmount/filesystem/support';
import { OPTIONS, type S3Options } from './options.js';

export { s3Factory } from './factory.js';
export type { S3Options } from './options.js';
export type { S3Provider } from './providers.js';

/** Amazon S3, or a compatible server. The SDK is loaded on first use. */
export function s3Filesystem(options: S3Options = {}): Filesystem {
  requireOptions('s3Filesystem', options, OPTIONS);
  const { bucket, client, anonymous, provider, blockSize, fullConditions, ...general } = options;
  const own = { bucket, client, anonymous, provider, blockSize, fullConditions };
  return new Filesystem(async () => (await import('./backend.js')).s3Backend(own), { protocol: 's3', ...general });
}
