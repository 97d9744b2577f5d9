import { invalid } from '@crossmount/filesystem/support';
import { shown } from '../../contract/errors.js';
import { fineTimeOf } from '../../contract/originals.js';
import { isRecord, type Row, valueReader } from '../../contract/row.js';
import { type ScalarType, sizesOf, type ValueType } from '../../contract/schema.js';
import { decimalParts } from './encode-decimal.js';
import { dateOf } from './encode-timestamp.js';
import { MAX_PRECISION } from './scalar.js';
import { itemsOf, mapParts, withMetadata, withoutMetadata } from './type-walk.js';

/** Past these, an object is more likely a document or a dictionary than a record, and a value may hold itself. */
const MAX_DEPTH = 16;
const MAX_MEMBERS = 256;
/** The most digits that most readers take, and the scale where no value shows one. */
export const USUAL_PRECISION = 38;
const UNKNOWN_SCALE = 18;
/** How far from 1970 nanoseconds reach in 64 bits. */
const NANOSECOND_RANGE = 9_223_372_036_853;

export const isPresent = (value: unknown): boolean => value !== null && value !== undefined;

/** The nullable type that holds all the values as they are. It is `json` where no other does. */
export function inferType(values: readonly unknown[], depth = 0): ValueType {
  const present = values.filter(isPresent);
  const nested = depth < MAX_DEPTH && present.length > 0 ? nestedType(present, depth) : undefined;
  return { ...(nested ?? sized({ type: scalarType(present) }, present)), nullable: true };
}

/** The type of a column whose first values come late. They may be few, so whole numbers prove nothing. */
export function inferLateType(values: readonly unknown[]): ValueType {
  const type = scalarType(values.filter(isPresent));
  return sized({ type: type === 'integer' ? 'float' : type, nullable: true }, values);
}

/** A declared type, with the sizes that Parquet needs and that it leaves open taken from the values. */
export function completeType(type: ValueType, values: readonly unknown[], name: string): ValueType {
  const complete = (part: ValueType, own: readonly unknown[]): ValueType => {
    if (part.type !== 'decimal') return sized(part, own);
    const size = decimalSize(part, own);
    if (isDecimalSize(size)) return withMetadata(part, size);
    throw invalid(
      `column ${shown(name)} cannot be a decimal of precision ${shown(size.precision)} and scale ${shown(size.scale)}; ` +
        `give metadata with a precision from 1 to ${MAX_PRECISION} and a scale from 0 to the precision`,
    );
  };
  return mapParts(type, complete, values);
}

/**
 * Likewise for a type that rows may not keep to. It takes nulls, as rows that are appended later may have them, and
 * leaves out what describes only its source.
 */
export function tentativeType(type: ValueType, values: readonly unknown[]): ValueType {
  const complete = (told: ValueType, own: readonly unknown[]): ValueType => {
    const part = { ...withoutMetadata(told, 'native', 'length'), nullable: true };
    // So that a column with a number too large for JavaScript reads back in one kind.
    if (part.type === 'integer' && own.some((value) => typeof value === 'bigint'))
      return sized({ ...part, type: 'bigint' }, own);
    if (part.type !== 'decimal') return sized(part, own);
    const size = decimalSize(part, own);
    if (sizesOf(part).precision !== undefined && isDecimalSize(size)) return withMetadata(part, size);
    const { scale } = decimalSize({ type: 'decimal' }, own);
    return withMetadata(part, { precision: USUAL_PRECISION, scale: Math.min(Number(scale), USUAL_PRECISION) });
  };
  return mapParts(type, complete, values);
}

function sized(type: ValueType, values: readonly unknown[]): ValueType {
  const { precision } = sizesOf(type);
  switch (type.type) {
    case 'structure':
      // Parquet has no group without members.
      return type.columns.length > 0 ? type : { type: 'json', nullable: type.nullable };
    case 'time': {
      const digits = timeDigits(values);
      return digits > Math.max(3, precision ?? 6) ? withMetadata(type, { precision: digits }) : type;
    }
    case 'datetime': {
      const needed = timestampSizes(values);
      const open = {
        ...(precision === undefined && needed.precision > 3 && { precision: needed.precision }),
        // A source that tells a precision would have told of a missing zone.
        ...(precision === undefined && type.metadata?.local === undefined && needed.local && { local: true }),
      };
      return Object.keys(open).length > 0 ? withMetadata(type, open) : type;
    }
    case 'bigint':
      return values.some(isUnsignedOnly) ? withMetadata(type, { unsigned: true }) : type;
    default:
      return type;
  }
}

