import type { RowBatch } from '../../contract/batch.js';
import type { ReadContext } from '../../contract/format.js';
import type { Input } from '../../contract/input.js';
import { type Row, rowBuilder, setValue } from '../../contract/row.js';
import { SAMPLE_RECORDS, type TableRecord } from '../../table/heuristics.js';
import { tabulate } from '../../table/tabulate.js';
import { zoneOf } from '../../values/zones.js';
import { SharedStrings } from './shared-strings.js';
import { SheetReader } from './sheet-reader.js';
import { StyleReader } from './style-reader.js';
import { chooseSheet, openWorkbook, warnOfOtherSheets } from './workbook.js';
import type { Parts } from './xml-parts.js';

/** Streams the rows of one sheet. */
export async function* readXlsx(input: Input, context: ReadContext): AsyncIterable<RowBatch> {
  const zone = zoneOf(context.options.timeZone);
  const workbook = await openWorkbook(input, context.limits);
  const { parts, stylesPart, stringsPart, dateSystem } = workbook;
  const sheet = chooseSheet(workbook, context.options.sheet);
  if (context.options.sheet === undefined) await warnOfOtherSheets(workbook, sheet, context.warn);
  const styles = new StyleReader();
  if (stylesPart !== undefined) await parts.scan(stylesPart, styles);

  const strings = await SharedStrings.load(parts, stringsPart);
  try {
    const sources = { strings, formats: styles.formats(), calendar: { system: dateSystem, zone } };
    yield* readSheet(parts, sheet.part, new SheetReader(sources, context), context);
  } finally {
    await strings.close();
  }
}

async function* readSheet(
  parts: Parts,
  part: string,
  reader: SheetReader,
  context: ReadContext,
): AsyncGenerator<RowBatch> {
  const sample: TableRecord[] = [];
  async function* records(): AsyncGenerator<TableRecord[]> {
    for await (const step of parts.steps(part, reader)) {
      sample.push(...step.records.slice(0, SAMPLE_RECORDS - sample.length));
      if (step.records.length > 0) yield step.records.splice(0);
    }
  }

  let table: { firstLine: number; trim: (batch: RowBatch) => RowBatch } | undefined;
  let headOnly: RowBatch | undefined;
  for await (const batch of tabulate(records(), context)) {
    const dataLine = batch.lines?.[0];
    if (!table && dataLine !== undefined) {
      const firstLine = sample.findLast(({ line }) => line < dataLine)?.line ?? dataLine;
      const body = sample.filter(({ line }) => line >= firstLine);
      const margin = (context.options.header ?? true) === true ? marginOf(body) : 0;
      table = { firstLine, trim: marginTrimmer(batch.columns ?? [], margin, context) };
    }
    if (table) yield table.trim(batch);
    else headOnly = batch;
  }
  const { range, line } = reader.lowestMerge;
  if (!table && headOnly) yield headOnly;
  if (table && line >= table.firstLine)
    context.warn(`cells such as ${range} are merged: the first has the value, and the others are read as empty`);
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
