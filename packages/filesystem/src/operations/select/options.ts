import { invalid } from '../../contract/errors.js';
import type { PathLike } from '../../contract/path.js';
import type { OptionKinds } from '../../support/check-options.js';

/**
 * Which files a call takes. A file must pass every option, and a file that is left out is never deleted. Names are
 * relative to the directory that the call was given, or to the folders before a pattern's first wildcard.
 */
export interface SelectOptions {
  /** Take only what matches one of these patterns. */
  include?: readonly string[];
  /** Leave out what matches one of these. It outranks `include`. */
  exclude?: readonly string[];
  /** A file with more such patterns, one a line, or those lines. Lines that start with `#` or `;` are comments. */
  excludeFrom?: PathLike | Iterable<string> | AsyncIterable<string>;
  /** A file with the names to take, one a line, or those names. The directory is then not listed. */
  filesFrom?: PathLike | Iterable<string> | AsyncIterable<string>;
  /** Modified at this time or later: a `Date`, an age such as `30d`, or an ISO date, which is UTC unless it has a zone. */
  newerThan?: Date | string;
  /** Modified before this time. */
  olderThan?: Date | string;
  /** Take only files of at least this many bytes. */
  minSize?: number;
  /** Take only files of at most this many bytes. */
  maxSize?: number;
  /** Split the files by a hash of their names, and take one share: `2/8` is the second of eight, on every machine. */
  shard?: string;
  /** Follow symbolic links, or skip them. Default: a link is taken as a link. */
  links?: 'follow' | 'skip';
}

export const SELECT_OPTIONS: OptionKinds<SelectOptions> = {
  include: 'list',
  exclude: 'list',
  excludeFrom: 'checked',
  filesFrom: 'checked',
  newerThan: 'checked',
  olderThan: 'checked',
  minSize: 'number',
  maxSize: 'number',
  shard: 'string',
  links: 'string',
};

const SECONDS = { s: 1, m: 60, h: 3600, d: 86_400, w: 604_800 };
const AGE = /^(\d+(?:\.\d+)?)([smhdw])$/;
const DATE = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?)(Z|[+-]\d\d:\d\d)?)?$/;

/** The time in milliseconds that an age or a date stands for. */
export function parseMoment(given: Date | string, now = Date.now()): number {
  const time = given instanceof Date ? given.getTime() : timeOfText(given, now);
  if (!Number.isNaN(time)) return time;
  throw invalid(`${JSON.stringify(given)} is not a time; give an age such as 12h or 30d, or a date such as 2026-03-01`);
}

function timeOfText(text: string, now: number): number {
  const [, number, unit] = AGE.exec(text) ?? [];
  if (unit) return now - Number(number) * SECONDS[unit as keyof typeof SECONDS] * 1000;
  const [, day = '', time = '00:00', zone = 'Z'] = DATE.exec(text) ?? [];
  // JavaScript would read 30 February as a day in March.
  const isDay = new Date(day).getUTCDate() === Number(day.slice(-2));
  return isDay ? Date.parse(`${day}T${time}${zone}`) : NaN;
}

/** Shards are counted from 1. */
export function parseShard(text: string): { number: number; count: number } {
  const [number = 0, count = 0] = /^(\d{1,6})\/(\d{1,6})$/.exec(text)?.slice(1).map(Number) ?? [];
  if (number >= 1 && number <= count) return { number, count };
  throw invalid(`${JSON.stringify(text)} is not a shard; write NUMBER/COUNT, such as 1/8 for the first of eight`);
}
