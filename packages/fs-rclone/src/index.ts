import { Filesystem, type FilesystemOptions } from '@crossmount/filesystem';
import { FILESYSTEM_OPTIONS, pickOptions, requireOptions } from '@crossmount/filesystem/support';
import { OPTIONS, type RcloneOptions } from './options.js';

export { rcloneFactory } from './factory.js';
export type { RcloneOptions } from './options.js';

/**
 * A remote of your own rclone, such as FTP, WebDAV, SMB, Drive or Dropbox. The program is started on first use.
 *
 * @example
 * ```ts
 * const reports = rcloneFilesystem({ remote: 'drive:reports' });
 * await reports.write('hello.txt', 'hello');
 * ```
 */
export function rcloneFilesystem(options: RcloneOptions = {}): Filesystem {
  requireOptions('rcloneFilesystem', options, OPTIONS);
  const [own, directory] = [{ ...options }, process.cwd()];
  return new Filesystem(async () => (await import('./backend.js')).rcloneBackend(own, directory), {
    protocol: 'rclone',
    ...pickOptions<FilesystemOptions>(options, FILESYSTEM_OPTIONS),
  });
}
