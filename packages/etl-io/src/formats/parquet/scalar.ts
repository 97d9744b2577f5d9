import type { LogicalType, ParquetType, SchemaElement } from 'hyparquet';
import type { ValueType } from '../../contract/schema.js';
import { ensure } from './damage.js';
import { withKept } from './kept.js';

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

/** Its type in our schemas, with the metadata by which the writer makes the same column. */
export function valueTypeOf(scalar: Scalar, element: SchemaElement): ValueType {
  const type = sizedType(scalar);
  if (!isUnusual(scalar, element)) return type;
  const { type: physical, type_length, converted_type, logical_type } = element;
  return withKept(type, { storage: { type: physical, type_length, converted_type, logical_type } });
}

/** Whether other readers would take the column for something else if it were written by its type alone. */
function isUnusual(scalar: Scalar, { type, converted_type: converted, logical_type: logical }: SchemaElement): boolean {
  switch (scalar.kind) {
    case 'int96':
    case 'interval':
      return true;
    case 'null':
      return type !== undefined;
    case 'float':
      return scalar.bits === 16;
    case 'string':
      return type === 'BYTE_ARRAY' && (logical?.type ?? converted) === 'ENUM';
    case 'bytes':
      return type !== 'BYTE_ARRAY' || (logical?.type ?? converted) !== undefined;
    case 'time':
      return logical?.type !== 'TIME' || logical.isAdjustedToUTC;
    case 'timestamp':
      return logical?.type !== 'TIMESTAMP';
    default:
      return false;
  }
}

function sizedType(scalar: Scalar): ValueType {
  switch (scalar.kind) {
    case 'integer': {
      const { bits, isSigned, isNumber } = scalar;
      const metadata = { ...(bits < 64 && { bits }), ...(!isSigned && { unsigned: true }) };
      return { type: isNumber ? 'integer' : 'bigint', ...((bits < 64 || !isSigned) && { metadata }) };
    }
    case 'float':
      return scalar.bits < 64 ? { type: 'float', metadata: { bits: 32 } } : { type: 'float' };
    case 'decimal':
      return { type: 'decimal', metadata: { precision: scalar.precision, scale: scalar.scale } };
    case 'time':
      return { type: 'time', metadata: { precision: scalar.digits } };
    case 'timestamp':
      return { type: 'datetime', metadata: { precision: scalar.digits, ...(!scalar.isUtc && { local: true }) } };
    case 'int96':
      return { type: 'datetime', metadata: { precision: 9 } };
    case 'interval':
    case 'null':
      return { type: 'string' };
    case 'variant':
      return { type: 'json' };
    default:
      return { type: scalar.kind };
  }
}
