import type { DataReader, Encoding, ParquetType, SchemaElement } from 'hyparquet';
import { alpDecode } from 'hyparquet/src/alp.js';
import { deltaBinaryUnpack } from 'hyparquet/src/delta.js';
import { byteStreamSplit } from 'hyparquet/src/encoding.js';
import { readPlain } from 'hyparquet/src/plain.js';
import { readVarInt, readZigZagBigInt } from 'hyparquet/src/thrift.js';
import { isUtf8 } from 'node:buffer';
import { Utf8Block } from '../../contract/utf8-column.js';
import { asBuffer } from '../../support/bytes.js';
import { ensure } from './damage.js';
import type { Decoder, FromBytes } from './decode-value.js';
import { readerOf } from './footer-bytes.js';
import { readRuns } from './run-lengths.js';

const SHORT_TEXT = 64;
/** A text that is cut from a stretch keeps all of it in memory. */
const STRETCH = 4096;

/** The value at a position among those of a page that are not null. It is made only when asked for. */
export interface Values {
  (index: number): unknown;
  /** The same values where they lie, if they are texts that are stored whole and are all well formed. */
  stored?: () => StoredTexts | undefined;
}

/** Each text lies after four bytes of its length, which follow the end of the one before. */
export interface StoredTexts {
  block: Utf8Block;
  /** It starts with 0. */
  ends: Uint32Array;
  /** Which text each value is, in a page that uses a dictionary. */
  indexes?: Uint32Array;
}

/** What a page's values are decoded with. */
export interface ValueSource {
  element: SchemaElement;
  decoder: Decoder;
  dictionary?: Values;
}

/** The values of a data page, which must be asked for in order. */
export function pageValues(bytes: Buffer, encoding: Encoding, count: number, source: ValueSource): Values {
  if (count === 0) return () => null;
  if (encoding !== 'RLE_DICTIONARY' && encoding !== 'PLAIN_DICTIONARY') return direct(bytes, encoding, count, source);
  const { dictionary } = source;
  ensure(dictionary, 'a dictionary is missing');
  const indexes = readRuns(bytes.subarray(1), bytes.readUInt8(0), count);
  const stored = (): StoredTexts | undefined => {
    const texts = dictionary.stored?.();
    return texts && { ...texts, indexes };
  };
  return Object.assign((index: number) => dictionary(indexes[index] as number), { stored });
}

/** The values of a dictionary page. Each is made once, unless it is an object, which rows must not share. */
export function dictionaryValues(bytes: Buffer, count: number, source: ValueSource): Values {
  ensure(count >= 0 && count <= bytes.length * 8, 'a dictionary is larger than its page');
  const make = direct(bytes, 'PLAIN', count, source);
  const made = new Array<unknown>(count);
  const values = (index: number): unknown => {
    const known = made[index];
    if (known !== undefined) return known;
    ensure(index < count, 'a value is not in its dictionary');
    const value = make(index);
    if (typeof value !== 'object') made[index] = value;
    return value;
  };
  return Object.assign(values, { stored: make.stored });
}

function direct(bytes: Buffer, encoding: Encoding, count: number, { element, decoder }: ValueSource): Values {
  if ('fromBytes' in decoder) {
    if (decoder.fromAscii && encoding === 'PLAIN' && element.type === 'BYTE_ARRAY')
      return plainTexts(bytes, count, decoder.fromBytes);
    return byteValues(bytes, encoding, count, element, decoder.fromBytes);
  }
  const reader = readerOf(bytes);
  if (decoder.takesNumbers && encoding === 'PLAIN' && element.type === 'INT64')
    return wholeNumbers(reader.view, count, decoder.fromPrimitive);
  const stored = primitives(reader, encoding, count, element.type as ParquetType);
  ensure(reader.offset <= bytes.length || encoding === 'DELTA_BINARY_PACKED', 'values end after their page');
  const { fromPrimitive } = decoder;
  return (index) => fromPrimitive(stored[index] as number | bigint | boolean);
}

/** Spares a bigint for each value of the safe range. */
function wholeNumbers(view: DataView, count: number, make: (stored: number | bigint) => unknown): Values {
  ensure(count * 8 <= view.byteLength, 'values end after their page');
  return (index) => {
    const high = view.getInt32(8 * index + 4, true);
    const isSafe = high < 2 ** 21 && high > -(2 ** 21);
    return make(isSafe ? high * 2 ** 32 + view.getUint32(8 * index, true) : view.getBigInt64(8 * index, true));
  };
}

function endsOf(bytes: Buffer, count: number): Uint32Array {
  const [ends, { view }] = [new Uint32Array(count + 1), readerOf(bytes)];
  for (let index = 1, end = 0; index <= count; index++) {
    ends[index] = end += 4 + view.getUint32(end, true);
    ensure(end <= bytes.length, 'values end after their page');
  }
  return ends;
}

