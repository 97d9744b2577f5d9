import { requireInteger } from '@crossmount/filesystem/support';
import type { Batches, Part, Step } from '../contract/parts.js';

export function batch<R>(size: number, options?: Part): Step<R, R[]> {
  requireInteger('the size of a batch', size ?? NaN, 1);
  async function* group(batches: Batches<R>): AsyncGenerator<R[][]> {
    let open: R[] = [];
    for await (const rows of batches) {
      const full: R[][] = [];
      for (const row of rows) {
        if (open.push(row) < size) continue;
        full.push(open);
        open = [];
      }
      yield full;
    }
    if (open.length > 0) yield [open];
  }
  return { label: `batch of ${size}`, ...options, open: () => group };
}
