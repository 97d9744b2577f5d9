import { type Column, jsonTextOf, type Row, RowError, type Schema, sizesOf, type ValueType } from '@crossmount/etl-io';
import { available, invalid } from '@crossmount/filesystem/support';
import { isDeepStrictEqual } from 'node:util';
import type { DialectName } from '../../statement/dialects.js';
import { nativeTypeOf, withNativeType } from '../../statement/native-types.js';
import { shown } from '../../support/errors.js';
import { isRow, valueIn } from '../../support/rows.js';
import type { FirstRows } from '../loader.js';
import { columnTypeOf, mappedType, type TypeMap } from './column-types.js';
import { withinMysqlLimits } from './mysql-limits.js';
import { inferredTest, inferredType, isOfType, isSingle } from './value-kinds.js';

/** The table that `create: true` makes. */
export interface TablePlan {
  schema: Schema;
  /** Refuses a value that the database would convert to a type which was chosen without having seen it. */
  check(row: unknown): void;
}

interface Planned {
  column: Column;
  takes?: (value: unknown) => boolean;
}

export interface PlanOptions {
  dialect: DialectName;
  key: readonly string[];
  types: TypeMap;
}

const POSTGRES_VARCHAR = 10_485_760;

/** Nothing if neither the source nor a row names a column. */
export function planTable(first: FirstRows, options: PlanOptions): TablePlan | undefined {
  const { dialect, key, types } = options;
  const rows = first.rows.filter(isRow);
  const names = namesOf(first, rows);
  if (names.length === 0) return undefined;
  const missing = key.find((name) => !names.includes(name));
  if (missing !== undefined)
    throw invalid(`onConflict names ${shown(missing)}, and the rows have no such column. ${available(names)}`);
  const told = toldTypes(first);
  const planned = names.map((name) => {
    const values = rows.map((row) => valueIn(row, name)).filter((value) => value !== null && value !== undefined);
    return planColumn(name, told.get(name), values, options);
  });
  const columns = planned.map(({ column }) => column);
  const checked = planned.filter(({ column, takes }) => takes && mappedType(column, dialect, types) === undefined);
  return {
    schema: { columns: dialect === 'mysql' ? withinMysqlLimits(columns, types) : columns },
    check(row) {
      if (!isRow(row)) return;
      for (const { column, takes } of checked) {
        const value = valueIn(row, column.name);
        if (value === null || value === undefined || takes?.(value)) continue;
        const made = `the column was made as ${columnTypeOf(column, dialect, types)} for the first rows`;
        throw new RowError(`${shown(value)} does not fit, as ${made}; pass a schema as the option create`, {
          column: column.name,
          value,
        });
      }
    },
  };
}

/** In the source's order, which an object does not keep for names such as `2026`. */
function namesOf({ facts }: FirstRows, rows: readonly Row[]): string[] {
  const found = new Set<string>();
  for (const row of rows) for (const name of Object.keys(row)) found.add(name);
  const listed = facts.flatMap(({ columns, schema }) => columns ?? schema?.columns.map(({ name }) => name) ?? []);
  const isWhole = rows.length === 0 || facts.some(({ columns }) => columns);
  return [...new Set([...(isWhole ? listed : []).filter((name) => rows.length === 0 || found.has(name)), ...found])];
}

/** Batches that disagree on a column, as two files may, tell nothing of it. */
function toldTypes({ facts }: FirstRows): Map<string, Column | undefined> {
  const told = new Map<string, Column | undefined>();
  for (const schema of new Set(facts.map((each) => each.schema)))
    for (const given of schema?.columns ?? []) {
      const column = { ...given, nullable: true };
      told.set(
        column.name,
        !told.has(column.name) || isDeepStrictEqual(told.get(column.name), column) ? column : undefined,
      );
    }
  return told;
}

function planColumn(name: string, given: ValueType | undefined, values: unknown[], options: PlanOptions): Planned {
  const { dialect, key } = options;
  const told = given && trusted(given, dialect);
  let type: ValueType;
  let takes: Planned['takes'];
  if (
    told &&
    ((dialect === 'sqlite' && nativeTypeOf(told, dialect)) || values.every((value) => isOfType(told, value)))
  ) {
    type = dialect === 'postgres' ? asArray(told, values) : told;
    if (told.type === 'float' && sizesOf(told).bits === 32 && dialect !== 'sqlite') takes = isSingle;
  } else {
    const inferred = inferredType(values);
    // On SQLite, a blob column keeps each value as it is.
    type = inferred ?? withNativeType<ValueType>({ type: 'string' }, 'sqlite', 'blob');
    if (type.type !== 'string') takes = inferredTest(type);
  }
  const primaryKey = key.includes(name);
  if (dialect === 'sqlite') type = forSqlite(type, primaryKey);
  return { column: { ...type, name, nullable: true, metadata: { ...type.metadata, primaryKey } }, takes };
}

/** Only a type's sizes and its built-in name. Other metadata may be SQL, and a file may have brought it. */
function trusted(type: ValueType, dialect: DialectName): ValueType {
  const { bits, unsigned, local, ...counts } = sizesOf(type);
  const within = (count: number | undefined, least: number, most: number): number | undefined =>
    count !== undefined && count >= least && count <= most ? count : undefined;
  const precision = within(counts.precision, type.type === 'decimal' ? 1 : 0, 1000);
  const scale = precision === undefined ? undefined : within(counts.scale ?? 0, 0, precision);
  const metadata = {
    ...{ bits: [8, 16, 32, 64].find((each) => each === bits), unsigned, local },
    ...(type.type === 'decimal' ? scale !== undefined && { precision, scale } : { precision }),
    length: within(counts.length, 1, POSTGRES_VARCHAR),
    native: { [dialect]: nativeTypeOf(type, dialect) },
  };
  if (type.type === 'list') return { type: 'list', of: trusted(type.of, dialect) };
  return type.type === 'map' || type.type === 'structure' ? { type: 'json' } : { type: type.type, metadata };
}

/** A list of plain values is an array. In one of JSON, only its text tells a document from another dimension. */
function asArray(type: ValueType, values: readonly unknown[]): ValueType {
  if (type.type !== 'list' || type.of.type === 'list') return type;
  const hasTexts = (list: unknown): boolean =>
    Array.isArray(list) &&
    list.every((item, index) => item === null || jsonTextOf(list, index) !== undefined || hasTexts(item));
  if (type.of.type === 'json' && !(type.of.metadata && values.every(hasTexts))) return type;
  return withNativeType(type, 'postgres', `${columnTypeOf({ ...type.of, name: '' }, 'postgres', {})}[]`);
}

function forSqlite(type: ValueType, isKey: boolean): ValueType {
  if (nativeTypeOf(type, 'sqlite')) return type;
  // `json` alone would make a float of a document that is a number.
  if (type.type === 'json' || type.type === 'list') return withNativeType(type, 'sqlite', 'json text');
  // An `integer` key would make up a number for null.
  const isInteger = columnTypeOf({ ...type, name: '' }, 'sqlite', {}) === 'integer';
  return isKey && isInteger ? withNativeType(type, 'sqlite', 'bigint') : type;
}
