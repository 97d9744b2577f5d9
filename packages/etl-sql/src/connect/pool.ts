import { FilesystemError } from '@crossmount/filesystem';
import { ignore } from '@crossmount/filesystem/support';
import type { Link } from './link/link.js';

const MOST_LINKS = 10;

/** The use of a link until `release`. Its errors are `FilesystemError`s. */
export interface Lease extends Pick<Link, 'run' | 'stream' | 'batches' | 'copy' | 'isOpen'> {
  release(): void;
}

export interface PoolOptions {
  /** The signal fires when the pool is closed. */
  open: (signal: AbortSignal) => Promise<Link>;
  explain: (error: unknown) => Error;
  /** All leases are of one link, as a second would wait for the first. */
  isSingle: boolean;
  /** A link goes back to its owner as soon as it is idle. */
  isBorrowed: boolean;
}

interface Slot {
  opening: Promise<Link>;
  link?: Link;
  leases: number;
  running: number;
}

/** The links of one run to one database. */
export class Pool {
  readonly #slots = new Set<Slot>();
  readonly #waiting: (() => void)[] = [];
  readonly #end = new AbortController();
  #closing = Promise.resolve();

  constructor(readonly options: PoolOptions) {}

  async lease(): Promise<Lease> {
    let slot;
    while (!(slot = this.#freeSlot())) await new Promise<void>((resolve) => this.#waiting.push(resolve));
    slot.leases++;
    try {
      return this.#leaseOf(slot, (slot.link = await slot.opening));
    } catch (error) {
      this.#slots.delete(slot);
      this.#waiting.shift()?.();
      throw this.options.explain(error);
    }
  }

  async use<T>(work: (lease: Lease) => Promise<T>): Promise<T> {
    const lease = await this.lease();
    return work(lease).finally(() => lease.release());
  }

  /** Stops the statements that are running. */
  async interrupt(): Promise<void> {
    if (!this.options.isBorrowed) await this.#drop([...this.#slots].filter(({ running }) => running > 0));
  }

  async close(): Promise<void> {
    this.#end.abort();
    for (const wake of this.#waiting.splice(0)) wake();
    // A borrowed link that is busy goes back later, once its holder has rolled back.
    await this.#drop([...this.#slots].filter(({ running }) => !this.options.isBorrowed || running === 0));
  }

  async #drop(slots: Slot[]): Promise<void> {
    for (const slot of slots) {
      this.#slots.delete(slot);
      // A server that does not answer must not hold up the end of a run.
      if (!slot.link) slot.opening.then((link) => link.close()).catch(ignore);
    }
    const closings = [this.#closing, ...slots.map(async ({ link }) => link?.close())];
    await (this.#closing = Promise.allSettled(closings).then(ignore));
  }

  #freeSlot(): Slot | undefined {
    if (this.#end.signal.aborted)
      throw new FilesystemError('ABORTED', 'the run has ended, and its connections are closed');
    for (const slot of this.#slots) {
      if (slot.link?.isOpen === false) this.#slots.delete(slot);
      else if (slot.leases === 0 || this.options.isSingle) return slot;
    }
    if (this.#slots.size >= MOST_LINKS) return undefined;
    const slot = { opening: this.options.open(this.#end.signal), leases: 0, running: 0 };
    this.#slots.add(slot);
    return slot;
  }

  #leaseOf(slot: Slot, link: Link): Lease {
    const { explain, isBorrowed } = this.options;
    const watched = async <T>(work: () => Promise<T>): Promise<T> => {
      slot.running++;
      try {
        return await work();
      } catch (error) {
        throw explain(error);
      } finally {
        slot.running--;
      }
    };
    async function* watchedAll<T>(items: AsyncGenerator<T>): AsyncGenerator<T> {
      try {
        for (let next; !(next = await watched(() => items.next())).done;) yield next.value;
      } finally {
        await items.return(undefined);
      }
    }
    const { copy, batches } = link;
    return {
      get isOpen() {
        return link.isOpen;
      },
      run: (sql, parameters) => watched(() => link.run(sql, parameters)),
      copy: copy && ((sql, data) => watched(() => copy(sql, data))),
      stream: (sql, parameters) => watchedAll(link.stream(sql, parameters)),
      batches: batches && ((sql, parameters) => watchedAll(batches(sql, parameters))),
      release: () => {
        if (--slot.leases === 0 && isBorrowed) void this.#drop([slot]);
        this.#waiting.shift()?.();
      },
    };
  }
}
