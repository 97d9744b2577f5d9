import type { Entry } from '../../contract/backend.js';
import { FilesystemError, notFound } from '../../contract/errors.js';
import { isSameLocation, isWithin, keyIsWithin } from '../../contract/location.js';
import { childKey } from '../../contract/path.js';
import { impliedDirectory } from '../../contract/status.js';
import type { Summary } from '../../contract/summary.js';
import { requireWritable } from '../../layers/read-only.js';
import { lookUp, lookUpDirectory, requireReadable } from '../../operations/common/look-up.js';
import { opened, type OpenPlace, type Place } from '../../operations/common/mount.js';
import { expand, type Matches, noMatch } from '../../operations/list/glob.js';
import { missingArgument, needsRecursive, outermost } from '../../operations/list/matches.js';
import { type Criteria, forRemoving, requireOneRoot } from '../../operations/select/criteria.js';
import { Selection } from '../../operations/select/selection.js';
import { type Ends, sameFile } from '../common/job.js';
import type { CopyOptions } from '../common/options.js';
import { Transfer } from '../common/transfer.js';
import { removeLink, tryRename } from '../file/move.js';
import { queueJob } from '../file/run-job.js';
import { ResumeLedger } from '../state/resume-ledger.js';
import { asTaken, takesLink } from './candidates.js';
import { directoryIfMarker } from './marker-files.js';
import { locateTrees, overlapping } from './overlap.js';
import { copyTree } from './queue-tree.js';
import { namedJob, openTarget, requireDirectoryTarget, type Target } from './target.js';
import { listingFailures, Tree } from './tree.js';

/** `cp` and `mv`: works out what the arguments stand for, and queues it. */
export async function copyOrMove(
  operation: 'cp' | 'mv',
  sources: readonly Place[],
  destination: Place,
  criteria: Criteria,
  options: CopyOptions,
): Promise<Summary> {
  requireOneRoot(criteria, sources.length);
  const transfer = new Transfer(
    operation,
    options,
    operation === 'mv' ? forRemoving(criteria) : criteria,
    sources.find(({ mount }) => mount.settings.observer) ?? destination,
  );
  transfer.claims.tracksNames = sources.length > 1;
  for (const { mount, path } of sources) if (mount === destination.mount) transfer.claims.reserveName(path);
  return transfer.run(destination.path.uri, async () => {
    const target = await openTarget(transfer, destination);
    if (sources.length > 1) requireDirectoryTarget(target);
    // An interrupted move needs no record: what it finished is no longer in the source.
    const keepsRecord = options.resume && operation === 'cp' && !target.backend.capabilities.writeOnly;
    const ledger = keepsRecord
      ? await ResumeLedger.load(transfer, [
          ...[...sources, destination].map(({ path }) => path.uri),
          ...(options.shard ? [options.shard] : []),
        ])
      : undefined;
    transfer.ledger = ledger;
    try {
      for (const source of sources) {
        await transfer.report.attempt(source.path.uri, async () => {
          await addArgument(transfer, await opened(source, transfer.call), target, sources.length > 1);
        });
      }
      await transfer.endListing();
    } finally {
      await ledger?.close(target);
    }
  });
}

async function addArgument(transfer: Transfer, source: OpenPlace, target: Target, isOneOfMany: boolean): Promise<void> {
  const { call, options, criteria, isMove } = transfer;
  requireReadable(source);
  if (isMove) requireWritable(source.backend);
  if (criteria.names) {
    requireDirectoryTarget(target);
    const selection = new Selection(criteria, source.path);
    const isLink = isMove && (await isLinkAt(transfer, source));
    return addDirectory(
      transfer,
      { source, destination: target },
      impliedDirectory(source.path.key),
      selection,
      isLink,
    );
  }
  const matches = options.glob ? await expand(source, { ...call, onFailure: listingFailures(transfer, source) }) : null;
  if (matches) return addMatches(transfer, source, matches, target);

  const ends = { source, destination: target };
  const found = await lookUp(source, call);
  if (!found) throw options.glob ? notFound() : missingArgument(source.path);
  const entry = options.recursive ? await directoryIfMarker(transfer, ends, found) : found;
  if (criteria.links === 'skip' && entry.type !== 'directory' && (await isLinkAt(transfer, source))) return;
  if (entry.type === 'symlink' && !isMove) throw new FilesystemError('NOT_FOUND', 'it is a link to nothing');
  const isLink = isMove && (await isLinkAt(transfer, source));
  if (entry.type === 'directory') {
    if (!options.recursive) throw needsRecursive();
    requireDirectoryTarget(target);
    return addDirectory(transfer, ends, entry, new Selection(criteria, source.path), isLink);
  }
  if (options.recursive && !source.backend.capabilities.directories && (await lookUpDirectory(source, call))) {
    throw new FilesystemError(
      'INVALID_PATH',
      'it is both a file and a directory; end it with / for the directory, or drop -r for the file',
    );
  }
  if (!new Selection(criteria, source.path.parent).takes(entry)) return;
  const named: Entry = isLink && entry.type === 'file' ? { ...entry, type: 'symlink' } : entry;
  await queueJob(transfer, await namedJob(source, named, target, isOneOfMany));
}

