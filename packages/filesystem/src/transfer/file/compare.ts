import type { Checksum, Entry } from '../../contract/backend.js';
import { located } from '../../contract/errors.js';
import type { OpenPlace } from '../../operations/common/mount.js';
import { checkedBody, openDownload } from '../../operations/read/download.js';
import { startMd5, storedChecksum } from '../../operations/read/verifier.js';
import { MiB } from '../../support/buffer-pool.js';
import type { Transfer } from '../common/transfer.js';

interface Side {
  place: OpenPlace;
  entry: Entry;
}

export async function compareInFull(transfer: Transfer, source: Side, destination: Side): Promise<boolean> {
  const [ofSource, ofDestination] = [storedChecksum(source.entry), storedChecksum(destination.entry)];
  if (ofSource && ofSource.value === ofDestination?.value) return true;
  if (source.entry.md5 !== undefined && destination.entry.md5 !== undefined) return false;
  if (ofDestination) return (await checksumOf(transfer, source, ofDestination.start())) === ofDestination.value;
  if (ofSource) return (await checksumOf(transfer, destination, ofSource.start())) === ofSource.value;
  return (await checksumOf(transfer, source, startMd5())) === (await checksumOf(transfer, destination, startMd5()));
}

export async function checksumOf(
  { call, buffers }: Transfer,
  { place, entry }: Side,
  checksum: Checksum,
): Promise<string> {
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
