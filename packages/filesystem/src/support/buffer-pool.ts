import { abortError, onAbort, throwIfAborted } from './abort.js';

export const KiB = 1024;
export const MiB = 1024 * KiB;
/** A larger payload is sent in pieces of this size, each of which shows that its request is alive. */
export const SLICE = 256 * KiB;

/** How many leases may be out at once. It is told how long each was held, in milliseconds. */
export interface Window {
  readonly size: number;
  note(held: number): void;
}

/** How many bytes may be out at once. */
export interface Budget {
  readonly size: number;
  /** Is told when a lease has to wait for room. */
  noteFull(): void;
  /** Is told the size of each lease that ends. */
  note(bytes: number): void;
}

/** Borrowed memory, to be released exactly once. */
export interface Lease {
  bytes: Buffer;
  release: () => void;
}

interface Waiter {
  capacity: number;
  grant: () => void;
}

/** Lends reusable buffers within a budget, first come first served. A request over the budget is served alone. */
export class BufferPool {
  readonly #idle: Buffer[] = [];
  readonly #waiters = new Set<Waiter>();
  #idleBytes = 0;
  #lentBytes = 0;
  #leases = 0;

  constructor(
    private readonly budget: Budget,
    private readonly window: Window,
  ) {}

  /** Memory that `isShared` can be read by another thread. */
  async acquire(size: number, signal?: AbortSignal, isShared = false): Promise<Lease> {
    throwIfAborted(signal);
    const capacity = capacityFor(size);
    if (this.#waiters.size === 0 && this.#fits(capacity)) return this.#lend(size, capacity, isShared);
    if (this.#lentBytes + capacity > this.budget.size) this.budget.noteFull();
    return new Promise((resolve, reject) => {
      const waiter = {
        capacity,
        grant: () => {
          stopListening();
          resolve(this.#lend(size, capacity, isShared));
        },
      };
      this.#waiters.add(waiter);
      const stopListening = onAbort(signal, () => {
        this.#waiters.delete(waiter);
        if (signal) reject(abortError(signal));
        this.#serve();
      });
    });
  }

  #fits(capacity: number): boolean {
    return this.#leases === 0 || (this.#leases < this.window.size && this.#lentBytes + capacity <= this.budget.size);
  }

  #lend(size: number, capacity: number, isShared: boolean): Lease {
    this.#leases++;
    this.#lentBytes += capacity;
    const buffer = this.#reuse(capacity, isShared) ?? this.#allocate(capacity, isShared);
    const lentAt = performance.now();
    const release = (): void => {
      this.window.note(performance.now() - lentAt);
      this.#leases--;
      this.#lentBytes -= capacity;
      this.budget.note(capacity);
      if (this.#lentBytes + this.#idleBytes < this.budget.size) {
        this.#idleBytes += capacity;
        this.#idle.push(buffer);
      }
      this.#serve();
    };
    return { bytes: buffer.subarray(0, size), release };
  }

  #reuse(capacity: number, isShared: boolean): Buffer | undefined {
    const index = this.#idle.findLastIndex(
      ({ length, buffer }) => length === capacity && buffer instanceof ArrayBuffer !== isShared,
    );
    if (index < 0) return undefined;
    this.#idleBytes -= capacity;
    return this.#idle.splice(index, 1)[0];
  }

  #allocate(capacity: number, isShared: boolean): Buffer {
    while (this.#idleBytes > 0 && this.#lentBytes + this.#idleBytes > this.budget.size) {
      this.#idleBytes -= this.#idle.shift()?.length ?? 0;
    }
    return isShared ? Buffer.from(new SharedArrayBuffer(capacity)) : Buffer.allocUnsafeSlow(capacity);
  }

  #serve(): void {
    for (const waiter of this.#waiters) {
      if (!this.#fits(waiter.capacity)) return;
      this.#waiters.delete(waiter);
      waiter.grant();
    }
  }
}

/** Few distinct capacities make buffers reusable; above 8 MiB, rounding up would waste too much. */
function capacityFor(size: number): number {
  return size > 8 * MiB ? size : 2 ** Math.ceil(Math.log2(Math.max(size, 16 * KiB)));
}
