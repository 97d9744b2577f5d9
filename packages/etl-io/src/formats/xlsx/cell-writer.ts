import { RowError } from '../../contract/errors.js';
import { fineTimeOf } from '../../contract/originals.js';
import type { ValueType } from '../../contract/schema.js';
import { DAY } from '../../values/calendar.js';
import { cellText } from '../../values/cell-text.js';
import { SURE_DIGITS } from '../../values/exact-numbers.js';
import { compactJson } from '../../values/json-text.js';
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
const TIMESTAMP = /^(\d{4}-\d\d-\d\d)[T ](\d\d:\d\d:\d\d)(?:(\.\d{1,3})(\d*))?(Z|[-+]\d\d:\d\d)?$/;
const NO_SUCH_DATE = 'has a date outside the years that a spreadsheet holds, and is written as text';
const TOO_FINE = 'has a time finer than the millisecond that a spreadsheet keeps, and is written as text';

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

  /** A JSON value by the text that it was read from, which tells `"1"` from `1`, and `null` from no value. */
  json(value: unknown, text: string, column: ColumnTarget): string {
    const json = compactJson(text);
    const isPlain = (typeof value === 'number' || typeof value === 'boolean') && String(value) === json;
    // Without the escapes of its source, a long one may still fit.
    return isPlain || json.length > MAX_CELL_TEXT ? this.cell(value, column) : this.#text(json, column);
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
    if (column.type === 'datetime') return this.#timestamp(text, column);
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
    const [, whole, fraction = ''] = /^-?(0|[1-9]\d*)(?:\.(\d+))?$/.exec(text) ?? [];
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
    const serial = isRealDay(text) ? serialOf(Date.parse(text), this.calendar.system) : undefined;
    if (serial !== undefined) return numberCell(serial, this.#style(column, 'date', DATE_CODE));
    this.notice(NO_SUCH_DATE);
    return undefined;
  }

  #time(text: string, column: ColumnTarget): string | undefined {
    const [, clock, fraction = '', finer = ''] = /^(\d\d:\d\d:\d\d)(?:(\.\d{1,3})(\d*))?$/.exec(text) ?? [];
    const elapsed = Date.parse(`1970-01-01T${clock}${fraction}Z`);
    if (!(elapsed >= 0)) this.notice('is not a time of day, and is written as text');
    else if (Number(finer) > 0) this.notice(TOO_FINE);
    else return numberCell(elapsed / DAY, this.#style(column, 'time', fraction ? `${TIME_CODE}.000` : TIME_CODE));
    return undefined;
  }

  /** A database gives its timestamps as text. */
  #timestamp(text: string, column: ColumnTarget): string | undefined {
    const [, day = '', clock, fraction = '', finer = '', offset] = TIMESTAMP.exec(text) ?? [];
    const time = isRealDay(day) ? Date.parse(`${day}T${clock}${fraction}${offset ?? 'Z'}`) : NaN;
    return this.#moment(time, offset === undefined, Number(finer) > 0, column);
  }

  #dateTime(date: Date, column: ColumnTarget): string {
    const { isLocal = false, nanoseconds = 0 } = fineTimeOf(date) ?? {};
    const time = date.getTime();
    const cell = Number.isNaN(time) ? undefined : this.#moment(time, isLocal, nanoseconds > 0, column);
    return cell ?? this.#text(isoText(date), column);
  }

  /** `time` is an instant, or what a clock showed if it is local, which no zone shifts. */
  #moment(time: number, isLocal: boolean, isFiner: boolean, column: ColumnTarget): string | undefined {
    const { zone, system } = this.calendar;
    const wallClock = isLocal || serialOf(time, '1900') === undefined ? time : zone.toWallClock(time);
    const serial = serialOf(wallClock, system);
    if (serial === undefined) this.notice(NO_SUCH_DATE);
    else if (isFiner) this.notice(TOO_FINE);
    else if (!isLocal && zone.toInstant(wallClock) !== time)
      this.notice('has a time that the clocks show twice in this timeZone (--timezone), and is written as text');
    else {
      const code = `${DATE_CODE}\\ ${TIME_CODE}${time % 1000 === 0 ? '' : '.000'}`;
      return numberCell(serial, this.#style(column, 'datetime', code));
    }
    return undefined;
  }

  /** The `s` attribute: the style above if its format is of that kind, or else a plain one with `code`. */
  #style({ above }: ColumnTarget, kind: NumberFormat['kind'], code?: string): string {
    if (above && this.styles.formats[above]?.kind === kind) return ` s="${above}"`;
    return code === undefined ? '' : ` s="${this.styles.styleFor(code)}"`;
  }
}

/** A Date takes 30 February for a day in March. */
const isRealDay = (text: string): boolean =>
  /^\d{4}-\d\d-\d\d$/.test(text) && new Date(text).getUTCDate() === Number(text.slice(-2));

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
