import type { ValueType } from '@crossmount/etl-io';
import type { DialectName } from './dialects.js';

const anyOf = (names: string): string => `(?:${names.trim().split(/,\s*/).join('|')})`;
const SIZE = String.raw`(?:\(\d{1,8}(?:, ?-?\d{1,4})?\))?`;

const POSTGRES = anyOf(`
  smallint, integer, bigint, oid, real, double precision, numeric, decimal, money, boolean, bytea, uuid, json, jsonb,
  jsonpath, xml, text, name, varchar, bpchar, "char", date, time, timetz, timestamp, timestamptz, interval, inet, cidr,
  macaddr8?, bit, varbit, "bit", point, line, lseg, box, path, polygon, circle, tsvector, tsquery, pg_lsn,
  (?:int4|int8|num|ts|tstz|date)(?:multi)?range`);
const MYSQL = anyOf(`
  tinyint, mediumint, decimal, year, bit, timestamp, char, varchar, binary, varbinary, (?:tiny|medium)?(?:text|blob),
  json, uuid, inet4, inet6`);
const SQLITE = anyOf(`
  (?:tiny|small|medium|big)?int, integer, int[248], n?(?:var)?char, character, text, clob, blob, real, float, double,
  double precision, numeric, decimal, bool, boolean, date, time, datetime, timestamp, uuid, json, json text`);

const BUILT_IN: Record<DialectName, RegExp> = {
  postgres: new RegExp(String.raw`^${POSTGRES}${SIZE}(?:\[\])?$`),
  mysql: new RegExp(`^${MYSQL}${SIZE}(?: unsigned)?$`),
  sqlite: new RegExp(`^${SQLITE}${SIZE}$`),
};

/** The type that remakes a column in its own dialect. It may come from a file, so only a built-in type counts. */
export function nativeTypeOf({ metadata }: ValueType, dialect: DialectName): string | undefined {
  const name = (metadata?.native as Partial<Record<DialectName, unknown>> | null | undefined)?.[dialect];
  return typeof name === 'string' && BUILT_IN[dialect].test(name) ? name : undefined;
}

export const withNativeType = <Type extends ValueType>(type: Type, dialect: DialectName, name: string): Type =>
  BUILT_IN[dialect].test(name) ? { ...type, metadata: { ...type.metadata, native: { [dialect]: name } } } : type;
