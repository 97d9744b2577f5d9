import { ignore } from '../../support/abort.js';
import { type Budget, MiB, type Window } from '../../support/buffer-pool.js';
import { nodeOs } from '../../support/builtins.js';

export const MOST_IN_FLIGHT = 128;
const FEWEST_IN_FLIGHT = 8;
const QUICK = 2000;
const SLOW = 10_000;

export const fixedWindow = (size: number): Window => ({ size, note: () => undefined });

/**
 * Widens while files finish quickly and narrows while they are slow. Many requests at once hide a fast link's
 * latency, but on a slow or throttled one they would queue in the network until each looked stalled.
 */
export class AdaptiveWindow implements Window {
  size = 2 * FEWEST_IN_FLIGHT;

  note(held: number): void {
    if (held < QUICK) this.size = Math.min(this.size + 2, MOST_IN_FLIGHT);
    else if (held > SLOW) this.size = Math.max(this.size - 1, FEWEST_IN_FLIGHT);
  }
}

export const USUAL_MEMORY = 48 * MiB;
const MOST_MEMORY = 192 * MiB;
/** In milliseconds. Parts that come back sooner are not waiting for a network. */
const LONG_ROUND = 250;
/** A doubling has to bring this much more throughput to be kept. */
const LEAST_GAIN = 1.25;
/** With more than these shares of the machine's processors in use, by all and by us, the link is not the limit. */
const [BUSY_MACHINE, BUSY_PROCESS] = [0.7, 0.6];

/** The milliseconds that have passed, and those of all processors together. */
export interface Load {
  time: number;
  capacity: number;
  busy: number;
  own: number;
}

function loadNow(): Load {
  const load = { time: performance.now(), capacity: 0, busy: 0, own: 0 };
  for (const { times } of nodeOs().cpus()) {
    const busy = times.user + times.nice + times.sys + times.irq;
    load.busy += busy;
    load.capacity += busy + times.idle;
  }
  const { user, system } = process.cpuUsage();
  return { ...load, own: (user + system) / 1000 };
}

export const fixedBudget = (size: number): Budget => ({ size, noteFull: ignore, note: ignore });

/**
 * Doubles while parts wait for the network and more of them at once bring more throughput, as on a long link, where
 * each connection is slow. A round is the time in which a whole budget's worth of parts ends.
 */
export class AdaptiveBudget implements Budget {
  size = USUAL_MEMORY;
  /** At the last change of size, and at the start of this round. */
  #since: Load | undefined;
  #roundStart = 0;
  #bytes = 0;
  #rateBeforeDoubling = 0;
  #isSettled = false;

  constructor(private readonly measure = loadNow) {}

  noteFull(): void {
    if (!this.#since) this.#roundStart = (this.#since = this.measure()).time;
  }

  note(bytes: number): void {
    const since = this.#since;
    if (!since || this.#isSettled || (this.#bytes += bytes) < this.size) return;
    const now = this.measure();
    const length = now.time - this.#roundStart;
    const rate = this.#bytes / length;
    [this.#bytes, this.#roundStart] = [0, now.time];
    const share = (key: 'busy' | 'own'): number => (now[key] - since[key]) / (now.capacity - since.capacity);
    const hasHelped = rate >= LEAST_GAIN * this.#rateBeforeDoubling;
    this.#rateBeforeDoubling = 0;
    if (!hasHelped) [this.size, this.#isSettled] = [this.size / 2, true];
    else if (this.size >= MOST_MEMORY) this.#isSettled = true;
    // A doubling that has helped shows a long link, and only our own load still counts.
    else if (
      length >= LONG_ROUND &&
      share('own') < BUSY_PROCESS &&
      (this.size > USUAL_MEMORY || share('busy') < BUSY_MACHINE)
    )
      [this.size, this.#rateBeforeDoubling, this.#since] = [2 * this.size, rate, now];
  }
}
