import type { Backend, Entry } from '../../contract/backend.js';
import { throwIfAborted } from '../../support/abort.js';
import { PartLayout, streamTooLong } from '../common/part-layout.js';
import { payloadOf } from '../common/payload.js';
import { type HexHash, startMd5 } from '../read/verifier.js';
import type { Write } from './conditions.js';
import { PartSender } from './part-sender.js';
import { putWhole, startUpload } from './start-upload.js';

const PARTS_IN_FLIGHT = 4;
const NO_BYTES = Buffer.alloc(0);

/** Takes a file's bytes in order. Calls must not overlap, and after a failure only `abort` may follow. */
export interface Writer {
  write(bytes: Uint8Array): Promise<void>;
  finish(): Promise<Entry>;
  abort(): Promise<void>;
}

/** Writes a file of unknown length: in one request if it fits a part, and else in parts that overlap. */
export class StreamWriter implements Writer {
  readonly #layout: PartLayout;
  readonly #spare: Buffer[] = [];
  #buffer: Buffer = NO_BYTES;
  #filled = 0;
  #parts = 0;
  #sentBytes = 0;
  #sender: PartSender | undefined;
  #md5: HexHash | undefined;

  constructor(
    private readonly backend: Backend,
    private readonly key: string,
    private readonly request: Write,
    partSize?: number,
  ) {
    this.#layout = PartLayout.forStream(backend.capabilities.parts, partSize);
  }

  async write(bytes: Uint8Array): Promise<void> {
    throwIfAborted(this.request.signal);
    this.#sender?.throwIfFailed();
    for (let start = 0; start < bytes.length;) {
      // A full part waits for one more byte, so that a file of exactly one part is still one request.
      if (this.#filled === this.#partSize) await this.#send();
      const slice = bytes.subarray(start, start + this.#partSize - this.#filled);
      this.#reserve(this.#filled + slice.length);
      this.#buffer.set(slice, this.#filled);
      this.#filled += slice.length;
      start += slice.length;
    }
    if (this.backend.capabilities.writeOnly && this.#filled > 0) await (await this.#send()).settle();
  }

  async finish(): Promise<Entry> {
    const { backend, key, request } = this;
    throwIfAborted(request.signal);
    if (!this.#sender) return putWhole(backend, key, payloadOf(this.#buffer.subarray(0, this.#filled)), request);
    if (this.#filled > 0) await this.#send();
    return this.#sender.complete({ parts: this.#parts, size: this.#sentBytes, md5: this.#md5?.digest() });
  }

  async abort(): Promise<void> {
    await this.#sender?.abandon();
  }

  get #partSize(): number {
    return this.#layout.sizeOf(this.#parts);
  }

  /** The first part grows with its content, so that a small file costs little; later ones reuse whole buffers. */
  #reserve(size: number): void {
    if (size <= this.#buffer.length) return;
    const capacity = this.#parts > 0 ? this.#partSize : Math.min(this.#partSize, Math.max(size, this.#filled * 4));
    const spare = this.#spare.pop();
    const larger = spare && spare.length >= capacity ? spare : Buffer.allocUnsafe(capacity);
    this.#buffer.copy(larger, 0, 0, this.#filled);
    this.#buffer = larger;
  }

  async #send(): Promise<PartSender> {
    const { parts: limits, md5OnComplete } = this.backend.capabilities;
    if (this.#parts >= limits.maxCount || this.#filled > limits.maxSize) throw streamTooLong(limits, this.#sentBytes);
    const { signal, onRetry } = this.request;
    const sender = (this.#sender ??= new PartSender(
      await startUpload(this.backend, this.key, this.request, { layout: this.#layout }),
      { signal, onRetry },
    ));
    sender.throwIfFailed();

    const buffer = this.#buffer;
    const bytes = buffer.subarray(0, this.#filled);
    const position = { index: this.#parts++, offset: this.#sentBytes };
    if (md5OnComplete) (this.#md5 ??= startMd5()).update(bytes);
    this.#sentBytes += bytes.length;
    this.#buffer = NO_BYTES;
    this.#filled = 0;
    sender.track(
      sender.upload.putPart(position, payloadOf(bytes), sender.call).then(() => void this.#spare.push(buffer)),
    );
    await sender.settle(PARTS_IN_FLIGHT - 1);
    return sender;
  }
}
