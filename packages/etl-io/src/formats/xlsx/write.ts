import type { RowBatch } from '../../contract/batch.js';
import type { WriteContext } from '../../contract/format.js';
import { limitsOf } from '../../contract/limits.js';
import { pack } from '../../packing/zip/pack.js';
import { release } from '../../support/peek.js';
import { withTable } from '../../table/settle-columns.js';
import { planAppend } from './append.js';
import { requireSheetName, SheetWriter } from './sheet-writer.js';
import { StyleBook } from './style-book.js';
import {
  baseStyles,
  FRAME_PARTS,
  HEADER_STYLE,
  MAIN_NAMESPACE,
  SHEET_PART,
  STYLES_PART,
  WORKBOOK_PART,
  workbookXml,
} from './templates.js';

/** Streams a workbook of one sheet, or the existing one with the rows added. */
export async function* writeXlsx(batches: AsyncIterable<RowBatch>, context: WriteContext): AsyncIterable<Uint8Array> {
  if (context.existing) {
    const { columns, write } = await planAppend(context.existing, context).catch(async (error: unknown) => {
      await release(batches);
      throw error;
    });
    yield* withTable(batches, columns, write);
    return;
  }

  yield* withTable(batches, undefined, (table) => {
    const sheetName = requireSheetName(context.options.sheet ?? 'Sheet1');
    const styles = new StyleBook(baseStyles(MAIN_NAMESPACE), limitsOf());
    const writer = new SheetWriter(
      table,
      { styles, dateSystem: '1900', lastLine: 0, headerStyle: HEADER_STYLE },
      context,
    );
    return pack([
      ...Object.entries(FRAME_PARTS).map(([name, xml]) => ({ name, content: () => [xml] })),
      { name: SHEET_PART, content: () => writer.sheet(MAIN_NAMESPACE) },
      { name: STYLES_PART, content: () => [styles.xml] },
      { name: WORKBOOK_PART, content: () => [workbookXml(sheetName, writer.filter)] },
    ]);
  });
}
