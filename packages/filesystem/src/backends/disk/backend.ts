import type { Backend, Call, KeyFailure, Removal, WriteRequest } from '../../contract/backend.js';
import { FilesystemError } from '../../contract/errors.js';
import { ignore, throwIfAborted } from '../../support/abort.js';
import { MiB } from '../../support/buffer-pool.js';
import { nodePath } from '../../support/builtins.js';
import { TaskPool } from '../../support/task-pool.js';
import { appendInPlace } from './appender.js';
import { type Disk, entryAt, entryOf, keyOfPath } from './disk.js';
import { resolveLinks } from './links.js';
import { listPage, listTemporaries } from './lister.js';
import { claimFreeName, deleteVersion, flushDirectories, inDirectory, requireConditions } from './publish.js';
import { openFile } from './reader.js';
import { fromSystemError, hasErrno, isAbsent, nullIfAbsent, rethrow } from './system-errors.js';
import { areLeftOver, isTemporary, requireOrdinaryName, temporaryName } from './temporary-names.js';
import { resumeWrite, siblingOf, startWrite } from './writer.js';

const DELETES_AT_ONCE = 16;

/** The backend for a tree of files, on the machine's disk or in memory. */
export function diskBackend(disk: Disk): Backend {
  const { quick } = disk;
  const inMemory = disk.annotations !== undefined;
  return {
    capabilities: {
      directories: true,
      attributes: inMemory,
      takesSharedMemory: !inMemory,
      conditions: { put: true, upload: true, delete: true, append: true },
      parts: { size: MiB, minSize: 1, maxSize: Infinity, maxCount: Infinity },
    },
    locate: (key) =>
      translated(async () => ({ store: disk.store, key: keyOfPath(await resolveLinks(quick, disk.pathOf(key))) })),
    status: (key, { noFollow }) =>
      translated(async () => {
        const target = noFollow ? null : await quick.stat(disk.pathOf(key)).catch(nullIfUnreachable);
        return target ? entryOf(disk, key, target) : entryAt(quick, key).catch(nullIfAbsent);
      }),
    list: (key, request) => listPage(disk, key, request).catch(rethrow),
    read: (key, request) => openFile(disk, key, request).catch(rethrow),
    async put(key, payload, request) {
      const upload = await startWrite(disk, key, request, payload.size).catch(rethrow);
      try {
        await upload.putPart({ index: 0, offset: 0 }, payload, request);
        return await upload.complete({ parts: 1, size: payload.size }, request);
      } catch (error) {
        await upload.abort({}).catch(ignore);
        throw error;
      }
    },
    upload: (key, request) => startWrite(disk, key, request).catch(rethrow),
    resume: inMemory ? undefined : (key, id, request) => resumeWrite(disk, key, id, request).catch(rethrow),
    append: inMemory ? undefined : (key, payload, request) => appendInPlace(disk, key, payload, request).catch(rethrow),
    delete: (removals, call) => deleteAll(disk, removals, call),
    rename: (from, to, request) => rename(disk, from, to, request).catch(rethrow),
    makeDirectory: (key, request) => makeDirectory(quick, key, request).catch(rethrow),
    makeLink: inMemory ? undefined : (key, target, request) => makeLink(disk, key, target, request).catch(rethrow),
    listUploads: (key, { shallow }) => listTemporaries(disk, key, shallow).catch(rethrow),
    abortUpload: (key, id) =>
      translated(async () => {
        if (isTemporary(id)) await disk.unlink(siblingOf(disk.pathOf(key), id)).catch(nullIfAbsent);
      }),
  };
}

const translated = <T>(work: () => Promise<T>): Promise<T> => work().catch(rethrow);

const nullIfUnreachable = (error: unknown): null => (hasErrno(error, 'ELOOP') ? null : nullIfAbsent(error));

async function deleteAll(disk: Disk, removals: readonly Removal[], { signal }: Call): Promise<KeyFailure[]> {
  const failures: KeyFailure[] = [];
  const pool = new TaskPool(DELETES_AT_ONCE, Infinity);
  const deleteOne = async ({ key, type, ifMatch }: Removal): Promise<void> => {
    try {
      throwIfAborted(signal);
      const path = disk.pathOf(key);
      if (type === 'directory') await deleteDirectory(disk, path);
      else await (ifMatch === undefined ? disk.unlink(path) : deleteVersion(disk, path, { ifMatch, signal }));
    } catch (error) {
      if (!isAbsent(error)) failures.push({ key, error: fromSystemError(error) });
    }
  };
  for (const removal of removals) await pool.add(() => deleteOne(removal));
  await pool.drain();
  return failures;
}

async function deleteDirectory(disk: Disk, path: string): Promise<void> {
  try {
    await disk.rmdir(path);
  } catch (error) {
    if (!hasErrno(error, 'ENOTEMPTY')) throw error;
    const children = await disk.readdir(path, { withFileTypes: true });
    if (!areLeftOver(children.map(({ name }) => name))) throw error;
    for (const { name } of children) await disk.rm(nodePath.join(path, name), { recursive: true, force: true });
    await disk.rmdir(path);
  }
}

async function rename(disk: Disk, from: string, to: string, request: WriteRequest): Promise<void> {
  const source = disk.pathOf(from);
  const moving = await disk.lstat(source);
  const target = moving.isFile() ? await resolveLinks(disk, disk.pathOf(to)) : disk.pathOf(to);
  requireOrdinaryName(target);
  const old = await disk.lstat(target).catch(nullIfAbsent);
  if (old?.ino === moving.ino && old.dev === moving.dev) {
    throw new FilesystemError('SAME_FILE', 'source and destination are the same file');
  }
  if (old && !old.isFile() && !old.isDirectory() && !old.isSymbolicLink()) {
    throw new FilesystemError('UNSUPPORTED', 'a device or pipe cannot be replaced');
  }
  await disk.mkdir(nodePath.dirname(target), { recursive: true });
  if (request.ifAbsent && moving.isFile() && (await claimFreeName(disk, source, target))) return;
  await requireConditions(disk, target, request);
  await disk.rename(source, target);
}

async function makeDirectory(disk: Disk, key: string, { mode = 0o777, durable }: WriteRequest): Promise<void> {
  const path = disk.pathOf(key);
  try {
    // The owner keeps full access, or the directory could not be filled.
    await inDirectory(disk, path, () => disk.mkdir(path, { mode: mode | 0o700 }));
  } catch (error) {
    if (!hasErrno(error, 'EEXIST')) throw error;
    if (!(await disk.stat(path)).isDirectory())
      throw new FilesystemError('NOT_DIRECTORY', `the file ${path} is in the way of a directory; remove that first`);
  }
  if (durable) await flushDirectories(disk, path);
}

async function makeLink(disk: Disk, key: string, target: string, { ifAbsent, durable }: WriteRequest): Promise<void> {
  const path = disk.pathOf(key);
  const staged = ifAbsent ? path : siblingOf(path, temporaryName());
  await inDirectory(disk, path, () => disk.symlink(target, staged));
  try {
    if (staged !== path) await disk.rename(staged, path);
  } catch (error) {
    await disk.unlink(staged);
    throw error;
  }
  if (durable) await flushDirectories(disk, path);
}
