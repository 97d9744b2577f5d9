import type { Zone } from '../../../values/zones.js';
import type { Grid } from '../../xlsx/grid.js';
import { formatsOf, type NumberFormat } from '../../xlsx/number-formats.js';
import { damagedWorkbook } from '../../xlsx/problems.js';
import type { DateSystem } from '../../xlsx/serials.js';
import { SharedStrings, type StringStep } from '../../xlsx/shared-strings.js';
import type { CellSources } from '../../xlsx/sheet-reader.js';
import { kindOfSheet, type Sheet } from '../../xlsx/workbook.js';
import type { Parts } from '../../xlsx/xml-parts.js';
import { type Book, type NamedArea, namedTable } from '../book.js';
import { BinaryCells, visibilityOf } from './cells.js';
import { referenceKind } from './xls-names.js';
import { type BinaryRecord, recordSteps, scanRecords } from './xlsb-records.js';

const ROW = 0x00;
const CELL = { blank: 1, packed: 2, error: 3, boolean: 4, float: 5, text: 6, shared: 7, richText: 0x3e };
const RESULT = { text: 8, float: 9, boolean: 10, error: 11 };
/** The first seven kinds of cell, numbered from here, may leave out their column: it is the next one. */
const SHORT_CELLS = 11;
const STRING = 0x13;
const NAME = 0x27;
const FORMAT = 0x2c;
const STYLE = 0x2f;
const SHEET_END = 0x82;
const SETTINGS = 0x99;
const SHEET = 0x9c;
const MERGE = 0xb0;
const TABLE = 0x157;
const SHEET_LINKS = 0x16a;
const CELL_STYLES = { start: 0x269, end: 0x26a };
const OWN_BOOK_LINKS = [0x165, 0x166];
const OTHER_BOOK_LINKS = [0x163, 0x29b];
const RANGE_OPERATOR = 0x11;
const COLUMN_BITS = 0x3fff;

/** Opens an .xlsb, which streams as an .xlsx does. */
export async function openXlsb(parts: Parts, part: string, zone: Zone): Promise<Book<Sheet>> {
  const links = await parts.relationships(part);
  const linked = (wanted: string): string | undefined =>
    links.find((link) => link.kind === wanted && parts.has(link.part))?.part;
  const sheets: Sheet[] = [];
  let system: DateSystem = '1900';
  await scanRecords(parts, part, (id, record) => {
    if (id === SETTINGS && record.u8(0) & 1) system = '1904';
    if (id !== SHEET) return;
    const link = links.find((each) => each.id === record.string(8));
    sheets.push({
      name: record.string(record.after(8)),
      id: record.u32(4),
      part: link?.part ?? 'the part of a sheet',
      visibility: visibilityOf(record.u32(0)),
      kind: kindOfSheet(link),
    });
  });
  if (sheets.length === 0) throw damagedWorkbook('it lists no sheets');

  let sources: (CellSources & { strings: SharedStrings }) | undefined;
  return {
    sheets,
    async *fill(sheet, grid) {
      sources ??= {
        formats: await readFormats(parts, linked('styles')),
        strings: await SharedStrings.from(stringSteps(parts, linked('sharedStrings'))),
        calendar: { system, zone },
      };
      yield* fillSheet(parts, sheet, new BinaryCells(sources, grid), grid);
    },
    names: async () => [...(await definedNames(parts, part, sheets)), ...(await tables(parts, sheets))],
    close: async () => sources?.strings.close(),
  };
}

async function readFormats(parts: Parts, part: string | undefined): Promise<NumberFormat[]> {
  if (part === undefined) return [];
  const ids: number[] = [];
  const codes = new Map<number, string>();
  let isInCellStyles = false;
  await scanRecords(parts, part, (id, record) => {
    if (id === FORMAT) codes.set(record.u16(0), record.string(2));
    else if (id === STYLE && isInCellStyles) ids.push(record.u16(2));
    else if (id === CELL_STYLES.start || id === CELL_STYLES.end) isInCellStyles = id === CELL_STYLES.start;
  });
  return formatsOf(ids, codes);
}

async function* stringSteps(parts: Parts, part: string | undefined): AsyncGenerator<StringStep> {
  if (part === undefined) return;
  const items: string[] = [];
  const steps = recordSteps(parts, part, (id, record) => void (id === STRING && items.push(record.string(1))));
  for await (const position of steps) yield { items, position };
}

