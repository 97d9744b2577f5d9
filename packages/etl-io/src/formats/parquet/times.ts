import { DAY, elapsedText } from '../../values/calendar.js';

/** INT96 counts Julian days. */
export const JULIAN_1970 = 2_440_588;

/** `YYYY-MM-DD` for a count of days from 1970, with a sign and six digits for a year outside 0 to 9999. */
export function dateText(days: number): string | undefined {
  const date = new Date(days * DAY);
  return Number.isNaN(date.getTime()) ? undefined : date.toISOString().slice(0, -'T00:00:00.000Z'.length);
}

export function daysOf(text: string): number | undefined {
  const days = Date.parse(`${text}T00:00:00Z`) / DAY;
  return dateText(days) === text ? days : undefined;
}

/** `HH:MM:SS` and any fraction, for a count of units since midnight that have `digits` decimals to the second. */
export function timeText(units: number, digits: number): string | undefined {
  const perSecond = 10 ** digits;
  if (units < 0 || units > 86_400 * perSecond) return undefined;
  return elapsedText(Math.floor(units / perSecond), decimalsOf(units % perSecond, digits));
}

export function timeUnitsOf(text: string, digits: number): number | undefined {
  const [, hours, minutes, seconds, decimals = ''] = /^(\d\d):([0-5]\d):([0-5]\d)(?:\.(\d+))?$/.exec(text) ?? [];
  if (hours === undefined || /[1-9]/.test(decimals.slice(digits))) return undefined;
  const whole = Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds);
  const units = whole * 10 ** digits + Number(decimals.slice(0, digits).padEnd(digits, '0'));
  return units <= 86_400 * 10 ** digits ? units : undefined;
}

/** An ISO 8601 duration. */
export function durationText(months: number, days: number, milliseconds: number): string {
  return `P${months}M${days}DT${milliseconds / 1000}S`;
}

/** The INTERVAL that `durationText` spelt. */
export function durationBytes(text: string): Uint8Array | undefined {
  const [, months, days, seconds] = /^P(\d+)M(\d+)DT(\d+(?:\.\d{1,3})?)S$/.exec(text) ?? [];
  const counts = [Number(months), Number(days), Math.round(Number(seconds) * 1000)];
  if (!counts.every((count) => count < 2 ** 32)) return undefined;
  const bytes = Buffer.allocUnsafe(12);
  counts.forEach((count, index) => bytes.writeUInt32LE(count, 4 * index));
  return bytes;
}

const decimalsOf = (units: number, digits: number): string => String(units).padStart(digits, '0').replace(/0+$/, '');
