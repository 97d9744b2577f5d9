import { RowError } from '../../contract/errors.js';

export const damagedWorkbook = (detail: string, line?: number): RowError =>
  new RowError(`the workbook is damaged (${detail}); open it in a spreadsheet and save it again`, { line });

/** Tells of something that may be true of many cells, as in "cell B2 (and any like it) `what`". */
export type CellNotice = (what: string) => void;

/** Each notice is given for the first cell only. `place` names the cell at hand. */
export function cellNotices(warn: (message: string) => void, place: () => string): CellNotice {
  const told = new Set<string>();
  return (what) => {
    if (told.has(what)) return;
    told.add(what);
    warn(`${place()} (and any like it) ${what}`);
  };
}
