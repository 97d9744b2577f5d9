import type { Checksum, Entry } from '../backend.js';
import { located } from '../errors.js';
import type { OpenPlace } from '../mount.js';
import { checkedBody, isVersion, openDownload } from '../read/download.js';
import { startMd5, storedChecksum } from '../read/verifier.js';
import { MiB } from '../support/buffer-pool.js';
import { likelyMd5, type Listed } from './destination-index.js';
import type { Job, Transfer } from './transfer.js';
import { stampOf, untilSettled } from './versions.js';

interface Side {
  place: OpenPlace;
  entry: Entry;
}

/** Whether a source and a destination of one size hold the same bytes. It reads as little as it can; in doubt, no. */
export async function haveSameContent(transfer: Transfer, job: Job, listed: Listed): Promise<boolean> {
  const source = { place: job.source, entry: job.entry };
  const sourceIsRemote = job.source.backend.capabilities.remote === true;
  if (job.entry.size === 0 || likelyMd5(job.entry) === listed.likelyMd5) return true;

  let sourceMd5: string | undefined;
  if (!sourceIsRemote && /[^0]/.test(listed.likelyMd5)) {
    sourceMd5 = await compute(transfer, source, startMd5());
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

export async function compareInFull(transfer: Transfer, source: Side, destination: Side): Promise<boolean> {
  const [ofSource, ofDestination] = [storedChecksum(source.entry), storedChecksum(destination.entry)];
  if (ofSource && ofSource.value === ofDestination?.value) return true;
  if (source.entry.md5 !== undefined && destination.entry.md5 !== undefined) return false;
  if (ofDestination) return (await compute(transfer, source, ofDestination.start())) === ofDestination.value;
  if (ofSource) return (await compute(transfer, destination, ofSource.start())) === ofSource.value;
  return (await compute(transfer, source, startMd5())) === (await compute(transfer, destination, startMd5()));
}

async function compute({ call, buffers }: Transfer, { place, entry }: Side, checksum: Checksum): Promise<string> {
  // The lease is only a place in the budget, for the chunks that pass through.
  const lease = await buffers.acquire(Math.min(entry.size, 4 * MiB), call.signal);
  try {
    const download = await openDownload(place, { ...call, version: entry });
    try {
      for await (const chunk of checkedBody(place, download, { ...call, verify: false })) checksum.update(chunk);
    } finally {
      await download.close();
    }
    return await checksum.digest();
  } catch (error) {
    throw located(error, 'read', place.path.uri);
  } finally {
    lease.release();
  }
}
