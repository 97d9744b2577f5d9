import { type Backend, type Entry, FilesystemError } from '@crossmount/filesystem';
import { fileServerBackend, serversBackend } from '@crossmount/filesystem/remote';
import { invalidConfig } from '@crossmount/filesystem/support';
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { Daemon } from './connection/daemon.js';
import type { RcloneOptions } from './options.js';
import { RcloneServer } from './requests/server.js';

/** It has no comma and no colon, with which rclone would take options or make up a remote. */
const NAME = /^(?![ -])[\p{L}\p{N}_.+@ -]+$/u;

/** A relative `config` starts at `directory`. */
export function rcloneBackend({ remote, config }: RcloneOptions, directory: string): Backend {
  const file = config === undefined ? undefined : resolve(directory, config);
  if (file !== undefined && !existsSync(file)) throw invalidConfig(`there is no file ${file}`);
  const daemon = Daemon.for(file);
  const at = (name: string, folder = ''): Backend => fileServerBackend(new RcloneServer(daemon, name, folder));
  if (remote !== undefined) {
    const [, name = '', folder] = /^([^:]*):?(.*)$/s.exec(remote) ?? [];
    if (NAME.test(name)) return at(name, folder);
    throw invalidConfig(
      "remote must be NAME: or NAME:FOLDER, where NAME is a configured remote; its options belong in rclone's configuration",
    );
  }

  const open = (name: string): Backend => {
    if (NAME.test(name)) return at(name);
    throw new FilesystemError(
      'INVALID_PATH',
      'only the name of a configured remote can follow the ://, with no colon and no options',
    );
  };
  const all = serversBackend(open, at(''), 'rclone://remote/path');
  const root: Entry = { key: '', type: 'directory', size: 0, implied: true };
  return {
    ...all,
    status: async (key, request) => (key === '' ? root : all.status(key, request)),
    async list(key, request) {
      if (key !== '' || request.recursive) return all.list(key, request);
      const { remotes } = await daemon.call<{ remotes: string[] | null }>('config/listremotes', {}, request);
      return { entries: (remotes ?? []).sort().map((name) => ({ ...root, key: name, bucket: true })) };
    },
  };
}
