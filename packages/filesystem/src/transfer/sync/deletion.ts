import type { Entry } from '../../contract/backend.js';
import { FilesystemError, invalid, requireInteger } from '../../contract/errors.js';
import { isWithin, keyIsWithin } from '../../contract/location.js';
import { nameOf, pathOf } from '../../contract/status.js';
import type { OpenPlace } from '../../operations/common/mount.js';
import { Remover } from '../../operations/remove/batches.js';
import type { Criteria } from '../../operations/select/criteria.js';
import { ignore } from '../../support/abort.js';
import type { Ends } from '../common/job.js';
import type { SyncOptions } from '../common/options.js';
import type { Transfer } from '../common/transfer.js';
import type { Backups } from './backups.js';
import type { Mirror } from './mirror.js';

export const deletes = (options: SyncOptions): boolean => options.delete === true || options.deleteExcluded === true;

/** Refuses the options under which a file could be deleted only because this run did not look at it. */
export function requireSafeDeletion(options: SyncOptions, { names, fits, isInShard }: Criteria): void {
  requireInteger('maxDelete', options.maxDelete, 0);
  if (options.deleteExcluded && (names ?? fits ?? isInShard))
    throw invalid(
      '--delete-excluded works with name patterns only, so it cannot be combined with a shard, age, size or list of files',
    );
  if (options.delete && names)
    throw invalid('--delete needs a listing of the source, which --files-from leaves out; use one or the other');
}

/** Removes what the source lacks. */
export async function deleteExtras(
  transfer: Transfer,
  { force, dryRun, maxDelete }: SyncOptions,
  roots: Ends<OpenPlace>,
  mirror: Mirror,
  backups: Backups | undefined,
): Promise<void> {
  const { destination } = roots;
  const { report, call } = transfer;
  if (mirror.sourceFiles === 0 && !force)
    throw invalid(`it has no files, so all of ${destination.path.uri} would be deleted; add --force if you mean to`);
  const linked = await linkedKeys(roots, mirror.sourceLinks);
  const isLinked = (entry: Entry): boolean => linked.some((key) => keyIsWithin(nameOf(entry), key));

  if (maxDelete !== undefined) {
    let count = 0;
    for await (const entry of mirror.extras()) if (entry.type !== 'directory' && !isLinked(entry)) count++;
    const reason = `${count} files would be deleted from ${destination.path.uri}, and --max-delete is ${maxDelete}, so nothing was deleted`;
    if (count > maxDelete) throw new FilesystemError('LIMIT_EXCEEDED', reason);
    // A count from a listing with gaps may be too low.
    if (report.summary.failed > 0) return;
  }

  const remover = new Remover(destination, report, { call, dryRun, keepOccupied: true });
  try {
    for await (const entry of mirror.extras()) {
      if (!isLinked(entry))
        await (backups && entry.type !== 'directory' ? backups.queueDeleted(entry) : remover.add(entry));
      else if (entry.type === 'file')
        transfer.warn(`${pathOf(destination.path.protocol, entry).uri} is kept, as a link in the source leads to it`);
    }
  } finally {
    await transfer.drain();
    await remover.finish();
  }
}

/** What the source's links lead to inside the destination. That may be its only copy. */
async function linkedKeys({ source, destination }: Ends<OpenPlace>, links: readonly string[]): Promise<string[]> {
  const { backend, path } = destination;
  const root = await backend.locate(path.key);
  const keys: string[] = [];
  for (const link of links) {
    const location = await source.backend.locate(link).catch(ignore);
    if (location && isWithin(location, root)) keys.push(path.key + location.key.slice(root.key.length));
  }
  return keys.map((key) => key.replace(/^\//, ''));
}
