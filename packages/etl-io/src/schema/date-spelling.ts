import { fullYear, isRealDate, type Moment, monthNumber, parseClock } from '../values/calendar.js';
import { digitsAt } from '../values/exact-numbers.js';
import { type Convention, mismatch } from './convention.js';
import { dateParser } from './date-format.js';

export type Order = 'day' | 'month';

const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? +/i;
const TIME = String.raw`(?:(?:T|,? +(?:at )?)(?<time>.+))?$`;
const SPELLINGS = [
  String.raw`^(?<year>\d{4})(?<mark>[-/.])(?<month>\d\d?)\k<mark>(?<day>\d\d?)`,
  String.raw`^(?<first>\d\d?)(?<mark>[-/.]) ?(?<second>\d\d?)\k<mark> ?(?<year>\d{4}|\d\d)`,
  String.raw`^(?<day>\d\d?)(?:st|nd|rd|th|\.)?[-/ ]?(?<month>[a-z]{3,9})\.?,?[-/ ]?(?<year>\d{4}|\d\d)`,
  String.raw`^(?<month>[a-z]{3,9})\.?[-/ ](?<day>\d\d?)(?:st|nd|rd|th)?,?[-/ ](?<year>\d{4}|\d\d)`,
  String.raw`^(?<year>\d{4})[-/ ](?<month>[a-z]{3,9})[-/ ](?<day>\d\d?)`,
  String.raw`^(?<year>[12]\d{3})(?<month>\d\d)(?<day>\d\d)`,
  String.raw`^(?<year>\d{4})[年년] ?(?<month>\d\d?)[月월] ?(?<day>\d\d?)[日일]`,
].map((date) => new RegExp(date + TIME, 'i'));

type Parts = Partial<Record<'year' | 'month' | 'day' | 'first' | 'second' | 'mark' | 'time', string>>;

function split(text: string): Parts | undefined {
  if (text.length > 80) return undefined;
  const plain = /^\d[ -~]*$/.test(text) ? text : text.normalize('NFKC').replace(WEEKDAY, '');
  for (const spelling of SPELLINGS) {
    const match = spelling.exec(plain);
    if (match) return match.groups;
  }
  return undefined;
}

/** Gives ISO's `150405Z` its colons, and drops a zone's name that follows its offset, as JavaScript and Go print it. */
const usualTime = (time: string): string =>
  /^\d\d:\d\d[^ ]*$/.test(time)
    ? time
    : time.replace(/^(\d\d)(\d\d)(\d\d)(?!\d)/, '$1:$2:$3').replace(/(?<=[-+]\d{4}) (?:\(.*\)|[A-Z]{3,5})$/, '');

/** What `03/04/2026` and its like show of which number is the day. */
function orderOf({ first, second }: Parts): Order | 'either' | undefined {
  const [a, b] = [Number(first), Number(second)];
  if (first === undefined || a === b || (a > 12 && b > 12)) return undefined;
  return a > 12 ? 'day' : b > 12 ? 'month' : 'either';
}

/** Reads one column's dates: in its format, or with none in any usual spelling. ISO dates are always understood. */
export class DateSpelling {
  readonly #parseFormat: ((text: string) => Moment | undefined) | undefined;

  constructor(
    readonly orders: Convention<Order>,
    private readonly format: string | undefined,
    private readonly warn: (message: string) => void,
  ) {
    this.#parseFormat = format === undefined ? undefined : dateParser(format);
  }

  learn(text: string): void {
    const parts = this.#parseFormat ? undefined : split(text);
    if (parts) this.orders.learn(orderOf(parts));
  }

  /** Whether it is a real day that is spelt `YYYY-MM-DD` and needs no reading. */
  isPlainDate(text: string): boolean {
    if (this.#parseFormat || text.length !== 10 || text[4] !== '-' || text[7] !== '-') return false;
    const year = digitsAt(text, 0, 4);
    return year >= 0 && isRealDate({ year, month: digitsAt(text, 5, 7), day: digitsAt(text, 8, 10) });
  }

  read(text: string): Moment {
    const moment = this.#parseFormat?.(text) ?? this.#readUsual(text);
    return isRealDate(moment) ? moment : mismatch('there is no such day');
  }

  #readUsual(text: string): Moment {
    if (this.format !== undefined && !/^\d{4}-\d\d-\d\d/.test(text)) mismatch(`the format is ${this.format}`);
    const parts = split(text) ?? mismatch(hintFor(text));
    const { year = '', first, second, time } = parts;
    const clock =
      time === undefined ? undefined : (parseClock(usualTime(time)) ?? mismatch('its time of day is not understood'));
    const [day = '', month = ''] =
      first === undefined ? [parts.day, parts.month] : this.#isDayFirst(parts) ? [first, second] : [second, first];
    if (year.length === 2)
      this.warn(
        'the last number of a date such as 03/04/26 is taken as a two-digit year, from 1969 to 2068; dateFormat (--date-format) sets the order',
      );
    return {
      year: year.length === 2 ? fullYear(Number(year)) : Number(year),
      month: Number(month) || monthNumber(month),
      day: Number(day),
      clock,
    };
  }

  #isDayFirst(parts: Parts): boolean {
    const evidence = orderOf(parts);
    if (evidence === undefined) return true;
    const order = this.orders.decide(evidence) ?? (parts.mark === '.' ? this.#assumeDayFirst() : undefined);
    const formats = ['DD/MM/YYYY', 'MM/DD/YYYY'].map((format) => format.replaceAll('/', parts.mark ?? '/'));
    if (!order)
      mismatch(`the day or the month may be first; set dateFormat (--date-format) to ${formats.join(' or ')}`, true);
    if (evidence !== 'either' && evidence !== order) mismatch(`this column's other dates have the ${order} first`);
    return order === 'day';
  }

  /** Dates with dots have the day first wherever they are usual. */
  #assumeDayFirst(): Order {
    this.warn('dates such as 03.04.2026 are taken to have the day first; dateFormat (--date-format) sets this');
    return (this.orders.choice = 'day');
  }
}

function hintFor(text: string): string {
  const counted = /^\d{5}(\.\d+)?$/.test(text)
    ? 'excel'
    : /^\d{9,10}(\.\d+)?$/.test(text)
      ? 'unix'
      : /^\d{12,13}$/.test(text) && 'unix-ms';
  if (counted) return `if it is a count of days or seconds, set dateFormat (--date-format) to ${counted}`;
  return /\d/.test(text) ? 'dateFormat (--date-format) says how dates are spelt' : '';
}
