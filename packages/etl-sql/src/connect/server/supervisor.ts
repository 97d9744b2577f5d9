import { abortable, ignore } from '@crossmount/filesystem/support';

/** The milliseconds that a server gets to take its leave, or to stop a statement. */
const CLOSING_PATIENCE = 2000;

/** The system would wait two hours before it asks whether the other end is still there. */
export const KEEP_ALIVE_DELAY = 30_000;

/** A driver's connection, as far as its opening and its end go. */
export interface Wire {
  opening: Promise<unknown>;
  quit: () => Promise<unknown>;
  /** Stops the running statement, since a server that is busy does not notice a closed socket and keeps its locks. */
  cancel: (signal: AbortSignal) => Promise<unknown>;
  /** Destroys the socket. */
  cut: () => void;
}

class Silence extends Error {
  readonly code = 'ETIMEDOUT';
}

/**
 * Sees to it that every wait for a server ends, which the drivers do not: they can lose a statement's callback with
 * the connection, and wait for ever on a server that has fallen silent.
 */
export class Supervisor<W extends Wire> {
  readonly wire: W;
  readonly #waiting = new Set<(error: Error) => void>();
  readonly #end = new AbortController();
  #loss: Error | undefined;
  #alarm: NodeJS.Timeout | undefined;

  constructor(
    private readonly dial: (onLoss: (error: Error) => void) => W,
    private readonly patience: number,
  ) {
    this.wire = dial(this.lose);
  }

  get isOpen(): boolean {
    return !this.#loss;
  }

  /** Settles once the server has accepted the login. */
  async open(signal: AbortSignal): Promise<this> {
    await this.#orLose(this.#answer(this.wire.opening, signal));
    this.#alarm = setTimeout(() => void this.#probe(), this.patience).unref();
    return this;
  }

  /** Runs the first statements, and ends the connection if they fail. */
  setUp<T>(work: () => Promise<T>, signal: AbortSignal): Promise<T> {
    return this.#orLose(abortable(this.wait(work), signal));
  }

  /** Settles like the work, or rejects once the connection is gone. */
  wait<T>(work: () => Promise<T>): Promise<T> {
    if (this.#loss) return Promise.reject(this.#loss);
    this.#alarm?.refresh();
    return new Promise((resolve, reject) => {
      const working = work();
      const done = (): void => void this.#waiting.delete(reject);
      this.#waiting.add(reject);
      working.then(done, done);
      working.then(resolve, reject);
    });
  }

  readonly lose = (error: Error): void => {
    this.#stop(error);
    this.wire.cut();
  };

  /** `isBusy` is for a statement that runs though nothing waits for it. */
  async close(isBusy = false): Promise<void> {
    if (this.#loss) return;
    const mustCancel = isBusy || this.#waiting.size > 0;
    this.#stop(new Error('the connection was closed'));
    const deadline = AbortSignal.timeout(CLOSING_PATIENCE);
    await abortable(mustCancel ? this.wire.cancel(deadline) : this.wire.quit(), deadline).catch(ignore);
    this.wire.cut();
  }

  #orLose<T>(work: Promise<T>): Promise<T> {
    return work.catch((error: Error) => {
      this.lose(error);
      throw error;
    });
  }

  #stop(error: Error): void {
    this.#loss ??= error;
    clearTimeout(this.#alarm);
    this.#end.abort();
    for (const reject of this.#waiting) reject(error);
    this.#waiting.clear();
  }

  /** A statement may take any time, as long as the server still answers a new connection, if only to refuse it. */
  async #probe(): Promise<void> {
    const [oldest] = this.#waiting;
    if (!oldest) return;
    const other = this.dial(ignore);
    try {
      await this.#answer(
        other.opening.then(() => other.quit()),
        this.#end.signal,
      );
    } catch (error) {
      if (error instanceof Silence && this.#waiting.has(oldest)) this.lose(error);
    }
    other.cut();
    if (this.isOpen) this.#alarm?.refresh();
  }

  async #answer(work: Promise<unknown>, signal: AbortSignal): Promise<void> {
    let timer: NodeJS.Timeout | undefined;
    const silence = new Promise((_, reject) => {
      const reason = `the server gave no answer for ${this.patience / 1000} s; to wait longer, set connect_timeout`;
      timer = setTimeout(() => reject(new Silence(reason)), this.patience);
    });
    await abortable(Promise.race([work, silence]), signal).finally(() => clearTimeout(timer));
  }
}
