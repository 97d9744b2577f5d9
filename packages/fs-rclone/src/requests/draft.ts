import { type Call, FilesystemError, type Payload } from '@crossmount/filesystem';
import type { Draft } from '@crossmount/filesystem/remote';
import { abortable, ignore } from '@crossmount/filesystem/support';
import { randomUUID } from 'node:crypto';
import { posix } from 'node:path';
import { text } from 'node:stream/consumers';
import type { Daemon, Exchange } from '../connection/daemon.js';
import { lost } from '../connection/errors.js';

const GRACE = 3000;

/** A file that streams to rclone in one request. A part cannot be sent again, so after a failure it starts over. */
export class RcloneDraft implements Draft {
  wasOpened = false;
  readonly #boundary = randomUUID();
  #exchange: Exchange | undefined;
  #sent = 0;
  /** Why the request ended before the file did. */
  #failure: Error | undefined;
  #onFailure: (error: Error) => void = ignore;

  /** The file's name must need no quoting, as a temporary one does not. */
  constructor(
    private readonly daemon: Daemon,
    private readonly fs: string,
    private readonly path: string,
  ) {}

  async write(offset: number, payload: Payload, call: Call, onSent: () => void): Promise<void> {
    if (offset !== this.#sent) throw startOver(this.#failure);
    const { outgoing } = (this.#exchange ??= await this.#start(call));
    this.#sent = NaN;
    // The memory is reused once this call ends, so each chunk must have left it.
    for await (const chunk of payload.chunks()) await this.daemon.awaiting(call, outgoing, this.#send(outgoing, chunk));
    this.#sent = offset + payload.size;
    onSent();
  }

  /** rclone checks the stored length, and a checksum where the remote has one. */
  async finish({ size }: { size: number }, call: Call): Promise<void> {
    const { outgoing, reply } = this.#exchange ?? {};
    if (!outgoing || !reply || this.#sent !== size) throw startOver(this.#failure);
    this.#sent = NaN;
    outgoing.end(`\r\n--${this.#boundary}--\r\n`);
    await this.daemon.awaiting(call, outgoing, reply.then(text));
  }

  /** Waits for rclone to give the upload up, so that the file does not appear after it has been removed. */
  async close(call: Call): Promise<void> {
    const { outgoing, reply } = this.#exchange ?? {};
    if (!outgoing || !reply) return;
    if (!outgoing.writableEnded) outgoing.socket?.end();
    await abortable(abortable(reply, AbortSignal.timeout(GRACE)).catch(ignore), call.signal).finally(() =>
      outgoing.destroy(),
    );
  }

  #send(outgoing: Exchange['outgoing'], chunk: Uint8Array): Promise<void> {
    return new Promise((resolve, reject) => {
      this.#onFailure = reject;
      if (this.#failure) reject(this.#failure);
      // A failed write also fails the reply, which has the better reason.
      else outgoing.write(chunk, (error) => error || resolve());
    });
  }

  async #start(call: Call): Promise<Exchange> {
    const { dir, base } = posix.parse(this.path);
    const path = `/operations/uploadfile?${new URLSearchParams({ fs: this.fs, remote: dir }).toString()}`;
    const headers = { 'content-type': `multipart/form-data; boundary=${this.#boundary}` };
    const exchange = await this.daemon.start({ method: 'POST', path, headers }, call, [this.path]);
    this.wasOpened = true;
    void exchange.reply.then(() => startOver(), lost).then((error) => this.#onFailure((this.#failure = error)));
    exchange.outgoing.write(
      `--${this.#boundary}\r\nContent-Disposition: form-data; name="file"; filename="${base}"\r\n\r\n`,
    );
    return exchange;
  }
}

const startOver = (cause?: Error): FilesystemError =>
  new FilesystemError(
    'UNAVAILABLE',
    `rclone's upload broke off, and cannot go on from there; write the file again${cause ? ` (${cause.message})` : ''}`,
    { retryable: false },
  );
