import { RowError } from '../../contract/errors.js';
import type { ValueType } from '../../contract/schema.js';
import { DAY } from '../../values/calendar.js';
import { cellText } from '../../values/cell-text.js';
import { SURE_DIGITS } from '../../values/exact-numbers.js';
import { isoText } from '../../values/stringify-json.js';
import { escapeText } from './escapes.js';
import type { NumberFormat } from './number-formats.js';
import type { CellNotice } from './problems.js';
import { MAX_CELL_TEXT } from './references.js';
import { type Calendar, serialOf } from './serials.js';
import type { StyleBook } from './style-book.js';

const DATE_CODE = 'yyyy\\-mm\\-dd';
const TIME_CODE = 'hh:mm:ss';
/** Excel shows no more decimals. */
const MOST_DECIMALS = 30;

/** What the cells of a column are written with. */
export interface ColumnTarget {
  type: ValueType['type'] | undefined;
  /** The style of the cell above the new rows. A value takes it if its format suits. */
  above: number | undefined;
}

/** Spells values as cells. Each result is what follows the reference in `<c r="A1"`. */
export class CellWriter {
  constructor(
    private readonly styles: StyleBook,
    private readonly calendar: Calendar,
    private readonly notice: CellNotice,
  ) {}

  cell(value: unknown, column: ColumnTarget): string {
    if (typeof value === 'string') return this.#typedText(value, column) ?? this.#text(value, column);
    if (typeof value === 'number') return this.#number(value, column);
    if (typeof value === 'boolean') return `${this.#style(column, 'number')} t="b"><v>${value ? 1 : 0}</v></c>`;
    if (typeof value === 'bigint') return this.#decimal(String(value), column) ?? this.#text(String(value), column);
    if (value instanceof Date) return this.#dateTime(value, column);
    return this.#text(cellText(value), column);
  }

  #text(text: string, column: ColumnTarget): string {
    return textCell(
      text,
      this.#style(column, 'number') || this.#style(column, 'text') || this.#style(column, 'padded'),
    );
  }

  #typedText(text: string, column: ColumnTarget): string | undefined {
    if (column.type === 'decimal') return this.#decimal(text, column);
    if (column.type === 'date') return this.#date(text, column);
    return column.type === 'time' ? this.#time(text, column) : undefined;
  }

  #number(number: number, column: ColumnTarget): string {
    if (!Number.isFinite(number)) {
      this.notice('is NaN or infinite, which a spreadsheet cannot hold, and is written as text');
      return this.#text(String(number), column);
    }
    // Without an exponent, a large float would read back as a bigint.
    const text = Math.abs(number) > Number.MAX_SAFE_INTEGER ? number.toExponential() : cellText(number);
    const isLong = Number.isSafeInteger(number) && Math.abs(number) >= 1e11;
    return numberCell(text, this.#style(column, 'number', isLong ? '0' : undefined));
  }

  #decimal(text: string, column: ColumnTarget): string | undefined {
    const [, whole, fraction = ''] = /^-?(\d+)(?:\.(\d+))?$/.exec(text) ?? [];
    if (whole === undefined) return undefined;
    const fits =
      fraction.length <= MOST_DECIMALS &&
      (whole + fraction.replace(/0+$/, '')).replace(/^0+/, '').length <= SURE_DIGITS;
    if (fits)
      return numberCell(text, this.#style(column, 'number', fraction ? `0.${'0'.repeat(fraction.length)}` : '0'));
    this.notice(`has more than the ${SURE_DIGITS} digits that a spreadsheet keeps, and is written as text`);
    return undefined;
  }

  #date(text: string, column: ColumnTarget): string | undefined {
    const serial = /^\d{4}-\d\d-\d\d$/.test(text) ? serialOf(Date.parse(text), this.calendar.system) : undefined;
    if (serial !== undefined) return numberCell(serial, this.#style(column, 'date', DATE_CODE));
    this.notice('has a date outside the years that a spreadsheet holds, and is written as text');
    return undefined;
  }

  #time(text: string, column: ColumnTarget): string | undefined {
    const [, clock, fraction = ''] = /^(\d\d:\d\d:\d\d)(?:(\.\d{1,3})0*)?$/.exec(text) ?? [];
    const elapsed = Date.parse(`1970-01-01T${clock}${fraction}Z`);
    if (elapsed >= 0)
      return numberCell(elapsed / DAY, this.#style(column, 'time', fraction ? `${TIME_CODE}.000` : TIME_CODE));
    this.notice('has a time finer than the millisecond that a spreadsheet keeps, and is written as text');
    return undefined;
  }

  #dateTime(date: Date, column: ColumnTarget): string {
    const { zone, system } = this.calendar;
    const instant = date.getTime();
    const wallClock = serialOf(instant, '1900') === undefined ? instant : zone.toWallClock(instant);
    const serial = serialOf(wallClock, system);
    if (serial !== undefined && zone.toInstant(wallClock) === instant) {
      const code = `${DATE_CODE}\\ ${TIME_CODE}${instant % 1000 === 0 ? '' : '.000'}`;
      return numberCell(serial, this.#style(column, 'datetime', code));
    }
    const text = isoText(date);
    if (serial === undefined)
      this.notice('has a date outside the years that a spreadsheet holds, and is written as text');
    else this.notice('has a time that the clocks show twice in this timeZone (--timezone), and is written as text');
    return this.#text(text, column);
  }

  /** The `s` attribute: the style above if its format is of that kind, or else a plain one with `code`. */
  #style({ above }: ColumnTarget, kind: NumberFormat['kind'], code?: string): string {
    if (above && this.styles.formats[above]?.kind === kind) return ` s="${above}"`;
    return code === undefined ? '' : ` s="${this.styles.styleFor(code)}"`;
  }
}

const numberCell = (number: string | number, style: string): string => `${style}><v>${number}</v></c>`;

/** Text lies in the cell itself, as a table of shared strings would grow with the sheet. */
export function textCell(text: string, style: string): string {
  if (text.length > MAX_CELL_TEXT) {
    const problem = `it has ${text.length} characters, and a cell holds ${MAX_CELL_TEXT}; shorten it, or write CSV or Parquet`;
    throw new RowError(problem, { code: 'LIMIT_EXCEEDED', value: text });
  }
  const space = /^\s|\s$|[\t\n\r]| {2}/.test(text) ? ' xml:space="preserve"' : '';
  return `${style} t="inlineStr"><is><t${space}>${escapeText(text)}</t></is></c>`;
}
