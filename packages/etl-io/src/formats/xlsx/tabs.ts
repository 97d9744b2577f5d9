import { invalid } from '@crossmount/filesystem/support';
import { listed, RowError, shown } from '../../contract/errors.js';

/** A sheet, as a workbook of any kind lists it. */
export interface Tab {
  name: string;
  /** A very hidden sheet is one that Excel's menus cannot show. */
  visibility: 'visible' | 'hidden' | 'very hidden';
  /** Only a worksheet has rows. `other` is a sheet of macros or a dialog. */
  kind: 'worksheet' | 'chart' | 'other';
}

export const isShownWorksheet = ({ kind, visibility }: Tab): boolean =>
  kind === 'worksheet' && visibility === 'visible';

export const foldedName = (name: string): string => name.trim().normalize().toLowerCase();

/** Digits are a name first and else a number, as a command line has only text. */
export function findSheet<Sheet extends Tab>(sheets: readonly Sheet[], wanted: string | number): Sheet | undefined {
  if (typeof wanted === 'number') return sheets[wanted - 1];
  return (
    sheets.find(({ name }) => name === wanted) ??
    sheets.find(({ name }) => foldedName(name) === foldedName(wanted)) ??
    (/^\d+$/.test(wanted) ? sheets[Number(wanted) - 1] : undefined)
  );
}

/** The sheet that is wanted, or else the first visible one. */
export function chooseSheet<Sheet extends Tab>(sheets: readonly Sheet[], wanted: string | number | undefined): Sheet {
  const withCells = sheets.filter(({ kind }) => kind === 'worksheet');
  if (withCells.length === 0) throw new RowError('the workbook has only charts');
  const sheet = wanted === undefined ? (withCells.find(isShownWorksheet) ?? withCells[0]) : findSheet(sheets, wanted);
  if (sheet?.kind === 'worksheet') return sheet;
  const problem = sheet
    ? `the sheet ${shown(sheet.name)} ${sheet.kind === 'chart' ? 'is a chart' : 'holds macros or a dialog'}`
    : `there is no sheet ${shown(wanted)}`;
  throw invalid(`${problem}; set sheet (--sheet) to one of ${listed(withCells.map(({ name }) => name))}`);
}

/** Warns that a sheet was chosen by default though others have values. */
export async function warnOfOtherSheets<Sheet extends Tab>(
  sheets: readonly Sheet[],
  chosen: Sheet,
  hasValues: (sheet: Sheet) => Promise<boolean>,
  warn: (message: string) => void,
): Promise<void> {
  const others = sheets.filter((sheet) => sheet !== chosen && isShownWorksheet(sheet));
  for (const other of others) {
    if (!(await hasValues(other))) continue;
    const names = listed(others.map(({ name }) => name));
    return warn(`the sheet ${shown(chosen.name)} is used, and the workbook also has ${names}; sheet (--sheet) chooses`);
  }
}
