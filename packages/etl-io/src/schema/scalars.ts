import { FINE_TIME_WARNING, withFineTime } from '../contract/originals.js';
import { clockText, dateText, isMidnight, type Moment, momentOf, parseClock, wallClockOf } from '../values/calendar.js';
import { digitsAt, fitsFloat } from '../values/exact-numbers.js';
import { isoText } from '../values/stringify-json.js';
import type { Zone } from '../values/zones.js';
import { mismatch } from './convention.js';
import type { DateSpelling } from './date-spelling.js';
import { type NumberSpelling, plainDecimal } from './number-spelling.js';

// Each of these takes a value that is not null, with any text trimmed, and throws a `Mismatch` rather than change it.

const BOOLEANS = new Map([
  ...['true', 't', 'yes', 'y', 'on', '1'].map((word) => [word, true] as const),
  ...['false', 'f', 'no', 'n', 'off', '0'].map((word) => [word, false] as const),
]);
const UUID = /^(?:urn:uuid:|\{)?([\da-f]{8})-?([\da-f]{4})-?([\da-f]{4})-?([\da-f]{4})-?([\da-f]{12})\}?$/i;
const ROUNDED = /^[-+]?\d[.,]\d+E\+\d\d$/;

export function toText(value: unknown): string {
  if (typeof value === 'string') return value;
  if (typeof value === 'number' || typeof value === 'bigint' || typeof value === 'boolean') return String(value);
  return value instanceof Date ? isoText(validDate(value)) : mismatch();
}

export function toDecimal(value: unknown, numbers: NumberSpelling): string {
  if (typeof value === 'bigint') return String(value);
  if (typeof value === 'number') return Number.isFinite(value) ? plainDecimal(value) : mismatch();
  const text = typeof value === 'string' ? numbers.read(value) : mismatch();
  return /^-?0\d|^-0/.test(text) ? text.replace(/^(-?)0+(?=\d)/, '$1').replace(/^-(?=[0.]+$)/, '') : text;
}

function wholeText(value: unknown, numbers: NumberSpelling): string {
  if (typeof value === 'number' && Math.abs(value) > Number.MAX_SAFE_INTEGER)
    mismatch('a float this large may have lost digits; give the value as text or a bigint');
  const text = toDecimal(value, numbers);
  if (!text.includes('.') && !(typeof value === 'string' && ROUNDED.test(value) && text.endsWith('0'))) return text;
  if (!text.includes('.')) mismatch('a spreadsheet may have rounded it, so read it as a float or export it again');
  return /\.0+$/.test(text) ? text.slice(0, text.indexOf('.')) : mismatch('it has a fraction');
}

export function toInteger(value: unknown, numbers: NumberSpelling): number {
  const short = typeof value === 'string' && value.length <= 15 ? digitsAt(value, 0, value.length) : NaN;
  if (short >= 0) return short;
  const integer = Number.isInteger(value) ? Number(value) : Number(wholeText(value, numbers));
  return Number.isSafeInteger(integer) ? integer : mismatch('it is too large for a number; use the bigint type');
}

export const toBigint = (value: unknown, numbers: NumberSpelling): bigint =>
  typeof value === 'bigint' ? value : BigInt(wholeText(value, numbers));

export function toFloat(value: unknown, numbers: NumberSpelling): number {
  if (typeof value === 'number') return value;
  const short = typeof value === 'string' ? numbers.shortFloat(value) : NaN;
  if (!Number.isNaN(short)) return short;
  if (value === 'NaN' || value === 'Infinity' || value === '-Infinity') return Number(value);
  const text = typeof value === 'string' ? numbers.read(value) : toDecimal(value, numbers);
  const float = Number(text);
  if (Math.abs(float) <= Number.MAX_SAFE_INTEGER || fitsFloat(text)) return float;
  return mismatch('a float would lose digits of it; use the bigint or decimal type');
}

export function toBoolean(value: unknown): boolean {
  if (typeof value === 'boolean') return value;
  if (value === 'true' || value === 'false') return value === 'true';
  return (typeof value === 'object' ? undefined : BOOLEANS.get(toText(value).toLowerCase())) ?? mismatch();
}

export function toUuid(value: unknown): string {
  return (typeof value === 'string' ? UUID.exec(value) : null)?.slice(1).join('-').toLowerCase() ?? mismatch();
}

export function toBytes(value: unknown): Uint8Array {
  if (value instanceof Uint8Array) return value;
  const bytes = typeof value === 'string' ? Buffer.from(value, 'base64') : mismatch();
  const isExact =
    bytes.toString('base64url') === (value as string).replace(/=+$/, '').replaceAll('+', '-').replaceAll('/', '_');
  return isExact ? new Uint8Array(bytes) : mismatch('bytes must be written in base64');
}

export function toTime(value: unknown): string {
  const clock = typeof value === 'string' ? parseClock(value.replace(/\s/g, ' ')) : undefined;
  return clock && clock.offset === undefined ? clockText(clock) : mismatch();
}

const validDate = (date: Date): Date => (Number.isNaN(date.getTime()) ? mismatch() : date);

const readMoment = (value: unknown, dates: DateSpelling): Moment =>
  typeof value === 'string' || typeof value === 'number' ? dates.read(String(value)) : mismatch();

export function toDate(value: unknown, dates: DateSpelling, zone: Zone): string {
  if (typeof value === 'string' && dates.isPlainDate(value)) return value;
  const readings =
    value instanceof Date
      ? [momentOf(zone.toWallClock(validDate(value).getTime())), momentOf(value.getTime())]
      : [readMoment(value, dates)];
  const moment =
    readings.find(({ clock }) => isMidnight(clock)) ?? mismatch('it has a time of day; use the datetime type');
  return moment.year >= 0 && moment.year <= 9999 ? dateText(moment) : mismatch('the year must be from 0000 to 9999');
}

export interface TimeContext {
  zone: Zone;
  isZoneGiven: boolean;
  warn(message: string): void;
}

export function toDatetime(value: unknown, dates: DateSpelling, context: TimeContext, isLocal = false): Date {
  if (value instanceof Date) return validDate(value);
  const moment = readMoment(value, dates);
  const { offset, fraction = '' } = moment.clock ?? {};
  const nanoseconds = fraction.length > 3 ? Number(fraction.slice(3, 9).padEnd(6, '0')) : 0;
  if (nanoseconds > 0) context.warn(FINE_TIME_WARNING);
  const dateAt = (time: number, hasNoZone = false): Date =>
    withFineTime(new Date(time), { nanoseconds, isLocal: hasNoZone });
  if (offset !== undefined) return dateAt(wallClockOf(moment) - offset * 60_000);
  if (isLocal && !context.isZoneGiven) return dateAt(wallClockOf(moment), true);
  if (!context.isZoneGiven) context.warn('times with no offset are taken as UTC; timeZone (--timezone) sets this');
  return dateAt(
    context.zone.toInstant(wallClockOf(moment)) ??
      mismatch('that time does not exist in the time zone, whose clocks skip it'),
  );
}
