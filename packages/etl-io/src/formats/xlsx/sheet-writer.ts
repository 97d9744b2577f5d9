import { invalid } from '@crossmount/filesystem/support';
import { placed, RowError, shown } from '../../contract/errors.js';
import type { WriteContext } from '../../contract/format.js';
import { type Row, valueReader } from '../../contract/row.js';
import { isEmpty } from '../../table/heuristics.js';
import type { Table } from '../../table/settle-columns.js';
import { jsonTextOf } from '../../values/json-text.js';
import { zoneOf } from '../../values/zones.js';
import { CellWriter, type ColumnTarget, textCell } from './cell-writer.js';
import { columnWidths } from './column-widths.js';
import { BLANK_RECORD_CODE } from './number-formats.js';
import { cellNotices } from './problems.js';
import { columnLetters, MAX_COLUMNS, MAX_ROWS } from './references.js';
import type { DateSystem } from './serials.js';
import type { StyleBook } from './style-book.js';
import { sheetEnd, sheetStart } from './templates.js';

const PIECE = 64 * 1024;

/** Where in a workbook rows go. */
export interface SheetTarget {
  styles: StyleBook;
  dateSystem: DateSystem;
  /** The last row that is taken. */
  lastLine: number;
  /** The style of each cell in that row, if it is a row of data. */
  stylesAbove?: readonly (number | undefined)[];
  headerStyle?: number | undefined;
}

interface Column extends ColumnTarget {
  name: string;
  letters: string;
  read: (row: Row) => unknown;
}

/** Spells a table as a sheet's rows. */
export class SheetWriter {
  /** The last row written. */
  line: number;
  #count = 0;
  #column: Column | undefined;
  readonly #columns: Column[];
  readonly #cells: CellWriter;

  constructor(
    private readonly table: Table,
    private readonly target: SheetTarget,
    private readonly context: WriteContext,
  ) {
    if (table.columns.length > MAX_COLUMNS)
      throw pastSheet(`there are ${table.columns.length} columns, and a sheet holds ${MAX_COLUMNS}`);
    const types = new Map(table.schema?.columns.map(({ name, type }) => [name, type]));
    this.#columns = table.columns.map((name, index) => ({
      name,
      letters: columnLetters(index),
      read: valueReader(name),
      type: types.get(name),
      above: target.stylesAbove?.[index],
    }));
    this.line = target.lastLine;
    const place = (): string => `row ${this.#count}, column ${shown(this.#column?.name)}`;
    const calendar = { system: target.dateSystem, zone: zoneOf(context.options.timeZone) };
    this.#cells = new CellWriter(target.styles, calendar, cellNotices(context.warn, place));
  }

  get #hasHeader(): boolean {
    return this.context.options.header !== false && this.#columns.length > 0;
  }

  /** The range of a new sheet's filter, once its rows are written. */
  get filter(): string | undefined {
    return this.#hasHeader ? `A1:${columnLetters(this.#columns.length - 1)}${this.line}` : undefined;
  }

  /** The whole of a new sheet. */
  async *sheet(namespace: string): AsyncGenerator<string> {
    yield sheetStart(namespace, columnWidths(this.#columns, this.table.sample, this.#hasHeader), this.#hasHeader);
    yield* this.rows(true);
    yield sheetEnd(this.filter);
  }

  async *rows(needsHeader: boolean): AsyncGenerator<string> {
    let xml = needsHeader && this.#hasHeader ? this.#header() : '';
    for await (const { rows } of this.table.batches) {
      if (this.#columns.length === 0) this.context.warn('the rows have no columns, so the sheet gets none of them');
      else
        for (const row of rows) {
          xml += this.#row(row);
          if (xml.length < PIECE) continue;
          yield xml;
          xml = '';
        }
    }
    yield xml;
  }

  #header(): string {
    const line = ++this.line;
    const style = this.target.headerStyle ? ` s="${this.target.headerStyle}"` : '';
    const cells = this.#columns.map(({ name, letters }) => `<c r="${letters}${line}"${textCell(name, style)}`);
    return `<row r="${line}">${cells.join('')}</row>`;
  }

  #row(row: Row): string {
    this.#count++;
    if (++this.line > MAX_ROWS) throw pastSheet(`a sheet holds ${MAX_ROWS} rows`, this.#count);
    const line = `${this.line}"`;
    let xml = '';
    let isBlank = true;
    try {
      for (const column of this.#columns) {
        const value = column.read(row);
        const json = jsonTextOf(row, column.name);
        if (json === undefined && (value === null || value === undefined)) continue;
        this.#column = column;
        isBlank &&= json === undefined && isEmpty(value);
        const cell = json === undefined ? this.#cells.cell(value, column) : this.#cells.json(value, json, column);
        xml += `<c r="${column.letters}${line}${cell}`;
      }
    } catch (error) {
      throw error instanceof RowError
        ? placed(error, { row: this.#count, column: this.#column?.name, record: row })
        : error;
    }
    return `<row r="${line}>${isBlank ? this.#markedAsRecord(xml) : xml}</row>`;
  }

  /** A reader passes over a row of empty values, unless a cell of it has this style. */
  #markedAsRecord(cells: string): string {
    const style = ` s="${this.target.styles.styleFor(BLANK_RECORD_CODE)}"`;
    return cells === '' ? `<c r="A${this.line}"${style}/>` : cells.replace(/^(<c r="\w+")( s="\d+")?/, `$1${style}`);
  }
}

const pastSheet = (problem: string, row?: number): RowError =>
  new RowError(`${problem}; write several files, or CSV or Parquet`, { code: 'LIMIT_EXCEEDED', row });

/** Excel refuses a workbook with any other name for a sheet. */
export function requireSheetName(name: string | number): string {
  if (typeof name === 'number') throw invalid('sheet (--sheet) must be a name for a new sheet, not a number');
  if (/^[^\\/?*:[\]\p{Cc}]+$/u.test(name) && name.length <= 31 && !/^'|'$|^history$/i.test(name)) return name;
  throw invalid(
    `${shown(name)} cannot name a sheet: a name has 1 to 31 characters, none of \\ / ? * : [ ], no ' at either end, and is not History`,
  );
}