async function isLinkAt({ call }: Transfer, { backend, path }: OpenPlace): Promise<boolean> {
  return (
    (backend.makeLink !== undefined || backend.capabilities.fileServer === true) &&
    (await backend.status(path.key, { ...call, noFollow: true }))?.type === 'symlink'
  );
}

async function addDirectory(
  transfer: Transfer,
  roots: Ends<OpenPlace>,
  entry: Entry,
  selection: Selection,
  isLink = false,
): Promise<void> {
  const { report, options, isMove } = transfer;
  const { source, destination } = roots;
  const locations = await locateTrees(transfer, roots);
  if (isSameLocation(locations.source, locations.destination)) throw sameFile();
  if (isWithin(locations.destination, locations.source)) throw overlapping(destination);
  if (
    isMove &&
    !isLink &&
    selection.isEverything &&
    !options.dryRun &&
    (await renameWhole(transfer, source, destination))
  ) {
    return report.record({ action: 'copy', uri: destination.path.uri, source: source.path.uri, size: 0 });
  }

  const leftBehind = (): number => report.summary.failed + report.summary.skipped;
  const leftBefore = leftBehind();
  await copyTree(transfer, new Tree(roots, locations, selection, isLink), entry);
  if (!isLink || options.dryRun || !selection.isEverything) return;
  await transfer.drain();
  if (leftBehind() === leftBefore && !report.signal.aborted) await removeLink(transfer, source);
}

async function renameWhole(transfer: Transfer, source: OpenPlace, destination: OpenPlace): Promise<boolean> {
  // With several sources, the names inside must be claimed one by one.
  if (source.path.key === '' || transfer.claims.tracksNames || source.mount !== destination.mount) return false;
  const isFree =
    (await destination.backend.status(destination.path.key, { ...transfer.call, noFollow: true })) === null;
  return isFree && tryRename(transfer, { source, destination }, true);
}

async function addMatches(
  transfer: Transfer,
  pattern: OpenPlace,
  { base, entries }: Matches,
  target: Target,
): Promise<void> {
  const { report, options } = transfer;
  requireDirectoryTarget(target);
  const roots = { source: { ...pattern, path: base }, destination: target };
  const locations = await locateTrees(transfer, roots);
  if (isSameLocation(locations.source, locations.destination)) throw sameFile();
  const selection = new Selection(transfer.criteria, base);
  const tree = new Tree(roots, locations, selection);
  const targetIsInside = isWithin(locations.destination, locations.source);

  let count = 0;
  for await (const entry of outermost(asTaken(transfer, tree, entries), pattern.path, options.recursive)) {
    // What is already in the destination would otherwise be matched and copied again, without end.
    if (
      targetIsInside &&
      keyIsWithin(childKey(locations.source.key, tree.relativeName(entry)), locations.destination.key)
    )
      continue;
    count++;
    const job = tree.jobFor(entry);
    await report.attempt(job.source.path.uri, async () => {
      if (entry.type !== 'directory') {
        const isTaken = entry.type === 'symlink' ? await takesLink(transfer, tree, entry) : selection.takes(entry);
        return isTaken ? queueJob(transfer, job) : undefined;
      }
      if (selection.excludes(entry)) return;
      if (!options.recursive) throw needsRecursive();
      await tree.requireSafeLanding(job);
      await addDirectory(transfer, job, entry, selection);
    });
  }
  if (count === 0) throw noMatch();
}
