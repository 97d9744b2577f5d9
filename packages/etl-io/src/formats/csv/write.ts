import { invalid } from '@crossmount/filesystem/support';
import type { RowBatch } from '../../contract/batch.js';
import { atSource, listed, placed, RowError } from '../../contract/errors.js';
import type { WriteContext } from '../../contract/format.js';
import { keptJsonTexts } from '../../contract/originals.js';
import type { Row } from '../../contract/row.js';
import { Utf8Column } from '../../contract/utf8-column.js';
import { lengthOf, type Vector, vectorOf } from '../../contract/vectors.js';
import { type Table, withTable } from '../../table/settle-columns.js';
import type { TextEncoding } from '../../text/code-pages/encode.js';
import { canonicalName } from '../../text/encoding.js';
import { missingLineEnd } from '../../text/missing-line-end.js';
import { type ColumnToAdd, literal, NOTHING, Utf8Builder } from '../../text/utf8-builder.js';
import { cellText } from '../../values/cell-text.js';
import { compactJson, jsonTextOf } from '../../values/json-text.js';
import { CellWriter } from './cell-writer.js';
import { dialectOf } from './dialect.js';
import { localSpelling } from './local-spelling.js';
import { type CsvShape, readDelimited } from './read.js';

/** An append follows the file's own separator, line ends and order of columns. */
export async function* writeDelimited(
  batches: AsyncIterable<RowBatch>,
  context: WriteContext,
  usual: string,
): AsyncGenerator<string | Uint8Array> {
  const { encoding: label = 'utf-8', bom } = context.options;
  const name = canonicalName(label);
  if (name === 'utf-8') return yield* inUtf8(batches, context, usual, undefined);
  if (bom && !name.startsWith('utf')) throw invalid(`${name} has no byte-order mark, so bom (--bom) does not apply`);
  const encoding = new (await import('../../text/code-pages/encode.js')).TextEncoding(name, label);
  // Without its mark, Excel takes UTF-16 for a code page.
  const options = { ...context.options, bom: bom ?? name.startsWith('utf') };
  for await (const chunk of inUtf8(batches, { ...context, options }, usual, encoding)) yield encoding.encode(chunk);
}

async function* inUtf8(
  batches: AsyncIterable<RowBatch>,
  context: WriteContext,
  usual: string,
  encoding: TextEncoding | undefined,
): AsyncGenerator<string | Uint8Array, void> {
  const { header = true, bom, decimalMark } = context.options;
  const spelling = localSpelling(context);
  const shape = await shapeOf(context, usual);
  // Where a comma is the decimal mark, a spreadsheet expects a semicolon.
  const dialect = shape?.dialect ?? dialectOf(context.options, usual === ',' && decimalMark === ',' ? ';' : usual);
  encoding?.require(dialect.delimiter + dialect.quote + dialect.escape);
  const lineEnd = shape?.lineEnd ?? context.options.lineEnd ?? '\n';
  const start = context.existing ? await missingLineEnd(context, lineEnd) : bom ? '\ufeff' : '';

  yield* withTable(batches, header ? shape?.layout.names : undefined, async function* (table) {
    // `header: false` may only mean that the file's header is not to be written again.
    const firstRow = Object.values(shape?.rows[0] ?? {}).map(String);
    const isNamed = !header && firstRow.length > 0 && table.columns.every((name) => firstRow.includes(name));
    const columns = isNamed ? firstRow : table.columns;
    if (shape && columns.length !== shape.layout.names.length && table.sample.length > 0)
      throw new RowError(`the file has ${shape.layout.names.length} columns, and the rows have ${columns.length}`);
    if (header) for (const name of columns) encoding?.require(name);
    if (shape) warnOfMixedMarks(shape.rows, table, context);
    const cells = new CellWriter(dialect, context.options.escapeFormulas ?? true);
    const hasHeader = header && !shape && columns.length > 0;
    yield start + (hasHeader ? columns.map((name) => cells.write(name, true)).join(dialect.delimiter) + lineEnd : '');
    const padding = dialect.delimiter.repeat(shape ? shape.layout.paddedWidth - shape.layout.names.length : 0);
    yield* records({ ...table, columns }, cells, padding + lineEnd, !header || columns.length === 1, {
      spelling,
      encoding,
    });
    if (cells.escaped === 0) return;
    const count = cells.escaped === 1 ? '1 cell' : `${cells.escaped} cells`;
    context.warn(
      `${count} that a spreadsheet would run as a formula got a ' in front; escapeFormulas: false (--raw) turns this off`,
    );
  });
}

