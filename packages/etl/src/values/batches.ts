import { describedBatches, type Rows } from '@crossmount/etl-io';
import { ignore } from '@crossmount/filesystem/support';
import type { Awaitable } from '../contract/awaitable.js';

const BATCH_ROWS = 1000;
/** The milliseconds for which rows wait for a slow iterable to fill their batch. */
const PATIENCE = 50;

export const isIterable = (value: unknown): value is Iterable<unknown> | AsyncIterable<unknown> =>
  typeof value === 'object' && value !== null && (Symbol.iterator in value || Symbol.asyncIterator in value);

export async function* inBatches<R>(items: Iterable<R> | AsyncIterable<R>): AsyncGenerator<readonly R[]> {
  if (typeof (items as Partial<Rows>).batches === 'function') yield* describedBatches(items as Rows<R>);
  else if (Symbol.asyncIterator in items) yield* gathered(items[Symbol.asyncIterator]());
  else {
    let rows: R[] = [];
    for (const row of items) {
      if (rows.push(row) < BATCH_ROWS) continue;
      yield rows;
      rows = [];
    }
    if (rows.length > 0) yield rows;
  }
}

async function* gathered<R>(iterator: AsyncIterator<R>): AsyncGenerator<R[]> {
  let waiting: Awaitable<IteratorResult<R>> | undefined;
  let timer: NodeJS.Timeout | undefined;
  try {
    for (let hasEnded = false; !hasEnded;) {
      const rows: R[] = [];
      const tooLate = new Promise<undefined>((resolve) => (timer = setTimeout(resolve, PATIENCE, undefined)));
      while (rows.length < BATCH_ROWS && !hasEnded) {
        waiting ??= iterator.next();
        const next = await (rows.length === 0 ? waiting : Promise.race([tooLate, waiting]));
        if (!next) break;
        waiting = undefined;
        if (next.done) hasEnded = true;
        else rows.push(next.value);
      }
      clearTimeout(timer);
      if (rows.length > 0) yield rows;
    }
  } finally {
    clearTimeout(timer);
    const closed = Promise.resolve(iterator.return?.()).catch(ignore);
    // An iterator that is still working on a row may never answer.
    if (!waiting) await closed;
  }
}
