import { localBackend } from '../backends/local.js';
import { memoryBackend } from '../backends/memory.js';
import { stdoutBackend, type StdoutOptions } from '../backends/stdout.js';
import { Path } from '../contract/path.js';
import { Filesystem, type FilesystemOptions } from './filesystem.js';

/**
 * The local disk. `root` is a local path, and neither `..` nor a link leads outside it.
 *
 * @example
 * ```ts
 * const reports = localFilesystem({ root: './reports', readOnly: true });
 * console.log(await reports.readFrom('march.csv').content());
 * ```
 */
export function localFilesystem(options: FilesystemOptions = {}): Filesystem {
  const root = options.root === undefined ? undefined : Path.from(options.root).key;
  return new Filesystem(localBackend(), { protocol: 'file', ...options, root });
}

/**
 * A new, empty filesystem in this process's memory.
 *
 * @example
 * ```ts
 * // In a test, in place of the real bucket:
 * const files = new FilesystemTable().mount('s3', memoryFilesystem());
 * await files.write('s3://acme/orders.csv', 'id\n1\n');
 * ```
 */
export function memoryFilesystem(options: FilesystemOptions = {}): Filesystem {
  return new Filesystem(memoryBackend, { protocol: 'memory', ...options });
}

/**
 * Standard output. Whatever the path, bytes pass on as they come, so a failed write cannot take them back.
 *
 * @example
 * ```ts
 * await stdoutFilesystem().write('anything', 'hello\n');
 * ```
 */
export function stdoutFilesystem(options: StdoutOptions = {}): Filesystem {
  return new Filesystem(() => Promise.resolve(stdoutBackend(options)), { protocol: 'stdout' });
}
