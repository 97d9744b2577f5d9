import { throwIfAborted } from '@crossmount/filesystem/support';
import type { RowBatch } from '../contract/batch.js';
import { inFile, placed } from '../contract/errors.js';
import type { ReadContext } from '../contract/format.js';
import { shaped } from '../schema/shape-batches.js';

/** Applies `schema`, `columns` and `onInvalid`. What it gives has nothing `broken`. */
export async function* refine(
  source: AsyncIterable<RowBatch>,
  context: ReadContext,
  uri: string | undefined,
): AsyncGenerator<RowBatch, void> {
  const { onInvalid, signal } = context.options;
  try {
    let count = 0;
    for await (const { broken = [], ...batch } of shaped(source, context)) {
      throwIfAborted(signal);
      let start = 0;
      for (const [passed, { index, error }] of broken.entries()) {
        // The rows before a broken one come first.
        if (index > start) yield { ...batch, rows: batch.rows.slice(start, index), lines: undefined };
        start = index;
        const located = placed(error, { operation: 'read', uri, row: count + index + passed + 1 });
        if (!onInvalid) throw located;
        await onInvalid(located);
      }
      count += batch.rows.length + broken.length;
      yield start === 0 ? batch : { ...batch, rows: batch.rows.slice(start), lines: undefined };
    }
  } catch (error) {
    throw inFile(error, 'read', uri);
  }
}
