import { throwIfAborted } from '@crossmount/filesystem/support';
import type { RowBatch } from '../contract/batch.js';
import { inFile, placed } from '../contract/errors.js';
import type { ReadContext } from '../contract/format.js';
import { amended, lengthOf } from '../contract/vectors.js';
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
    for await (const given of shaped(source, context)) {
      throwIfAborted(signal);
      if (!given.broken?.length) {
        yield amended(given, { broken: undefined, placeOf: placesOf(given.lines, 0, count, uri) });
        count += lengthOf(given);
        continue;
      }
      const { broken, lines, ...batch } = given;
      const part = (from: number, to: number | undefined, passed: number): RowBatch => ({
        ...batch,
        rows: batch.rows.slice(from, to),
        placeOf: placesOf(lines, from, count + passed, uri),
      });
      let start = 0;
      for (const [passed, { index, error }] of broken.entries()) {
        // The rows before a broken one come first.
        if (index > start) yield part(start, index, passed);
        start = index;
        const located = placed(error, { operation: 'read', uri, row: count + index + passed + 1 });
        if (!onInvalid) throw located;
        await onInvalid(located);
      }
      yield part(start, undefined, broken.length);
      count += batch.rows.length + broken.length;
    }
  } catch (error) {
    throw inFile(error, 'read', uri);
  }
}

/** The places of a batch's rows from `start` on. `before` records of the file are neither in it nor after them. */
function placesOf(
  lines: RowBatch['lines'],
  start: number,
  before: number,
  uri: string | undefined,
): RowBatch['placeOf'] {
  return (index) => ({ uri, row: before + start + index + 1, line: lines?.[start + index] });
}
