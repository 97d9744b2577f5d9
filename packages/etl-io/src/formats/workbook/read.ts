import { invalid } from '@crossmount/filesystem/support';
import type { RowBatch } from '../../contract/batch.js';
import type { Format, ReadContext } from '../../contract/format.js';
import type { Input } from '../../contract/input.js';
import { findSheet, type Tab } from '../xlsx/tabs.js';
import { joinSheets } from './join-sheets.js';
import { openBook, type OtherFormat } from './open.js';
import { readSheet } from './read-sheet.js';
import { EVERY_SHEET, select } from './selection.js';
import { LISTS_SHEETS } from './sheet-list.js';

type Reading = Format & Required<Pick<Format, 'read'>>;

/** What a spreadsheet makes of a file that has no sheets. */
const ONLY_SHEET: Tab = { name: 'Sheet1', visibility: 'visible', kind: 'worksheet' };

/** Streams the rows of a workbook of any kind. `formatNamed` gives the reader of a file that turns out to be none. */
export async function* readWorkbook(
  input: Input,
  context: ReadContext,
  formatNamed: (name: OtherFormat) => Reading,
): AsyncGenerator<RowBatch, void, void> {
  const { sheet, sheetColumn = sheet === EVERY_SHEET ? 'sheet' : undefined } = context.options;
  if (sheetColumn === '') throw invalid('sheetColumn (--sheet-column) must be a name');
  const file = await input.seekable();
  const book = await openBook(file, context);
  if (typeof book === 'string') {
    if (LISTS_SHEETS in context.options) return yield { rows: [{ ...ONLY_SHEET, number: 1 }] };
    const format = formatNamed(book);
    refuseIdleOptions(format, sheetColumn, context);
    yield* format.read({ ...input, chunks: () => file.chunks(0, file.size) }, context);
    return;
  }

  try {
    if (LISTS_SHEETS in context.options)
      return yield {
        rows: book.sheets.map(({ name, visibility, kind }, at) => ({ name, number: at + 1, visibility, kind })),
      };
    const selections = await select(book, context);
    if (sheetColumn !== undefined) yield* joinSheets(book, selections, sheetColumn, context);
    else for (const selection of selections) yield* readSheet(book, selection, context);
  } finally {
    await book.close?.();
  }
}

function refuseIdleOptions(format: Format, sheetColumn: string | undefined, { options }: ReadContext): void {
  const { sheet = 1, range, header, headerRows, skipLines, skipFooter } = options;
  const asked = {
    sheet: findSheet([ONLY_SHEET], sheet) ? undefined : sheet,
    sheetColumn,
    range,
    header,
    headerRows,
    skipLines,
    skipFooter,
  };
  const [idle] =
    Object.entries(asked).find(([name, value]) => value !== undefined && !format.readOptions?.includes(name)) ?? [];
  if (idle)
    throw invalid(`it is ${format.name.toUpperCase()}, not a workbook, so ${idle} does not apply; leave it out`);
}
