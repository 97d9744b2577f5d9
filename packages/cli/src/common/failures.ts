import { FilesystemError } from '@crossmount/filesystem';

/** Lets a command go on after one of its items fails, and fail at its end. */
export class Failures {
  readonly #failures: FilesystemError[] = [];

  constructor(private readonly signal: AbortSignal) {}

  async attempt(work: () => Promise<void>): Promise<void> {
    try {
      await work();
    } catch (error) {
      this.add(error);
    }
  }

  /** Throws again what is no failure of one item. */
  add(error: unknown): void {
    if (!(error instanceof FilesystemError) || this.signal.aborted) throw error;
    for (const failure of error.failures.length > 0 ? error.failures : [error]) this.#failures.push(failure);
  }

  throwAny(): void {
    if (this.#failures.length > 0)
      throw new FilesystemError('INCOMPLETE', 'Not all succeeded', { failures: this.#failures });
  }
}
