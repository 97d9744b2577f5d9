import { damaged } from '../streams.js';
import type { Bits } from './bits.js';

const LONGEST = 20;
/** Codes up to this length are found with one look. */
const QUICK = 10;

/** One of a block's code tables. */
export class Huffman {
  /** By a code's first bits: its symbol times 32, plus its length. */
  readonly #quick = new Uint16Array(1 << QUICK);
  /** By length: the first code that is too large, and what turns a code into its place in `#symbols`. */
  readonly #ends = new Int32Array(LONGEST + 1);
  readonly #offsets = new Int32Array(LONGEST + 1);
  readonly #symbols: number[] = [];

  constructor(bits: Bits, symbolCount: number) {
    const lengths = readLengths(bits, symbolCount);
    for (let [length, code] = [1, 0]; length <= LONGEST; length++, code *= 2) {
      this.#offsets[length] = this.#symbols.length - code;
      for (let symbol = lengths.indexOf(length); symbol >= 0; symbol = lengths.indexOf(length, symbol + 1), code++) {
        this.#symbols.push(symbol);
        if (length <= QUICK)
          this.#quick.fill(symbol * 32 + length, code << (QUICK - length), (code + 1) << (QUICK - length));
      }
      this.#ends[length] = code;
    }
  }

  next(bits: Bits): number {
    const ahead = bits.peek(LONGEST);
    const quick = this.#quick[ahead >> (LONGEST - QUICK)] as number;
    if (quick !== 0) {
      bits.skip(quick & 31);
      return quick >> 5;
    }
    for (let length = QUICK + 1; length <= LONGEST; length++) {
      const code = ahead >> (LONGEST - length);
      if (code >= (this.#ends[length] as number)) continue;
      bits.skip(length);
      return this.#symbols[code + (this.#offsets[length] as number)] as number;
    }
    throw damaged('bzip2', 'a code is unknown');
  }
}

function readLengths(bits: Bits, count: number): Uint8Array {
  let length = bits.read(5);
  return new Uint8Array(count).map(() => {
    for (; length >= 1 && length <= LONGEST; length += bits.read(1) ? -1 : 1) if (!bits.read(1)) return length;
    throw damaged('bzip2', 'a code has a wrong length');
  });
}
