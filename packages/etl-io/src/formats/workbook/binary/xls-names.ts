import type { Area } from '../../xlsx/references.js';
import { type NamedArea, namedTable } from '../book.js';
import { EOF, type Records } from './xls-records.js';
import { areaAt, walkSheet, type XlsSheet } from './xls-sheet.js';

const SHEET_LINKS = 0x17;
const NAME = 0x18;
const BOOK_LINK = 0x1ae;
const TABLES = [0x872, 0x878];
const OWN_BOOK = 0x401;
const MOST_NAMES = 0x10000;

const BUILT_IN: Partial<Record<string, string>> = {
  '\x04': 'Database',
  '\x06': 'Print_Area',
  '\x0d': '_FilterDatabase',
};

/** Whether a formula's first token is one cell of a named sheet, a block of them, or neither. */
export const referenceKind = (token: number): 'cell' | 'block' | undefined =>
  [0x3a, 0x5a, 0x7a].includes(token) ? 'cell' : [0x3b, 0x5b, 0x7b].includes(token) ? 'block' : undefined;

/** The named ranges and the tables of an .xls. `records` is at its start. */
export function namesOf(records: Records, sheets: readonly XlsSheet[]): NamedArea[] {
  const names: NamedArea[] = [];
  const isOwn: boolean[] = [];
  const linked: (XlsSheet | undefined)[] = [];
  for (let id; (id = records.next()) !== EOF && names.length < MOST_NAMES;) {
    if (id === BOOK_LINK) isOwn.push(records.length === 4 && records.u16(2) === OWN_BOOK);
    else if (id === SHEET_LINKS && !records.decode && linked.length === 0)
      for (let at = 2; at + 6 <= records.length; at += 6) {
        const isOneSheet = isOwn[records.u16(at)] && records.u16(at + 2) === records.u16(at + 4);
        linked.push(isOneSheet ? sheets[records.u16(at + 2)] : undefined);
      }
    else if (id === NAME) {
      const [size, scope] = [records.u16(4), sheets[records.u16(8) - 1]];
      const name = records.characters(14, records.u8(3));
      const at = records.at - records.start;
      const target =
        size === 0
          ? undefined
          : records.decode
            ? oldTarget(records, at, size, sheets)
            : newTarget(records, at, size, linked);
      names.push({ name: BUILT_IN[name] ?? name, scope, target });
    }
  }
  for (const sheet of sheets.filter(({ kind }) => kind === 'worksheet'))
    walkSheet(records, sheet, (id) => {
      if (!TABLES.includes(id) || names.length >= MOST_NAMES) return;
      const at = 27 + records.u16(19) * 8;
      const [area, header, totals] = [areaAt(records, 27), records.i32(at + 8), records.i32(at + 12)];
      names.push(namedTable(records.string(at + 64, 2), sheet, area, header, totals));
    });
  return names;
}

function newTarget(
  records: Records,
  at: number,
  size: number,
  linked: readonly (XlsSheet | undefined)[],
): NamedArea['target'] {
  const kind = referenceKind(records.u8(at));
  const sheet = kind && size === (kind === 'cell' ? 7 : 11) ? linked[records.u16(at + 1)] : undefined;
  return (
    sheet && {
      sheet,
      area: kind === 'cell' ? cellAt(records.u16(at + 3), records.u8(at + 5)) : areaAt(records, at + 3),
    }
  );
}

/** In BIFF5, a negative link stands for the workbook itself, and a row's two highest bits are flags. */
function oldTarget(records: Records, at: number, size: number, sheets: readonly XlsSheet[]): NamedArea['target'] {
  const kind = referenceKind(records.u8(at));
  if (!kind || size !== (kind === 'cell' ? 18 : 21) || records.u16(at + 1) < 0x8000) return undefined;
  const sheet = records.u16(at + 11) === records.u16(at + 13) ? sheets[records.u16(at + 11)] : undefined;
  const row = (offset: number): number => records.u16(at + offset) & 0x3fff;
  if (kind === 'cell') return sheet && { sheet, area: cellAt(row(15), records.u8(at + 17)) };
  return (
    sheet && {
      sheet,
      area: { top: row(15) + 1, bottom: row(17) + 1, left: records.u8(at + 19), right: records.u8(at + 20) },
    }
  );
}

const cellAt = (row: number, column: number): Area => ({
  top: row + 1,
  bottom: row + 1,
  left: column,
  right: column,
});
