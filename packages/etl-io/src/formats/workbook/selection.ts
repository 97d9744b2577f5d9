import { ignore, invalid } from '@crossmount/filesystem/support';
import { listed, RowError, shown } from '../../contract/errors.js';
import type { ReadContext } from '../../contract/format.js';
import { Grid } from '../xlsx/grid.js';
import { type Area, parseArea, splitReference } from '../xlsx/references.js';
import { chooseSheet, foldedName, isShownWorksheet, type Tab, warnOfOtherSheets } from '../xlsx/tabs.js';
import type { Book, NamedArea } from './book.js';

export const EVERY_SHEET = '*';

/** The cells of one sheet that are read. */
export interface Selection {
  sheet: Tab;
  area?: Area | undefined;
  isHeaderless?: boolean | undefined;
}

/** What the options `sheet` and `range` stand for. */
export async function select(book: Book, context: ReadContext): Promise<Selection[]> {
  const { range, sheet: wanted } = context.options;
  const { sheet: inRange, rest } = splitReference(range?.trim() ?? '');
  let sheets = wanted === undefined ? undefined : sheetsFor(book, wanted);
  if (inRange !== undefined) {
    const sheet = chooseSheet(book.sheets, inRange);
    if (sheets?.some((other) => other !== sheet)) throw onOtherSheet(range, sheet);
    sheets = [sheet];
  }

  if (range !== undefined && !rest.includes(':')) {
    const names = await book.names();
    return (sheets ?? [undefined]).map((sheet) => byName(names, rest, sheet));
  }
  const area = range === undefined ? undefined : parseArea(rest);
  if (range !== undefined && !area)
    throw invalid(
      `range (--range) cannot be ${shown(range)}; give cells such as A5:F15, A5:F or Sheet1!A5:F15, or a name`,
    );
  if (sheets) return sheets.map((sheet) => ({ sheet, area }));
  const sheet = chooseSheet(book.sheets, undefined);
  await warnOfOtherSheets(book.sheets, sheet, (other) => hasValues(book, other, context), context.warn);
  return [{ sheet, area }];
}

function sheetsFor(book: Book, wanted: string | number): Tab[] {
  if (wanted !== EVERY_SHEET) return [chooseSheet(book.sheets, wanted)];
  const visible = book.sheets.filter(isShownWorksheet);
  if (visible.length > 0) return visible;
  throw invalid(
    `no sheet with cells is visible; set sheet (--sheet) to one of ${listed(book.sheets.map(({ name }) => name))}`,
  );
}

/** A name that is private to the sheet comes before the workbook's, as in a formula. */
function byName(names: readonly NamedArea[], wanted: string, sheet: Tab | undefined): Selection {
  const matches = names.filter(({ name }) => foldedName(name) === foldedName(wanted));
  if (matches.length === 0) {
    const known = new Set(
      names.filter(({ name, target }) => target && name !== '_FilterDatabase').map(({ name }) => name),
    );
    const choice = known.size > 0 ? `, or one of ${listed([...known])}` : '';
    throw invalid(
      `there is no range or table ${shown(wanted)}; set range (--range) to cells such as A5:F15 or A5:F${choice}`,
    );
  }
  const match = matches.find(({ scope }) => scope === sheet) ?? matches.find(({ scope }) => !scope);
  if (!match && matches.length > 1) {
    const scopes = listed(matches.map(({ scope }) => scope?.name ?? ''));
    throw invalid(`the sheets ${scopes} each have a range ${shown(wanted)}; set sheet (--sheet) to one of them`);
  }
  const { target, isHeaderless } = match ?? matches[0] ?? {};
  if (!target)
    throw invalid(
      `the name ${shown(wanted)} is not one block of this workbook's cells; set range (--range) to cells such as A5:F15`,
    );
  if (sheet && target.sheet !== sheet) throw onOtherSheet(wanted, target.sheet);
  return { ...target, isHeaderless };
}

const onOtherSheet = (range: string | undefined, { name }: Tab): Error =>
  invalid(`the range ${shown(range)} is on the sheet ${shown(name)}; leave out sheet (--sheet), or name that one`);

async function hasValues(book: Book, sheet: Tab, context: ReadContext): Promise<boolean> {
  if (book.hasValues) return book.hasValues(sheet);
  const grid = new Grid({ ...context, options: {}, warn: ignore });
  try {
    // eslint-disable-next-line @typescript-eslint/no-unused-vars
    for await (const _ of book.fill(sheet, grid)) if (grid.records.length > 0) break;
    return grid.records.length > 0;
  } catch (error) {
    // A fault in a sheet that is not read must not stop the one that is.
    if (error instanceof RowError) return true;
    throw error;
  }
}
