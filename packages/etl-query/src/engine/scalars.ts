// Reads the values of DuckDB's flat types from a vector's memory, which is little-endian on every platform that it has.
import { dateText, decimalText, RowError, timeText, type ValueType, withFineTime } from '@crossmount/etl-io';
import type { LogicalType, Vector } from '@duckdb/node-bindings';
import { duckDb, duckDbClasses } from './bindings.js';
import { MOST_DIGITS } from './spelling.js';
import { ENTRY_BYTES, INLINE_BYTES } from './texts.js';

/** How the values of one type are read. */
export interface Decoder {
  type: ValueType;
  /** Its vectors can be taken whole, by `textsOf`. */
  isText?: boolean;
  /** Gives the value at an index that is not null. For JSON, that is its text. */
  open(vector: Vector, count: number): (index: number) => unknown;
}

type Read = (view: DataView, at: number) => unknown;

const LATEST_DATE = 8.64e15;

function fixed(type: ValueType, width: number, read: Read): Decoder {
  return {
    type: { ...type, nullable: true },
    open(vector, count) {
      const { buffer, byteOffset, byteLength } = duckDb().vector_get_data(vector, count * width);
      const view = new DataView(buffer, byteOffset, byteLength);
      return (index) => read(view, index * width);
    },
  };
}

function ofBytes(type: ValueType, read: (bytes: Buffer, start: number, end: number) => unknown): Decoder {
  return {
    type: { ...type, nullable: true },
    open(vector, count) {
      const duck = duckDb();
      const entries = duck.vector_get_data(vector, count * ENTRY_BYTES) as Buffer;
      const { buffer, byteOffset } = entries;
      return (index) => {
        const [at, length] = [index * ENTRY_BYTES, entries.readUInt32LE(index * ENTRY_BYTES)];
        if (length <= INLINE_BYTES) return read(entries, at + 4, at + 4 + length);
        return read(
          duck.get_data_from_pointer(buffer as ArrayBuffer, byteOffset + at + 8, length) as Buffer,
          0,
          length,
        );
      };
    },
  };
}

/** A number where that is exact, and otherwise a bigint, as a database's integers are. */
function wholeAt(view: DataView, at: number, bits: number, isSigned = true): number | bigint {
  if (bits === 8) return isSigned ? view.getInt8(at) : view.getUint8(at);
  if (bits === 16) return isSigned ? view.getInt16(at, true) : view.getUint16(at, true);
  if (bits === 32) return isSigned ? view.getInt32(at, true) : view.getUint32(at, true);
  const near =
    bits === 64
      ? (isSigned ? view.getInt32(at + 4, true) : view.getUint32(at + 4, true)) * 2 ** 32 + view.getUint32(at, true)
      : NaN;
  if (Number.isSafeInteger(near)) return near;
  const half = bits / 2;
  const [low, high] = [wholeAt(view, at, half, false), wholeAt(view, at + half / 8, half, isSigned)];
  const exact = (BigInt(high) << BigInt(half)) + BigInt(low);
  return Number.isSafeInteger(Number(exact)) ? Number(exact) : exact;
}

function integer(bits: number, isSigned: boolean): Decoder {
  const type: ValueType =
    bits > 64
      ? { type: 'decimal', metadata: { precision: MOST_DIGITS, scale: 0 } }
      : { type: 'integer', metadata: { bits, ...(!isSigned && { unsigned: true }) } };
  return fixed(type, bits / 8, (view, at) => wholeAt(view, at, bits, isSigned));
}

function decimal(precision: number, scale: number): Decoder {
  const bits = precision <= 4 ? 16 : precision <= 9 ? 32 : precision <= 18 ? 64 : 128;
  const read: Read = (view, at) => decimalText(String(wholeAt(view, at, bits)), scale);
  return fixed({ type: 'decimal', metadata: { precision, scale } }, bits / 8, read);
}

function outOfRange(type: string): never {
  throw new RowError(`the ${type} is infinite or out of range; cast it to varchar in the query`);
}

function timestamp(precision: number, isLocal: boolean): Decoder {
  const nanosecondsEach = 10n ** BigInt(9 - precision);
  return fixed({ type: 'datetime', metadata: { precision, ...(isLocal && { local: true }) } }, 8, (view, at) => {
    const units = view.getBigInt64(at, true);
    const all = units * nanosecondsEach;
    const rest = ((all % 1_000_000n) + 1_000_000n) % 1_000_000n;
    const time = Number((all - rest) / 1_000_000n);
    if (Math.abs(time) > LATEST_DATE || Math.abs(Number(units)) === 2 ** 63) outOfRange('timestamp');
    return withFineTime(new Date(time), { nanoseconds: Number(rest), isLocal });
  });
}

