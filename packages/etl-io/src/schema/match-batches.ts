import type { RowBatch } from '../contract/batch.js';
import { atSource, RowError } from '../contract/errors.js';
import { roughSize, type Row } from '../contract/row.js';
import type { Column } from '../contract/schema.js';
import { columnBatch, lengthOf, rowAt, vectorsOf } from '../contract/vectors.js';
import { peek, release } from '../support/peek.js';
import type { Matcher } from './matcher.js';

const LEAST_ROWS = 1000;
const MOST_ROWS = 50_000;
const MOST_BYTES = 24 * 1024 ** 2;

/**
 * Matches a file's rows, and moves those that are refused to `broken`. It first reads ahead for how numbers and dates
 * are spelt, further while that is in doubt. That is counted in rows, so that the batches' sizes change nothing.
 */
export async function* matchBatches(batches: AsyncIterable<RowBatch>, matcher: Matcher): AsyncGenerator<RowBatch> {
  const { reading } = matcher;
  let [learnt, bytes] = [0, 0];
  const hasEnough = (): boolean =>
    bytes >= MOST_BYTES || learnt >= MOST_ROWS || (learnt >= LEAST_ROWS && !reading.needsEvidence);
  let broken = 0;
  const { head, all } = await peek(batches, (batch) => {
    reading.note(batch);
    for (let index = 0; index < lengthOf(batch) && !hasEnough(); index++, learnt++) {
      const row = rowAt(batch, index);
      matcher.learn([row]);
      bytes += roughSize(row);
    }
    return hasEnough() || (broken += batch.broken?.length ?? 0) >= LEAST_ROWS;
  });
  head.length = 0;
  try {
    let [header, columns] = [undefined as RowBatch['columns'], matcher.columnsFor([])];
    let count = 0;
    for await (const batch of all) {
      if (batch.columns && batch.columns !== header) {
        header = batch.columns;
        if (!batch.mayHaveMoreColumns) matcher.checkHeader(header);
        columns = matcher.columnsFor(header);
      }
      const schema = matcher.schema && { columns: [...matcher.schema.columns, ...extraTypes(batch, columns, matcher)] };
      const { isTentative, lines, placeOf } = batch;
      const facts = { columns, schema, isTentative, mayHaveMoreColumns: !header || batch.mayHaveMoreColumns };
      const vectors = batch.broken?.length ? undefined : vectorsOf(batch);
      const matched = vectors && matcher.matchVectors(vectors);
      yield matched
        ? columnBatch(matched, { ...facts, lines, placeOf })
        : { ...(await matchBatch(batch, matcher, count)), ...facts };
      count += lengthOf(batch) + (batch.broken?.length ?? 0);
    }
  } finally {
    await release(all);
  }
}

/** The types that the file declares for the columns that the schema leaves alone. */
function extraTypes({ schema }: RowBatch, columns: RowBatch['columns'], matcher: Matcher): Column[] {
  const extras = new Set(columns?.slice(matcher.schema?.columns.length));
  return schema?.columns.filter(({ name }) => extras.has(name)) ?? [];
}

async function matchBatch(batch: RowBatch, matcher: Matcher, countBefore: number): Promise<RowBatch> {
  const rows: Row[] = [];
  const kept: number[] = [];
  const broken: NonNullable<RowBatch['broken']> = [];
  const earlier = batch.broken ?? [];
  let passed = 0;
  for (let index = 0; index <= batch.rows.length; index++) {
    for (let next; (next = earlier[passed]) && next.index === index; passed++)
      broken.push({ ...next, index: rows.length });
    const row = batch.rows[index];
    if (!row) break;
    try {
      const matched = matcher.match(row);
      rows.push(matched instanceof Promise ? await matched : matched);
      kept.push(index);
    } catch (error) {
      if (!(error instanceof RowError) || error.code !== 'INVALID_DATA') throw error;
      const place = { row: countBefore + index + passed + 1, line: batch.lines?.[index] };
      const source = batch.placeOf?.(index);
      broken.push({ index: rows.length, error: atSource(error, source, place), ...(source && { source }) });
    }
  }
  const { lines, placeOf } = batch;
  return {
    rows,
    broken,
    lines: lines && kept.map((index) => lines[index] as number),
    placeOf: placeOf && ((index) => placeOf(kept[index] as number)),
  };
}
