import { type Factory, FilesystemError, Path } from '@crossmount/filesystem';
import { textKey, type UriParser } from '@crossmount/filesystem/support';

const KEYS = {
  url: textKey('The folder that paths start at. Without it, each path is a whole URL.'),
  headers: {
    type: 'object',
    additionalProperties: { type: 'string' },
    description: 'HTTP headers to send with every request.',
  },
} as const;

/** The path is the URL as it is sent, less its query and credentials, either of which may be a secret. */
export const parseUrl: UriParser = (uri) => {
  if (!/^https?:\/\/./.test(uri)) return undefined;
  const url = URL.parse(uri);
  if (!url) throw new FilesystemError('INVALID_PATH', 'That is not a valid URL');
  return { url, path: Path.exact(url.protocol.slice(0, -1), url.host + url.pathname) };
};

/** The `http` type of an fstab. */
export const httpFactory: Factory = {
  type: 'http',
  givesWay: true,
  isReadOnly: true,
  options: KEYS,
  uriParser: ({ url, root }) => ((url ?? root) === undefined ? parseUrl : undefined),
  create: async (protocol, given) => (await import('./backend.js')).httpBackend(protocol, given),
};
