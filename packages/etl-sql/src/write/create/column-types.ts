import { type Column, sizesOf } from '@crossmount/etl-io';
import { invalid, type OptionKinds } from '@crossmount/filesystem/support';
import type { DialectName } from '../../statement/dialects.js';
import { nativeTypeOf } from '../../statement/native-types.js';
import { shown } from '../../support/errors.js';

/** What `CREATE TABLE` takes from a column's `metadata`. */
export interface SqlMetadata {
  /** Puts the column in the primary key. Several such columns form one key, in the schema's order. */
  primaryKey?: boolean;
  length?: number;
  precision?: number;
  scale?: number;
  unsigned?: boolean;
  /** The width of an integer (8, 16, 32 or 64), or 32 for a single-precision float. */
  bits?: number;
  /** For a datetime: the column has no time zone. */
  local?: boolean;
  /** The column's default value. */
  default?: unknown;
  /** The column's default as an SQL expression, such as `current_timestamp`. */
  defaultSql?: string;
  /** `true`, or the index's name. Columns with the same name share one index. */
  index?: boolean | string;
  /** Like `index`, for a unique one. */
  unique?: boolean | string;
  comment?: string;
  /** The column's type in SQL, for all dialects or for some. */
  columnType?: string | Partial<Record<DialectName, string>>;
}

/**
 * SQL types that replace the built-in ones, by schema type. A function may return `undefined` to keep the built-in
 * type.
 */
export type TypeMap = Partial<
  Record<Column['type'], string | ((column: Column, dialect: DialectName) => string | undefined)>
>;

const JSON_TYPES = { sqlite: 'text', postgres: 'jsonb', mysql: 'json' };

/** On SQLite a decimal is text, as a numeric column would make a float of it. */
const PLAIN_TYPES: Record<Column['type'], Record<DialectName, string>> = {
  string: { sqlite: 'text', postgres: 'text', mysql: 'longtext' },
  integer: { sqlite: 'integer', postgres: 'bigint', mysql: 'bigint' },
  bigint: { sqlite: 'integer', postgres: 'bigint', mysql: 'bigint' },
  float: { sqlite: 'real', postgres: 'double precision', mysql: 'double' },
  decimal: { sqlite: 'text', postgres: 'numeric', mysql: 'decimal(65, 30)' },
  boolean: { sqlite: 'boolean', postgres: 'boolean', mysql: 'boolean' },
  date: { sqlite: 'text', postgres: 'date', mysql: 'date' },
  time: { sqlite: 'text', postgres: 'time', mysql: 'time(6)' },
  datetime: { sqlite: 'text', postgres: 'timestamptz', mysql: 'datetime(6)' },
  uuid: { sqlite: 'text', postgres: 'uuid', mysql: 'char(36)' },
  bytes: { sqlite: 'blob', postgres: 'bytea', mysql: 'longblob' },
  ...{ json: JSON_TYPES, list: JSON_TYPES, map: JSON_TYPES, structure: JSON_TYPES },
};
export const TYPE_MAP_KINDS = Object.fromEntries(
  Object.keys(PLAIN_TYPES).map((type) => [type, 'checked']),
) as OptionKinds<TypeMap>;
const UNSIGNED_TYPES = { sqlite: 'text', postgres: 'numeric(20)', mysql: 'bigint unsigned' };
/** MySQL indexes only what has a length. */
export const MYSQL_KEY_LENGTH = 255;
const MYSQL_INTEGERS: Partial<Record<number, string>> = { 8: 'tinyint', 16: 'smallint', 32: 'int', 64: 'bigint' };

const isCount = (value: unknown): boolean => Number.isSafeInteger(value) && Number(value) >= 0;
const isFlag = (value: unknown): boolean => typeof value === 'boolean';
const isText = (value: unknown): boolean => typeof value === 'string';
const isFlagOrName = (value: unknown): boolean => isFlag(value) || isText(value);
const CHECKS = {
  ...{ primaryKey: isFlag, unsigned: isFlag, length: isCount, precision: isCount, scale: isCount },
  ...{ defaultSql: isText, comment: isText, index: isFlagOrName, unique: isFlagOrName },
  columnType: (value: unknown) => isText(value) || (value instanceof Object && Object.values(value).every(isText)),
};

export function metadataOf({ name, metadata = {} }: Column): SqlMetadata {
  for (const [key, isValid] of Object.entries(CHECKS))
    if (metadata[key] !== undefined && !isValid(metadata[key]))
      throw invalid(`the column ${shown(name)} cannot have ${shown(metadata[key])} as its ${key}`);
  return metadata;
}

export function columnTypeOf(column: Column, dialect: DialectName, types: TypeMap): string {
  const { columnType } = metadataOf(column);
  return (
    (typeof columnType === 'string' ? columnType : columnType?.[dialect]) ??
    mappedType(column, dialect, types) ??
    nativeTypeOf(column, dialect) ??
    sizedType(column, dialect) ??
    PLAIN_TYPES[column.type][dialect]
  );
}

export function mappedType(column: Column, dialect: DialectName, types: TypeMap): string | undefined {
  const mapped = types[column.type];
  return typeof mapped === 'function' ? mapped(column, dialect) : mapped;
}

function sizedType(column: Column, dialect: DialectName): string | undefined {
  const { primaryKey, index, unique, precision, scale, unsigned, length: given } = metadataOf(column);
  const length = given ?? (dialect === 'mysql' && (primaryKey || index || unique) ? MYSQL_KEY_LENGTH : undefined);
  if (column.type === 'string' && length !== undefined) return `varchar(${length})`;
  const { bits, local } = sizesOf(column);
  if (column.type === 'integer' || column.type === 'bigint')
    return integerType(bits ?? (column.type === 'bigint' ? 64 : 0), unsigned === true, dialect);
  if (dialect === 'sqlite') return undefined;
  if (column.type === 'float' && bits === 32) return dialect === 'mysql' ? 'float' : 'real';
  if (column.type === 'bytes' && dialect === 'mysql' && length !== undefined) return `varbinary(${length})`;
  if (column.type === 'decimal' && (precision ?? scale) !== undefined)
    return `decimal(${precision ?? 65}, ${scale ?? 0})`;
  if (column.type !== 'time' && column.type !== 'datetime') return undefined;
  const type =
    column.type === 'datetime' && local && dialect === 'postgres' ? 'timestamp' : PLAIN_TYPES[column.type][dialect];
  return precision !== undefined && precision < 6 ? `${type.replace('(6)', '')}(${precision})` : type;
}

function integerType(bits: number, unsigned: boolean, dialect: DialectName): string | undefined {
  const name = MYSQL_INTEGERS[bits];
  if (bits === 64 && unsigned) return UNSIGNED_TYPES[dialect];
  if (name === undefined || dialect === 'sqlite') return undefined;
  if (dialect === 'mysql') return unsigned ? `${name} unsigned` : name;
  const signedBits = bits + Number(unsigned);
  return signedBits <= 16 ? 'smallint' : signedBits <= 32 ? 'integer' : 'bigint';
}
