import type { RowBatch } from '../../contract/batch.js';
import type { ReadContext } from '../../contract/format.js';
import { type Row, rowBuilder, setValue } from '../../contract/row.js';
import { SAMPLE_RECORDS, type TableRecord } from '../../table/heuristics.js';
import { tabulate } from '../../table/tabulate.js';
import { Grid } from '../xlsx/grid.js';
import { areaText } from '../xlsx/references.js';
import type { Book } from './book.js';
import type { Selection } from './selection.js';

/** Streams the rows of one sheet. */
export async function* readSheet(book: Book, selection: Selection, given: ReadContext): AsyncGenerator<RowBatch> {
  const context = within(selection, given);
  const grid = new Grid(context, selection.area);
  const sample: TableRecord[] = [];
  function* taken(): Generator<TableRecord[]> {
    for (const batch of grid.take()) {
      sample.push(...batch.slice(0, SAMPLE_RECORDS - sample.length));
      yield batch;
    }
  }
  async function* records(): AsyncGenerator<TableRecord[]> {
    // eslint-disable-next-line @typescript-eslint/no-unused-vars
    for await (const _ of book.fill(selection.sheet, grid)) yield* taken();
    yield* taken();
  }

  let table: { firstLine: number; trim: (batch: RowBatch) => RowBatch } | undefined;
  let headOnly: RowBatch | undefined;
  let lastLine = 0;
  for await (const batch of tabulate(records(), context)) {
    const dataLine = batch.lines?.[0];
    if (!table && dataLine !== undefined) {
      const firstLine = sample.findLast(({ line }) => line < dataLine)?.line ?? dataLine;
      const body = sample.filter(({ line }) => line >= firstLine);
      const margin = (context.options.header ?? true) === true ? marginOf(body) : 0;
      table = { firstLine, trim: marginTrimmer(batch.columns ?? [], margin, context) };
    }
    lastLine = batch.lines?.at(-1) ?? lastLine;
    if (book.isAllText) batch.isAllText = true;
    if (table) yield table.trim(batch);
    else headOnly = batch;
  }
  if (!table) {
    if (selection.area && sample.length === 0) context.warn(`the range ${given.options.range} has no values`);
    if (headOnly) yield headOnly;
    return;
  }
  const { firstLine } = table;
  const merged = grid.merges.findLast(({ top, bottom }) => bottom >= firstLine && top <= lastLine);
  if (merged)
    context.warn(
      `cells such as ${areaText(merged)} are merged: the first has the value, and the others are read as empty`,
    );
}

/** A range says where the table starts, so no title is looked for, and `skipLines` counts from its top. */
function within({ area, isHeaderless }: Selection, context: ReadContext): ReadContext {
  if (!area) return context;
  const { skipLines = 0, header = !isHeaderless } = context.options;
  return { ...context, options: { ...context.options, header, skipLines: area.top - 1 + skipLines } };
}

/** The count of empty columns to the left of a table. */
const marginOf = (records: readonly TableRecord[]): number =>
  Math.max(0, Math.min(...records.map(({ cells }) => cells.findIndex((cell) => cell !== undefined))));

/** Leaves out the margin, apart from any value that turns up in it further down. */
function marginTrimmer(names: readonly string[], margin: number, context: ReadContext): (batch: RowBatch) => RowBatch {
  if (margin === 0) return (batch) => batch;
  const columns = names.slice(margin);
  const known = new Set(columns);
  const build = rowBuilder(columns);
  const trim = (row: Row): Row => {
    const trimmed = build(columns.map((name) => row[name]));
    for (const name in row) {
      if (row[name] === null || known.has(name)) continue;
      setValue(trimmed, name, row[name]);
      context.warn(`a column with no header has values, and is called ${name}`);
    }
    return trimmed;
  };
  return (batch) => ({ ...batch, columns, rows: batch.rows.map(trim) });
}
