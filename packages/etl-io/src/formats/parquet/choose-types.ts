import { invalid } from '@crossmount/filesystem/support';
import { shown } from '../../contract/errors.js';
import { isRecord, type Row, valueReader } from '../../contract/row.js';
import type { ScalarType, ValueType } from '../../contract/schema.js';
import { decimalParts } from './encode-value.js';
import { MAX_PRECISION } from './scalar.js';

/** Past these, an object is more likely a document or a dictionary than a record, and a value may hold itself. */
const MAX_DEPTH = 16;
const MAX_MEMBERS = 256;
/** The most digits that most readers take, and the scale where no value shows one. */
const USUAL_PRECISION = 38;
const UNKNOWN_SCALE = 18;

export const isPresent = (value: unknown): boolean => value !== null && value !== undefined;

/** The nullable type that holds all the values as they are. It is `json` where no other does. */
export function inferType(values: readonly unknown[], depth = 0): ValueType {
  const present = values.filter(isPresent);
  const nested = depth < MAX_DEPTH && present.length > 0 ? nestedType(present, depth) : undefined;
  return { ...(nested ?? { type: scalarType(present) }), nullable: true };
}

/** The type of a column whose first values come late. They may be few, so whole numbers prove nothing. */
export function inferLateType(values: readonly unknown[]): ValueType {
  const type = scalarType(values.filter(isPresent));
  return { type: type === 'integer' ? 'float' : type, nullable: true };
}

/** A declared type, with the sizes that Parquet needs and that it leaves open taken from the values. */
export function completeType(type: ValueType, values: readonly unknown[], name: string): ValueType {
  switch (type.type) {
    case 'list':
    case 'map':
      return { ...type, of: completeType(type.of, values.flatMap(itemsOf), name) };
    case 'structure': {
      // Parquet has no group without members.
      if (type.columns.length === 0) return { type: 'json', nullable: type.nullable };
      const records = values.filter(isRecord);
      const columns = type.columns.map((column) => ({
        ...completeType(column, records.map(valueReader(column.name)), name),
        name: column.name,
      }));
      return { ...type, columns };
    }
    case 'decimal':
      return withMetadata(type, decimalSize(type, values, name));
    case 'time':
      return values.some((value) => /\.\d{6}0*[1-9]/.test(String(value))) ? withMetadata(type, { precision: 9 }) : type;
    case 'bigint':
      return values.some(isUnsignedOnly) ? withMetadata(type, { unsigned: true }) : type;
    default:
      return type;
  }
}

const withMetadata = (type: ValueType, added: Row): ValueType => ({
  ...type,
  metadata: { ...type.metadata, ...added },
});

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

function itemsOf(value: unknown): unknown[] {
  if (Array.isArray(value)) return value;
  if (value instanceof Set || value instanceof Map) return [...(value.values() as Iterable<unknown>)];
  return isRecord(value) ? Object.values(value) : [];
}

function decimalSize({ metadata = {} }: ValueType, values: readonly unknown[], name: string): Row {
  const seen = values.map(decimalParts).filter((parts) => parts !== undefined);
  const longest = (part: 'whole' | 'fraction'): number =>
    seen.reduce((length, parts) => Math.max(length, parts[part].length), 0);
  const unknownScale = metadata.precision === undefined ? UNKNOWN_SCALE : 0;
  const { scale = seen.length > 0 ? longest('fraction') : unknownScale } = metadata;
  const needed = longest('whole') + Number(scale);
  const { precision = needed <= USUAL_PRECISION ? USUAL_PRECISION : Math.max(needed, 2 * USUAL_PRECISION) } = metadata;
  const isBetween = (value: unknown, low: number, high: number): boolean =>
    Number.isInteger(value) && Number(value) >= low && Number(value) <= high;
  if (isBetween(precision, 1, MAX_PRECISION) && isBetween(scale, 0, Number(precision))) return { precision, scale };
  throw invalid(
    `column ${shown(name)} cannot be a decimal of precision ${shown(precision)} and scale ${shown(scale)}; ` +
      `give metadata with a precision from 1 to ${MAX_PRECISION} and a scale from 0 to that`,
  );
}
