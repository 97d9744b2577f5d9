import { Filesystem, type FilesystemOptions } from '@crossmount/filesystem';
import { derived, FILESYSTEM_OPTIONS, pickOptions, requireOptions } from '@crossmount/filesystem/support';
import { parseUrl } from './factory.js';
import { type HttpFilesystemOptions, OPTIONS } from './options.js';

export { httpFactory } from './factory.js';
export type { HttpFilesystemOptions } from './options.js';

/**
 * The files of a web server, read-only. With no `url`, mount it as `https` or `http`, and it takes whole URLs.
 *
 * @example
 * ```ts
 * const feed = httpFilesystem({ url: 'https://example.com/exports/', headers: { authorization: 'Bearer …' } });
 * const csv = await feed.readFrom('orders.csv').content();
 * ```
 */
export function httpFilesystem(options: HttpFilesystemOptions = {}): Filesystem {
  requireOptions('httpFilesystem', options, OPTIONS);
  const { url, headers, root, protocol = 'https' } = options;
  const filesystem = new Filesystem(
    async () => (await import('./backend.js')).httpBackend(protocol, { url, headers }),
    {
      ...pickOptions<FilesystemOptions>(options, FILESYSTEM_OPTIONS),
      protocol,
    },
  );
  return (url ?? root) === undefined ? derived(filesystem, { parseUri: parseUrl }) : filesystem;
}
