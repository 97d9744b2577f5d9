// For work that a later process has to complete.
import { ignore } from '../support/abort.js';
import type { Path } from '../contract/path.js';
import { opened } from '../operations/common/mount.js';
import { honours } from '../operations/probes/conditions.js';
import { type FileDestination, QueuedDestination } from '../operations/write/destination.js';
import type { WriteOptions } from '../operations/write/request.js';
import { type Filesystem, mountOf } from './filesystem.js';

/** The best that a store has for removing one version of a file and no other. */
export async function removalWay(files: Filesystem, path: Path): Promise<'condition' | 'rename' | 'look'> {
  const { backend } = await opened(mountOf(files).place(path));
  if (await honours(backend, path.key, 'delete.ifMatch', {}).catch(() => false)) return 'condition';
  return backend.rename ? 'rename' : 'look';
}

/** An append that takes `ifAbsent` or `ifMatch`, and so cannot happen twice. */
export const appendOnCondition = (files: Filesystem, path: Path, options: WriteOptions): FileDestination =>
  new QueuedDestination('append', mountOf(files).place(path), options);

/** Discards what killed writers of a file have left, as far as the store shows it. */
export async function discardUnfinished(files: Filesystem, path: Path): Promise<void> {
  const { backend } = await opened(mountOf(files).place(path));
  // A disk's temporary file does not name its target, but tells whether its writer lives.
  const isDisk = backend.capabilities.directories;
  const uploads = await backend.listUploads?.((isDisk ? path.parent : path).key, { shallow: true }).catch(ignore);
  for (const { key, id, orphaned } of uploads ?? [])
    if (isDisk ? orphaned : key === path.key) await backend.abortUpload?.(key, id, {}).catch(ignore);
}