async function* fillSheet(parts: Parts, { part }: Sheet, cells: BinaryCells, grid: Grid): AsyncGenerator<number> {
  let lastId = ROW;
  yield* recordSteps(parts, part, (id, record) => {
    if (id === ROW) {
      if (grid.line > 0) grid.endRow();
      grid.startRow(record.u32(0) + 1);
    } else if (id <= SHORT_CELLS + CELL.shared || id === CELL.richText) {
      if (grid.line === 0) throw damagedWorkbook('a cell comes before any row');
      const isShort = id > SHORT_CELLS && id !== CELL.richText;
      grid.column = isShort ? grid.column + 1 : record.u32(0);
      if (grid.wants()) putCell(isShort ? id - SHORT_CELLS : id, record, isShort ? 4 : 8, cells);
    } else if (id === MERGE) grid.merge(record.area(0));
    lastId = id;
  });
  if (lastId !== SHEET_END) throw damagedWorkbook(`${part} ends early`);
  if (grid.line > 0) grid.endRow();
}

function putCell(id: number, record: BinaryRecord, at: number, cells: BinaryCells): void {
  const style = record.u32(at - 4) & 0xffffff;
  if (id === CELL.shared) cells.shared(record.u32(at));
  else if (id === CELL.packed) cells.packedNumber(record.u32(at), style);
  else if (id === CELL.float || id === RESULT.float) cells.number(record.float(at), style);
  else if (id === CELL.text || id === RESULT.text) cells.text(record.string(at));
  else if (id === CELL.richText) cells.text(record.string(at + 1));
  else if (id === CELL.boolean || id === RESULT.boolean) cells.boolean(record.u8(at));
  else if (id === CELL.error || id === RESULT.error) cells.error(record.u8(at));
  else cells.blank(style);
}

async function definedNames(parts: Parts, part: string, sheets: readonly Sheet[]): Promise<NamedArea[]> {
  const names: NamedArea[] = [];
  const isOwn: boolean[] = [];
  const linked: (Sheet | undefined)[] = [];
  await scanRecords(parts, part, (id, record) => {
    if (OWN_BOOK_LINKS.includes(id) || OTHER_BOOK_LINKS.includes(id)) isOwn.push(OWN_BOOK_LINKS.includes(id));
    if (id === SHEET_LINKS)
      for (let at = 4; at < 4 + record.u32(0) * 12; at += 12) {
        const isOneSheet = isOwn[record.u32(at)] && record.u32(at + 4) === record.u32(at + 8);
        linked.push(isOneSheet ? sheets[record.u32(at + 4)] : undefined);
      }
    if (id !== NAME) return;
    const name = record.string(9).replace(/^_xlnm\./, '');
    names.push({ name, scope: sheets[record.u32(5)], target: targetOf(record, record.after(9) + 4, linked) });
  });
  return names;
}

function targetOf(record: BinaryRecord, at: number, linked: readonly (Sheet | undefined)[]): NamedArea['target'] {
  const size = record.u32(at - 4);
  const kind = size > 0 ? referenceKind(record.u8(at)) : undefined;
  const sheet = kind && linked[record.u16(at + 1)];
  if (!sheet) return undefined;
  /** By the offsets of its edges in the formula. */
  const block = (top: number, bottom: number, left: number, right: number): NamedArea['target'] => ({
    sheet,
    area: {
      top: record.u32(at + top) + 1,
      bottom: record.u32(at + bottom) + 1,
      left: record.u16(at + left) & COLUMN_BITS,
      right: record.u16(at + right) & COLUMN_BITS,
    },
  });
  if (kind === 'block') return size === 15 ? block(3, 7, 11, 13) : undefined;
  if (size === 9) return block(3, 3, 7, 7);
  const hasTwoCorners =
    size === 19 && referenceKind(record.u8(at + 9)) === 'cell' && record.u8(at + 18) === RANGE_OPERATOR;
  return hasTwoCorners && linked[record.u16(at + 10)] === sheet ? block(3, 12, 7, 16) : undefined;
}

async function tables(parts: Parts, sheets: readonly Sheet[]): Promise<NamedArea[]> {
  const found: NamedArea[] = [];
  for (const sheet of sheets)
    for (const { kind, part } of await parts.relationships(sheet.part)) {
      if (kind !== 'table' || !parts.has(part)) continue;
      await scanRecords(parts, part, (id, record) => {
        if (id !== TABLE) return;
        const name = record.string(record.after(64)) || record.string(64);
        found.push(namedTable(name, sheet, record.area(0), record.u32(24), record.u32(28)));
      });
    }
  return found;
}
