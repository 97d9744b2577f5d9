import { copyBytes } from '../../support/bytes.js';
import type { Dictionary } from './dictionary.js';
import { decimalWidth } from './elements.js';
import type { Stored } from './encoder.js';
import type { Leaf } from './fields.js';
import type { Extremes } from './statistics.js';

/** Up to this length, a loop copies ASCII faster than a call into Node does. */
const SHORT_TEXT = 40;

type Layout = 'BOOLEAN' | 'INT32' | 'INT64' | 'FLOAT' | 'DOUBLE' | 'decimal' | 'bytes';

/** Values in Parquet's PLAIN encoding. Each is encoded as it comes, so that it need not stay on the heap. */
export class PlainValues {
  size = 0;
  #bytes = Buffer.allocUnsafeSlow(64);
  #view = new DataView(this.#bytes.buffer);
  #bits = 0;
  readonly #layout: Layout;
  readonly #hasLengths: boolean;
  /** Of a decimal that is stored as bytes. */
  readonly #width: number;

  constructor(
    { element: { type, type_length }, scalar }: Leaf,
    private readonly extremes: Extremes,
  ) {
    const isBytes = type === undefined || type === 'BYTE_ARRAY' || type === 'FIXED_LEN_BYTE_ARRAY' || type === 'INT96';
    this.#layout = !isBytes ? type : scalar.kind === 'decimal' ? 'decimal' : 'bytes';
    this.#hasLengths = type === 'BYTE_ARRAY';
    this.#width = this.#hasLengths && scalar.kind === 'decimal' ? decimalWidth(scalar.precision) : (type_length ?? 0);
  }

  add(value: Stored): void {
    const start = this.size + (this.#hasLengths ? 4 : 0);
    this.#encode(value);
    if (this.#layout === 'bytes') this.extremes.addBytes(this.#bytes, start, this.size);
  }

  /** Adds a value that is encoded, but for any length before it. */
  addEncoded(source: DataView, start: number, end: number): void {
    const at = this.#reserve(4 + end - start) + (this.#hasLengths ? 4 : 0);
    if (this.#hasLengths) this.#view.setUint32(at - 4, end - start, true);
    copyBytes(source, start, end, this.#view, at);
    this.size = at + end - start;
    if (this.#layout === 'bytes') this.extremes.addBytes(this.#bytes, at, this.size);
  }

  /** Finds or puts the value in a dictionary, and does not add it here. */
  positionIn(dictionary: Dictionary, value: Stored): number {
    const { size } = this;
    this.#encode(value);
    const position = dictionary.positionOf(this.#view, size + (this.#hasLengths ? 4 : 0), this.size);
    this.size = size;
    return position;
  }

  /** Gives the bytes, which the next value overwrites, and starts anew. */
  take(): Uint8Array {
    const bytes = this.#bytes.subarray(0, this.size);
    this.size = this.#bits = 0;
    return bytes;
  }

  /** It notes a number among the extremes, which its bytes could not be later. */
  #encode(value: Stored): void {
    const layout = this.#layout;
    if (layout === 'bytes') return this.#addBytes(value as string | Uint8Array);
    if (layout === 'BOOLEAN') return this.#addBit(value ? 1 : 0);
    this.extremes.addNumber(value as number | bigint);
    if (layout === 'decimal') return this.#addDecimal(value as number | bigint);
    const at = this.#reserve(8);
    const view = this.#view;
    this.size += layout === 'INT32' || layout === 'FLOAT' ? 4 : 8;
    if (layout === 'DOUBLE') view.setFloat64(at, value as number, true);
    else if (layout === 'FLOAT') view.setFloat32(at, value as number, true);
    else if (layout === 'INT32') view.setInt32(at, Number(value), true);
    else if (typeof value === 'bigint') view.setBigInt64(at, value, true);
    else {
      view.setInt32(at, (value as number) | 0, true);
      view.setInt32(at + 4, Math.floor((value as number) / 2 ** 32), true);
    }
  }

  /** Makes room after the values, and gives its place. */
  #reserve(length: number): number {
    if (this.size + length > this.#bytes.length) {
      const larger = Buffer.allocUnsafeSlow(Math.max(2 * this.#bytes.length, this.size + length));
      this.#bytes.copy(larger, 0, 0, this.size);
      this.#bytes = larger;
      this.#view = new DataView(larger.buffer);
    }
    return this.size;
  }

  #addBit(bit: number): void {
    this.extremes.addNumber(bit);
    const shift = this.#bits++ & 7;
    if (shift === 0) this.size = this.#reserve(1) + 1;
    this.#bytes[this.size - 1] = shift === 0 ? bit : (this.#bytes[this.size - 1] as number) | (bit << shift);
  }

  #addBytes(value: string | Uint8Array): void {
    let { length } = value;
    const isShortText = typeof value === 'string' && length <= SHORT_TEXT;
    const start = this.#reserve(4 + (isShortText ? 3 * length : Buffer.byteLength(value))) + (this.#hasLengths ? 4 : 0);
    const bytes = this.#bytes;
    if (typeof value !== 'string') bytes.set(value, start);
    else if (!isShortText || !copyAscii(value, bytes, start)) length = bytes.write(value, start);
    if (this.#hasLengths) this.#view.setUint32(start - 4, length, true);
    this.size = start + length;
  }

  /** Big-endian two's complement. */
  #addDecimal(unscaled: number | bigint): void {
    const width = this.#width;
    const start = this.#reserve(4 + width) + (this.#hasLengths ? 4 : 0);
    if (this.#hasLengths) this.#view.setUint32(start - 4, width, true);
    this.size = start + width;
    if (typeof unscaled === 'bigint') {
      const hex = BigInt.asUintN(width * 8, unscaled).toString(16);
      this.#bytes.write(hex.padStart(width * 2, '0'), start, 'hex');
    } else
      for (let at = this.size - 1, rest = unscaled; at >= start; at--, rest = Math.floor(rest / 256))
        this.#bytes[at] = rest & 0xff;
  }
}

/** Says whether the text was ASCII. If not, what it wrote is of no use. */
function copyAscii(text: string, bytes: Buffer, start: number): boolean {
  let all = 0;
  for (let index = 0; index < text.length; index++) all |= bytes[start + index] = text.charCodeAt(index);
  return all < 0x80;
}
