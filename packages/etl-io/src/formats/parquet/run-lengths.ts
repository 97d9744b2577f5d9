import { readVarInt } from 'hyparquet/src/thrift.js';
import { ensure } from './damage.js';
import { readerOf } from './footer-bytes.js';

/**
 * Decodes `count` numbers of `width` bits from Parquet's mix of repeated and bit-packed runs. hyparquet's decoder
 * trusts a run's length, so that one damaged byte can take all memory, and it misreads widths above 24.
 */
export function readRuns(bytes: Uint8Array, width: number, count: number): Uint32Array {
  ensure(width <= 32, 'a run is wider than 32 bits');
  const values = new Uint32Array(count);
  if (width === 0) return values;
  const reader = readerOf(bytes);
  const mask = (2 ** width - 1) | 0;
  for (let index = 0; index < count;) {
    const header = readVarInt(reader);
    const length = header >>> 1;
    let { offset } = reader;
    if (header & 1) {
      let byte = 0;
      let bitsLeft = 0;
      for (const end = Math.min(count, index + length * 8); index < end; index++) {
        let value = byte >>> (8 - bitsLeft);
        for (; bitsLeft < width; bitsLeft += 8) value |= (byte = bytes[offset++] ?? 0) << bitsLeft;
        bitsLeft -= width;
        values[index] = value & mask;
      }
    } else {
      let value = 0;
      for (let shift = 0; shift < width; shift += 8) value |= (bytes[offset++] ?? 0) << shift;
      values.fill(value, index, index + length);
      index += length;
    }
    ensure(offset <= bytes.length, 'a run ends after its page');
    reader.offset = offset;
  }
  return values;
}

/** A number that comes this often in a row is written as a run. */
const SHORTEST_RUN = 8;

/** The opposite of `readRuns`, for widths of up to 24 bits. */
export function writeRuns(values: Int32Array, width: number): Uint8Array {
  const count = values.length;
  // At worst, every eight values have a header of their own.
  const bytes = Buffer.allocUnsafe(((count >> 3) + 2) * (width + 5));
  let size = 0;
  for (let index = 0; index < count;) {
    const start = index;
    while (index < count && !startsRun(values, index)) index += 8;
    if (index > start) {
      size = writeVarInt(bytes, size, ((index - start) >> 2) | 1);
      for (let at = start, pending = 0, bits = 0; at < index; at++) {
        if (at < count) pending |= (values[at] as number) << bits;
        for (bits += width; bits >= 8; bits -= 8, pending >>>= 8) bytes[size++] = pending;
      }
    } else {
      const value = values[start] as number;
      while (index < count && values[index] === value) index++;
      size = writeVarInt(bytes, size, (index - start) << 1);
      for (let shift = 0; shift < width; shift += 8) bytes[size++] = value >> shift;
    }
  }
  return bytes.subarray(0, size);
}

function startsRun(values: Int32Array, start: number): boolean {
  if (start + SHORTEST_RUN > values.length) return false;
  for (let index = 1; index < SHORTEST_RUN; index++) if (values[start + index] !== values[start]) return false;
  return true;
}

function writeVarInt(bytes: Uint8Array, offset: number, value: number): number {
  for (; value >= 0x80; value >>>= 7) bytes[offset++] = value | 0x80;
  bytes[offset] = value;
  return offset + 1;
}

/** A list of small whole numbers that is filled again and again. */
export class Numbers {
  length = 0;
  #items = new Int32Array(16);

  push(value: number): void {
    if (this.length === this.#items.length) {
      const larger = new Int32Array(2 * this.length);
      larger.set(this.#items);
      this.#items = larger;
    }
    this.#items[this.length++] = value;
  }

  at(index: number): number {
    return this.#items[index] as number;
  }

  /** Gives the numbers, which the next one overwrites, and starts anew. */
  take(): Int32Array {
    const items = this.#items.subarray(0, this.length);
    this.length = 0;
    return items;
  }
}
