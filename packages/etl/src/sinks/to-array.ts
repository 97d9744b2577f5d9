import { type Part, partOf, type Sink } from '../contract/parts.js';

/**
 * Adds the rows to an array when the run succeeds.
 *
 * @example
 * ```ts
 * const orders: Row[] = [];
 * await pipeline('orders').read(fromFile('orders.csv')).write(toArray(orders)).run();
 * ```
 */
export function toArray<R>(array: R[], options: Part = {}): Sink<R> {
  return {
    ...partOf('toArray', options, 'collect'),
    prepare() {
      const batches: (readonly R[])[] = [];
      return {
        write: (rows) => batches.push(rows),
        finish: () => batches.forEach((rows) => rows.forEach((row) => array.push(row))),
      };
    },
  };
}
