import { type Call, FilesystemError, type Payload } from '@crossmount/filesystem';
import type { Draft, DraftOptions } from '@crossmount/filesystem/remote';
import { hasCode, ignore, isMissing, notFound, throwIfAborted } from '@crossmount/filesystem/support';
import type { Connection } from '../connection/connection.js';
import type { Session } from '../connection/session.js';
import { statOpen, unlessRefused } from './attributes.js';

const BYTES_IN_FLIGHT = 2 * 1024 ** 2;
const OWNER_WRITES = 0o200;
const [WRITE, CREATE, TRUNCATE] = [0x02, 0x08, 0x10];

/** A file that is open for writing. After a dropped connection it is opened again, with what was confirmed in it. */
export class SftpDraft implements Draft {
  wasOpened = false;
  #open: { session: Session; handle: Promise<Buffer> } | undefined;
  /** Where the furthest confirmed part ends. */
  #confirmed = 0;

  constructor(
    private readonly connection: Connection,
    private readonly path: string,
    private readonly options: DraftOptions,
    private readonly makeParent: (session: Session) => Promise<void>,
  ) {}

  get #hasContent(): boolean {
    return this.#confirmed > 0 || this.options.exists === true;
  }

  write(offset: number, payload: Payload, call: Call, onSent: () => void): Promise<void> {
    return this.connection.use(call, async (session) => {
      const handle = await this.#handleIn(session);
      const { writeSize } = session;
      const unconfirmed: Promise<void>[] = [];
      let position = offset;
      for await (const chunk of payload.chunks())
        for (let start = 0; start < chunk.length; start += writeSize) {
          if (unconfirmed.length * writeSize >= BYTES_IN_FLIGHT) await unconfirmed.shift();
          // The payload's memory is someone else's once the call has ended.
          throwIfAborted(call.signal);
          const piece = Buffer.from(chunk.buffer, chunk.byteOffset + start, Math.min(writeSize, chunk.length - start));
          const writing = session.send((sftp, done) => sftp.write(handle, piece, 0, piece.length, position, done));
          writing.catch(ignore);
          unconfirmed.push(writing);
          position += piece.length;
        }
      throwIfAborted(call.signal);
      onSent();
      await Promise.all(unconfirmed);
      this.#confirmed = Math.max(this.#confirmed, position);
    });
  }

  finish(...[{ size, mode: oldMode, durable, timeFor }, call]: Parameters<Draft['finish']>): Promise<void> {
    return this.connection.use(call, async (session) => {
      const handle = await this.#handleIn(session);
      const stats = await statOpen(session, handle, this.path).catch(unlessRefused);
      if (stats?.size !== undefined && stats.size > size) throw wrongLength(stats.size, size);
      const time = timeFor(stats?.modified ?? Math.floor(Date.now() / 1000) * 1000) / 1000;
      // It was opened writable, so that it could be opened again.
      const isReadOnly = ((this.options.mode ?? OWNER_WRITES) & OWNER_WRITES) === 0;
      const mode = oldMode ?? (isReadOnly && stats?.mode ? stats.mode & ~OWNER_WRITES : undefined);
      // A server that lets nobody set a time or a mode is no reason to lose the file.
      const settings = [
        ...(time === (stats?.modified ?? 0) / 1000 || time < 0 || time >= 2 ** 32
          ? []
          : [{ atime: time, mtime: time }]),
        ...(mode === undefined || mode === stats?.mode ? [] : [{ mode }]),
      ];
      this.#open = undefined;
      await Promise.all([
        ...settings.map((each) => session.send((sftp, done) => sftp.fsetstat(handle, each, done)).catch(unlessRefused)),
        durable &&
          session.has('fsync') &&
          session.send((sftp, done) => sftp.ext_openssh_fsync(handle, done)).catch(unlessForbidden),
        // Many servers report a failed write only here.
        session.send((sftp, done) => sftp.close(handle, done)),
      ]);
      // Some count a file's bytes only once it is closed.
      if (stats?.size !== size) await this.#requireLength(session, size);
    });
  }

  async close(call: Call): Promise<void> {
    const open = this.#open;
    this.#open = undefined;
    if (!open || open.session.hasEnded) return;
    await this.connection.use(call, () =>
      open.handle.then((handle) => open.session.send((sftp, done) => sftp.close(handle, done))).catch(ignore),
    );
  }

  async #requireLength(session: Session, size: number): Promise<void> {
    const closed = await session
      .send<{ size?: number }>((sftp, done) => sftp.stat(this.path, done))
      .catch(unlessRefused);
    if (closed?.size !== undefined && closed.size !== size) throw wrongLength(closed.size, size);
  }

  #handleIn(session: Session): Promise<Buffer> {
    if (this.#open?.session !== session) this.#open = { session, handle: this.#openIn(session) };
    return this.#open.handle;
  }

  async #openIn(session: Session): Promise<Buffer> {
    const { mode } = this.options;
    const open = async (flags: number): Promise<Buffer> => {
      const attributes = mode === undefined ? {} : { mode: mode | OWNER_WRITES };
      const handle = await session.send<Buffer>((sftp, done) => sftp.open(this.path, flags, attributes, done));
      this.wasOpened = true;
      return handle;
    };
    try {
      if (!this.#hasContent) return await open(WRITE | CREATE | TRUNCATE);
      const handle = await open(WRITE);
      // Some servers empty whatever is opened, and the later parts would then follow a hole.
      const kept = await statOpen(session, handle, this.path).catch(unlessRefused);
      if ((kept?.size ?? 0) >= Math.max(this.#confirmed, 1)) return handle;
      await session.send((sftp, done) => sftp.close(handle, done)).catch(unlessRefused);
      throw notFound();
    } catch (error) {
      if (!isMissing(error)) throw error;
      if (this.#hasContent)
        throw new FilesystemError(
          'UNAVAILABLE',
          'the connection broke, and the server has not kept the unfinished file; write it again',
          { retryable: false },
        );
      await this.makeParent(session);
      return open(WRITE | CREATE | TRUNCATE);
    }
  }
}

const wrongLength = (found: number, sent: number): FilesystemError =>
  new FilesystemError('CORRUPT', `the server has ${found} bytes of it, and ${sent} were sent`);

function unlessForbidden(error: unknown): void {
  if (!hasCode(error, 'UNSUPPORTED', 'PERMISSION_DENIED')) throw error;
}
