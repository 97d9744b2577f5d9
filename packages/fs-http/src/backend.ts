import { type Backend, type Call, FilesystemError } from '@crossmount/filesystem';
import { readOnlyLayer } from '@crossmount/filesystem/remote';
import { invalidConfig, unsupported } from '@crossmount/filesystem/support';
import type { HttpFilesystemOptions } from './options.js';
import { download, inspect, type Resource } from './requests/reader.js';

export function httpBackend(protocol: string, { url, headers = {} }: HttpFilesystemOptions): Backend {
  const folder = url === undefined ? undefined : URL.parse(url);
  if (folder === null || !/^https?:$/.test(folder?.protocol ?? `${protocol}:`))
    throw invalidConfig('url must start with http:// or https://; only a mount named http or https can do without');
  // They would be sent to any host that a path names.
  if (!folder && Object.keys(headers).length > 0)
    throw invalidConfig('headers need url, so that they are sent to only one server; set url too');
  return backendOf((key, call) => ({
    key,
    headers,
    url: folder ? urlUnder(folder, key) : (call.url ?? urlOf(protocol, key)),
  }));
}

export function backendOf(resourceAt: (key: string, call: Call) => Resource): Backend {
  const noListing = (): Promise<never> =>
    Promise.reject(unsupported('a web server has no listings; name a file that exists'));
  const reading: Pick<Backend, 'capabilities' | 'locate' | 'status' | 'read' | 'list'> = {
    capabilities: {
      remote: true,
      unlisted: true,
      parts: { size: 8 * 1024 ** 2, minSize: 1, maxSize: Infinity, maxCount: Infinity },
    },
    async locate(key) {
      const { origin, pathname } = resourceAt(key, {}).url;
      return { store: `http:${origin}`, key: pathname.slice(1) };
    },
    status: async (key, request) => inspect(resourceAt(key, request), request),
    read: async (key, request) => download(resourceAt(key, request), request),
    list: noListing,
  };
  return readOnlyLayer(reading);
}

function urlUnder(folder: URL, key: string): URL {
  const segments = key.split('/');
  if (segments.some((segment) => /^\.\.?$/.test(segment)))
    throw new FilesystemError('INVALID_PATH', '"." and ".." cannot be used under a URL');
  const url = new URL(folder);
  url.pathname = `${folder.pathname.replace(/\/$/, '')}/${segments.map(encodeURIComponent).join('/')}`;
  return url;
}

function urlOf(protocol: string, key: string): URL {
  const url = URL.parse(`${protocol}://${key}`);
  if (url) return url;
  throw new FilesystemError('INVALID_PATH', `write it as ${protocol}://host/path`);
}
