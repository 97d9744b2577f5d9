import type { Window } from '../../support/buffer-pool.js';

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
