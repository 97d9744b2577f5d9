import { dateText, DAY, elapsedText, millisecondDigits, momentOf, SERIAL_EPOCH } from '../../values/calendar.js';
import type { Zone } from '../../values/zones.js';
import type { NumberFormat } from './number-formats.js';
import type { CellNotice } from './problems.js';

/** How days are counted. Excel's 1900 has a 29 February; LibreOffice agrees from March on, and counts truly before. */
export type DateSystem = '1900' | '1904' | '1899';

const DAY_ZERO = { 1899: SERIAL_EPOCH, 1900: SERIAL_EPOCH, 1904: Date.UTC(1904, 0, 1) };
const FALSE_LEAP_DAY = 60;
const MARCH_1900 = Date.UTC(1900, 2, 1);
const YEAR_1 = Date.parse('0001-01-01');
const YEAR_10000 = Date.UTC(10_000, 0, 1);

/** What settles the meaning of a workbook's dates. */
export interface Calendar {
  system: DateSystem;
  zone: Zone;
}

/** The number for what a clock shows, if every spreadsheet reads it alike. */
export function serialOf(wallClock: number, system: DateSystem): number | undefined {
  const earliest = system === '1904' ? DAY_ZERO[system] + DAY : MARCH_1900;
  return wallClock >= earliest && wallClock < YEAR_10000 ? (wallClock - DAY_ZERO[system]) / DAY : undefined;
}

/** The value of a number that has a date or time format. What the format hides, such as a date's time, is kept. */
export function fromSerial(
  serial: number,
  kind: NumberFormat['kind'],
  { system, zone }: Calendar,
  notice: CellNotice,
): string | number | Date {
  const elapsed = Math.round(serial * DAY);
  const day = Math.floor(elapsed / DAY);
  const isDayless = day === 0 && system === '1900';
  const isClock = kind === 'duration' || (kind === 'time' && day <= FALSE_LEAP_DAY);
  if ((isClock && Number.isSafeInteger(elapsed)) || (isDayless && (elapsed > 0 || kind !== 'date')))
    return clockText(elapsed);

  const isEarly = system === '1900' && day > 0 && day < FALSE_LEAP_DAY;
  const wallClock = DAY_ZERO[system] + elapsed + (isEarly ? DAY : 0);
  if (isDayless || !(wallClock >= YEAR_1 && wallClock < YEAR_10000)) {
    notice('has a date format but holds no date, and is read as a number');
    return serial;
  }
  if (system === '1900' && day === FALSE_LEAP_DAY) {
    notice('shows 29 February 1900, a day that never was, and is read as text');
    return elapsed % DAY === 0 ? '1900-02-29' : `1900-02-29T${clockText(elapsed % DAY)}`;
  }
  return fromWallClock(wallClock, kind, zone, notice);
}

/** The value of a cell that holds ISO text, as strict workbooks do. What is not a date stays text. */
export function fromIso(text: string, kind: NumberFormat['kind'], zone: Zone, notice: CellNotice): string | Date {
  const match = /^(\d{4}-\d\d-\d\d)?(?:[T ]?(\d\d):(\d\d)(?::(\d\d(?:\.\d+)?))?)?(Z|[-+]\d\d:\d\d)?$/.exec(text);
  if (!match) return text;
  const [, date, hours = 0, minutes = 0, seconds = 0, offset] = match;
  const time = Math.round((Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds)) * 1000);
  if (date === undefined || (kind === 'time' && date.startsWith('1899-12-3'))) return clockText(time);
  const midnight = Date.parse(date);
  if (Number.isNaN(midnight) || !new Date(midnight).toISOString().startsWith(date)) return text;
  if (time === 0 && kind !== 'datetime') return date;
  if (offset === undefined) return fromWallClock(midnight + time, 'datetime', zone, notice);
  const instant = Date.parse(`${date}T00:00${offset}`) + time;
  return Number.isNaN(instant) ? text : new Date(instant);
}

function fromWallClock(wallClock: number, kind: NumberFormat['kind'], zone: Zone, notice: CellNotice): string | Date {
  if (kind === 'date' && wallClock % DAY === 0) return dateText(momentOf(wallClock));
  const instant = zone.toInstant(wallClock);
  if (instant !== undefined) return new Date(instant);
  notice('has a time that the clocks skip in this timeZone (--timezone), and is read as text');
  return new Date(wallClock).toISOString().replace(/(\.000)?Z$/, '');
}

function clockText(elapsed: number): string {
  if (elapsed < 0) return `-${clockText(-elapsed)}`;
  return elapsedText(Math.floor(elapsed / 1000), millisecondDigits(elapsed % 1000));
}
