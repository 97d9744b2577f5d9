import { unsupported } from '@crossmount/filesystem/support';
import { damaged } from '../streams.js';
import type { Bits } from './bits.js';
import { Huffman } from './huffman.js';

const PIECE = 64 * 1024;
const SYMBOLS_PER_TABLE = 50;
const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte << 24;
  for (let bit = 0; bit < 8; bit++) crc = crc < 0 ? (crc << 1) ^ 0x04c11db7 : crc << 1;
  return crc;
});

const broken = (): Error => damaged('bzip2', 'a block cannot be read');

/** A block's content, once it is found to have that `crc`. `cells` is room to work in, of the stream's block size. */
export function unpackBlock(bits: Bits, crc: number, cells: Int32Array): Uint8Array[] {
  if (bits.read(1)) throw unsupported('the bzip2 data is damaged, or older than bzip2 0.9.5; unpack it with bzip2 -d');
  const origin = bits.read(24);
  const alphabet = readAlphabet(bits);
  const tables = readTables(bits, alphabet.length + 2);
  const sorted = cells.subarray(0, readSorted(bits, alphabet, tables, cells));
  if (origin >= sorted.length) throw broken();
  link(sorted);
  const pieces = expand(sorted, origin);
  if (~pieces.reduce(addToCrc, -1) !== crc) throw damaged('bzip2', 'a block fails its checksum');
  return pieces;
}

/** The bytes that occur in the block. */
function readAlphabet(bits: Bits): Uint8Array {
  const ranges = bits.read(16);
  const used = [];
  for (let byte = 0; byte < 256; byte++) if (ranges & (0x8000 >> (byte >> 4)) && bits.read(1)) used.push(byte);
  return Uint8Array.from(used);
}

/** The table for each run of 50 symbols. */
function readTables(bits: Bits, symbolCount: number): Huffman[] {
  const recent = Array.from({ length: bits.read(3) }, (_, index) => index);
  if (recent.length < 2 || recent.length > 6) throw broken();
  const choices = Array.from({ length: bits.read(15) }, () => {
    let rank = 0;
    while (bits.read(1)) if (++rank === recent.length) throw broken();
    recent.unshift(...recent.splice(rank, 1));
    return recent[0] as number;
  });
  const tables = recent.map(() => new Huffman(bits, symbolCount));
  return choices.map((choice) => tables[choice] as Huffman);
}

/** Undoes the coding of runs and the moving to the front. It gives the count of bytes that it has put in `cells`. */
function readSorted(bits: Bits, recent: Uint8Array, tables: readonly Huffman[], cells: Int32Array): number {
  let count = 0;
  let weight = 1;
  for (const table of tables) {
    for (let left = SYMBOLS_PER_TABLE; left > 0; left--) {
      const symbol = table.next(bits);
      if (symbol < 2) {
        const end = count + weight * (symbol + 1);
        if (end > cells.length) throw broken();
        for (const byte = recent[0] as number; count < end;) cells[count++] = byte;
        weight *= 2;
        continue;
      }
      if (symbol > recent.length) return count;
      if (count === cells.length) throw broken();
      const byte = recent[symbol - 1] as number;
      for (let rank = symbol - 1; rank > 0; rank--) recent[rank] = recent[rank - 1] as number;
      cells[count++] = recent[0] = byte;
      weight = 1;
    }
  }
  throw broken();
}

/** Undoes the Burrows-Wheeler sort: above its byte, each cell gets the place of the next one. */
function link(cells: Int32Array): void {
  const starts = new Int32Array(257);
  for (let index = 0; index < cells.length; index++) (starts[(cells[index] as number) + 1] as number)++;
  for (let byte = 1; byte < 256; byte++) (starts[byte] as number) += starts[byte - 1] as number;
  for (let index = 0; index < cells.length; index++)
    (cells[(starts[(cells[index] as number) & 255] as number)++] as number) |= index << 8;
}

/** Follows the links. After four equal bytes comes the count of further ones. */
function expand(cells: Int32Array, origin: number): Uint8Array[] {
  const pieces: Uint8Array[] = [];
  let cell = cells[origin] as number;
  let previous = -1;
  let run = 0;
  for (let left = cells.length; left > 0;) {
    const piece = new Uint8Array(Math.min(PIECE, left) + 255);
    let size = 0;
    for (; left > 0 && size < piece.length - 255; left--) {
      cell = cells[cell >> 8] as number;
      const byte = cell & 255;
      if (run === 4) {
        piece.fill(previous, size, (size += byte));
        run = 0;
      } else {
        run = byte === previous ? run + 1 : 1;
        piece[size++] = previous = byte;
      }
    }
    pieces.push(piece.subarray(0, size));
  }
  return pieces;
}

function addToCrc(crc: number, bytes: Uint8Array): number {
  for (let index = 0; index < bytes.length; index++)
    crc = (crc << 8) ^ (CRC_TABLE[(crc >>> 24) ^ (bytes[index] as number)] as number);
  return crc;
}
