import { ignore, invalid } from '@crossmount/filesystem/support';
import type { RowBatch } from '../../contract/batch.js';
import { listed, RowError, shown } from '../../contract/errors.js';
import type { ReadContext } from '../../contract/format.js';
import { tooManyColumns } from '../../contract/limits.js';
import { type Row, rowBuilder, setValue, valueReader } from '../../contract/row.js';
import type { Book } from './book.js';
import { readSheet } from './read-sheet.js';
import type { Selection } from './selection.js';

/**
 * One sheet after another, with each row's sheet in `column`. A writer settles its columns by the first rows, so the
 * start of every sheet is read beforehand, and every row gets the columns of all.
 */
export async function* joinSheets(
  book: Book,
  selections: readonly Selection[],
  column: string,
  context: ReadContext,
): AsyncGenerator<RowBatch> {
  const headers: (readonly string[])[] = [];
  for (const selection of selections) {
    let names: readonly string[] = [];
    for await (const batch of readNamed(book, selection, { ...context, warn: ignore })) {
      names = batch.columns ?? [];
      break;
    }
    if (names.includes(column)) throw clash(selection.sheet.name, column);
    headers.push(names);
  }
  const all = new Set(headers.flat());
  if (all.size > context.limits.columns) throw tooManyColumns(context.limits);
  const partial = [...all].filter((name) => headers.some((names) => names.length > 0 && !names.includes(name)));
  if (partial.length > 0)
    context.warn(`not every sheet has ${listed(partial)}; a column that a sheet lacks is empty in that sheet's rows`);

  const columns = [column, ...all];
  const [build, readers] = [rowBuilder(columns), columns.map(valueReader)];
  for (const selection of selections) {
    const { name: sheet } = selection.sheet;
    const widen = (row: Row): Row => {
      const wide = build(readers.map((read, index) => (index === 0 ? sheet : (read(row) ?? null))));
      for (const name in row) {
        if (name === column) throw clash(sheet, column);
        if (!all.has(name)) setValue(wide, name, row[name]);
      }
      return wide;
    };
    for await (const batch of readNamed(book, selection, context))
      yield { ...batch, columns, rows: batch.rows.map(widen) };
  }
}

/** Names the sheet in its warnings and errors. */
async function* readNamed(book: Book, selection: Selection, context: ReadContext): AsyncGenerator<RowBatch> {
  const sheet = `sheet ${shown(selection.sheet.name)}`;
  try {
    yield* readSheet(book, selection, { ...context, warn: (message) => context.warn(`${sheet}: ${message}`) });
  } catch (error) {
    if (!(error instanceof RowError)) throw error;
    throw new RowError(`in the ${sheet}, ${error.problem}`, { code: error.code, line: error.line, cause: error.cause });
  }
}

const clash = (sheet: string, column: string): Error =>
  invalid(
    `the sheet ${shown(sheet)} has a column ${shown(column)} of its own; set sheetColumn (--sheet-column) to another name`,
  );
