import type { Checksum, Entry } from '../../contract/backend.js';
import { located } from '../../contract/errors.js';
import type { OpenPlace } from '../../operations/common/mount.js';
import { digestOfContent } from '../../operations/read/hash.js';
import { startHash, startMd5, storedChecksum } from '../../operations/read/verifier.js';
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

/** Reads both, whatever they have stored. Two files can be made to share an MD5, so that does not serve here. */
export async function compareContents(transfer: Transfer, source: Side, destination: Side): Promise<boolean> {
  const [first, second] = await Promise.all(
    [source, destination].map((side) => checksumOf(transfer, side, startHash('sha256'))),
  );
  return first === second;
}

export async function checksumOf(transfer: Transfer, { place, entry }: Side, checksum: Checksum): Promise<string> {
  const { call, buffers } = transfer;
  // The lease is only a place in the budget, for the chunks that pass through.
  const lease = await buffers.acquire(Math.min(entry.size, 4 * MiB), call.signal);
  try {
    const from = place.backend.capabilities.remote ? transfer.limited(place, 'in') : place;
    return await digestOfContent(from, checksum, { ...call, version: entry, verify: false });
  } catch (error) {
    throw located(error, 'read', place.path.uri);
  } finally {
    lease.release();
  }
}
