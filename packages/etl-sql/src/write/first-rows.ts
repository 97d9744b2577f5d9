import type { SinkWriter } from '@crossmount/etl';
import { copyJsonTexts, factsOf, type RowFacts, withFacts } from '@crossmount/etl-io';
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
  const lists: R[][] = [];
  let bytes = 0;
  async function release(): Promise<void> {
    const held = first;
    first = undefined;
    if (!held) return;
    await learn(held);
    for (const list of lists.splice(0)) await writer.write(list);
  }
  return {
    ...writer,
    write(rows) {
      if (!first) return writer.write(rows);
      first.facts.push(factsOf(rows) ?? {});
      // Another sink, or the source, may change a row while it waits.
      const copies = rows.map((row) => (isRow(row) ? copyJsonTexts(row, { ...row }) : row));
      lists.push(withFacts(copies, factsOf(rows)));
      for (const row of copies) {
        first.rows.push(row);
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
