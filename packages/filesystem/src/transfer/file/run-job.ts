import type { Entry } from '../../contract/backend.js';
import { FilesystemError, hasCode, located, nullIfBlind } from '../../contract/errors.js';
import { isWithin } from '../../contract/location.js';
import { clash } from '../common/claims.js';
import { type Job, locateEnds, throughLink } from '../common/job.js';
import { untilSettled } from '../common/stamps.js';
import type { Transfer } from '../common/transfer.js';
import { copyFile } from './choose-way.js';
import type { Copied } from './file-copy.js';
import { canRename, removeCopied, removeLink, tryRename } from './move.js';
import { copyOnThread } from './on-threads.js';

type Advance = (bytes: number) => void;

/** Queues one file or link to be copied or moved, unless it is to be skipped. */
export function queueJob(transfer: Transfer, job: Job): Promise<void> {
  return transfer.queue(job, (advance) => runJob(transfer, job, advance));
}

async function runJob(transfer: Transfer, listed: Job, advance: Advance): Promise<void> {
  const { report, claims, ledger, options } = transfer;
  const { source, destination, tree } = listed;
  const uris = { uri: destination.path.uri, source: source.path.uri };
  claims.claimName(destination);
  const isLink = listed.entry.type === 'symlink';
  const job = await asCopied(transfer, listed);
  if (await ledger?.isCurrent(job)) return report.record({ action: 'skip', ...uris, reason: 'unchanged' });
  await tree?.requireSafeLanding(job);

  await claims.inTurn(destination, async () => {
    try {
      const written = isLink ? undefined : await copyOnThread(transfer, job);
      if (written) noteCopy(transfer, job, { read: job.entry, written });
      const size =
        written?.size ?? ((await isTaken(transfer, job)) ? undefined : await deliver(transfer, job, isLink, advance));
      report.record(
        size === undefined ? { action: 'skip', ...uris, reason: 'exists' } : { action: 'copy', ...uris, size },
      );
    } catch (error) {
      if (!options.noClobber || !hasCode(error, 'ALREADY_EXISTS')) throw error;
      report.record({ action: 'skip', ...uris, reason: 'exists' });
    }
  });
}

/** The job with a link's target in place of the link, if that is what its destination gets. */
export async function asCopied(transfer: Transfer, job: Job): Promise<Job> {
  return job.entry.type === 'symlink' && !keepsLink(transfer, job) ? followed(transfer, job) : job;
}

/** A listed link stays a link where the destination has them. A named one is followed, unless it is broken. */
function keepsLink({ isMove }: Transfer, job: Job): boolean {
  return (
    job.destination.backend.makeLink !== undefined &&
    (job.tree !== undefined || (isMove && job.entry.linkTarget !== undefined))
  );
}

async function followed({ call }: Transfer, job: Job): Promise<Job> {
  const entry = await job.source.backend.status(job.source.path.key, call);
  if (entry?.type === 'file') return { ...job, entry };
  const [target, remedy] = entry?.type === 'directory' ? ['a directory', 'follow or skip'] : ['nothing', 'skip'];
  const reason = `it is a link to ${target}, and the destination cannot store links; add --links ${remedy}`;
  throw new FilesystemError('UNSUPPORTED', reason);
}

