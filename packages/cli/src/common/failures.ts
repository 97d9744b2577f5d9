import { FilesystemError } from '@crossmount/filesystem';

/** Lets a command go on after one of its items fails, and fail at its end. */
export class Failures {
  readonly #failures: FilesystemError[] = [];

  constructor(private readonly signal: AbortSignal) {}

  async attempt(work: () => Promise<void>): Promise<void> {
    try {
      await work();
    } catch (error) {
      if (!(error instanceof FilesystemError) || this.signal.aborted) throw error;
      this.#failures.push(error);
    }
  }

  throwAny(): void {
    if (this.#failures.length > 0)
      throw new FilesystemError('INCOMPLETE', 'Not all succeeded', { failures: this.#failures });
  }
}
