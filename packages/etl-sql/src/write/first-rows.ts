import type { SinkWriter } from '@crossmount/etl';
import { copyJsonTexts, factsOf, type RowFacts } from '@crossmount/etl-io';
import { isRow } from '../support/rows.js';
import { sizeOf } from '../support/sizes.js';
import type { FirstRows } from './loader.js';

const SAMPLE_ROWS = 10_000;
const SAMPLE_BYTES = 4 * 2 ** 20;

/** Shows `learn` the first rows before the writer gets any. Unless `mayWait` says so, they are those of one batch. */
export function withFirstRows<R>(
  writer: SinkWriter<R>,
  learn: (first: FirstRows) => Promise<void>,
  mayWait: () => boolean,
): SinkWriter<R> {
  let first: { rows: R[]; facts: RowFacts[] } | undefined = { rows: [], facts: [] };
  let bytes = 0;
  async function release(): Promise<void> {
    const held = first;
    first = undefined;
    if (!held) return;
    await learn(held);
    if (held.rows.length > 0) await writer.write(held.rows);
  }
  return {
    ...writer,
    write(rows) {
      if (!first) return writer.write(rows);
      first.facts.push(factsOf(rows) ?? {});
      for (const row of rows) {
        // Another sink, or the source, may change the row while it waits.
        first.rows.push(isRow(row) ? copyJsonTexts(row, { ...row }) : row);
        bytes += sizeOf(row);
      }
      return first.rows.length < SAMPLE_ROWS && bytes < SAMPLE_BYTES && mayWait() ? undefined : release();
    },
    describe(facts) {
      if (first?.rows.length === 0) first.facts.push(facts);
    },
    async flush() {
      await release();
      await writer.flush?.();
    },
  };
}
