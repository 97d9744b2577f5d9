import type { Removal } from '../../contract/backend.js';
import { FilesystemError, hasCode } from '../../contract/errors.js';
import { isVersion, writeIdOf } from '../../contract/versions.js';
import type { OpenPlace } from '../../operations/common/mount.js';
import { type Ends, sameFile } from '../common/job.js';
import type { Transfer } from '../common/transfer.js';
import { compareInFull } from './compare.js';
import type { Copied } from './file-copy.js';

export const canRename = ({ source, destination }: Ends<OpenPlace>): boolean =>
  source.mount === destination.mount && source.backend.rename !== undefined;

/** False if the store cannot move it in one step, as between two devices. */
export async function tryRename(
  { call }: Transfer,
  ends: Ends<OpenPlace>,
  ifAbsent: boolean | undefined,
): Promise<boolean> {
  if (!canRename(ends)) return false;
  try {
    await ends.source.backend.rename?.(ends.source.path.key, ends.destination.path.key, { ...call, ifAbsent });
    return true;
  } catch (error) {
    if (hasCode(error, 'UNSUPPORTED')) return false;
    throw error;
  }
}

/** Removes the version of a source that was copied, and no other. */
export async function removeCopied(
  transfer: Transfer,
  { source, destination }: Ends<OpenPlace>,
  { read, written }: Copied,
): Promise<void> {
  const { backend, path } = source;
  if (written.special)
    throw new FilesystemError(
      'UNSUPPORTED',
      'the destination is a device or pipe, which stores nothing, so the source was kept',
    );
  // This may take a probe, which must not widen the gap between the look and the delete.
  const ifMatch = (await transfer.deletesOnCondition(source)) ? read.etag : undefined;
  const now = await backend.status(path.key, transfer.call);
  if (!now) return;
  // An S3 ETag survives a copy onto itself under another address. The mark of our write gives that away.
  if (writeIdOf(written) !== undefined && writeIdOf(now) === writeIdOf(written)) throw sameFile();
  // A file server may be a gateway to the source's own bucket, and writes no such mark.
  const isRewritten =
    destination.backend.capabilities.fileServer && now.modified?.getTime() !== read.modified?.getTime();
  if (!isVersion(now, read) || isRewritten) throw changedMeanwhile();
  // Only the content tells an edit whose time was set back from the removal of another hard link.
  if (
    now.changed !== read.changed &&
    !(await compareInFull(transfer, { place: source, entry: now }, { place: destination, entry: written }))
  ) {
    throw changedMeanwhile();
  }
  try {
    await removeOne(transfer, source, { key: path.key, type: 'file', ifMatch });
  } catch (error) {
    throw hasCode(error, 'PRECONDITION_FAILED') ? changedMeanwhile() : error;
  }
}

/** Removes a link whose target was copied. The target stays. */
export async function removeLink(transfer: Transfer, source: OpenPlace): Promise<void> {
  const now = await source.backend.status(source.path.key, { ...transfer.call, noFollow: true });
  if (now && now.type !== 'symlink') throw changedMeanwhile();
  if (now) await removeOne(transfer, source, { key: source.path.key, type: 'symlink' });
}

async function removeOne({ call }: Transfer, { backend }: OpenPlace, removal: Removal): Promise<void> {
  const [failure] = await backend.delete([removal], call);
  if (failure) throw failure.error;
}

const changedMeanwhile = (): FilesystemError =>
  new FilesystemError('PRECONDITION_FAILED', 'it changed while it was being moved, so it was kept; move it again');
