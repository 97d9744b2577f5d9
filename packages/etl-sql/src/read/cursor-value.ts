import { isoText } from '@crossmount/etl-io';
import { invalid } from '@crossmount/filesystem/support';
import type { DialectName } from '../statement/dialects.js';
import { shown } from '../support/errors.js';

const NUMBER = /^(-?)(\d+)(?:\.(\d+))?$/;
const TIME = /^(\d{4}-\d\d-\d\d)(?:([T ])(\d\d:\d\d(?::\d\d)?)(?:\.(\d+))? ?(Z|[-+]\d\d(?::?\d\d)?)?)?$/;
const DIGITS = 9;
const UNIT = 10n ** BigInt(DIGITS);
/** No zone is further ahead of UTC. */
const FURTHEST_ZONE = 14 * 3600;

/** A value of the column that an incremental load goes by. */
export interface CursorValue {
  /** In billionths: of a second since 1970, or of the number's unit. */
  position: bigint;
  text: string;
}

export const positionOf = (units: number): bigint => BigInt(Math.round(units * 1e3)) * (UNIT / 1000n);

const billionths = (fraction = ''): bigint => BigInt(fraction.slice(0, DIGITS).padEnd(DIGITS, '0'));

export function cursorValue(value: unknown, column: string, from: DialectName | undefined): CursorValue {
  const text =
    value instanceof Date ? isoText(value) : typeof value === 'number' && Math.abs(value) < 1e-6 ? '0' : String(value);
  const [, sign, whole, decimals] = NUMBER.exec(text) ?? [];
  if (whole !== undefined && typeof value === 'string' && from === 'sqlite')
    throw invalid(`SQLite would compare the numbers in ${shown(column)} as text; select it with cast(… as integer)`);
  if (whole !== undefined) return { text, position: (sign ? -1n : 1n) * (BigInt(whole) * UNIT + billionths(decimals)) };
  const [, day, , clock = '00:00', fraction, zone = 'Z'] = TIME.exec(text) ?? [];
  const offset = zone === 'Z' ? zone : `${zone.slice(0, 3)}:${zone.length > 3 ? zone.slice(-2) : '00'}`;
  const time = Date.parse(`${day}T${clock}${offset}`);
  if (!Number.isNaN(time)) return { text, position: BigInt(time / 1000) * UNIT + billionths(fraction) };
  throw invalid(
    `incremental needs a column of numbers, dates or timestamps, but the column ${shown(column)} has ${shown(value)}`,
  );
}

/** A time that has not come yet, as by a typing error, must not move the mark past the rows that are still to come. */
export function isInFuture({ text, position }: CursorValue, now: number): boolean {
  if (NUMBER.test(text)) return false;
  return position > positionOf(now / 1000 + (TIME.exec(text)?.[5] === undefined ? FURTHEST_ZONE : 0));
}

/** A value that is spelt like `sample`, and that the database takes for no greater than any at `position` or above. */
export function boundBelow(position: bigint, sample: string, dialect: DialectName): bigint | string {
  const whole = position / UNIT - (position % UNIT < 0n ? 1n : 0n);
  if (NUMBER.test(sample)) return whole;
  const [, , separator, , , zone] = TIME.exec(sample) ?? [];
  // SQLite compares text, in which a time may have any separator and any zone.
  const margin = dialect === 'sqlite' && zone !== undefined && zone !== 'Z' ? 86_400 : 0;
  const [day = '', clock = ''] = new Date(Math.max(Number(whole) - margin, -62_135_596_800) * 1000)
    .toISOString()
    .split('T');
  if (separator === undefined || dialect === 'sqlite') return day;
  return `${day} ${clock.slice(0, 8)}${zone !== undefined && dialect === 'postgres' ? 'Z' : ''}`;
}
