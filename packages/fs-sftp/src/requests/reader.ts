import type { ReadRequest } from '@crossmount/filesystem';
import type { OpenFile, Stats } from '@crossmount/filesystem/remote';
import { changedWhileRead, ignore, lazy, throwIfAborted, unsupported } from '@crossmount/filesystem/support';
import type { Connection } from '../connection/connection.js';
import type { Session } from '../connection/session.js';
import { statOpen } from './attributes.js';

/** As much as the SSH channel's window lets through in one round trip. */
const BYTES_IN_FLIGHT = 2 * 1024 ** 2;
const SMALLEST_READ = 8 * 1024;

export async function openFile(connection: Connection, path: string, request: ReadRequest): Promise<OpenFile> {
  const { session, release } = await connection.hold(request);
  const opening = session.send<Buffer>((sftp, done) => sftp.open(path, 'r', done));
  const close = lazy(() => {
    release();
    return opening.then((handle) => session.send((sftp, done) => sftp.close(handle, done))).catch(ignore);
  });
  try {
    const handle = await opening;
    const stats = await statOpen(session, handle, path);
    const requireUnchanged = async (): Promise<void> => {
      const { size, modified } = await statOpen(session, handle, path);
      if (size !== stats.size || modified !== stats.modified) throw changedWhileRead();
    };
    return { stats, close: () => void close(), body: bodyOf(session, handle, stats, request, requireUnchanged) };
  } catch (error) {
    void close();
    throw error;
  }
}

async function* bodyOf(
  session: Session,
  handle: Buffer,
  { size }: Stats,
  { range, signal }: ReadRequest,
  requireUnchanged: () => Promise<void>,
): AsyncGenerator<Uint8Array> {
  if (size === undefined) throw unsupported('the server does not tell its length, or it is no ordinary file');
  let asked = range?.offset ?? 0;
  const end = asked + (range?.length ?? size);
  const coming: Promise<Buffer>[] = [];
  for (let given = asked; given < end;) {
    throwIfAborted(signal);
    while (asked < end && asked - given < BYTES_IN_FLIGHT) {
      const length = Math.min(session.readSize, end - asked);
      const reading = readExactly(session, handle, asked, length);
      reading.catch(ignore);
      coming.push(reading);
      asked += length;
    }
    const chunk = await (coming.shift() as Promise<Buffer>);
    if ((given += chunk.length) === end) await requireUnchanged();
    yield chunk;
  }
}

/** A reply may be short anywhere in the file. Only an empty one marks the end. */
async function readExactly(session: Session, handle: Buffer, offset: number, length: number): Promise<Buffer> {
  const bytes = Buffer.allocUnsafe(length);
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