function plainTexts(bytes: Buffer, count: number, decode: FromBytes): Values {
  const [ends, make] = [endsOf(bytes, count), slicing(bytes, decode)];
  let texts: StoredTexts | null | undefined;
  // The page is checked whole, where a length's first byte could pass for the end of a character that is cut short.
  const isWellFormed = (): boolean =>
    ends.every((end) => ((bytes[end] ?? 0) & 0xc0) !== 0x80) && isUtf8(bytes.subarray(0, ends[count]));
  const stored = (): StoredTexts | undefined => {
    if (texts === undefined) texts = isWellFormed() ? { block: new Utf8Block(bytes), ends } : null;
    return texts ?? undefined;
  };
  const values = (index: number): unknown => make(bytes, (ends[index] as number) + 4, ends[index + 1] as number);
  return Object.assign(values, { stored });
}

/** Cuts short ASCII texts out of a stretch of the page that is decoded once, as a call into Node for each is slow. */
function slicing(page: Buffer, make: FromBytes): FromBytes {
  let [stretch, from] = ['', 0];
  return (bytes, start, end) => {
    // A dictionary's values are asked for in any order.
    if (end - start > SHORT_TEXT || start < from) return make(bytes, start, end);
    let all = 0;
    for (let at = start; at < end; at++) all |= page[at] as number;
    if (all >= 0x80) return make(bytes, start, end);
    if (end > from + stretch.length) stretch = page.toString('latin1', (from = start), start + STRETCH);
    return stretch.slice(start - from, end - from);
  };
}

function primitives(reader: DataReader, encoding: Encoding, count: number, type: ParquetType): ArrayLike<unknown> {
  if (encoding === 'PLAIN') return readPlain(reader, type, count, undefined);
  if (encoding === 'BYTE_STREAM_SPLIT') return byteStreamSplit(reader, count, type, undefined);
  if (encoding === 'ALP') return alpDecode(reader, count, type);
  if (encoding === 'DELTA_BINARY_PACKED' && type === 'INT32') return deltas(reader, new Int32Array(count));
  if (encoding === 'DELTA_BINARY_PACKED' && type === 'INT64') return deltas(reader, new BigInt64Array(count));
  ensure(encoding === 'RLE' && type === 'BOOLEAN', `${type} values have the encoding ${encoding}`);
  const { buffer, byteOffset, byteLength } = reader.view;
  return Array.from(readRuns(new Uint8Array(buffer, byteOffset, byteLength).subarray(4), 1, count), Boolean);
}

function deltas<Output extends Int32Array | BigInt64Array>(reader: DataReader, output: Output): Output {
  // hyparquet does not check this header, and may loop for ever on a damaged one.
  const header = { ...reader };
  const [blockSize, miniblocks, count] = [readVarInt(header), readVarInt(header), readVarInt(header)];
  ensure(miniblocks > 0 && blockSize >= miniblocks && count === output.length, 'a delta header is wrong');
  deltaBinaryUnpack(reader, count, output);
  // It also drops the 33rd bit that DuckDB gives a first value that is unsigned, which shifts all the values.
  const shift = output instanceof Int32Array && (Number(readZigZagBigInt(header)) - Number(output[0])) | 0;
  if (shift) for (let index = 0; index < count; index++) output[index] = Number(output[index]) + shift;
  return output;
}

/** hyparquet makes an array of each such value, which takes longer than all the rest of reading text. */
function byteValues(bytes: Buffer, encoding: Encoding, count: number, element: SchemaElement, make: FromBytes): Values {
  const reader = readerOf(bytes);
  const width = element.type === 'FIXED_LEN_BYTE_ARRAY' ? (element.type_length ?? 0) : undefined;
  if (width !== undefined && (encoding === 'PLAIN' || encoding === 'BYTE_STREAM_SPLIT')) {
    ensure(width > 0 && width * count <= bytes.length, 'values end after their page');
    if (encoding === 'PLAIN') return (index) => make(bytes, index * width, (index + 1) * width);
    const joined = byteStreamSplit(reader, count, 'FIXED_LEN_BYTE_ARRAY', width) as Uint8Array[];
    return (index) => make(asBuffer(joined[index] as Uint8Array), 0, width);
  }
  if (encoding === 'PLAIN') {
    const ends = endsOf(bytes, count);
    return (index) => make(bytes, (ends[index] as number) + 4, ends[index + 1] as number);
  }

  const hasPrefixes = encoding === 'DELTA_BYTE_ARRAY';
  ensure(hasPrefixes || encoding === 'DELTA_LENGTH_BYTE_ARRAY', `${element.type} values have the encoding ${encoding}`);
  const prefixes = hasPrefixes ? deltas(reader, new Int32Array(count)) : undefined;
  const lengths = deltas(reader, new Int32Array(count));
  let previous = bytes.subarray(0, 0);
  return (index) => {
    const start = reader.offset;
    const end = (reader.offset += lengths[index] as number);
    ensure(end >= start && end <= bytes.length, 'values end after their page');
    if (!prefixes) return make(bytes, start, end);
    const shared = prefixes[index] as number;
    ensure(shared >= 0 && shared <= previous.length, 'a prefix is longer than the value before');
    previous = Buffer.concat([previous.subarray(0, shared), bytes.subarray(start, end)]);
    return make(previous, 0, previous.length);
  };
}
