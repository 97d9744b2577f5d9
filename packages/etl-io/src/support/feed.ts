import { FilesystemError } from '@crossmount/filesystem';

type Ending = 'end' | 'abort';

export const aborted = (): FilesystemError => new FilesystemError('ABORTED', 'the write was aborted');

/** Hands items that are pushed to a consumer that pulls them. Calls must not overlap. */
export class Feed<Item extends object, Result> {
  readonly result: Promise<Result>;
  ending: Ending | undefined;
  /** Hands an item, or the end, to the consumer, which is waiting for it. */
  #give: ((item: Item | Ending) => void) | undefined;
  #onWaiting: (() => void) | undefined;
  #hasStopped = false;

  constructor(consume: (items: AsyncIterable<Item>) => Promise<Result>) {
    this.result = consume(this.#items());
    const stop = (): void => {
      this.#hasStopped = true;
      this.#onWaiting?.();
    };
    this.result.then(stop, stop);
  }

  /** Resolves once the consumer wants another item, or has finished early. It rejects if that has failed. */
  async ready(): Promise<void> {
    if (!this.#give && !this.#hasStopped) await new Promise<void>((resolve) => (this.#onWaiting = resolve));
    if (this.#hasStopped) await this.result;
  }

  async give(item: Item): Promise<void> {
    await this.ready();
    this.#hand(item);
  }

  end(): Promise<Result> {
    this.#hand((this.ending ??= 'end'));
    return this.result;
  }

  /** Makes the consumer's next pull fail. */
  abort(): void {
    this.#hand((this.ending = 'abort'));
  }

  #hand(item: Item | Ending): void {
    const give = this.#give;
    this.#give = undefined;
    give?.(item);
  }

  async *#items(): AsyncGenerator<Item> {
    for (;;) {
      const item =
        this.ending ??
        (await new Promise<Item | Ending>((resolve) => {
          this.#give = resolve;
          this.#onWaiting?.();
        }));
      if (item === 'abort') throw aborted();
      if (item === 'end') return;
      yield item;
    }
  }
}
