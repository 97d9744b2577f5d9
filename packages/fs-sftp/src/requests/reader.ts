import type { ReadRequest } from '@crossmount/filesystem';
import type { OpenFile, Stats } from '@crossmount/filesystem/remote';
import { abortable, changedWhileRead, ignore, lazy, throwIfAborted, unsupported } from '@crossmount/filesystem/support';
import type { Connection } from '../connection/connection.js';
import type { Session } from '../connection/session.js';
import { statOpen } from './attributes.js';

/** As much as the SSH channel's window lets through in one round trip. */
const BYTES_IN_FLIGHT = 2 * 1024 ** 2;
const SMALLEST_READ = 8 * 1024;
/** The milliseconds for which a read that is given up waits for its replies, before it ends the session. */
const PATIENCE = 1000;

interface Reading {
  session: Session;
  handle: Buffer;
  /** The pieces that have been asked for, in order. */
  coming: Promise<Buffer>[];
  requireUnchanged: () => Promise<void>;
}

export async function openFile(connection: Connection, path: string, request: ReadRequest): Promise<OpenFile> {
  const { session, release } = await connection.hold(request);
  const opening = session.send<Buffer>((sftp, done) => sftp.open(path, 'r', done));
  const coming: Promise<Buffer>[] = [];
  const close = lazy(async () => {
    if (request.into && coming.length > 0)
      await abortable(Promise.allSettled(coming), AbortSignal.timeout(PATIENCE)).catch(() => session.end());
    release();
    opening.then((handle) => session.send((sftp, done) => sftp.close(handle, done))).catch(ignore);
  });
  try {
    const handle = await opening;
    const stats = await statOpen(session, handle, path);
    const requireUnchanged = async (): Promise<void> => {
      const { size, modified } = await statOpen(session, handle, path);
      if (size !== stats.size || modified !== stats.modified) throw changedWhileRead();
    };
    return { stats, close, body: bodyOf({ session, handle, coming, requireUnchanged }, stats, request) };
  } catch (error) {
    void close();
    throw error;
  }
}

async function* bodyOf(
  { session, handle, coming, requireUnchanged }: Reading,
  { size }: Stats,
  { range, signal, into }: ReadRequest,
): AsyncGenerator<Uint8Array> {
  if (size === undefined) throw unsupported('the server does not report its length, or it is not a regular file');
  const start = range?.offset ?? 0;
  const end = start + (range?.length ?? size);
  const memoryFor = (offset: number, length: number): Buffer =>
    into && into.length >= end - start
      ? Buffer.from(into.buffer, into.byteOffset + offset - start, length)
      : Buffer.allocUnsafe(length);
  for (let asked = start, given = start; given < end;) {
    throwIfAborted(signal);
    while (asked < end && asked - given < BYTES_IN_FLIGHT) {
      const length = Math.min(session.readSize, end - asked);
      const reading = readExactly(session, handle, asked, memoryFor(asked, length));
      reading.catch(ignore);
      coming.push(reading);
      asked += length;
    }
    const chunk = await (coming[0] as Promise<Buffer>);
    void coming.shift();
    if ((given += chunk.length) === end) await requireUnchanged();
    yield chunk;
  }
}

/** A reply may be short anywhere in the file. Only an empty one marks the end. */
async function readExactly(session: Session, handle: Buffer, offset: number, bytes: Buffer): Promise<Buffer> {
  const { length } = bytes;
  for (let filled = 0; filled < length;) {
    const count = await session.send<number>((sftp, done) =>
      sftp.read(handle, bytes, filled, length - filled, offset + filled, done),
    );
    if (count === 0) throw changedWhileRead();
    // The rest would take a round trip of its own each time.
    if ((filled += count) < length) session.readSize = Math.min(session.readSize, Math.max(count, SMALLEST_READ));
  }
  return bytes;
}
