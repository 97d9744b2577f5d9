import type { RunKey } from '@crossmount/etl';

/** Works through the latest list of runs in its order, with a limit on how many run at once. */
export class Slots {
  readonly #running = new Map<string, Promise<void>>();
  #waiting: RunKey[] = [];

  constructor(
    private readonly size: number,
    /** It must not reject. */
    private readonly work: (run: RunKey) => Promise<void>,
    /** Once it fires, no further run is started. */
    private readonly signal: AbortSignal | undefined,
  ) {}

  offer(runs: readonly RunKey[]): void {
    this.#waiting = runs.toReversed();
    this.#fill();
  }

  /** Waits until nothing is under way. */
  async idle(): Promise<void> {
    while (this.#running.size > 0) await Promise.all(this.#running.values());
  }

  #fill(): void {
    while (this.#running.size < this.size && !this.signal?.aborted) {
      const run = this.#waiting.pop();
      if (!run) return;
      if (this.#running.has(run.id)) continue;
      const next = (): void => {
        this.#running.delete(run.id);
        this.#fill();
      };
      this.#running.set(run.id, this.work(run).then(next));
    }
  }
}