const time = (precision: number): Decoder =>
  fixed({ type: 'time', metadata: { precision } }, 8, (view, at) => timeText(Number(wholeAt(view, at, 64)), precision));

function date(): Decoder {
  let texts = new Map<number, string>();
  return fixed({ type: 'date' }, 4, (view, at) => {
    const days = view.getInt32(at, true);
    if (texts.size > 10_000) texts = new Map();
    if (!texts.has(days)) texts.set(days, dateText(days) ?? outOfRange('date'));
    return texts.get(days);
  });
}

/** An ISO 8601 duration, as Parquet's intervals are read. */
const intervalAt: Read = (view, at) => {
  const seconds = decimalText(String(wholeAt(view, at + 8, 64)), 6).replace(/\.?0+$/, '');
  return `P${view.getInt32(at, true)}M${view.getInt32(at + 4, true)}DT${seconds}S`;
};

/** DuckDB turns the first bit round, so that UUIDs sort as its signed integers do. */
const uuidAt: Read = (view, at) => {
  const halves = [view.getBigUint64(at + 8, true) ^ (1n << 63n), view.getBigUint64(at, true)];
  const hex = halves.map((half) => half.toString(16).padStart(16, '0')).join('');
  return hex.replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
};

function enumeration(logical: LogicalType): Decoder {
  const duck = duckDb();
  const size = duck.enum_dictionary_size(logical);
  const bits = size <= 0xff ? 8 : size <= 0xffff ? 16 : 32;
  const read: Read = (view, at) => duck.enum_dictionary_value(logical, wholeAt(view, at, bits, false) as number);
  return fixed({ type: 'string' }, bits / 8, read);
}

const spelt: Decoder = {
  type: { type: 'string', nullable: true },
  open(vector, count) {
    const items = duckDbClasses().DuckDBVector.create(vector, count);
    return (index) => String(items.getItem(index));
  },
};

export const NULLS: Decoder = { type: spelt.type, open: () => () => null };

export function scalarDecoder(logical: LogicalType): Decoder {
  const duck = duckDb();
  const name = duck.Type[duck.get_type_id(logical)];
  const [, unsigned, size = ''] = /^(U?)(TINYINT|SMALLINT|INTEGER|BIGINT|HUGEINT)$/.exec(name) ?? [];
  if (size) return integer(8 << ['TINYINT', 'SMALLINT', 'INTEGER', 'BIGINT', 'HUGEINT'].indexOf(size), !unsigned);
  switch (name) {
    case 'BOOLEAN':
      return fixed({ type: 'boolean' }, 1, (view, at) => view.getUint8(at) !== 0);
    case 'FLOAT':
      return fixed({ type: 'float', metadata: { bits: 32 } }, 4, (view, at) => view.getFloat32(at, true));
    case 'DOUBLE':
      return fixed({ type: 'float' }, 8, (view, at) => view.getFloat64(at, true));
    case 'DECIMAL':
      return decimal(duck.decimal_width(logical), duck.decimal_scale(logical));
    case 'VARCHAR': {
      const type = duck.logical_type_get_alias(logical) === 'JSON' ? 'json' : 'string';
      return {
        ...ofBytes({ type }, (bytes, start, end) => bytes.toString('utf8', start, end)),
        isText: type === 'string',
      };
    }
    case 'BLOB':
      return ofBytes({ type: 'bytes' }, (bytes, start, end) => new Uint8Array(bytes.subarray(start, end)));
    case 'DATE':
      return date();
    case 'TIME':
    case 'TIME_NS':
      return time(name === 'TIME' ? 6 : 9);
    case 'TIMESTAMP':
    case 'TIMESTAMP_TZ':
      return timestamp(6, name === 'TIMESTAMP');
    case 'TIMESTAMP_S':
    case 'TIMESTAMP_MS':
    case 'TIMESTAMP_NS':
      return timestamp(name === 'TIMESTAMP_S' ? 0 : name === 'TIMESTAMP_MS' ? 3 : 9, true);
    case 'INTERVAL':
      return fixed({ type: 'string' }, 16, intervalAt);
    case 'UUID':
      return fixed({ type: 'uuid' }, 16, uuidAt);
    case 'ENUM':
      return enumeration(logical);
    case 'SQLNULL':
      return NULLS;
    case 'BIT':
    case 'BIGNUM':
    case 'TIME_TZ':
      return spelt;
    default:
      throw new RowError(`no row can hold a ${name}; cast it to json or varchar in the query`);
  }
}
