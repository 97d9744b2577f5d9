import type { Call, Entry, Upload } from '../../contract/backend.js';
import { ignore, linkedAbort, throwIfAborted } from '../../support/abort.js';

/** Tracks the parts of one upload that are in flight. The first failure stops the others, and is the one reported. */
export class PartSender {
  /** For the parts' requests: its signal also fires when any part fails. */
  readonly call: Call;
  readonly #abort: ReturnType<typeof linkedAbort>;
  readonly #inFlight = new Set<Promise<void>>();
  #failure: { error: unknown } | undefined;

  constructor(
    readonly upload: Upload,
    call: Call,
  ) {
    this.#abort = linkedAbort(call.signal);
    this.call = { ...call, signal: this.#abort.signal };
  }

  track(part: Promise<void>): void {
    const settled: Promise<void> = part
      .catch((error: unknown) => {
        this.#failure ??= { error };
        this.#abort.abort();
      })
      .finally(() => this.#inFlight.delete(settled));
    this.#inFlight.add(settled);
  }

  throwIfFailed(): void {
    if (this.#failure) throw this.#failure.error;
    throwIfAborted(this.call.signal);
  }

  /** Waits until at most so many parts are in flight. */
  async settle(atMost = 0): Promise<void> {
    while (this.#inFlight.size > atMost) await Promise.race(this.#inFlight);
    this.throwIfFailed();
  }

  async complete(file: Parameters<Upload['complete']>[0]): Promise<Entry> {
    await this.settle();
    const entry = await this.upload.complete(file, this.call);
    this.#abort.release();
    return entry;
  }

  /** Stops the parts and discards the upload, or with `keepParts` leaves it to be resumed. Never throws. */
  async abandon({ keepParts = false } = {}): Promise<void> {
    this.#abort.abort();
    this.#abort.release();
    await this.settle().catch(ignore);
    // The caller's signal has often fired by now, and the clean-up must run all the same.
    await (keepParts ? this.upload.suspend?.() : this.upload.abort({ onRetry: this.call.onRetry }))?.catch(ignore);
  }
}
