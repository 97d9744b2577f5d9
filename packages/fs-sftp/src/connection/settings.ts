import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import type { SftpClientOptions } from '../options.js';

/** One server and one user. */
export interface Settings extends SftpClientOptions {
  host: string;
  port: number;
  user: string;
  /** Where relative paths start. */
  directory: string;
}

export const localFile = ({ directory }: Pick<Settings, 'directory'>, path: string): string =>
  path.startsWith('~/') ? join(homedir(), path.slice(2)) : resolve(directory, path);

/** As `known_hosts` spells it. */
export const hostName = ({ host, port }: Settings): string => (port === 22 ? host : `[${host}]:${port}`).toLowerCase();
