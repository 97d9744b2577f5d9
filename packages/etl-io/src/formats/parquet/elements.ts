import type { SchemaElement } from 'hyparquet';
import { RowError } from '../../contract/errors.js';
import type { Column, ScalarType, ValueType } from '../../contract/schema.js';

type Storage = Omit<SchemaElement, 'name'>;

/** Each has the converted type too, where there is one, for older readers. */
const STORAGE: Record<Exclude<ScalarType, 'decimal' | 'time'>, Storage> = {
  string: { type: 'BYTE_ARRAY', converted_type: 'UTF8', logical_type: { type: 'STRING' } },
  integer: { type: 'INT64' },
  bigint: { type: 'INT64' },
  float: { type: 'DOUBLE' },
  boolean: { type: 'BOOLEAN' },
  date: { type: 'INT32', converted_type: 'DATE', logical_type: { type: 'DATE' } },
  datetime: {
    type: 'INT64',
    converted_type: 'TIMESTAMP_MILLIS',
    logical_type: { type: 'TIMESTAMP', unit: 'MILLIS', isAdjustedToUTC: true },
  },
  uuid: { type: 'FIXED_LEN_BYTE_ARRAY', type_length: 16, logical_type: { type: 'UUID' } },
  json: { type: 'BYTE_ARRAY', converted_type: 'JSON', logical_type: { type: 'JSON' } },
  bytes: { type: 'BYTE_ARRAY' },
};

/** The Parquet schema of columns that `completeType` or `inferType` gave. */
export function schemaElements(columns: readonly Column[]): SchemaElement[] {
  return [{ name: 'schema', num_children: columns.length }, ...columns.flatMap((each) => elementsOf(each.name, each))];
}

/** The bytes that hold any decimal of a precision, with its sign. */
export const decimalWidth = (precision: number): number => Math.ceil((precision * Math.log2(10) + 1) / 8);

function elementsOf(name: string, type: ValueType): SchemaElement[] {
  if (!name.isWellFormed())
    throw new RowError('the name has half of a surrogate pair, which UTF-8 cannot hold; rename it', { column: name });
  // Null is a JSON value, so a json column takes it without being nullable.
  const head = { name, repetition_type: type.nullable || type.type === 'json' ? 'OPTIONAL' : 'REQUIRED' } as const;
  switch (type.type) {
    case 'list':
      return [
        { ...head, num_children: 1, converted_type: 'LIST', logical_type: { type: 'LIST' } },
        { name: 'list', repetition_type: 'REPEATED', num_children: 1 },
        ...elementsOf('element', type.of),
      ];
    case 'map':
      return [
        { ...head, num_children: 1, converted_type: 'MAP', logical_type: { type: 'MAP' } },
        { name: 'key_value', repetition_type: 'REPEATED', num_children: 2 },
        ...elementsOf('key', { type: 'string' }),
        ...elementsOf('value', type.of),
      ];
    case 'structure':
      return [
        { ...head, num_children: type.columns.length },
        ...type.columns.flatMap((column) => elementsOf(column.name, column)),
      ];
    default:
      return [{ ...head, ...storageOf(type.type, type.metadata) }];
  }
}

function storageOf(type: ScalarType, metadata: ValueType['metadata'] = {}): Storage {
  if (type === 'bigint' && metadata.unsigned === true) return { type: 'INT64', converted_type: 'UINT_64' };
  if (type === 'time') {
    const unit = Number(metadata.precision) > 6 ? 'NANOS' : 'MICROS';
    return { type: 'INT64', logical_type: { type: 'TIME', unit, isAdjustedToUTC: false } };
  }
  if (type !== 'decimal') return STORAGE[type];
  const size = { precision: Number(metadata.precision), scale: Number(metadata.scale) };
  const annotation: Storage = { ...size, converted_type: 'DECIMAL', logical_type: { type: 'DECIMAL', ...size } };
  if (size.precision <= 18) return { ...annotation, type: size.precision <= 9 ? 'INT32' : 'INT64' };
  return { ...annotation, type: 'FIXED_LEN_BYTE_ARRAY', type_length: decimalWidth(size.precision) };
}
