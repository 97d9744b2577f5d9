import { setImmediate } from 'node:timers/promises';
import type { Grid } from '../../xlsx/grid.js';
import { damagedWorkbook } from '../../xlsx/problems.js';
import type { Area } from '../../xlsx/references.js';
import type { CellSources } from '../../xlsx/sheet-reader.js';
import type { Tab } from '../../xlsx/tabs.js';
import { BinaryCells } from './cells.js';
import { BOF, EOF, type Records } from './xls-records.js';

/** A tab of an .xls, and where its records start. */
export interface XlsSheet extends Tab {
  position: number;
}

const ROWS = 0x10000;
/** The values and characters after which the caller gets its turn. */
const STEP = 64 * 1024;

const FORMULA = 0x06;
const NUMBERS = 0xbd;
const RICH_TEXT = 0xd6;
const MERGES = 0xe5;
const SHARED_TEXT = 0xfd;
const BLANK = 0x201;
const FLOAT = 0x203;
const TEXT = 0x204;
const BOOLEAN_OR_ERROR = 0x205;
const FORMULA_TEXT = 0x207;
const PACKED_NUMBER = 0x27e;
/** Some writers give a formula the number that it had in an earlier version. */
const FORMULAS = [FORMULA, 0x206, 0x406];
const CELLS = new Set([
  ...FORMULAS,
  NUMBERS,
  RICH_TEXT,
  SHARED_TEXT,
  BLANK,
  FLOAT,
  TEXT,
  BOOLEAN_OR_ERROR,
  PACKED_NUMBER,
]);

const RESULT = { text: 0, boolean: 1, error: 2, empty: 3, number: -1 };
const resultOf = (records: Records): number => (records.u16(12) === 0xffff ? records.u8(6) : RESULT.number);

export const areaAt = (records: Records, at: number): Area => ({
  top: records.u16(at) + 1,
  bottom: records.u16(at + 2) + 1,
  left: records.u16(at + 4) & 0xff,
  right: records.u16(at + 6) & 0xff,
});

/** Stops at each record of a sheet, but not at those of a chart within it. */
export function walkSheet(records: Records, { position }: XlsSheet, visit: (id: number) => void): void {
  if (records.moveTo(position).id !== BOF) throw damagedWorkbook('a sheet is not where its list says');
  for (let depth = 1; depth > 0;) {
    const id = records.next();
    if (id === BOF) depth++;
    else if (id === EOF) depth--;
    else if (id === 0 && records.length === 0) throw damagedWorkbook('a part of a sheet is wiped out');
    else if (depth === 1) visit(id);
  }
}

/** Cells may be stored in any order, so their records are first sorted by row. Of two for one cell, the later holds. */
export async function* fillSheet(
  records: Records,
  sheet: XlsSheet,
  sources: CellSources,
  grid: Grid,
): AsyncGenerator<void> {
  const ends = new Uint32Array(ROWS + 1);
  let hasResults = false;
  walkSheet(records, sheet, (id) => {
    if (CELLS.has(id)) (ends[records.u16(0) + 1] as number)++;
    if (FORMULAS.includes(id)) hasResults ||= resultOf(records) !== RESULT.empty;
    if (id === MERGES) for (let at = 2; at + 8 <= records.length; at += 8) grid.merge(areaAt(records, at));
  });
  for (let row = 0; row < ROWS; row++) (ends[row + 1] as number) += ends[row] as number;
  const positions = new Uint32Array(ends[ROWS] as number);
  walkSheet(records, sheet, (id) => {
    if (CELLS.has(id)) positions[(ends[records.u16(0)] as number)++] = records.position;
  });

  const cells = new BinaryCells(sources, grid);
  for (let row = 0, index = 0, size = 0; index < positions.length; row++) {
    if (index === ends[row]) continue;
    grid.startRow(row + 1);
    while (index < (ends[row] as number))
      putCells(records.moveTo(positions[index++] as number), cells, grid, hasResults);
    if ((size += grid.endRow()) < STEP) continue;
    size = 0;
    yield await setImmediate();
  }
}

function putCells(records: Records, cells: BinaryCells, grid: Grid, hasResults: boolean): void {
  const { id } = records;
  grid.column = records.u16(2);
  if (id === NUMBERS) {
    for (let at = 4; at + 8 <= records.length; at += 6, grid.column++)
      if (grid.wants()) cells.packedNumber(records.i32(at + 2), records.u16(at));
    return;
  }
  if (!grid.wants()) return;
  const style = records.u16(4);
  if (id === SHARED_TEXT) cells.shared(records.i32(6));
  else if (id === FLOAT) cells.number(records.float(6), style);
  else if (id === PACKED_NUMBER) cells.packedNumber(records.i32(6), style);
  else if (id === TEXT || id === RICH_TEXT) cells.text(records.string(6, 2));
  else if (id === BLANK) cells.blank(style);
  else if (id !== BOOLEAN_OR_ERROR) putResult(records, cells, grid, hasResults);
  else if (records.u8(7)) cells.error(records.u8(6));
  else cells.boolean(records.u8(6));
}

/** A writer that calculates nothing gives every formula empty text, so that counts only beside other results. */
function putResult(records: Records, cells: BinaryCells, grid: Grid, hasResults: boolean): void {
  const result = resultOf(records);
  if (result === RESULT.number) return cells.number(records.float(6), records.u16(4));
  if (result === RESULT.boolean) return cells.boolean(records.u8(8));
  if (result === RESULT.error) return cells.error(records.u8(8));
  if (result === RESULT.empty && hasResults) return cells.text('');
  if (result === RESULT.text)
    for (let id = records.next(); id !== EOF && !CELLS.has(id); id = records.next())
      if (id === FORMULA_TEXT) return cells.text(records.string(0, 2));
  grid.noteMissingResult();
}
