import type { SchemaElement } from 'hyparquet';
import type { TimeUnit } from 'hyparquet/src/types.js';
import { RowError } from '../../contract/errors.js';
import { type Column, type ScalarType, sizesOf, type TypeSizes, type ValueType } from '../../contract/schema.js';
import { keptOf, type Storage } from './kept.js';

/** Each has the converted type too, where there is one, for older readers. */
const UNSIZED = {
  string: { type: 'BYTE_ARRAY', converted_type: 'UTF8', logical_type: { type: 'STRING' } },
  boolean: { type: 'BOOLEAN' },
  date: { type: 'INT32', converted_type: 'DATE', logical_type: { type: 'DATE' } },
  uuid: { type: 'FIXED_LEN_BYTE_ARRAY', type_length: 16, logical_type: { type: 'UUID' } },
  json: { type: 'BYTE_ARRAY', converted_type: 'JSON', logical_type: { type: 'JSON' } },
  bytes: { type: 'BYTE_ARRAY' },
} satisfies Partial<Record<ScalarType, Storage>>;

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
        ...elementsOf('key', { ...(keptOf(type).key ?? { type: 'string' }), nullable: false }),
        ...elementsOf('value', type.of),
      ];
    case 'structure':
      return [
        { ...head, num_children: type.columns.length },
        ...type.columns.flatMap((column) => elementsOf(column.name, column)),
      ];
    default:
      return [{ ...head, ...(keptOf(type).storage ?? storageOf(type.type, sizesOf(type))) }];
  }
}

function storageOf(type: ScalarType, { bits = 64, unsigned, precision, scale, local }: TypeSizes): Storage {
  switch (type) {
    case 'integer':
    case 'bigint': {
      const width = (type === 'integer' && ([8, 16, 32] as const).find((each) => bits <= each)) || 64;
      // hyparquet-writer misspells the logical type of integers, and the converted one says as much.
      const name = unsigned ? (`UINT_${width}` as const) : width < 32 ? (`INT_${width}` as const) : undefined;
      return { type: width < 64 ? 'INT32' : 'INT64', converted_type: name };
    }
    case 'float':
      return { type: bits === 32 ? 'FLOAT' : 'DOUBLE' };
    case 'time': {
      const unit = unitOf(precision ?? 6);
      const logical_type = { type: 'TIME', unit, isAdjustedToUTC: false } as const;
      return { type: unit === 'MILLIS' ? 'INT32' : 'INT64', logical_type };
    }
    case 'datetime': {
      const unit = unitOf(precision ?? 3);
      return {
        type: 'INT64',
        converted_type: unit === 'NANOS' ? undefined : `TIMESTAMP_${unit}`,
        logical_type: { type: 'TIMESTAMP', unit, isAdjustedToUTC: !local },
      };
    }
    case 'decimal':
      return decimalStorage({ precision: Number(precision), scale: Number(scale) });
    default:
      return UNSIZED[type];
  }
}

const unitOf = (digits: number): TimeUnit => (digits > 6 ? 'NANOS' : digits > 3 ? 'MICROS' : 'MILLIS');

function decimalStorage(size: { precision: number; scale: number }): Storage {
  const annotation: Storage = { ...size, converted_type: 'DECIMAL', logical_type: { type: 'DECIMAL', ...size } };
  if (size.precision <= 18) return { ...annotation, type: size.precision <= 9 ? 'INT32' : 'INT64' };
  return { ...annotation, type: 'FIXED_LEN_BYTE_ARRAY', type_length: decimalWidth(size.precision) };
}
