import type { Backend } from '../contract/backend.js';
import type { RetryOptions } from '../contract/call-options.js';
import { FilesystemError } from '../contract/errors.js';
import { type PathLike, pathOnMount, PROTOCOL } from '../contract/path.js';
import type { WriteAttributes } from '../contract/write-attributes.js';
import { readOnlyLayer } from '../layers/read-only.js';
import { rootLayer } from '../layers/root.js';
import { Mount, type MountSettings } from '../operations/common/mount.js';
import { withWriteDefaults, WRITE_ATTRIBUTES } from '../operations/common/write-attributes.js';
import { type OptionKinds, requireOptions } from '../support/check-options.js';
import { lazy } from '../support/lazy.js';
import { FileOperations } from './file-operations.js';

/** What every kind of filesystem takes. */
export interface FilesystemOptions extends RetryOptions {
  /** The protocol of its URIs until a table mounts it under another. */
  protocol?: string;
  /** The directory that becomes its root. */
  root?: string;
  /** Refuse every change with `PERMISSION_DENIED`. */
  readOnly?: boolean;
  /** Default attributes of written files. A write's own options, and the attributes of a copy's source, come first. */
  writeDefaults?: WriteAttributes;
}

export const FILESYSTEM_OPTIONS: OptionKinds<FilesystemOptions> = {
  protocol: 'string',
  root: 'string',
  readOnly: 'boolean',
  writeDefaults: 'object',
  retries: 'number',
  timeout: 'number',
};

/** Wraps a backend in another, to observe or change its calls. */
export type Layer = (inner: Backend) => Backend;

const mounts = new WeakMap<Filesystem, Mount>();

/** One store, with the same rules whatever its backend. Text with no protocol is a path on it. */
export class Filesystem extends FileOperations {
  /** If `backend` is a function, it is called on first use, so a backend can load its SDK only when it is needed. */
  constructor(backend: Backend | (() => Backend | Promise<Backend>), options: FilesystemOptions = {}) {
    super(() => mountOf(this));
    requireOptions('a filesystem', options, FILESYSTEM_OPTIONS);
    const { protocol = 'custom', root, readOnly, writeDefaults, retries, timeout } = options;
    requireOptions('writeDefaults', writeDefaults ?? {}, WRITE_ATTRIBUTES);
    const rootKey = pathOnMount(protocol, root ?? '').key;
    const open = lazy(async () => {
      const own = withWriteDefaults(typeof backend === 'function' ? await backend() : backend, writeDefaults);
      const rooted = rootLayer(own, rootKey);
      return readOnly ? readOnlyLayer(rooted) : rooted;
    });
    const fromWorkingDirectory = protocol === 'file' && root === undefined;
    mounts.set(this, new Mount({ protocol: requireProtocol(protocol), open, fromWorkingDirectory, retries, timeout }));
  }

  /** The protocol of its URIs. */
  get protocol(): string {
    return mountOf(this).settings.protocol;
  }

  /**
   * The same store behind one more layer. Retries happen outside it, so it sees every attempt.
   *
   * @example
   * ```ts
   * const logged = memoryFilesystem().withLayer((inner) => ({
   *   ...inner,
   *   read: (key, request) => (console.log('reading', key), inner.read(key, request)),
   * }));
   * ```
   */
  withLayer(layer: Layer): Filesystem {
    const { open } = mountOf(this).settings;
    return derived(this, { open: lazy(async () => layer(await open())), isLayered: true });
  }

  /**
   * The same store with one of its directories as the root.
   *
   * @example
   * ```ts
   * const exports = s3Filesystem({ bucket: 'acme' }).within('exports');
   * await exports.write('a.txt', 'stored as exports/a.txt');
   * ```
   */
  within(directory: PathLike): Filesystem {
    const { key } = mountOf(this).place(directory).path;
    return derived(
      this.withLayer((inner) => rootLayer(inner, key)),
      { fromWorkingDirectory: false, parseUri: undefined, isLayered: mountOf(this).settings.isLayered },
    );
  }
}

export function mountOf(filesystem: Filesystem): Mount {
  const mount = mounts.get(filesystem);
  if (!mount)
    throw new FilesystemError(
      'INVALID_ARGUMENT',
      'Expected a Filesystem, such as table.for(protocol) or new Filesystem(backend)',
    );
  return mount;
}

/** A view of the same store with other settings. */
export function derived(filesystem: Filesystem, changes: Partial<MountSettings>): Filesystem {
  const settings = { ...mountOf(filesystem).settings, ...changes };
  const view = new Filesystem(settings.open, { protocol: settings.protocol });
  mounts.set(view, new Mount(settings));
  return view;
}

function requireProtocol(protocol: string): string {
  if (PROTOCOL.test(protocol)) return protocol;
  const rule = 'it must have two or more letters, digits, "+", "." or "-", and start with a letter';
  throw new FilesystemError('INVALID_ARGUMENT', `${JSON.stringify(protocol)} cannot be a protocol: ${rule}`);
}
