import { type Backend, FilesystemError } from '@crossmount/filesystem';
import { fileServerBackend, serversBackend } from '@crossmount/filesystem/remote';
import { invalidConfig } from '@crossmount/filesystem/support';
import { userInfo } from 'node:os';
import { Connection } from './connection/connection.js';
import { requireFingerprint } from './connection/host-keys.js';
import type { SftpClientOptions, SftpOptions } from './options.js';
import { SftpServer } from './requests/server.js';

const ADDRESS = /^(?:(.+)@)?(?:\[([\da-f:.]+)\]|([\w.-]+))(?::(\d{1,5}))?$/i;
const FORM = 'sftp://user@host:port/path';

/** The files that the options name start at `directory`. */
export function sftpBackend({ client = {}, inPlace = false }: SftpOptions, directory: string): Backend {
  if (client.hostFingerprint !== undefined) requireFingerprint(client.hostFingerprint);
  if (client.hostFingerprint !== undefined && client.knownHosts !== undefined)
    throw invalidConfig('give known_hosts or host_fingerprint, not both');
  const at = (host: string, { port = 22, user = userInfo().username }: SftpClientOptions): Backend =>
    fileServerBackend(new SftpServer(new Connection({ ...client, host, port, user, directory }), inPlace));
  if (client.host !== undefined) return at(client.host, client);
  // It would be sent to any host that a path names.
  if (client.password !== undefined) throw invalidConfig('client.password needs client.host');

  const open = (address: string): Backend => {
    const [, user = client.user, literal, host = literal, port = client.port ?? 22] = ADDRESS.exec(address) ?? [];
    if (host === undefined || !(Number(port) > 0 && Number(port) < 65_536))
      throw new FilesystemError('INVALID_PATH', `write it as ${FORM}`);
    return at(host, { user, port: Number(port) });
  };
  return serversBackend(open, at('', { user: '' }), FORM);
}
