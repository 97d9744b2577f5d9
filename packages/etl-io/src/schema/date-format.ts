import { invalid } from '@crossmount/filesystem/support';
import { shown } from '../contract/errors.js';
import { escapeRegExp } from '../support/escape-regexp.js';
import {
  DAY,
  fullYear,
  type Moment,
  momentOf,
  monthNumber,
  MONTHS,
  padded,
  parseClock,
  SERIAL_EPOCH,
} from '../values/calendar.js';
import { zoneOf } from '../values/zones.js';

const TOKEN = /\[[^\]]*\]|YYYY|YY|M{1,4}|DD?|HH?|hh?|mm|ss|SSS|A|Z|[^]/g;

/** Formats that count from an epoch. Excel's days before March 1900 are left out, as it has one that never was. */
const COUNTS: Partial<Record<string, { unit: number; epoch: number; least: number; offset?: number }>> = {
  excel: { unit: DAY, epoch: SERIAL_EPOCH, least: 61 },
  unix: { unit: 1000, epoch: 0, least: -Infinity, offset: 0 },
  'unix-ms': { unit: 1, epoch: 0, least: -Infinity, offset: 0 },
};

const PATTERNS: Partial<Record<string, string>> = {
  YYYY: '\\d{4}',
  YY: '\\d\\d',
  MMMM: '[a-z]{3,9}',
  MMM: '[a-z]{3,9}',
  mm: '\\d\\d',
  ss: '\\d\\d',
  SSS: '\\d{1,9}',
  A: '[ap]m',
  Z: 'Z|[-+]\\d\\d(?::?\\d\\d)?',
  ...Object.fromEntries(
    ['M', 'D', 'H', 'h'].flatMap((letter) => [letter, letter + letter].map((token) => [token, '\\d\\d?'])),
  ),
};

function tokensOf(format: string): string[] {
  const tokens: string[] = format.match(TOKEN) ?? [];
  const stray = tokens.find((token) => /^[a-z%]$/i.test(token) && token !== 'T' && !PATTERNS[token]);
  if (stray === undefined) return tokens;
  throw invalid(
    `the date format ${shown(format)} has the unknown letter ${stray}; use YYYY YY MMMM MMM MM M DD D HH H hh h mm ss SSS A Z, and put other text in [brackets]`,
  );
}

const literal = (token: string): string => (token.length > 1 ? token.slice(1, -1) : token);

/** Reads text in a format. One with no time of day takes any after the date. */
export function dateParser(format: string): (text: string) => Moment | undefined {
  const count = Object.hasOwn(COUNTS, format) ? COUNTS[format] : undefined;
  if (count) {
    return (text) => {
      const time = Math.round(count.epoch + Number(text) * count.unit);
      const isValid = /^-?\d+(\.\d+)?$/.test(text) && Number(text) >= count.least && Math.abs(time) < 253e12;
      return isValid ? momentOf(time, count.offset) : undefined;
    };
  }
  const tokens = tokensOf(format);
  const fields = tokens.filter((token) => PATTERNS[token]);
  if (!fields.some((token) => token.startsWith('Y')) || !fields.some((token) => token.startsWith('M')))
    throw invalid(`the date format ${shown(format)} needs a year (YYYY) and a month (MM)`);
  const source = tokens.map((token, index) => {
    // A number that touches another has to have its full width.
    const touches = [tokens[index - 1], tokens[index + 1]].some((other) => PATTERNS[other ?? '']?.startsWith('\\d'));
    const pattern = PATTERNS[token];
    if (pattern) return `(${touches && token.length === 2 ? '\\d\\d' : pattern})`;
    return escapeRegExp(literal(token));
  });
  const hasClock = fields.some((token) => /^h/i.test(token));
  const pattern = new RegExp(`^${source.join('')}${hasClock ? '' : '(?:(?:T|,? +)(.+))?'}$`, 'i');

  return (text) => {
    const match = pattern.exec(text);
    if (!match) return undefined;
    const found = (...letters: string[]): string | undefined =>
      match[fields.findIndex((token) => letters.includes(token.charAt(0))) + 1 || -1];
    const [year = '', month = '', fraction] = [found('Y'), found('M'), found('S')];
    const time = hasClock
      ? `${found('H', 'h')}:${found('m') ?? '00'}:${found('s') ?? '00'}${fraction ? `.${fraction}` : ''}${found('A') ?? ''}${found('Z') ?? ''}`
      : match[fields.length + 1];
    const clock = time === undefined ? undefined : parseClock(time);
    if (time !== undefined && !clock) return undefined;
    return {
      year: year.length === 2 ? fullYear(Number(year)) : Number(year),
      month: Number(month) || monthNumber(month),
      day: Number(found('D') ?? 1),
      clock,
    };
  };
}

/**
 * Returns a function that formats a Date by a pattern such as `DD/MM/YYYY HH:mm`, in a time zone. The default zone is
 * UTC.
 *
 * @example
 * ```ts
 * const inOslo = dateFormatter('DD/MM/YYYY HH:mm', 'Europe/Oslo');
 * inOslo(new Date('2026-03-01T12:00:00Z')); // 01/03/2026 13:00
 * ```
 */
export function dateFormatter(format: string, timeZone?: string): (date: Date) => string {
  const [print, zone] = [datePrinter(format), zoneOf(timeZone)];
  return (date) => print(date.getTime(), zone.toWallClock(date.getTime()) - date.getTime());
}

/** `offset` is the milliseconds that the clocks are ahead of UTC. */
function datePrinter(format: string): (instant: number, offset: number) => string {
  const count = Object.hasOwn(COUNTS, format) ? COUNTS[format] : undefined;
  if (count) return (instant, offset) => String((instant + (count.offset ?? offset) - count.epoch) / count.unit);
  const tokens = tokensOf(format);
  return (instant, offset) => {
    const { year, month, day, clock } = momentOf(instant + offset);
    const minutes = Math.round(Math.abs(offset) / 60_000);
    const numbers = { M: month, D: day, H: clock.hour, h: clock.hour % 12 || 12, m: clock.minute, s: clock.second };
    const words: Partial<Record<string, string>> = {
      YYYY: padded(year, 4),
      YY: padded(year % 100),
      MMMM: MONTHS[month - 1],
      MMM: MONTHS[month - 1]?.slice(0, 3),
      SSS: clock.fraction || '000',
      A: clock.hour < 12 ? 'AM' : 'PM',
      Z: `${offset < 0 ? '-' : '+'}${padded(Math.floor(minutes / 60))}:${padded(minutes % 60)}`,
    };
    const spell = (token: string): string =>
      PATTERNS[token]
        ? (words[token] ?? padded(numbers[token[0] as keyof typeof numbers], token.length))
        : literal(token);
    return tokens.map(spell).join('');
  };
}
