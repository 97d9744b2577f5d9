import type { Backend } from '../../contract/backend.js';
import type { RetryOptions } from '../../contract/call-options.js';
import { FilesystemError, requireInteger } from '../../contract/errors.js';
import type { Observer } from '../../contract/observer.js';
import { hasProtocol, Path, type PathLike, pathOnMount } from '../../contract/path.js';
import { lazy } from '../../support/lazy.js';

export interface MountSettings extends RetryOptions {
  protocol: string;
  /** Gives the backend under its layers. It is called on first use. */
  open: () => Promise<Backend>;
  /** Text with no protocol starts at the working directory rather than at the root. */
  fromWorkingDirectory: boolean;
  observer?: Observer;
}

/** A path with the mount that serves it. */
export interface Place {
  mount: Mount;
  path: Path;
}

/** A place whose backend is open. */
export interface OpenPlace extends Place {
  backend: Backend;
}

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
    const path = Path.from(given);
    if (path.protocol !== protocol) {
      const reason = `this filesystem serves ${protocol}://; use a FilesystemTable to reach other mounts`;
      throw new FilesystemError('INVALID_PATH', reason, { uri: path.uri });
    }
    return { mount: this, path };
  }
}

export async function opened(place: Place): Promise<OpenPlace> {
  return { mount: place.mount, path: place.path, backend: await place.mount.backend() };
}
