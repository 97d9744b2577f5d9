import { FilesystemError } from '../contract/errors.js';
import { hasProtocol, type PathLike, PROTOCOL, protocolOf } from '../contract/path.js';
import { FileOperations } from './file-operations.js';
import { derived, type Filesystem, mountOf } from './filesystem.js';
import { refuseMistypedUri } from './mistyped-uri.js';

/** Filesystems by protocol. Each call goes to the mount that its URI names; text with no protocol goes to `file`. */
export class FilesystemTable extends FileOperations {
  readonly #mounted = new Map<string, Filesystem>();

  constructor() {
    super((path) => mountOf(this.#serving(path)));
  }

  /** The mounted protocols, in the order they were mounted. */
  get protocols(): string[] {
    return [...this.#mounted.keys()];
  }

  /**
   * Mounts a filesystem under a protocol that is still free, or in place of the default `gs`, `sftp`, `http`, `https`
   * or `rclone`.
   *
   * @example
   * ```ts
   * const files = new FilesystemTable().mount('file', localFilesystem()).mount('lake', s3Filesystem({ bucket: 'acme' }));
   * await files.cp('orders.csv', 'lake://incoming/');
   * ```
   */
  mount(protocol: string, filesystem: Filesystem): this {
    const taken = this.#mounted.get(protocol);
    if (taken && !mountOf(taken).settings.givesWay) {
      throw new FilesystemError('ALREADY_EXISTS', `${protocol}:// is already mounted; unmount it first`, {
        operation: 'mount',
      });
    }
    const hasThatName = mountOf(filesystem).settings.protocol === protocol;
    this.#mounted.set(protocol, hasThatName ? filesystem : derived(filesystem, { protocol, givesWay: false }));
    return this;
  }

  /** Frees a protocol. Calls under way carry on. */
  unmount(protocol: string): this {
    this.#find(protocol);
    this.#mounted.delete(protocol);
    return this;
  }

  /**
   * The filesystem of a protocol, a URI or a path. A bare word is a protocol; write `./word` for a local file.
   *
   * @example
   * ```ts
   * const s3 = table.for('s3');
   * await s3.write('acme/a.txt', 'the same as s3://acme/a.txt');
   * ```
   */
  for(protocolOrPath: PathLike): Filesystem {
    const isProtocol = typeof protocolOrPath === 'string' && PROTOCOL.test(protocolOrPath);
    return isProtocol ? this.#find(protocolOrPath) : this.#serving(protocolOrPath);
  }

  #serving(path: PathLike): Filesystem {
    if (typeof path !== 'string' || path === '' || hasProtocol(path)) return this.#find(protocolOf(path));
    refuseMistypedUri(path, this.protocols);
    return this.#find('file');
  }

  #find(protocol: string): Filesystem {
    const filesystem = this.#mounted.get(protocol);
    if (filesystem) return filesystem;
    const available = this.protocols.join(', ') || 'none';
    throw new FilesystemError(
      'NOT_MOUNTED',
      `Nothing is mounted at ${protocol}://; check its spelling, or add it to the fstab's filesystems. Available: ${available}`,
    );
  }
}
