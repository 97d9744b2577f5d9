import type { RowBatch } from '../contract/batch.js';
import type { ReadContext } from '../contract/format.js';
import { tooManyColumns } from '../contract/limits.js';
import { type Row, rowBuilder } from '../contract/row.js';
import { peek, release } from '../support/peek.js';
import { isEmpty, SAMPLE_RECORDS, type TableRecord, trailingNotes, warnOfTotals } from './heuristics.js';
import { findLayout, type Layout, positionalName } from './layout.js';

const WATCHED_TAIL = 30;

/** Keeps values that lie beyond the named columns, under the names of their positions. */
export function addUnnamed(row: Row, cells: readonly unknown[], width: number, context: ReadContext): void {
  for (let index = width; index < cells.length; index++) {
    if (isEmpty(cells[index])) continue;
    let name = positionalName(index);
    while (Object.hasOwn(row, name)) name += '_';
    row[name] = cells[index];
    context.warn(`a column with no header has values, and is called ${name}`);
  }
}

/** Pads records to one width, as a sheet's rows stop at their last value. */
export function sheetLayout(sample: readonly TableRecord[], context: ReadContext): Layout {
  const width = Math.max(0, ...sample.map(({ cells }) => cells.length));
  const pad = (cells: readonly unknown[]): unknown[] => Array.from({ length: width }, (_, i) => cells[i] ?? null);
  return findLayout(
    sample.map((record) => ({ ...record, cells: pad(record.cells) })),
    context,
  );
}

async function* withoutFooter(records: AsyncIterable<TableRecord[]>, count = 0): AsyncGenerator<TableRecord[]> {
  let held: TableRecord[] = [];
  for await (const batch of records) {
    const all = held.length > 0 ? [...held, ...batch] : batch;
    const end = Math.max(0, all.length - count);
    held = all.slice(end);
    if (end > 0) yield all.slice(0, end);
  }
}

/** Turns a sheet's records into rows. Blank records, and those that `skipLines` covers, must be left out. */
export async function* tabulate(records: AsyncIterable<TableRecord[]>, context: ReadContext): AsyncGenerator<RowBatch> {
  let count = 0;
  const { head, all } = await peek(
    withoutFooter(records, context.options.skipFooter),
    (batch) => (count += batch.length) >= SAMPLE_RECORDS,
  );
  try {
    const { names, lastHeadLine } = sheetLayout(head.splice(0).flat().slice(0, SAMPLE_RECORDS), context);
    const build = rowBuilder(names);
    let last: { row?: Row; line?: number } = {};
    let tail: TableRecord[] = [];
    for await (const batch of all) {
      const data = batch.filter(({ line }) => line > lastHeadLine);
      const rows = data.map(({ cells, line }) => {
        if (cells.length > context.limits.columns) throw tooManyColumns(context.limits, line);
        const row = build(names.map((_, index) => cells[index] ?? null));
        addUnnamed(row, cells, names.length, context);
        return row;
      });
      if (rows.length > 0) last = { row: rows.at(-1), line: data.at(-1)?.line };
      tail = [...tail, ...data.slice(-WATCHED_TAIL)].slice(-WATCHED_TAIL);
      yield { rows, lines: data.map(({ line }) => line), columns: names };
    }
    const notes = trailingNotes(tail, names.length);
    if (notes < 2) warnOfTotals(last.row, last.line, context);
    else
      context.warn(
        `the ${notes} rows from line ${tail.at(-notes)?.line} on look like notes, and are read as data; skipFooter (--skip-footer) leaves them out`,
      );
  } finally {
    await release(all);
  }
}