/** The decimals of a second that times need: 3, 6 or 9. */
export function timeDigits(values: readonly unknown[]): number {
  const has = (pattern: RegExp): boolean => values.some((value) => typeof value === 'string' && pattern.test(value));
  return has(/\.\d{6}0*[1-9]/) ? 9 : has(/\.\d{3}0*[1-9]/) ? 6 : 3;
}

/** The decimals of a second that timestamps need and can have, and whether there are some and none has a zone. */
export function timestampSizes(values: readonly unknown[]): { precision: number; local: boolean } {
  const dates = values.map(dateOf).filter((date) => date !== undefined);
  const rests = dates.map(fineTimeOf);
  const isFinerThan = (unit: number): boolean => rests.some((rest) => rest && rest.nanoseconds % unit !== 0);
  const takesNanoseconds = isFinerThan(1000) && dates.every((date) => Math.abs(date.getTime()) <= NANOSECOND_RANGE);
  return {
    precision: takesNanoseconds ? 9 : isFinerThan(1e6) ? 6 : 3,
    local: rests.length > 0 && rests.every((rest) => rest?.isLocal),
  };
}

/** The most digits that decimals have before and after the point, and whether there are any decimals. */
export function decimalDigits(values: readonly unknown[]): { whole: number; fraction: number; isKnown: boolean } {
  const seen = values.map(decimalParts).filter((parts) => parts !== undefined);
  const longest = (part: 'whole' | 'fraction'): number =>
    seen.reduce((length, parts) => Math.max(length, parts[part].length), 0);
  return { whole: longest('whole'), fraction: longest('fraction'), isKnown: seen.length > 0 };
}

const isUnsignedOnly = (value: unknown): boolean => typeof value === 'bigint' && value >= 2n ** 63n;

const isWhole = (value: unknown): boolean => Number.isSafeInteger(value) && !Object.is(value, -0);

const isInt64 = (value: unknown): boolean =>
  typeof value === 'bigint' ? BigInt.asIntN(64, value) === value : isWhole(value);

function scalarType(values: readonly unknown[]): ScalarType {
  if (values.length === 0) return 'json';
  if (values.every((value) => typeof value === 'string')) return 'string';
  if (values.every((value) => typeof value === 'boolean')) return 'boolean';
  if (values.every((value) => value instanceof Date)) return 'datetime';
  if (values.every((value) => value instanceof Uint8Array)) return 'bytes';
  if (values.every(isWhole)) return 'integer';
  if (values.every((value) => typeof value === 'number')) return 'float';
  return values.every(isInt64) ? 'bigint' : 'json';
}

function nestedType(values: readonly unknown[], depth: number): ValueType | undefined {
  if (values.every((value) => Array.isArray(value) || value instanceof Set))
    return { type: 'list', of: inferType(values.flatMap(itemsOf), depth + 1) };
  if (values.every((value) => value instanceof Map))
    return { type: 'map', of: inferType(values.flatMap(itemsOf), depth + 1) };
  if (!values.every(isRecord) || values.some((record) => typeof record.toJSON === 'function')) return undefined;

  // A structure would read back with null for each member that an object lacks.
  const names = Object.keys(values[0] ?? {});
  const isAlike = (record: Row): boolean =>
    Object.keys(record).length === names.length && names.every((name) => Object.hasOwn(record, name));
  if (names.length === 0 || names.length > MAX_MEMBERS || !values.every(isAlike)) return undefined;
  const columns = names.map((name) => ({ name, ...inferType(values.map(valueReader(name)), depth + 1) }));
  return { type: 'structure', columns };
}

function decimalSize({ metadata = {} }: ValueType, values: readonly unknown[]): Row {
  if (metadata.precision !== undefined && metadata.scale !== undefined)
    return { precision: metadata.precision, scale: metadata.scale };
  const { whole, fraction, isKnown } = decimalDigits(values);
  const unknownScale = metadata.precision === undefined ? UNKNOWN_SCALE : 0;
  const { scale = isKnown ? fraction : unknownScale } = metadata;
  const needed = whole + Number(scale);
  const { precision = needed <= USUAL_PRECISION ? USUAL_PRECISION : Math.max(needed, 2 * USUAL_PRECISION) } = metadata;
  return { precision, scale };
}

function isDecimalSize({ precision, scale }: Row): boolean {
  const isBetween = (value: unknown, low: number, high: number): boolean =>
    Number.isInteger(value) && Number(value) >= low && Number(value) <= high;
  return isBetween(precision, 1, MAX_PRECISION) && isBetween(scale, 0, Number(precision));
}
