import type { ValueType } from '@crossmount/etl-io';
import type { FieldPacket } from 'mysql2';
import { withNativeType } from '../../statement/native-types.js';
import { resultType } from '../link/row-maker.js';

export const [FLOAT, TIMESTAMP, BIGINT, TIME, DATETIME] = [4, 7, 8, 11, 12];
const [TINYINT, SMALLINT, INT, DOUBLE, MEDIUMINT, DATE, YEAR, BIT] = [1, 2, 3, 5, 9, 10, 13, 16];
const [JSON_TYPE, DECIMAL, BLOB, VARCHAR, CHAR] = [245, 246, 252, 253, 254];
const [UNSIGNED, ENUM_OR_SET, BINARY_CHARSET] = [0x20, 0x900, 63];
const BITS: Partial<Record<number, number>> = {
  [TINYINT]: 8,
  [SMALLINT]: 16,
  [MEDIUMINT]: 32,
  [INT]: 32,
  [BIGINT]: 64,
};
const BLOB_PREFIXES: Partial<Record<number, string>> = { 0xff: 'tiny', 0xffff: '', 0xffffff: 'medium' };
/** The server gives a text's length in the bytes that utf8mb4 may take. */
const CHARACTER_BYTES = 4;

/** Only MariaDB sends these, for types that travel as text. */
type Field = FieldPacket & { extendedTypeName?: string; extendedFormat?: string };

const native = (type: ValueType, name: string): ValueType => withNativeType(type, 'mysql', name);

/** Nothing for a geometry, or a bare `null`. */
export function typeOf(field: Field): ValueType | undefined {
  const { columnType = -1, columnLength = 0, decimals, extendedTypeName, extendedFormat } = field;
  // The value is the document's text, which a JSON column takes as it is.
  if (columnType === JSON_TYPE || extendedFormat === 'json')
    return { ...resultType('string'), metadata: { native: { mysql: 'json', postgres: 'json' } } };
  const precision = Math.min(decimals, 6);
  switch (columnType) {
    case FLOAT:
      return resultType('float', { bits: 32 });
    case DOUBLE:
      return resultType('float');
    case DECIMAL:
      return decimalType(field);
    case DATE:
      return resultType('date');
    case TIME:
      return resultType('time', { precision });
    case DATETIME:
      return resultType('datetime', { precision, local: true });
    case TIMESTAMP:
      return native(resultType('datetime', { precision }), `timestamp(${precision})`);
    case YEAR:
      return native(resultType('integer', { bits: 16 }), 'year');
    case BIT:
      return native(resultType('bytes'), `bit(${columnLength})`);
    case BLOB - 3:
    case BLOB - 2:
    case BLOB - 1:
    case BLOB:
    case VARCHAR:
    case CHAR:
      if (!extendedTypeName) return textType(field);
      return native(resultType(extendedTypeName === 'uuid' ? 'uuid' : 'string'), extendedTypeName);
    default:
      return integerType(field);
  }
}

const isUnsigned = ({ flags }: Field): boolean => (Number(flags) & UNSIGNED) !== 0;

function integerType(field: Field): ValueType | undefined {
  const { columnType = -1, columnLength } = field;
  const [bits, unsigned] = [BITS[columnType], isUnsigned(field)];
  if (bits === undefined) return undefined;
  const type = resultType('integer', { bits, ...(unsigned && { unsigned }) });
  // A `boolean` is a `tinyint(1)`, and may hold any small number.
  const name = columnType === MEDIUMINT ? 'mediumint' : columnType === TINYINT && columnLength === 1 && 'tinyint(1)';
  return name ? native(type, unsigned ? `${name} unsigned` : name) : type;
}

/** The length counts the point and the sign. */
function decimalType(field: Field): ValueType {
  const { columnLength = 0, decimals: scale } = field;
  const precision = columnLength - Number(scale > 0) - Number(!isUnsigned(field));
  if (precision < Math.max(scale, 1) || precision > 65) return resultType('decimal');
  const type = resultType('decimal', { precision, scale });
  return isUnsigned(field) || scale > 30
    ? native(type, `decimal(${precision}, ${scale})${isUnsigned(field) ? ' unsigned' : ''}`)
    : type;
}

function textType({ columnType, columnLength = 0, characterSet, flags, orgTable }: Field): ValueType {
  const isBinary = characterSet === BINARY_CHARSET;
  const type = resultType(isBinary ? 'bytes' : 'string');
  // The length of an expression is only an estimate.
  if (!orgTable || Number(flags) & ENUM_OR_SET) return type;
  const length = isBinary ? columnLength : columnLength / CHARACTER_BYTES;
  if (columnType !== VARCHAR && columnType !== CHAR) {
    const prefix = BLOB_PREFIXES[length];
    // In utf8mb4, the text of a narrower character set could outgrow a column of its own size, which is then an error.
    return prefix === undefined ? type : native(type, prefix + (isBinary ? 'blob' : 'text'));
  }
  if (!Number.isInteger(length)) return type;
  const name = `${columnType === VARCHAR ? 'var' : ''}${isBinary ? 'binary' : 'char'}(${length})`;
  if (isBinary) return native(type, name);
  return columnType === CHAR ? native(resultType('string', { length }), name) : resultType('string', { length });
}
