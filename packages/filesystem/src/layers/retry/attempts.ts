import type { Call } from '../../contract/backend.js';
import { amended, FilesystemError } from '../../contract/errors.js';
import { abortable, linkedAbort, sleep, throwIfAborted } from '../../support/abort.js';

export interface Policy {
  retries: number;
  /** In seconds. */
  timeout: number;
}

const FIRST_DELAY = 100;
const LONGEST_DELAY = 10_000;
const LONGEST_TIMER = 2 ** 31 - 1;

/** One request. Its signal fires when the caller's does, or when it has been waited for in silence too long. */
export class Attempt {
  readonly call: Call;
  readonly #abort: ReturnType<typeof linkedAbort>;
  readonly #timer: NodeJS.Timeout;
  #waiting = false;

  constructor({ timeout }: Policy, signal: AbortSignal | undefined) {
    this.#abort = linkedAbort(signal);
    const stall = (): void => {
      if (this.#waiting)
        this.#abort.abort(new FilesystemError('UNAVAILABLE', `the server was silent for ${timeout} s`));
    };
    this.#timer = setTimeout(stall, Math.min(timeout * 1000, LONGEST_TIMER)).unref();
    this.call = { signal: this.#abort.signal, onActivity: () => void this.#timer.refresh() };
  }

  /** The clock runs only in here, so a consumer that takes its time is no stall. */
  async wait<T>(promise: Promise<T>): Promise<T> {
    this.#waiting = true;
    this.#timer.refresh().ref();
    try {
      return await abortable(promise, this.#abort.signal);
    } finally {
      this.#waiting = false;
      this.#timer.unref();
    }
  }

  end(): void {
    clearTimeout(this.#timer);
    this.#abort.release();
  }
}

/** Counts the failures of one operation, and waits between its attempts. */
export class Backoff {
  #failures = 0;

  constructor(
    private readonly policy: Policy,
    private readonly call: Call,
  ) {}

  /** Returns when it is time for another attempt, and throws if there is to be none. */
  async after(error: unknown): Promise<void> {
    throwIfAborted(this.call.signal);
    if (!(error instanceof FilesystemError) || !error.retryable) throw error;
    if (++this.#failures > this.policy.retries) {
      throw this.#failures === 1 ? error : amended(error, {}, `${error.reason} (tried ${this.#failures} times)`);
    }
    this.call.onRetry?.(error, this.#failures);
    const ceiling = Math.min(LONGEST_DELAY, FIRST_DELAY * 2 ** (this.#failures - 1));
    await sleep(error.retryAfter ?? (ceiling * (1 + Math.random())) / 2, this.call.signal);
  }

  /** Progress earns a fresh set of attempts. */
  reset(): void {
    this.#failures = 0;
  }
}

export async function once<T>(policy: Policy, { signal }: Call, work: (call: Call) => Promise<T>): Promise<T> {
  throwIfAborted(signal);
  const attempt = new Attempt(policy, signal);
  try {
    return await attempt.wait(work(attempt.call));
  } finally {
    attempt.end();
  }
}

/** `onFailure` sees each failed attempt, the last one too. */
export async function retrying<T>(
  policy: Policy,
  call: Call,
  work: (call: Call) => Promise<T>,
  onFailure?: (error: unknown) => void,
): Promise<T> {
  for (const backoff = new Backoff(policy, call); ;) {
    try {
      return await once(policy, call, work);
    } catch (error) {
      onFailure?.(error);
      await backoff.after(error);
    }
  }
}
