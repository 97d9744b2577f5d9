import { sizesOf, type ValueType } from '@crossmount/etl-io';
import { MOST_DIGITS, uniqueNames } from '../engine/spelling.js';

/** The nearest type that DuckDB takes from Parquet unchanged. Values that do not fit it widen it, with a warning. */
export function storable(type: ValueType): ValueType {
  const { bits, unsigned, precision, scale, local } = sizesOf(type);
  const sized = (metadata: ValueType['metadata']): ValueType =>
    ({ type: type.type, nullable: true, metadata }) as ValueType;
  switch (type.type) {
    case 'integer':
    case 'bigint':
      return sized({
        bits: [8, 16, 32].find((width) => type.type === 'integer' && Number(bits) <= width) ?? 64,
        unsigned,
      });
    case 'float':
      return sized({ bits });
    case 'decimal':
      // DuckDB would make a float of a longer one.
      return sized(Number(precision) <= MOST_DIGITS && scale !== undefined ? { precision, scale } : {});
    case 'time':
    case 'datetime':
      return sized({ precision: (local || type.type === 'time') && Number(precision) > 6 ? 9 : 6, local });
    case 'list':
    case 'map':
      return { type: type.type, nullable: true, of: storable(type.of) };
    case 'structure': {
      const names = type.columns.map(({ name }) => name);
      if (names.length === 0 || uniqueNames(names).some((name, at) => name !== names[at]))
        return { type: 'json', nullable: true };
      const columns = type.columns.map((column) => ({ name: column.name, ...storable(column) }));
      return { type: 'structure', nullable: true, columns };
    }
    default:
      return sized(undefined);
  }
}

export function someWithin(type: ValueType, test: (part: ValueType) => boolean): boolean {
  if ('of' in type) return someWithin(type.of, test);
  return type.type === 'structure' ? type.columns.some((column) => someWithin(column, test)) : test(type);
}

/** DuckDB has nanoseconds only for timestamps with no zone. */
export const isFinerInstant = (type: ValueType): boolean =>
  type.type === 'datetime' && !sizesOf(type).local && Number(sizesOf(type).precision) > 6;

/** Whether every value of the type is sure to fit its storable form. */
export const staysExact = (type: ValueType): boolean =>
  !someWithin(type, (part) => {
    const { precision } = sizesOf(part);
    if (part.type === 'decimal') return sizesOf(storable(part)).precision === undefined;
    return isFinerInstant(part) || (part.type === 'time' && precision === undefined);
  });
