import { sizesOf, type ValueType } from '@crossmount/etl-io';
import { MOST_DIGITS, quotedText, sqlTypeOf } from '../engine/spelling.js';

/** The one type of a column whose parts differ. */
export interface CommonType {
  sqlType: string;
  /** No type holds them all, so it is text or JSON. */
  isLastResort: boolean;
}

export function commonType(types: readonly ValueType[]): CommonType {
  const names = new Set(types.map(sqlTypeOf));
  const areAll = (...kinds: ValueType['type'][]): boolean => types.every(({ type }) => kinds.includes(type));
  const exactly = (sqlType: string): CommonType => ({ sqlType, isLastResort: false });
  const firstOf = (...widestFirst: string[]): CommonType =>
    exactly(widestFirst.find((name) => names.has(name)) as string);
  if (names.size === 1) return firstOf(...names);
  if (areAll('integer', 'bigint')) return exactly(names.has('UBIGINT') ? 'HUGEINT' : 'BIGINT');
  if (areAll('integer', 'bigint', 'decimal'))
    return exactly(
      `DECIMAL(${MOST_DIGITS}, ${types.reduce((most, type) => Math.max(most, sizesOf(type).scale ?? 0), 0)})`,
    );
  if (areAll('integer', 'bigint', 'decimal', 'float')) return exactly('DOUBLE');
  if (areAll('time')) return exactly('TIME_NS');
  const mixesZones = names.has('TIMESTAMPTZ') && (names.has('TIMESTAMP') || names.has('TIMESTAMP_NS'));
  if (areAll('date', 'datetime') && !mixesZones) return firstOf('TIMESTAMPTZ', 'TIMESTAMP_NS', 'TIMESTAMP');
  const isNested = types.some(({ type }) => ['list', 'map', 'structure', 'json'].includes(type));
  return { sqlType: isNested ? 'JSON' : 'VARCHAR', isLastResort: true };
}

/** The values of one part in the common type. A number that a float would change fails the query. */
export function castTo(sqlType: string, sql: string, from: ValueType, column: string): string {
  const ownType = sqlTypeOf(from);
  const own = `cast(${sql} as ${ownType})`;
  if (ownType === sqlType) return own;
  if (sqlType === 'JSON') return `to_json(${own})`;
  if (sqlType !== 'DOUBLE' || from.type === 'float') return `cast(${own} as ${sqlType})`;
  const float = `cast(cast(${own} as varchar) as double)`;
  const problem = quotedText(`some files have floats in the column ${column}, and a float would change `);
  const refusal = `error(${problem} || ${own} || '; a schema (--schema) can make it a decimal')`;
  return `case when ${own} is not distinct from try_cast(cast(${float} as varchar) as ${ownType}) then ${float} else ${refusal} end`;
}
