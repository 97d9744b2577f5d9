// On 14 MB of CSV this takes 0.7 s. unbzip2-stream takes 1.5 s. seek-bzip takes 1.0 s and cannot wait for input, so it
// needs the whole file in memory, as @foxglove/wasm-bz2 does.
import type { Limits } from '../../contract/limits.js';
import type { ByteReader } from '../byte-reader.js';
import { damaged, unpackStreams } from '../streams.js';
import { Bits } from './bits.js';
import { unpackBlock } from './block.js';

const [BLOCK_MARK, END_MARK] = [0x314159265359, 0x177245385090];
const LARGEST_BLOCK = 900_000;
/** The bytes that the largest block takes at 20 bits a symbol, with its tables. */
const LARGEST_PACKED = 2_400_000;

export function bunzip2(chunks: AsyncIterable<Uint8Array>, limits: Limits): AsyncIterable<Uint8Array> {
  const cells = new Int32Array(LARGEST_BLOCK);
  return unpackStreams('bzip2', chunks, limits, (reader) => unpackStream(reader, cells));
}

async function* unpackStream(reader: ByteReader, room: Int32Array): AsyncGenerator<Uint8Array> {
  const level = (await reader.take(4)).readUInt8(3) - 0x30;
  const cells = room.subarray(0, level * 100_000);
  for (let [combined, offset] = [0, 0]; ;) {
    // Reading twice as far saves joining the bytes anew for each block.
    const held = await reader.peek();
    const bits = new Bits(held.length < LARGEST_PACKED ? await reader.peek(2 * LARGEST_PACKED) : held, offset);
    const mark = bits.read(24) * 2 ** 24 + bits.read(24);
    const crc = bits.read32();
    if (mark === END_MARK) {
      if (crc !== combined) throw damaged('bzip2', 'it fails its checksum');
      return reader.advance(Math.ceil(bits.position / 8));
    }
    if (mark !== BLOCK_MARK) throw damaged('bzip2', 'a block is missing');
    const pieces = unpackBlock(bits, crc, cells);
    combined = ((combined << 1) | (combined >>> 31)) ^ crc;
    offset = bits.position & 7;
    reader.advance(bits.position >>> 3);
    yield* pieces;
  }
}
