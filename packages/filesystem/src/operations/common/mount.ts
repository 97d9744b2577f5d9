import type { Backend, Call } from '../../contract/backend.js';
import type { RetryOptions } from '../../contract/call-options.js';
import { FilesystemError, requireInteger } from '../../contract/errors.js';
import type { Observer } from '../../contract/observer.js';
import {
  hasProtocol,
  irregularPath,
  isIrregular,
  notResolved,
  Path,
  type PathLike,
  pathOnMount,
  protocolOf,
  type UriParser,
} from '../../contract/path.js';
import { forward } from '../../layers/forward.js';
import { digestOf } from '../../support/digest.js';
import { lazy } from '../../support/lazy.js';

export interface MountSettings extends RetryOptions {
  protocol: string;
  /** Gives the backend under its layers. It is called on first use. */
  open: () => Promise<Backend>;
  /** Text with no protocol starts at the working directory rather than at the root. */
  fromWorkingDirectory: boolean;
  observer?: Observer;
  parseUri?: UriParser;
  /** A layer of the user's may show other bytes than the store has. */
  isLayered?: boolean;
  /** A default mount that came after the first release, whose name a program may want for its own. */
  givesWay?: boolean;
}

/** A path with the mount that serves it. */
export interface Place {
  mount: Mount;
  path: Path;
  /** Its text has `//`, `.` or `..`, so it counts only if a bucket lists that very key. */
  mustBeListed?: boolean;
}

/** A place whose backend is open. */
export interface OpenPlace extends Place {
  backend: Backend;
}

/** The URLs that paths were resolved from. */
const urls = new WeakMap<Path, URL>();

/** A backend under a name: what a `Filesystem` is inside. */
export class Mount {
  readonly backend: () => Promise<Backend>;

  constructor(readonly settings: MountSettings) {
    requireInteger('retries', settings.retries, 0);
    if (settings.timeout !== undefined && !(settings.timeout > 0)) {
      throw new FilesystemError('INVALID_ARGUMENT', `timeout must be above 0 seconds, not ${settings.timeout}`);
    }
    this.backend = lazy(async () => {
      const backend = await settings.open();
      return backend.capabilities.remote
        ? (await import('../../layers/retry/layer.js')).withRetries(backend, settings)
        : backend;
    });
  }

  place(given: PathLike): Place {
    const { protocol, fromWorkingDirectory } = this.settings;
    if (typeof given === 'string' && !hasProtocol(given)) {
      if (!fromWorkingDirectory) return { mount: this, path: pathOnMount(protocol, given) };
      const local = Path.from(given);
      return { mount: this, path: Path.exact(protocol, local.key, local.namesDirectory) };
    }
    const { path, url } = this.#parsed(given) ?? { path: Path.from(given) };
    if (path.protocol !== protocol) {
      const reason = `this filesystem serves ${protocol}://; use a FilesystemTable to reach other mounts`;
      throw new FilesystemError('INVALID_PATH', reason, { uri: path.uri });
    }
    if (!url) return { mount: this, path };
    urls.set(path, url);
    return { mount: new Mount({ ...this.settings, open: async () => atUrl(await this.settings.open(), url) }), path };
  }

  /** Like `place`, for something that exists: it also takes any URI that a listing has given. */
  placeOfExisting(given: PathLike): Place {
    const path = this.settings.parseUri ? undefined : irregularPath(given);
    return path ? { ...this.place(path), mustBeListed: true } : this.place(given);
  }

  #parsed(given: PathLike): ReturnType<UriParser> {
    const { parseUri } = this.settings;
    if (!parseUri || protocolOf(given) === 'file') return undefined;
    return given instanceof Path && urls.has(given) ? { path: given, url: urls.get(given) } : parseUri(String(given));
  }
}

function atUrl(inner: Backend, url: URL): Backend {
  return {
    ...forward(inner),
    status: (key, request) => inner.status(key, { ...request, url }),
    read: (key, request) => inner.read(key, { ...request, url }),
    // Another query may give another file.
    locate: (key) => inner.locate(key).then((found) => ({ ...found, key: `${found.key}?${digestOf(url.search)}` })),
  };
}

export async function opened({ mount, path, mustBeListed }: Place, call: Call = {}): Promise<OpenPlace> {
  const backend = await mount.backend();
  if (mustBeListed && !(await isListed(backend, path.key, call))) throw notResolved(path.uri);
  return { mount, path, backend };
}

/** Asks a listing, since a proxy may resolve the path of any other request, and so answer for another file. */
async function isListed(backend: Backend, key: string, call: Call): Promise<boolean> {
  const { directories, writeOnly, unlisted } = backend.capabilities;
  if (directories || writeOnly || unlisted) return false;
  const segments = key.split('/');
  const namePrefix = segments.splice(segments.findIndex(isIrregular)).join('/');
  let cursor: unknown;
  do {
    const page = await backend.list(segments.join('/'), { ...call, namePrefix, cursor });
    if (page.entries.some((entry) => entry.key === key || entry.key === `${key}/`)) return true;
    cursor = page.cursor;
  } while (cursor !== undefined);
  return false;
}
