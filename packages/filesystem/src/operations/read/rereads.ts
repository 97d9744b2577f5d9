import type { Call } from '../../contract/backend.js';
import { amended, FilesystemError } from '../../contract/errors.js';
import type { OpenPlace } from '../common/mount.js';

/** Bytes that are wrong three times running are wrong in the store, and each try costs a whole download. */
const MOST_REREADS = 2;

/** Decides whether a file that failed its checksum is read again, since the damage may have happened on its way. */
export class Rereads {
  readonly #allowed: number;
  #failures = 0;

  constructor(
    { mount, backend }: OpenPlace,
    private readonly call: Call,
  ) {
    this.#allowed = backend.capabilities.remote ? Math.min(MOST_REREADS, mount.settings.retries ?? Infinity) : 0;
  }

  /** Runs work that reads the file, and that has no effect if it fails. */
  async run<T>(work: () => Promise<T>): Promise<T> {
    for (;;) {
      try {
        return await work();
      } catch (error) {
        this.after(error);
      }
    }
  }

  /** Returns if there is to be another try, and else throws. A damaged upload is retryable, and has had its tries. */
  after(error: unknown): void {
    if (!(error instanceof FilesystemError) || error.code !== 'CORRUPT' || error.retryable) throw error;
    if (this.#failures > this.#allowed) throw error;
    if (++this.#failures > this.#allowed)
      throw this.#failures === 1 ? error : amended(error, {}, `${error.reason} (tried ${this.#failures} times)`);
    this.call.onRetry?.(error, this.#failures);
  }
}
