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
