import { isSameLocation, isWithin } from '../../contract/location.js';
import type { Summary } from '../../contract/summary.js';
import { opened, type OpenPlace, type Place } from '../../operations/common/mount.js';
import { StateFile } from '../../operations/common/state-file.js';
import type { Criteria } from '../../operations/select/criteria.js';
import { Selection } from '../../operations/select/selection.js';
import { digestOf } from '../../support/digest.js';
import { type Ends, locateEnds, sameFile } from '../common/job.js';
import type { SyncOptions } from '../common/options.js';
import { Transfer } from '../common/transfer.js';
import { queueJob } from '../file/run-job.js';
import { locateTrees, overlapping } from '../plan/overlap.js';
import { copyTree } from '../plan/queue-tree.js';
import { namedJob, openTarget, requireDirectoryTarget, type Target } from '../plan/target.js';
import { Tree } from '../plan/tree.js';
import { CopyRecord } from '../state/copy-record.js';
import { discardOrphans } from '../state/resume-ledger.js';
import { Backups } from './backups.js';
import { deleteExtras, deletes, requireSafeDeletion } from './deletion.js';
import { DestinationIndex } from './destination-index.js';
import { Mirror } from './mirror.js';
import { sourceRoot } from './source-root.js';
import { SyncLedger } from './sync-ledger.js';

export async function synchronize(
  { source, destination, backup }: Ends<Place> & { backup?: Place },
  criteria: Criteria,
  options: SyncOptions,
): Promise<Summary> {
  requireSafeDeletion(options, criteria);
  const subject = source.mount.settings.observer ? source : destination;
  const transfer = new Transfer('sync', { ...options, noClobber: false }, criteria, subject);
  return transfer.run(source.path.uri, async () => {
    const roots = { source: await opened(source, transfer.call), destination: await openTarget(transfer, destination) };
    await run(transfer, options, roots, backup);
  });
}

async function run(
  transfer: Transfer,
  options: SyncOptions,
  roots: { source: OpenPlace; destination: Target },
  backup: Place | undefined,
): Promise<void> {
  const { report, criteria } = transfer;
  const { source, destination } = roots;
  const root = await sourceRoot(transfer, roots);
  const index = new DestinationIndex();
  const job = root.type === 'file' ? await namedJob(source, root, destination) : undefined;
  const tree = job ? undefined : await treeOf(transfer, roots);
  const mirror = tree && new Mirror(transfer, tree, index, options.deleteExcluded);
  const backups =
    backup && (await Backups.open(transfer, backup, job ?? roots, job?.destination.path.parent ?? destination.path));

  if (mirror) mirror.backups = backups?.location;

  const file = new StateFile(transfer, 'sync', await recordName(roots, criteria, options));
  const record = await CopyRecord.load(file);
  transfer.ledger = new SyncLedger(transfer, index, record, options.checksum === true, backups);
  try {
    await mirror?.load();
    if (tree) await copyTree(transfer, tree, root, mirror);
    else if (job && new Selection(criteria, source.path.parent).takes(root)) await queueJob(transfer, job);
  } finally {
    await transfer.endListing();
    file.close();
  }

  const hasWorkLeft = mirror && deletes(options) && index.hasExtras;
  if (report.signal.aborted) return;
  if (report.summary.failed > 0) {
    if (hasWorkLeft) transfer.warn('Nothing was deleted, because not everything was copied');
    return;
  }
  await record.compact();
  if (options.resume) await discardOrphans(transfer, destination);
  if (hasWorkLeft) await deleteExtras(transfer, options, roots, mirror, backups);
}

async function treeOf(transfer: Transfer, roots: { source: OpenPlace; destination: Target }): Promise<Tree> {
  requireDirectoryTarget(roots.destination);
  const locations = await locateTrees(transfer, roots);
  if (isSameLocation(locations.source, locations.destination)) throw sameFile();
  if (isWithin(locations.source, locations.destination) || isWithin(locations.destination, locations.source))
    throw overlapping(roots.destination);
  return new Tree(roots, locations, new Selection(transfer.criteria, roots.source.path));
}

/** A run drops from its record what it did not see, so each selection has its own. An age moves, and is left unnamed. */
async function recordName(roots: Ends<OpenPlace>, criteria: Criteria, { shard }: SyncOptions): Promise<string> {
  const { source, destination } = await locateEnds(roots);
  const { include, exclude, fits, names, links } = criteria;
  const others = [shard, fits && 'bounded', names && 'listed', links].filter(Boolean);
  return digestOf(
    source.store,
    source.key,
    destination.store,
    destination.key,
    JSON.stringify([include, exclude, ...others]),
  );
}
