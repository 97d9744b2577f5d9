import { type Call, FilesystemError, type ReadRequest, streamBody } from '@crossmount/filesystem';
import type { Draft, FileServer, OpenFile, Stats } from '@crossmount/filesystem/remote';
import {
  changedWhileRead,
  hasCode,
  ignore,
  notFound,
  unlessMissing,
  unsupported,
} from '@crossmount/filesystem/support';
import { randomUUID } from 'node:crypto';
import { mkdtemp, open, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Daemon } from '../connection/daemon.js';
import { RcloneDraft } from './draft.js';

/** As in `rclone lsjson`. */
interface Item {
  Name: string;
  Size: number;
  ModTime: string;
  IsDir: boolean;
}

/** One folder of a remote, through rclone's remote control. */
export class RcloneServer implements FileServer {
  readonly store: string;
  readonly #fs: string;
  readonly #folder: string;

  constructor(
    private readonly daemon: Daemon,
    name: string,
    folder: string,
  ) {
    // On some remotes, a path with no slash in front starts at a home directory.
    this.#fs = `${name}:${folder.startsWith('/') ? '/' : ''}`;
    this.#folder = folder.replace(/^\/+|\/+$/g, '');
    this.store = `rclone:${daemon.config ?? ''}:${this.#fs}`;
  }

  async resolve(key: string): Promise<string> {
    return this.#pathOf(key);
  }

  async stat(key: string, call: Call): Promise<Stats | null> {
    const file = await this.#stat(key, call, true);
    if (file) return file;
    // To find a directory, rclone lists all of its parent. Most names that are no file are nothing at all.
    const mayBeDirectory = await this.#call('list', key, call, { opt: { dirsOnly: true, noModTime: true } }).catch(
      unlessMissing,
    );
    return mayBeDirectory ? this.#stat(key, call, false) : null;
  }

  async list(directory: string, call: Call): Promise<(Stats & { name: string })[]> {
    const { list } = await this.#call<{ list: Item[] }>('list', directory, call, { opt: { noMimeType: true } });
    if (list.length === 0) await this.#requireEmpty(directory, call);
    // Some remotes list a file as a folder with that file in it.
    const isOwnName = list.length === 1 && directory.endsWith(list[0]?.Name ?? '');
    if (isOwnName && (await this.stat(directory, call))?.type !== 'directory') return [];
    return list.map((item) => ({ ...statsOf(item), name: item.Name }));
  }

  async open(key: string, request: ReadRequest): Promise<OpenFile> {
    const { range } = request;
    const stats = await this.stat(key, request);
    if (stats?.type !== 'file') throw stats ? new FilesystemError('IS_DIRECTORY', 'it is a directory') : notFound();
    if (stats.size === undefined) return this.#openCopy(key, stats, request);
    const size = range?.length ?? stats.size;
    const remote = this.#pathOf(key);
    const path = `/[${encodeURIComponent(this.#fs)}]/${remote.split('/').map(encodeURIComponent).join('/')}`;
    const headers = range && { range: `bytes=${range.offset}-${range.offset + range.length - 1}` };
    const { outgoing, reply } = await this.daemon.start({ path, headers }, request, [remote]);
    const answer = await this.daemon.awaiting(request, outgoing.end(), reply);
    const { body, close } = streamBody(answer);
    if (range && !answer.headers['content-range']?.startsWith(`bytes ${range.offset}-`)) {
      close();
      throw unsupported('rclone gave another range than was asked for');
    }
    const requireUnchanged = async (): Promise<void> => {
      const now = await this.#stat(key, request, true);
      if (!now || now.size !== stats.size || now.modified !== stats.modified) throw changedWhileRead();
    };
    async function* checked(): AsyncGenerator<Uint8Array> {
      let left = size;
      for await (const chunk of body) {
        if ((left -= chunk.length) <= 0) await requireUnchanged();
        yield chunk;
      }
    }
    return { stats, close, body: checked() };
  }

  draft(key: string): Draft {
    return new RcloneDraft(this.daemon, this.#fs, this.#pathOf(key));
  }

  async rename(from: string, to: string, call: Call): Promise<void> {
    const ends = { srcFs: this.#fs, srcRemote: this.#pathOf(from), dstFs: this.#fs, dstRemote: this.#pathOf(to) };
    // Else rclone would delete the source, should a file of its size and time have just got the name.
    await this.daemon.call('operations/movefile', { ...ends, _config: { IgnoreTimes: true } }, call);
  }

  async remove(key: string, call: Call): Promise<void> {
    await this.#call('deletefile', key, call);
  }

  async makeDirectory(key: string, call: Call): Promise<void> {
    await this.#call('mkdir', key, call);
  }

  async removeDirectory(key: string, call: Call): Promise<void> {
    await this.#call('rmdir', key, call);
  }

  /** Of a local directory that it may not read, rclone gives an empty list, and only counts an error. */
  async #requireEmpty(directory: string, call: Call): Promise<void> {
    const group = randomUUID();
    await this.#call('list', directory, call, { _group: group });
    const { errors } = await this.daemon.call<{ errors: number }>('core/stats', { group }, call);
    await this.daemon.call('core/stats-delete', { group }, call);
    if (errors > 0) throw new FilesystemError('PERMISSION_DENIED', 'rclone could not read the directory');
  }

  /** rclone ends a stream that breaks off as if it were whole, and only its own copy tells. */
  async #openCopy(key: string, stats: Stats, call: Call): Promise<OpenFile> {
    const folder = await mkdtemp(join(tmpdir(), 'crossmount-'));
    try {
      const ends = { srcFs: this.#fs, srcRemote: this.#pathOf(key), dstFs: folder, dstRemote: 'copy' };
      // Its retries may append the file's start again, and its buffer for small files takes a break for the end.
      await this.daemon.call(
        'operations/copyfile',
        { ...ends, _config: { LowLevelRetries: 1, StreamingUploadCutoff: 0 } },
        call,
      );
      return { stats, ...streamBody((await open(join(folder, 'copy'))).createReadStream()) };
    } finally {
      await rm(folder, { recursive: true, force: true }).catch(ignore);
    }
  }

  async #stat(key: string, call: Call, filesOnly: boolean): Promise<Stats | null> {
    const reply = await this.#call<{ item: Item | null }>('stat', key, call, {
      opt: { noMimeType: true, filesOnly },
    }).catch((error: unknown) => (hasCode(error, 'IS_DIRECTORY') ? null : unlessMissing(error)));
    return reply?.item ? statsOf(reply.item) : null;
  }

  #pathOf(key: string): string {
    if (key.split('/').includes('..')) throw new FilesystemError('INVALID_PATH', '".." is not resolved here');
    return [this.#folder, key].filter((part) => part !== '').join('/');
  }

  async #call<Result>(operation: string, key: string, call: Call, more = {}): Promise<Result> {
    return this.daemon.call(`operations/${operation}`, { fs: this.#fs, remote: this.#pathOf(key), ...more }, call);
  }
}

const statsOf = ({ IsDir, Size, ModTime }: Item): Stats => ({
  type: IsDir ? 'directory' : 'file',
  size: Size >= 0 ? Size : undefined,
  modified: Date.parse(ModTime) > 0 ? Date.parse(ModTime) : undefined,
});
