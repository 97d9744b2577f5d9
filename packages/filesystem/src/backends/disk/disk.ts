import type { Dirent, Stats } from 'node:fs';
import type { Attributes, Entry } from '../../contract/backend.js';
import { FilesystemError } from '../../contract/errors.js';
import { isIrregular } from '../../contract/path.js';
import { promisify, sep } from '../../support/builtins.js';

/** The system calls that the backend needs, which node:fs and memfs both have. */
export interface SystemCalls {
  open(path: string, flags: string, mode?: number): Promise<number>;
  close(fd: number): Promise<void>;
  read(fd: number, into: Uint8Array, start: number, length: number, position: number | null): Promise<number>;
  write(fd: number, from: Uint8Array, start: number, length: number, position: number | null): Promise<number>;
  fstat(fd: number): Promise<Stats>;
  fsync(fd: number): Promise<void>;
  ftruncate(fd: number, size: number): Promise<void>;
  fchmod(fd: number, mode: number): Promise<void>;
  fchown(fd: number, uid: number, gid: number): Promise<void>;
  futimes(fd: number, accessed: number | Date, modified: number | Date): Promise<void>;
  stat(path: string): Promise<Stats>;
  lstat(path: string): Promise<Stats>;
  readdir(path: string, options: { withFileTypes: true }): Promise<Dirent[]>;
  readlink(path: string): Promise<string>;
  realpath(path: string): Promise<string>;
  mkdir(path: string, options?: { recursive?: boolean; mode?: number }): Promise<string | undefined>;
  rmdir(path: string): Promise<void>;
  rm(path: string, options: { recursive: true; force: true }): Promise<void>;
  unlink(path: string): Promise<void>;
  rename(from: string, to: string): Promise<void>;
  link(from: string, to: string): Promise<void>;
  symlink(target: string, path: string): Promise<void>;
}

/** A tree of files behind system calls: the machine's own, or one in memory. */
export interface Disk extends SystemCalls {
  /** The same disk, for work that is sure to be brief: looking at names, and small ordinary files. */
  quick: Disk;
  store: string;
  pathOf(key: string): string;
  /** What a disk in memory keeps beside each file, by inode. */
  annotations?: Map<number, Attributes & { etag: string }>;
}

/** Up to this size, a file's system calls are brief. */
export const SMALL_FILE = 128 * 1024;

export function diskOf(
  identity: Pick<Disk, 'store' | 'pathOf' | 'annotations'>,
  calls: SystemCalls,
  quickCalls = calls,
): Disk {
  const pathOf = (key: string): string => identity.pathOf(requireRegularKey(key));
  const quick = { ...quickCalls, ...identity, pathOf } as Disk;
  quick.quick = quick;
  return { ...calls, ...identity, pathOf, quick };
}

const CALLS = [
  ...['open', 'close', 'read', 'write', 'fstat', 'fsync', 'fchmod', 'fchown', 'futimes', 'stat', 'lstat', 'readdir'],
  ...['readlink', 'realpath', 'mkdir', 'rmdir', 'rm', 'unlink', 'rename', 'link', 'symlink', 'ftruncate'],
] as const;

type CallbackApi = Record<(typeof CALLS)[number], (...args: never[]) => unknown>;

/** Wraps the callback API, whose plain descriptors cost less for each call than the `FileHandle`s of fs/promises. */
export function systemCallsOf(api: CallbackApi): SystemCalls {
  const calls = CALLS.map((name) => [name, promisify(api[name].bind(api))]);
  return Object.fromEntries(calls) as SystemCalls;
}

export const nativePath = (key: string): string => (sep === '/' ? `/${key}` : key.replaceAll('/', sep));

export const keyOfPath = (path: string): string => path.replaceAll(sep, '/').replace(/^\//, '');

export const etagOfDisk = ({ dev, ino, size, mtimeMs }: Pick<Stats, 'dev' | 'ino' | 'size' | 'mtimeMs'>): string =>
  `${dev.toString(36)}-${ino.toString(36)}-${size.toString(36)}-${Math.round(mtimeMs * 1000).toString(36)}`;

export const etagOf = (disk: Disk, stats: Stats): string => disk.annotations?.get(stats.ino)?.etag ?? etagOfDisk(stats);

export function entryOf(disk: Disk, key: string, stats: Stats): Entry {
  const mode = stats.mode & 0o777;
  if (stats.isDirectory()) return { key, type: 'directory', size: 0, modified: stats.mtime, mode };
  if (stats.isSymbolicLink()) return { key, type: 'symlink', size: stats.size, modified: stats.mtime };
  const entry: Entry = { key, type: 'file', size: stats.size, modified: stats.mtime, etag: etagOf(disk, stats) };
  if (disk.annotations) return { ...entry, ...disk.annotations.get(stats.ino) };
  if (!stats.isFile()) return { ...entry, special: true };
  entry.changed = stats.ctimeMs;
  entry.mode = mode;
  return entry;
}

/** Describes what is at a key without following a link there. */
export async function entryAt(disk: Disk, key: string): Promise<Entry> {
  const path = disk.pathOf(key);
  const entry = entryOf(disk, key, await disk.lstat(path));
  if (entry.type === 'symlink') entry.linkTarget = await disk.readlink(path);
  return entry;
}

/** A bucket's key such as `a//b` or `../x` would land on another file here. */
function requireRegularKey(key: string): string {
  const windowsClash = sep !== '/' && /\\|(?<!^[a-z]):|[. ](?:\/|$)/i.test(key);
  if (key === '' || !(windowsClash || key.includes('\0') || key.split('/').some(isIrregular))) return key;
  throw new FilesystemError(
    'INVALID_PATH',
    'a disk would store this name as another, since it resolves ".", ".." and "//"',
  );
}
