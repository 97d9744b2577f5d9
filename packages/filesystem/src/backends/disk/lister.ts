import type { Entry, KeyFailure, ListRequest, Page, UploadEntry } from '../../contract/backend.js';
import { FilesystemError } from '../../contract/errors.js';
import { childKey } from '../../contract/path.js';
import { nodePath } from '../../support/builtins.js';
import { type Disk, entryAt } from './disk.js';
import { fromSystemError, isAbsent, nullIfAbsent } from './system-errors.js';
import { isOrphan, isScratch, isTemporary } from './temporary-names.js';

const PAGE_SIZE = 256;

/** A directory being walked. Names of subdirectories end in a slash, which sorts them as a bucket would. */
interface Frame {
  key: string;
  names: readonly string[];
  next: number;
}

/** Walks depth first and never through a link, so a loop of links is just an entry. */
export async function listPage(disk: Disk, directory: string, request: ListRequest): Promise<Page> {
  const stack = (request.cursor as Frame[] | undefined)?.map((frame) => ({ ...frame })) ?? [];
  if (request.cursor === undefined) {
    const root = await readFrame(disk, directory, request.namePrefix).catch(nullIfAbsent);
    if (root) stack.push(root);
  }
  const keys: string[] = [];
  const failures: KeyFailure[] = [];
  for (let frame; keys.length < (request.limit ?? PAGE_SIZE) && (frame = stack.at(-1));) {
    const name = frame.names[frame.next++];
    if (name === undefined) {
      stack.pop();
      continue;
    }
    const key = childKey(frame.key, name.replace(/\/$/, ''));
    keys.push(key);
    if (!request.recursive || !name.endsWith('/')) continue;
    try {
      stack.push(await readFrame(disk, key));
    } catch (error) {
      if (!isAbsent(error)) failures.push({ key, error: fromSystemError(error) });
    }
  }

  const describe = (key: string): Promise<Entry | undefined> =>
    entryAt(disk.quick, key).catch((error: unknown) => {
      // A file that has gone since its directory was read is simply no longer there.
      if (!isAbsent(error)) failures.push({ key, error: fromSystemError(error) });
      else if (key.includes('\uFFFD')) failures.push({ key, error: notUtf8() });
      return undefined;
    });
  const entries = (await Promise.all(keys.map(describe))).filter((entry) => entry !== undefined);
  return { entries, failures, cursor: stack.length > 0 ? stack : undefined };
}

/** The temporary files under a directory. Each is given under its own name, as its target's is not recorded. */
export async function listTemporaries(disk: Disk, directory: string, isShallow = false): Promise<UploadEntry[]> {
  const path = disk.pathOf(directory);
  const found: UploadEntry[][] = [];
  for (const child of (await disk.readdir(path, { withFileTypes: true }).catch(nullIfAbsent)) ?? []) {
    const key = childKey(directory, child.name);
    if (!isShallow && child.isDirectory() && !isScratch(child.name)) found.push(await listTemporaries(disk, key));
    const stats = isTemporary(child.name) && (await disk.lstat(nodePath.join(path, child.name)).catch(nullIfAbsent));
    if (stats) found.push([{ key, id: child.name, started: stats.mtime, orphaned: isOrphan(child.name) }]);
  }
  return found.flat();
}

async function readFrame(disk: Disk, key: string, namePrefix = ''): Promise<Frame> {
  const children = await disk.readdir(disk.pathOf(key), { withFileTypes: true });
  const names = children
    .filter(({ name }) => name.startsWith(namePrefix) && !isScratch(name))
    .map((child) => (child.isDirectory() ? `${child.name}/` : child.name));
  return { key, names: names.sort(), next: 0 };
}

const notUtf8 = (): FilesystemError => new FilesystemError('INVALID_PATH', 'its name is not UTF-8; rename it');
