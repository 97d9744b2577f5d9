import type { Entry, Payload, WriteRequest } from '../../contract/backend.js';
import { etagMismatch, FilesystemError } from '../../contract/errors.js';
import { ignore, throwIfAborted } from '../../support/abort.js';
import { nodePath } from '../../support/builtins.js';
import { type Disk, entryOf, etagOf } from './disk.js';
import { directoryTicket, whileLocked } from './lock.js';
import { flushDirectories } from './publish.js';
import { findTarget, isStream, writeAll } from './writer.js';

/**
 * Adds to the end of the file itself. A rewritten copy would be atomic, but it would cut off every program that
 * has the file open to append, and all that they wrote afterwards would be lost.
 */
export async function appendInPlace(disk: Disk, key: string, payload: Payload, request: WriteRequest): Promise<Entry> {
  const target = await findTarget(disk.quick, key, {});
  if (!target.old || isStream(target)) throw new FilesystemError('UNSUPPORTED', 'it is no ordinary file yet');
  const append = async (ticketPath: string): Promise<Entry> => {
    const fd = await disk.open(target.path, request.ifMatch === undefined ? 'a' : 'r+');
    try {
      await appendOrUndo(disk, fd, payload, request, () => renew(disk, ticketPath));
      return entryOf(disk, key, await disk.fstat(fd));
    } finally {
      await disk.close(fd);
      await disk.rmdir(ticketPath).catch(ignore);
    }
  };
  const entry = await whileLocked(disk, target.path, directoryTicket(disk), append, request.signal);
  if (request.durable) await flushDirectories(disk, target.path);
  return entry;
}

async function appendOrUndo(
  disk: Disk,
  fd: number,
  payload: Payload,
  { signal, durable, ifMatch }: WriteRequest,
  keepLock: () => Promise<void>,
): Promise<void> {
  const stats = await disk.fstat(fd);
  if (ifMatch !== undefined && etagOf(disk, stats) !== ifMatch) throw etagMismatch();
  const { size } = stats;
  let written = 0;
  try {
    for await (const chunk of payload.chunks()) {
      throwIfAborted(signal);
      if (written > 0) await keepLock();
      // A writer that stalls here, while another repeats its append, then only writes the same bytes over those.
      const position = ifMatch === undefined ? null : size + written;
      await writeAll(disk, fd, [chunk], position, (count) => (written += count));
    }
    if (durable) await disk.fsync(fd);
  } catch (error) {
    // If another has appended meanwhile, or has taken this append over, cutting ours off would take its bytes too.
    if (ifMatch !== undefined) await keepLock();
    if ((await disk.fstat(fd)).size === size + written) await disk.ftruncate(fd, size);
    throw error;
  }
}

/** Touches the ticket, so that waiters see a live holder. It fails if they have already given up on this one. */
async function renew({ quick }: Disk, ticketPath: string): Promise<void> {
  const mark = nodePath.join(ticketPath, 'alive');
  await quick.mkdir(mark);
  await quick.rmdir(mark);
}
