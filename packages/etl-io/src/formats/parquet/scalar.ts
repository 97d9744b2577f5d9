import type { LogicalType, ParquetType, SchemaElement } from 'hyparquet';
import type { ValueType } from '../../contract/schema.js';
import { ensure } from './damage.js';

/** What the values of a Parquet leaf column mean. `digits` is the count of a second's decimals. */
export type Scalar =
  | { kind: 'string' | 'json' | 'uuid' | 'bytes' | 'boolean' | 'date' | 'interval' | 'int96' | 'null' | 'variant' }
  | { kind: 'integer'; bits: number; isSigned: boolean; isNumber: boolean }
  | { kind: 'float'; bits: 16 | 32 | 64 }
  | { kind: 'decimal'; precision: number; scale: number; digitsHeld: number }
  | { kind: 'time'; digits: number }
  | { kind: 'timestamp'; digits: number; isUtc: boolean };

export const MAX_PRECISION = 1000;
const DIGITS = { MILLIS: 3, MICROS: 6, NANOS: 9 };

/** `wasInteger` says that we wrote the column from numbers, so that 64 bits are read as numbers again. */
export function scalarOf(element: SchemaElement, wasInteger: boolean): Scalar {
  const logical = element.logical_type?.type ? element.logical_type : modernized(element);
  const on = (scalar: Scalar, ...types: ParquetType[]): Scalar => {
    ensure(element.type && types.includes(element.type), `${scalar.kind} values are stored as ${element.type}`);
    return scalar;
  };
  const fixed = (scalar: Scalar, length: number): Scalar => {
    ensure(element.type_length === length, `${scalar.kind} values are not ${length} bytes long`);
    return on(scalar, 'FIXED_LEN_BYTE_ARRAY');
  };
  const integer = (bits: number, isSigned: boolean): Scalar =>
    on({ kind: 'integer', bits, isSigned, isNumber: bits < 64 || wasInteger }, bits < 64 ? 'INT32' : 'INT64');

  switch (logical?.type) {
    case 'STRING':
    case 'ENUM':
      return on({ kind: 'string' }, 'BYTE_ARRAY', 'FIXED_LEN_BYTE_ARRAY');
    case 'JSON':
      return on({ kind: 'json' }, 'BYTE_ARRAY');
    case 'UUID':
      return fixed({ kind: 'uuid' }, 16);
    case 'FLOAT16':
      return fixed({ kind: 'float', bits: 16 }, 2);
    case 'INTERVAL':
      return fixed({ kind: 'interval' }, 12);
    case 'NULL':
      return { kind: 'null' };
    case 'INTEGER':
      return integer(logical.bitWidth, logical.isSigned);
    case 'DATE':
      return on({ kind: 'date' }, 'INT32');
    case 'TIME':
      return on({ kind: 'time', digits: DIGITS[logical.unit] }, logical.unit === 'MILLIS' ? 'INT32' : 'INT64');
    case 'TIMESTAMP':
      return on({ kind: 'timestamp', digits: DIGITS[logical.unit], isUtc: logical.isAdjustedToUTC }, 'INT64');
    case 'DECIMAL': {
      const { precision, scale } = logical;
      ensure(scale >= 0 && scale <= precision && precision <= MAX_PRECISION, `a decimal(${precision}, ${scale})`);
      const width = element.type === 'INT32' ? 4 : element.type === 'INT64' ? 8 : element.type_length;
      const fitting = element.type === 'BYTE_ARRAY' ? precision : Math.floor(((width ?? 0) * 8 - 1) * Math.log10(2));
      // A writer may declare more digits than its bytes can hold, which a value that is appended must not count on.
      const decimal: Scalar = { kind: 'decimal', precision, scale, digitsHeld: Math.min(precision, fitting) };
      return on(decimal, 'INT32', 'INT64', 'BYTE_ARRAY', 'FIXED_LEN_BYTE_ARRAY');
    }
  }
  switch (element.type) {
    case 'BOOLEAN':
      return { kind: 'boolean' };
    case 'INT32':
      return integer(32, true);
    case 'INT64':
      return integer(64, true);
    case 'INT96':
      return { kind: 'int96' };
    case 'FLOAT':
      return { kind: 'float', bits: 32 };
    case 'DOUBLE':
      return { kind: 'float', bits: 64 };
    default:
      return on({ kind: 'bytes' }, 'BYTE_ARRAY', 'FIXED_LEN_BYTE_ARRAY');
  }
}

/** The logical type that an older file's converted type stands for. */
function modernized({ converted_type: name, precision = 0, scale = 0 }: SchemaElement): LogicalType | undefined {
  if (name === 'UTF8') return { type: 'STRING' };
  if (name === 'DECIMAL') return { type: name, precision, scale };
  if (name === 'ENUM' || name === 'JSON' || name === 'DATE' || name === 'INTERVAL') return { type: name };
  const [type, detail] = name?.split('_') ?? [];
  if (type === 'INT' || type === 'UINT') return { type: 'INTEGER', bitWidth: Number(detail), isSigned: type === 'INT' };
  if (type !== 'TIME' && type !== 'TIMESTAMP') return undefined;
  return { type, unit: detail === 'MILLIS' ? detail : 'MICROS', isAdjustedToUTC: true };
}

/** Its type in our schemas, with the metadata by which the writer would hold the same values. */
export function valueTypeOf(scalar: Scalar): ValueType {
  switch (scalar.kind) {
    case 'integer':
      if (scalar.isNumber) return { type: 'integer' };
      return scalar.isSigned ? { type: 'bigint' } : { type: 'bigint', metadata: { unsigned: true } };
    case 'decimal':
      return { type: 'decimal', metadata: { precision: scalar.precision, scale: scalar.scale } };
    case 'time':
      return scalar.digits > 6 ? { type: 'time', metadata: { precision: scalar.digits } } : { type: 'time' };
    case 'timestamp':
    case 'int96':
      return { type: 'datetime' };
    case 'interval':
    case 'null':
      return { type: 'string' };
    case 'variant':
      return { type: 'json' };
    default:
      return { type: scalar.kind };
  }
}
