import { type Call, FilesystemError, type ReadRequest } from '@crossmount/filesystem';
import type { Draft, DraftOptions, FileServer, OpenFile, Stats } from '@crossmount/filesystem/remote';
import { hasCode, isMissing } from '@crossmount/filesystem/support';
import { posix } from 'node:path';
import type { Attributes, FileEntry, SFTPWrapper } from 'ssh2';
import type { Connection } from '../connection/connection.js';
import type { Done, Session } from '../connection/session.js';
import { pathOf, statsOf, unlessRefused } from './attributes.js';
import { SftpDraft } from './draft.js';
import { openFile } from './reader.js';

/** A mount with a root resolves it and a path's directory for every request, so the answers serve for a moment. */
const RESOLVED_TIME = 1000;

export class SftpServer implements FileServer {
  readonly isLikeDisk = true;
  readonly store: string;
  readonly #resolved = new Map<string, string>();
  readonly #making = new WeakMap<Session, Map<string, Promise<void>>>();

  constructor(
    private readonly connection: Connection,
    readonly writesInPlace: boolean,
  ) {
    const { user, host, port } = connection.settings;
    this.store = `sftp:${user}@${host.toLowerCase()}:${port}`;
  }

  async resolve(key: string, call: Call): Promise<string> {
    return (await this.connection.use(call, (session) => this.#realPath(session, pathOf(key)))).replace(/^\//, '');
  }

  stat(key: string, call: Call, follow = false): Promise<Stats | null> {
    return this.connection.use(call, (session) => statAt(session, pathOf(key), follow));
  }

  list(directory: string, call: Call): Promise<(Stats & { name: string })[]> {
    const path = pathOf(directory);
    return this.connection.use(call, async (session) => {
      const children = await session.send<FileEntry[]>((sftp, done) => sftp.readdir(path, done));
      const described = children.map(async ({ filename: name, attrs }) => {
        const stats = statsOf(attrs);
        const isComplete = (attrs as Partial<Attributes>).mode !== undefined && stats.type !== 'symlink';
        return {
          ...((!isComplete && (await statAt(session, `${path}/${name}`, false).catch(unlessRefused))) || stats),
          name,
        };
      });
      return Promise.all(described);
    });
  }

  async open(key: string, request: ReadRequest): Promise<OpenFile> {
    try {
      return await openFile(this.connection, pathOf(key), request);
    } catch (error) {
      const mayBe = hasCode(error, 'UNEXPECTED', 'PERMISSION_DENIED');
      const isDirectory = mayBe && (await this.stat(key, request, true).catch(() => null))?.type === 'directory';
      throw isDirectory ? new FilesystemError('IS_DIRECTORY', 'it is a directory') : error;
    }
  }

  draft(key: string, options: DraftOptions): Draft {
    const path = pathOf(key);
    return new SftpDraft(this.connection, path, options, (session) => this.#make(session, posix.dirname(path)));
  }

  rename(from: string, to: string, call: Call): Promise<void> {
    this.#resolved.clear();
    return this.#send(call, (sftp, done) => sftp.rename(pathOf(from), pathOf(to), done));
  }

  replace(from: string, to: string, call: Call): Promise<boolean> {
    return this.connection.use(call, async (session) => {
      if (!session.has('posix-rename')) return false;
      return session
        .send((sftp, done) => sftp.ext_openssh_rename(pathOf(from), pathOf(to), done))
        .then(
          () => true,
          (error: Error) => (hasCode(error, 'UNSUPPORTED') ? false : Promise.reject(error)),
        );
    });
  }

  remove(key: string, call: Call): Promise<void> {
    return this.#send(call, (sftp, done) => sftp.unlink(pathOf(key), done));
  }

  makeDirectory(key: string, call: Call): Promise<void> {
    return this.connection.use(call, (session) => this.#make(session, pathOf(key)));
  }

  removeDirectory(key: string, call: Call): Promise<void> {
    return this.#send(call, (sftp, done) => sftp.rmdir(pathOf(key), done));
  }

  #send(call: Call, request: (sftp: SFTPWrapper, done: Done<void>) => void): Promise<void> {
    return this.connection.use(call, (session) => session.send(request));
  }

  async #realPath(session: Session, path: string): Promise<string> {
    const known = this.#resolved.get(path);
    if (known !== undefined) return known;
    const parent = posix.dirname(path);
    const real =
      (await session.send<string>((sftp, done) => sftp.realpath(path, done)).catch(unlessRefused)) ??
      (parent === path ? path : posix.join(await this.#realPath(session, parent), posix.basename(path)));
    if (this.#resolved.size === 0) setTimeout(() => this.#resolved.clear(), RESOLVED_TIME).unref();
    this.#resolved.set(path, real);
    return real;
  }

  /** The files of one directory wait for one request. */
  #make(session: Session, path: string): Promise<void> {
    const making = this.#making.get(session) ?? new Map<string, Promise<void>>();
    const mkdir = (): Promise<void> => session.send((sftp, done) => sftp.mkdir(path, done));
    const make = async (): Promise<void> => {
      try {
        await mkdir().catch(async (error: unknown) => {
          if (!isMissing(error) || posix.dirname(path) === path) throw error;
          await this.#make(session, posix.dirname(path));
          await mkdir();
        });
      } catch (error) {
        const found = await statAt(session, path, true).catch(unlessRefused);
        if (!found) throw error;
        if (found.type !== 'directory')
          throw new FilesystemError(
            'NOT_DIRECTORY',
            `the file ${path} is in the way of a directory; remove that first`,
          );
      }
    };
    const made = making.get(path) ?? make().finally(() => making.delete(path));
    this.#making.set(session, making.set(path, made));
    return made;
  }
}

async function statAt(session: Session, path: string, follow: boolean): Promise<Stats | null> {
  try {
    const stats = statsOf(await session.send<Attributes>((sftp, done) => sftp[follow ? 'stat' : 'lstat'](path, done)));
    if (stats.type !== 'symlink') return stats;
    return {
      ...stats,
      linkTarget: await session.send<string>((sftp, done) => sftp.readlink(path, done)).catch(unlessRefused),
    };
  } catch (error) {
    if (hasCode(error, 'UNSUPPORTED') && !follow) return statAt(session, path, true);
    // Some servers call a path under a file a failure.
    const isUnderFile =
      hasCode(error, 'UNEXPECTED') &&
      path.length > 1 &&
      (await statAt(session, posix.dirname(path), true))?.type !== 'directory';
    if (isMissing(error) || isUnderFile) return null;
    throw error;
  }
}