/** Among decimal commas an added `2.500` would read as 2500, and so would `2,500` among points. */
function warnOfMixedMarks(existing: readonly Row[], { columns, sample }: Table, context: WriteContext): void {
  const has = (rows: readonly Row[], name: string, spelling: RegExp): boolean =>
    rows.some(
      ({ [name]: value }) => (typeof value === 'string' || typeof value === 'number') && spelling.test(String(value)),
    );
  const addsCommas = context.options.decimalMark === ',';
  const other = addsCommas ? /^-?[\d,]+\.(?:\d\d?|\d{4,})$/ : /^-?[\d.]+,(?:\d\d?|\d{4,})$/;
  const mixed = columns.filter((name) => has(existing, name, other) && has(sample, name, /^-?\d+\.\d+$/));
  const [theirs, ours] = addsCommas ? ['points', 'commas'] : ['commas', 'points'];
  if (mixed.length > 0)
    context.warn(`the file has decimal ${theirs} in ${listed(mixed)}, and the added rows have ${ours}`);
}

/** A file's shape and its first rows. */
type Existing = CsvShape & { rows: Row[] };

async function shapeOf({ existing }: WriteContext, usual: string): Promise<Existing | undefined> {
  if (!existing) return undefined;
  let shape: CsvShape | undefined;
  for await (const batch of readDelimited(existing.input, existing.context, usual, (found) => (shape = found))) {
    if (batch.broken?.[0]) throw batch.broken[0].error;
    if (batch.columns) return shape && { ...shape, rows: batch.rows };
  }
  return undefined;
}

interface ForPeople {
  spelling: ReturnType<typeof localSpelling>;
  encoding: TextEncoding | undefined;
}

async function* records(
  table: Table,
  cells: CellWriter,
  end: string,
  isExposed: boolean,
  { spelling, encoding }: ForPeople,
): AsyncGenerator<Uint8Array> {
  const { columns } = table;
  const { delimiter, quote } = cells.dialect;
  const [between, after] = [literal(delimiter), literal(end)];
  const bytes = new Utf8Builder();
  let count = 0;
  const endRow = (index: number, start: number): void => {
    if (bytes.length - start <= (columns.length - 1) * between.length || columns.length === 0) {
      if (quote === '' || columns.length === 0)
        throw new RowError('an empty row would be read as a blank line; filter such rows out, or allow quotes', {
          row: count + index + 1,
        });
      bytes.cutTo(start);
      bytes.add(columns.map(() => quote + quote).join(delimiter));
    }
    bytes.addLiteral(after);
  };
  const columnToAdd = (batch: RowBatch, name: string, position: number): ColumnToAdd => {
    const [vector, spell] = [cellsOf(batch, name), spelling?.(batch, name)];
    const before = position > 0 ? between : NOTHING;
    const add = (index: number): void => {
      try {
        const value = spell ? spell(vector.at(index)) : vector.at(index);
        encoding?.require(cellText(value));
        cells.add(before, value, isExposed, bytes);
      } catch (error) {
        if (!(error instanceof RowError)) throw error;
        const own = placed(error, { column: name });
        throw encoding
          ? atSource(own, batch.placeOf?.(index), { row: count + index + 1 })
          : placed(own, { row: count + index + 1 });
      }
    };
    return {
      before,
      texts: vector instanceof Utf8Column && !isExposed && !spell && !encoding ? vector : undefined,
      add,
    };
  };
  const form = { ...cells.plainTexts(), endRow };
  for await (const batch of table.batches) {
    bytes.addRows(
      columns.map((name, position) => columnToAdd(batch, name, position)),
      lengthOf(batch),
      form,
    );
    count += lengthOf(batch);
    yield bytes.take();
  }
}

/** A column of JSON is written as JSON, so that `"1"` and `1`, or `null` and no value, stay apart. */
function cellsOf(batch: RowBatch, name: string): Vector {
  const values = vectorOf(batch, name);
  if (values instanceof Utf8Column) return values;
  if (!keptJsonTexts(values) || batch.schema?.columns.find((column) => column.name === name)?.type !== 'json')
    return values;
  return values.map((value, index) => {
    const text = jsonTextOf(values, index);
    return text === undefined ? value : compactJson(text);
  });
}
