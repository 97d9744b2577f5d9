import { DAY } from '../../../values/calendar.js';
import { cellValue } from '../../xlsx/cell-value.js';
import type { Grid } from '../../xlsx/grid.js';
import { GENERAL, type NumberFormat } from '../../xlsx/number-formats.js';
import { type Calendar, fromSerial } from '../../xlsx/serials.js';
import type { Tag, XmlHandler } from '../../xlsx/xml-scanner.js';
import type { OdsStyles } from './ods-styles.js';
import { countOf, rowEnder } from './repeats.js';

const DURATION = /^(-)?P(?:(\d+)D)?(?:T(?:(\d+)H)?(?:(\d+)M)?(?:(\d+(?:\.\d+)?)S)?)?$/;
const ERROR = /^(#[A-Z/0]+[!?]?|Err:\d+)$/;
const VALUE_ATTRIBUTES = new Map(
  Object.entries({
    date: 'date-value',
    time: 'time-value',
    boolean: 'boolean-value',
    string: 'string-value',
    error: 'string-value',
  }),
);

interface Cell {
  type: string | undefined;
  /** The value as an attribute has it. */
  stored: string | undefined;
  /** Its own or its row's. */
  style: string | undefined;
  formula: string | undefined;
  times: number;
}

/** Fills a grid from one table of an ODS. */
export class OdsSheetReader implements XmlHandler {
  /** Each run of columns: where it ends, and the style of its cells that name none. */
  readonly #columns: { end: number; style: string | undefined }[] = [];
  readonly #endRow: (times: number) => void;
  #run = 0;
  #nextLine = 1;
  #nextColumn = 0;
  #row: { times: number; style: string | undefined } = { times: 1, style: undefined };
  #cell: Cell | undefined;
  #text: string | undefined;
  /** How deep within the cell at hand. */
  #depth = 0;
  /** The depth of an element whose text is not the cell's, such as a comment. */
  #ignoredFrom = Infinity;

  constructor(
    private readonly styles: OdsStyles,
    private readonly calendar: Calendar,
    private readonly grid: Grid,
    fileSize: number,
  ) {
    this.#endRow = rowEnder(grid, fileSize);
  }

  open(element: string, tag: Tag): void {
    if (this.#depth > 0) this.#openInCell(element, tag);
    else if (element === 'table-cell' || element === 'covered-table-cell') this.#openCell(tag);
    else if (element === 'table-row') {
      this.#row = { times: countOf(tag, 'number-rows-repeated'), style: tag.attribute('default-cell-style-name') };
      this.grid.startRow(this.#nextLine);
      this.#nextLine += this.#row.times;
      this.#nextColumn = this.#run = 0;
    } else if (element === 'table-column' && this.#columns.length < this.grid.context.limits.columns) {
      const end = (this.#columns.at(-1)?.end ?? 0) + countOf(tag, 'number-columns-repeated');
      this.#columns.push({ end, style: tag.attribute('default-cell-style-name') });
    } else if (element === 'shapes') this.#ignoredFrom = this.#depth = 1;
  }

  text(text: string): void {
    if (this.#depth > 1 && this.#depth < this.#ignoredFrom) this.#add(text);
  }

  close(element: string): void {
    if (this.#depth === 0) return element === 'table-row' ? this.#endRow(this.#row.times) : undefined;
    if (this.#depth === this.#ignoredFrom) this.#ignoredFrom = Infinity;
    if (--this.#depth > 0 || !this.#cell) return;
    this.#putCell(this.#cell);
    this.#cell = undefined;
  }

  /** A repeated cell may reach over columns whose styles differ. */
  #putCell(cell: Cell): void {
    const { grid } = this;
    if (cell.type === undefined && this.#text === undefined && cell.formula === undefined) return;
    if (cell.times > 1) grid.grow((this.#text?.length ?? 0) * (cell.times - 1));
    for (let end; grid.column < this.#nextColumn; grid.column = end) {
      while ((this.#columns[this.#run]?.end ?? Infinity) <= grid.column) this.#run++;
      const run = this.#columns[this.#run];
      end = Math.min(run?.end ?? Infinity, this.#nextColumn);
      if (grid.wants(end - grid.column, this.#row.times))
        grid.put(this.#value(cell, cell.style ?? run?.style, this.#text), end - grid.column);
    }
  }

  #openCell(tag: Tag): void {
    const { grid } = this;
    const times = countOf(tag, 'number-columns-repeated');
    const left = (grid.column = this.#nextColumn);
    this.#nextColumn += times;
    this.#depth = 1;
    this.#text = undefined;
    const [columns, rows] = [countOf(tag, 'number-columns-spanned'), countOf(tag, 'number-rows-spanned')];
    if (columns * rows > 1)
      grid.merge({ top: grid.line, bottom: grid.line + rows - 1, left, right: left + columns - 1 });
    if (!grid.wants(times, this.#row.times)) return void (this.#ignoredFrom = 1);

    const type = tag.attribute('value-type');
    const stored = type === undefined ? undefined : tag.attribute(VALUE_ATTRIBUTES.get(type) ?? 'value');
    const style = tag.attribute('style-name') ?? this.#row.style;
    if (type === 'string' && stored) grid.grow(stored.length * times);
    this.#cell = { type, stored, style, formula: tag.attribute('formula'), times };
  }

  #openInCell(element: string, tag: Tag): void {
    if (++this.#depth > this.#ignoredFrom) return;
    if (this.#depth === 2 && (element === 'p' || element === 'h')) this.#add(this.#text === undefined ? '' : '\n');
    else if (this.#depth === 2 || element === 'annotation' || element === 'ruby-text') this.#ignoredFrom = this.#depth;
    else if (element === 'tab') this.#add('\t');
    else if (element === 'line-break') this.#add('\n');
    else if (element === 's') {
      const count = countOf(tag, 'c', 1);
      this.grid.grow(count);
      this.#text += ' '.repeat(count);
    }
  }

  #add(text: string): void {
    this.grid.grow(text.length);
    this.#text = (this.#text ?? '') + text;
  }

  #value({ type, stored, formula }: Cell, style: string | undefined, text: string | undefined): unknown {
    const hasFormula = formula !== undefined;
    const read = (as: string, value: string, format: NumberFormat = GENERAL): unknown =>
      cellValue(as, value, format, this.calendar, this.grid.notice);
    // LibreOffice stores an error as empty text or as 0, and only shows it.
    if (
      type === 'error' ||
      (hasFormula && (!stored || stored === '0') && ERROR.test(text ?? '') && (type !== 'string' || stored === ''))
    )
      return read('e', text || stored || '#VALUE!');
    if (type === 'string') return stored || text || '';
    if (stored === undefined) {
      if (hasFormula && text === undefined) this.grid.noteMissingResult();
      return text || (hasFormula && text === '' ? '' : null);
    }
    // LibreOffice keeps the booleans of a converted workbook as these formulas, with a number for a result.
    if (type === 'boolean' || formula === 'of:=TRUE()' || formula === 'of:=FALSE()') return read('b', stored);
    const format = this.styles.formatOf(style);
    if (type === 'date') {
      const hasKind = format.kind === 'date' || format.kind === 'datetime' || format.kind === 'time';
      return read('d', stored, hasKind ? format : { kind: stored.includes('T') ? 'datetime' : 'date' });
    }
    if (type !== 'time') return read('n', stored, format);
    const [whole, sign, days = 0, hours = 0, minutes = 0, seconds = 0] = DURATION.exec(stored) ?? [];
    if (whole === undefined) return read('', stored);
    const elapsed = (((Number(days) * 24 + Number(hours)) * 60 + Number(minutes)) * 60 + Number(seconds)) * 1000;
    return fromSerial(
      (sign ? -elapsed : elapsed) / DAY,
      format.kind === 'time' ? 'time' : 'duration',
      this.calendar,
      this.grid.notice,
    );
  }
}
