import { isVersion } from '../../contract/versions.js';
import { startMd5 } from '../../operations/read/verifier.js';
import type { Job } from '../common/job.js';
import { stampOf, untilSettled } from '../common/stamps.js';
import type { Transfer } from '../common/transfer.js';
import { checksumOf, compareInFull } from '../file/compare.js';
import { likelyMd5, type Listed } from './destination-index.js';

/** Whether a source and a destination of one size hold the same bytes. It reads as little as it can; in doubt, no. */
export async function haveSameContent(transfer: Transfer, job: Job, listed: Listed): Promise<boolean> {
  const source = { place: job.source, entry: job.entry };
  const sourceIsRemote = job.source.backend.capabilities.remote === true;
  if (job.entry.size === 0 || likelyMd5(job.entry) === listed.likelyMd5) return true;

  let sourceMd5: string | undefined;
  if (!sourceIsRemote && /[^0]/.test(listed.likelyMd5)) {
    sourceMd5 = await checksumOf(transfer, source, startMd5());
    if (sourceMd5 === listed.likelyMd5) return true;
  }
  const entry = await job.destination.backend.status(job.destination.path.key, transfer.call);
  if (!entry || stampOf(entry) !== listed.stamp) return false;
  await untilSettled(entry, transfer.call.signal);
  const destination = { place: job.destination, entry };
  if (sourceMd5 !== undefined && entry.md5 !== undefined) return sourceMd5 === entry.md5;

  if (sourceIsRemote) {
    const full = await job.source.backend.status(job.source.path.key, transfer.call);
    if (!full || !isVersion(full, job.entry)) return false;
    source.entry = full;
  }
  return compareInFull(transfer, source, destination);
}
