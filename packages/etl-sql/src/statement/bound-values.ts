import { fineTimeOf, isoText, jsonTextOf, RowError, stringifyJson } from '@crossmount/etl-io';
import { shown } from '../support/errors.js';
import type { DialectName } from './dialects.js';

/** What every driver takes as a parameter. */
export type Bound = string | number | bigint | boolean | Buffer | null;

/** A value as the dialect's driver must get it to store it unchanged. Lists and objects become JSON. */
export function bindValue(value: unknown, dialect: DialectName): Bound {
  switch (typeof value) {
    case 'string':
      // SQLite's driver would read it back cut short.
      if (dialect === 'sqlite' && value.includes('\0'))
        throw new RowError('text with a NUL character cannot be stored; remove it, or store bytes', { value });
      if (value.isWellFormed()) return value;
      throw new RowError('text with half of a surrogate pair cannot be stored; use toWellFormed() first', { value });
    case 'number':
      // The driver would spell it without its sign.
      if (value === 0 && dialect === 'postgres' && Object.is(value, -0)) return '-0';
      // Bound as a float, it would reach a text column as 1e15.
      if (dialect === 'mysql' && Math.abs(value) >= 1e15 && Number.isSafeInteger(value)) return BigInt(value);
      if (Number.isFinite(value) || dialect === 'postgres' || (dialect === 'sqlite' && !Number.isNaN(value)))
        return value;
      throw new RowError(`the database cannot hold ${value}; turn it into null first`, { value });
    case 'bigint':
      return dialect === 'sqlite' && BigInt.asIntN(64, value) !== value ? String(value) : value;
    case 'boolean':
      return dialect === 'postgres' ? value : Number(value);
    case 'undefined':
      return null;
    case 'object':
      if (value === null) return null;
      if (value instanceof Date) return dateText(value, dialect);
      if (value instanceof Uint8Array) return Buffer.from(value.buffer, value.byteOffset, value.length);
      return objectText(value);
    default:
      throw new RowError(`${shown(value)} is not a value that a database can hold`, { value });
  }
}

function dateText(date: Date, dialect: DialectName): string {
  if (Number.isNaN(date.getTime())) throw new RowError('an invalid Date cannot be stored', { value: date });
  const text = isoText(date);
  if (dialect === 'sqlite') return text;
  if (dialect === 'mysql') return text.replace('Z', '').replace('T', ' ');
  // A column with no zone ignores the Z, and without it one with a zone would apply the session's.
  const instant = fineTimeOf(date)?.isLocal ? `${text}Z` : text;
  const year = date.getUTCFullYear();
  if (year >= 1 && year <= 9999) return instant;
  const rest = instant.slice(instant.indexOf('-', 1));
  return year > 0 ? year + rest : `${String(1 - year).padStart(4, '0')}${rest} BC`;
}

/** An object that stands for a text, as a URL or a decimal class does, is stored as that text. */
function objectText(value: object): string {
  const json = stringifyJson(value);
  return json.startsWith('"') ? (JSON.parse(json) as string) : json;
}

const STRING_OR_SPACE = /("[^"\\]*(?:\\.[^"\\]*)*")|\s+/g;

/**
 * The text that a value was read from as JSON. What is not known to take JSON gets a string, a number or null as such,
 * and only a list or an object as its text, with no spaces.
 */
export function documentText(
  value: unknown,
  holder: object,
  key: string | number,
  takesJson: boolean,
): string | undefined {
  if (takesJson) return jsonTextOf(holder, key);
  return typeof value === 'object' && value !== null
    ? jsonTextOf(holder, key)?.replace(STRING_OR_SPACE, '$1')
    : undefined;
}

export const postgresText = (value: NonNullable<Bound>): string =>
  typeof value === 'object' ? `\\x${value.toString('hex')}` : Object.is(value, -0) ? '-0' : String(value);

/** Binds `holder[key]`, which is the value. The holder may have kept the JSON text that it was read from. */
export type Binder = (value: unknown, holder?: object, key?: string | number) => Bound;

/** A list as the text of a PostgreSQL array. With `holdsJson`, an item that was read as JSON is no further dimension. */
export function postgresArray(items: readonly unknown[], bind?: Binder, holdsJson = false): string {
  const spelt = Array.from(items, (item, index) => {
    const text = holdsJson ? jsonTextOf(items, index) : undefined;
    if (Array.isArray(item) && text === undefined) return postgresArray(item, bind, holdsJson);
    const bound = text ?? (bind ? bind(item) : bindValue(item, 'postgres'));
    return bound === null ? 'NULL' : `"${postgresText(bound).replace(/["\\]/g, '\\$&')}"`;
  });
  return `{${spelt.join()}}`;
}

/** A parameter of a query that Kysely built, where a list is an array on PostgreSQL. */
export const bindParameter = (value: unknown, dialect: DialectName): Bound =>
  dialect === 'postgres' && Array.isArray(value) ? postgresArray(value) : bindValue(value, dialect);

/** SQLite's drivers bind every number as a float, which a text column would store as `1.0`. */
export const sqliteValue = (value: unknown): unknown => (Number.isSafeInteger(value) ? BigInt(value as number) : value);

/** A number where that is exact. */
export function exactInteger(value: string | bigint): number | bigint {
  const number = Number(value);
  return Number.isSafeInteger(number) ? number : BigInt(value);
}
