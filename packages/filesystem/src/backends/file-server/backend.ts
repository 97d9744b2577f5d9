import type { Backend, Call, KeyFailure, Removal, WriteRequest } from '../../contract/backend.js';
import {
  hasCode,
  isMissing,
  isOfOneRequest,
  notEmpty,
  notFound,
  unlessMissing,
  unsupported,
} from '../../contract/errors.js';
import { childKey, parentKey } from '../../contract/path.js';
import { throwIfAborted } from '../../support/abort.js';
import { MiB } from '../../support/buffer-pool.js';
import { TaskPool } from '../../support/task-pool.js';
import { areLeftOver, isTemporary, requireOrdinaryName } from '../disk/temporary-names.js';
import { listPage, listTemporaries } from './lister.js';
import { Renaming } from './renaming.js';
import { entryOf, type FileServer } from './server.js';
import { RemoteWrite } from './writer.js';

const DELETES_AT_ONCE = 32;

/** The backend for a server of plain files. None can compare and write in one step, so it has no conditions. */
export function fileServerBackend(server: FileServer): Backend {
  const renames = !server.writesInPlace;
  return {
    capabilities: {
      remote: true,
      directories: true,
      fileServer: true,
      dropsTimes: !server.isLikeDisk,
      parts: { size: 4 * MiB, minSize: 1, maxSize: Infinity, maxCount: Infinity },
    },
    locate: async (key: string, call: Call = {}) => ({ store: server.store, key: await server.resolve(key, call) }),
    async status(key, request) {
      const own = await server.stat(key, request);
      const stats = own?.type === 'symlink' && !request.noFollow ? await server.stat(key, request, true) : own;
      return own && entryOf(key, stats ?? own);
    },
    list: (key, request) => listPage(server, key, request),
    async read(key, request) {
      const { stats, ...download } = await server.open(key, request);
      return { ...download, entry: entryOf(key, stats) };
    },
    put: async (key, payload, request) =>
      (await RemoteWrite.start(server, key, request, payload.size)).put(payload, request),
    upload: (key, request) => RemoteWrite.start(server, key, request),
    resume:
      renames && server.isLikeDisk ? (key, id, request) => RemoteWrite.resume(server, key, id, request) : undefined,
    delete: (removals, call) => deleteAll(server, removals, call),
    rename: renames ? (from, to, request) => rename(server, from, to, request) : undefined,
    makeDirectory: (key, call) => server.makeDirectory(key, call),
    listUploads: (key, call) => listTemporaries(server, key, call),
    async abortUpload(key, id, call) {
      if (isTemporary(id)) await server.remove(childKey(parentKey(key), id), call).catch(unlessMissing);
    },
  };
}

async function deleteAll(server: FileServer, removals: readonly Removal[], call: Call): Promise<KeyFailure[]> {
  const failures: KeyFailure[] = [];
  const pool = new TaskPool(DELETES_AT_ONCE, Infinity);
  const deleteOne = async ({ key, type }: Removal): Promise<void> => {
    try {
      throwIfAborted(call.signal);
      await (type === 'directory' ? deleteDirectory(server, key, call) : server.remove(key, call));
      call.onActivity?.();
    } catch (error) {
      if (!isMissing(error)) failures.push({ key, error });
    }
  };
  for (const removal of removals) await pool.add(() => deleteOne(removal));
  await pool.drain();
  return failures;
}

/** It looks first, since some servers remove a directory with all that is in it. */
async function deleteDirectory(server: FileServer, key: string, call: Call): Promise<void> {
  const names = (await server.list(key, call)).map(({ name }) => name);
  if (!areLeftOver(names)) throw notEmpty();
  for (const name of names) await server.remove(childKey(key, name), call).catch(unlessMissing);
  await server.removeDirectory(key, call);
}

async function rename(server: FileServer, from: string, to: string, request: WriteRequest): Promise<void> {
  requireOrdinaryName(to);
  const moving = await server.stat(from, request);
  if (!moving) throw notFound();
  if (moving.type === 'directory' && !server.isLikeDisk) throw unsupported('only its files can be renamed');
  await server.makeDirectory(parentKey(to), request);
  const renaming = new Renaming(server, from, to, { replaces: !request.ifAbsent, size: moving.size });
  // The server does not say why, and it may be that the two names lie on different disks.
  const again = (call: Call): Promise<void> =>
    renaming.again(call).catch((error: unknown) => {
      throw isOfOneRequest(error) && hasCode(error, 'UNEXPECTED') ? unsupported(error.reason) : error;
    });
  request.onStarted?.({ again, undo: (call) => renaming.undo(call) });
  await again(request);
}
