import { Filesystem, type FilesystemOptions } from '@crossmount/filesystem';
import { derived, FILESYSTEM_OPTIONS, pickOptions, requireOptions } from '@crossmount/filesystem/support';
import { refusePassword } from './factory.js';
import { CLIENT_OPTIONS, OPTIONS, type SftpOptions } from './options.js';

export { sftpFactory } from './factory.js';
export type { SftpClientOptions, SftpOptions } from './options.js';

/**
 * An SFTP server. It needs the package `ssh2`, which is loaded on first use.
 *
 * @example
 * ```ts
 * const partner = sftpFilesystem({ client: { host: 'sftp.example.com', user: 'acme', privateKey: './id' }, root: '/upload' });
 * await partner.write('hello.txt', 'hello');
 * ```
 */
export function sftpFilesystem(options: SftpOptions = {}): Filesystem {
  requireOptions('sftpFilesystem', options, OPTIONS);
  requireOptions("sftpFilesystem's client", options.client ?? {}, CLIENT_OPTIONS);
  const [own, directory] = [{ ...options, client: { ...options.client } }, process.cwd()];
  const filesystem = new Filesystem(async () => (await import('./backend.js')).sftpBackend(own, directory), {
    protocol: 'sftp',
    ...pickOptions<FilesystemOptions>(options, FILESYSTEM_OPTIONS),
  });
  return own.client.host === undefined ? derived(filesystem, { parseUri: refusePassword }) : filesystem;
}
