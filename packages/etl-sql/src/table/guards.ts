import { RowError } from '@crossmount/etl-io';
import type { Bound } from '../statement/bound-values.js';
import type { DialectName } from '../statement/dialects.js';
import { shown } from '../support/errors.js';
import type { TableColumn } from './describe-table.js';

/** Gives the value as the column must get it, or throws where the database would change it in silence. */
type Guard = (value: NonNullable<Bound>) => NonNullable<Bound>;

const NUMBER = /^\s*[+-]?(\d*)(?:\.(\d*))?(?:e([+-]?\d+))?\s*$/i;
const TIMESTAMP = /^(\d{4}-\d\d-\d\d)[T ](\d\d:\d\d(?::\d\d)?)(\.\d+)? ?(?:Z|([+-]\d\d):?(\d\d)?)$/i;

/** A number's digits without the zeros around them, and how far after the point the last one is. */
function digitsOf(text: string): { digits: string; scale: number } {
  const [, whole = '', fraction = '', exponent = '0'] = NUMBER.exec(text) ?? [];
  const kept = (whole + fraction).replace(/0+$/, '');
  return { digits: kept.replace(/^0+/, ''), scale: kept ? kept.length - whole.length - Number(exponent) : -Infinity };
}

const lossy = (value: unknown, what: string): RowError =>
  new RowError(`${shown(value)} would be changed, as the column ${what}`, { value });

const decimals =
  (scale: number): Guard =>
  (value) => {
    const text = String(value);
    const point = text.indexOf('.');
    const fits = (point < 0 ? 0 : text.length - point - 1) <= scale && !text.includes('-', 1);
    if (fits || digitsOf(text).scale <= scale) return value;
    throw lossy(value, `keeps ${scale} digits after the point; round it first`);
  };

const seconds =
  (scale: number): Guard =>
  (value) => {
    if ((/:\d\d\.(\d*[1-9])/.exec(String(value))?.[1]?.length ?? 0) <= scale) return value;
    throw lossy(value, `keeps ${scale} digits of a second; round it first`);
  };

/** PostgreSQL would drop the offset, and MySQL refuse it. */
const inUtc: Guard = (value) => {
  const [, day, time, fraction = '', hours = '+00', minutes = '00'] = TIMESTAMP.exec(String(value)) ?? [];
  if (!day) return value;
  if (hours === '+00' && minutes === '00') return `${day} ${time}${fraction}`;
  const instant = new Date(`${day}T${time}${hours}:${minutes}`);
  // `Date` makes March of February 30th.
  if (Number.isNaN(instant.getTime()) || !new Date(day).toISOString().startsWith(day)) return value;
  return instant.toISOString().slice(0, 19).replace('T', ' ') + fraction;
};

const wholeDay: Guard = (value) => {
  if (typeof value !== 'string' || value.length <= 10) return value;
  const [, day, time] = /^(\d{4}-\d\d-\d\d)[T ](\d[\d:.]*)/.exec(value) ?? [];
  if (/[1-9]/.test(time ?? '')) throw lossy(value, 'keeps no time of day; give the date alone');
  return day ?? value;
};

const noDay: Guard = (value) => {
  if (typeof value === 'string' && /^\d{4}-\d\d-\d\d/.test(value))
    throw lossy(value, 'keeps no date; give the time alone');
  return value;
};

/** Of all that is too long, only spaces are cut off without an error. */
const keepsSpaces =
  (length: number): Guard =>
  (value) => {
    const isCut = typeof value === 'string' && value.length > length && value.endsWith(' ');
    if (isCut && Array.from(value).length > length) throw lossy(value, `keeps ${length} characters; trim it first`);
    return value;
  };

const both =
  (first: Guard, second: Guard): Guard =>
  (value) =>
    second(first(value));

const noBytes: Guard = (value) => {
  if (typeof value === 'object') throw lossy(value, 'does not hold bytes; decode them first');
  return value;
};

/** A fraction is rounded to the nearest float, but a whole number may be an id. */
const double: Guard = (value) => {
  const isInteger = typeof value === 'bigint' || (typeof value === 'string' && /^[+-]?\d{16,300}$/.test(value));
  if (isInteger && BigInt(Number(value)) !== BigInt(value)) throw lossy(value, 'would hold it as a float');
  return value;
};

const LARGEST_SINGLE = (2 - 2 ** -23) * 2 ** 127;

/** The largest float's shortest spelling, 3.4028235e38, is a little beyond it, and MySQL would refuse that. */
const single: Guard = (value) =>
  typeof value === 'number' && Math.abs(Math.fround(value)) === LARGEST_SINGLE ? Math.fround(value) : value;

/** MySQL would store the codes of a text's characters, and the driver binds a bigint as text. */
const bits: Guard = (value) => {
  if (typeof value !== 'string' && typeof value !== 'bigint') return value;
  if (/^\d{1,15}$/.test(String(value))) return Number(value);
  throw lossy(value, 'holds bits; give a small whole number, or bytes');
};

/** In a column of a numeric type, SQLite turns text into a 64-bit integer or else a float. */
const sqliteNumber =
  (holdsIntegers: boolean): Guard =>
  (value) => {
    const text = typeof value === 'string' || typeof value === 'bigint' ? String(value) : '';
    if (text.length <= 15 || !NUMBER.test(text)) return value;
    if (holdsIntegers && /^[+-]?\d+$/.test(text) && BigInt.asIntN(64, BigInt(text)) === BigInt(text)) return value;
    if (digitsOf(text).digits === digitsOf(String(Number(text))).digits) return value;
    throw lossy(value, 'would hold it as a float; make the column text');
  };

/** SQLite would spell a float with 15 digits, and MySQL with as many as fit, or take it for an enum's index. */
const spelt: Guard = (value) => (typeof value === 'number' ? String(value) : value);

export function guardOf({ type, scale, length }: TableColumn, dialect: DialectName): Guard | undefined {
  if (dialect === 'sqlite') {
    if (type.includes('int')) return sqliteNumber(true);
    if (/char|clob|text/.test(type)) return spelt;
    return /blob|^any$|^$/.test(type) ? undefined : sqliteNumber(!/real|floa|doub/.test(type));
  }
  if (type === 'date') return wholeDay;
  if (/text|char|^enum$|^set$/.test(type)) {
    const text = dialect === 'postgres' ? noBytes : spelt;
    return type === 'varchar' && length !== undefined ? both(text, keepsSpaces(length)) : text;
  }
  if (type === 'bit' && dialect === 'mysql') return bits;
  if (type === 'float' && scale === undefined) return single;
  if (scale === undefined) return type === 'float8' || type === 'double' ? double : undefined;
  if (!type.includes('time')) return decimals(scale);
  if (type === 'time' || type === 'timetz') return both(seconds(scale), noDay);
  return type === 'timestamptz' ? seconds(scale) : both(seconds(scale), inUtc);
}