/** True if `noClobber` spares what is at the destination. Throws if that must not be replaced at all. */
async function isTaken({ call, options, claims, ledger, isMove }: Transfer, job: Job): Promise<boolean> {
  const { backend, path } = job.destination;
  const { directories, writeOnly, fileServer } = backend.capabilities;
  if (writeOnly || !(directories || options.noClobber)) return false;
  const existing = await backend.status(path.key, { ...call, noFollow: true }).catch((error: unknown) => {
    // Credentials that cannot look can still write on a condition. Where there is none, the write refuses.
    if (directories && !fileServer) throw located(error, 'write', path.uri);
    return nullIfBlind(located(error, 'write', path.uri));
  });
  if (!existing) return false;
  if (existing.type === 'directory') {
    throw new FilesystemError('IS_DIRECTORY', `the directory ${path.uri} is in its way; remove that first`);
  }
  if (options.noClobber) return true;
  claims.requireUnclaimed(job.destination, existing);
  job.mayBeItself = isMove && job.source.backend.capabilities.fileServer && looksAlike(job.entry, existing);
  if (ledger?.isListedAbsent?.(job)) throw clash(path.uri);
  if (job.tree && existing.type === 'symlink' && job.entry.type !== 'symlink') throw throughLink(path);
  if (job.entry.linkTarget !== undefined && existing.type === 'file') await requireNoTargetLost(job);
  const isStream =
    existing.type === 'symlink' && isMove ? (await backend.status(path.key, call))?.special : existing.special;
  if ((job.tree || isMove) && isStream)
    throw new FilesystemError('UNSUPPORTED', `it would land on ${path.uri}, a device or pipe`);
  return false;
}

const looksAlike = (source: Entry, existing: Entry): boolean =>
  existing.type === 'symlink' ||
  (existing.size === source.size && Math.abs(Number(existing.modified) - Number(source.modified)) < 1000);

/** A link into the destination must not replace a file there, which may be the very one that it leads to. */
async function requireNoTargetLost(job: Job): Promise<void> {
  const { source, destination } = await locateEnds(job).catch(() => ({ source: undefined, destination: undefined }));
  if (!source || !isWithin(source, job.tree?.locations.destination ?? destination)) return;
  throw new FilesystemError(
    'SAME_FILE',
    `it is a link into the destination, and would replace the file ${job.destination.path.uri}`,
  );
}

/** Gives the size of what was copied or moved. */
async function deliver(transfer: Transfer, job: Job, isLink: boolean, advance: Advance): Promise<number> {
  const { source, entry, tree } = job;
  const { dryRun, noClobber } = transfer.options;
  const removesSource = transfer.isMove && !tree?.keepsSource;
  const renames = removesSource && isLink === (entry.type === 'symlink') && canRename(job);
  const size = entry.type === 'file' ? entry.size : 0;
  if (renames && (dryRun || (await tryRename(transfer, job, noClobber)))) return size;
  if (entry.special && (tree || transfer.isMove)) {
    throw new FilesystemError(
      'UNSUPPORTED',
      'it is a device, pipe or socket; to copy its data, give it to cp as a source of its own',
    );
  }
  await transfer.ledger?.beforeWriting?.(job);
  if (dryRun) return size;

  if (entry.type === 'symlink') {
    await copyLink(transfer, job, entry);
    if (removesSource) await removeLink(transfer, source);
    return size;
  }
  if (removesSource) await untilSettled(entry, transfer.call.signal);
  const copied = await copyFile(transfer, job, advance);
  noteCopy(transfer, job, copied);
  // Other links may lead through this one, so it goes only when they too have been copied.
  if (removesSource && isLink) transfer.defer(source.path.uri, () => removeLink(transfer, source));
  else if (removesSource) await removeCopied(transfer, job, copied);
  return copied.written.size;
}

function noteCopy({ claims, ledger }: Transfer, job: Job, { read, written }: Copied): void {
  claims.claimFile(job.destination, written);
  ledger?.noteCopy(job, read, written);
}

export async function copyLink(
  { call, options, isMove }: Transfer,
  { destination, isBackup }: Job,
  { linkTarget }: Entry,
): Promise<void> {
  if (linkTarget === undefined || linkTarget.includes('\uFFFD')) {
    throw new FilesystemError('UNSUPPORTED', "the link's target is unknown or is not UTF-8");
  }
  await destination.backend.makeLink?.(destination.path.key, linkTarget, {
    ...call,
    ifAbsent: options.noClobber,
    durable: isMove || isBackup,
  });
}
