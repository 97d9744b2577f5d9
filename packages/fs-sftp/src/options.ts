import type { FilesystemOptions } from '@crossmount/filesystem';
import { FILESYSTEM_OPTIONS, type OptionKinds } from '@crossmount/filesystem/support';

/** Where to log in, and how. With no password, key or agent, the agent and the usual keys in `~/.ssh` are tried. */
export interface SftpClientOptions {
  /** The server's name or address. Without it, each path starts with `user@host:port`. */
  host?: string;
  /** Default 22. */
  port?: number;
  /** Default: this machine's user. */
  user?: string;
  password?: string;
  /** The key's file, or its text. */
  privateKey?: string;
  passphrase?: string;
  /** An agent's socket, or true for the one in `SSH_AUTH_SOCK`. */
  agent?: string | boolean;
  /** The file of trusted host keys. Default: those that `ssh` reads. */
  knownHosts?: string;
  /** The host key's fingerprint, `SHA256:…`, in place of `knownHosts`. */
  hostFingerprint?: string;
}

/** Options of `sftpFilesystem`. */
export interface SftpOptions extends FilesystemOptions {
  client?: SftpClientOptions;
  /** Write files under their own names, for a drop box that forbids renaming. A write is then not all or nothing. */
  inPlace?: boolean;
}

export const OPTIONS: OptionKinds<SftpOptions> = { client: 'object', inPlace: 'boolean', ...FILESYSTEM_OPTIONS };

export const CLIENT_OPTIONS: OptionKinds<SftpClientOptions> = {
  host: 'string',
  port: 'number',
  user: 'string',
  password: 'string',
  privateKey: 'string',
  passphrase: 'string',
  agent: 'checked',
  knownHosts: 'string',
  hostFingerprint: 'string',
};
