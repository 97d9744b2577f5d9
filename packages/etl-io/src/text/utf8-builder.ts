import { RowError } from '../contract/errors.js';
import type { Utf8Column } from '../contract/utf8-column.js';

const SLAB = 256 * 1024;

/** For each byte, 1 if it needs no care, as none beyond ASCII does. */
export type PlainCodes = Uint8Array;

export const plainCodes = (isPlain: (character: string) => boolean): PlainCodes =>
  Uint8Array.from({ length: 0x100 }, (_, code) => Number(code >= 0x80 || isPlain(String.fromCharCode(code))));

/** A text that is added again and again, as words of four bytes. */
export interface Literal {
  words: Int32Array;
  length: number;
}

export function literal(text: string): Literal {
  const bytes = Buffer.from(text);
  const padded = Buffer.concat([bytes], 4 * Math.ceil(bytes.length / 4));
  const words = Int32Array.from({ length: padded.length / 4 }, (_, index) => padded.readInt32LE(4 * index));
  return { words, length: bytes.length };
}

export const NOTHING = literal('');

/** One column of the rows that `addRows` adds. */
export interface ColumnToAdd {
  before: Literal;
  /** Its values, if those that are plain may be copied as they are. */
  texts: Utf8Column | undefined;
  /** Adds `before` and any other value. */
  add(index: number): void;
}

/** How a format spells rows. */
export interface RowForm {
  /** From `pairsOf`. */
  plainPairs: Uint8Array;
  /** The bytes that a plain text may start and end with. */
  usualFirst: PlainCodes;
  usualLast: PlainCodes;
  /** The byte around each plain text, or 0. */
  quote: number;
  /** `start` is the builder's length before the row. */
  endRow(index: number, start: number): void;
}

/** For each two bytes, 1 if both are plain. */
export function pairsOf(plain: PlainCodes): Uint8Array {
  const pairs = new Uint8Array(0x10000);
  for (let high = 0; high < 0x100; high++) if (plain[high] === 1) pairs.set(plain, high << 8);
  return pairs;
}

export function requireWellFormed(text: string): string {
  if (text.isWellFormed()) return text;
  throw new RowError(
    'a value has half a surrogate pair, which UTF-8 cannot hold; use toWellFormed() first, or write JSON',
  );
}

/** Gathers short texts as UTF-8. That takes half the time of joining them and encoding the whole. */
export class Utf8Builder {
  #bytes = Buffer.allocUnsafeSlow(0);
  #view = new DataView(this.#bytes.buffer);
  #size = 0;
  #start = 0;
  #end = 0;

  /** The bytes added since the last `take`. */
  get length(): number {
    return this.#end - this.#start;
  }

  /** Adds `before` and the text if each of its characters is plain or a letter of two bytes, and else nothing. */
  addIfPlain(before: Literal, text: string, plain: PlainCodes): boolean {
    const { length } = text;
    const bytes = this.#room(before.length + 2 * length + 3);
    let end = this.#put(before);
    for (let index = 0; index < length; index++) {
      const code = text.charCodeAt(index);
      if (code < 0x80) {
        if (plain[code] === 0) return false;
        bytes[end++] = code;
      } else if (code >= 0xc0 && code < 0x800) {
        bytes[end++] = 0xc0 | (code >> 6);
        bytes[end++] = 0x80 | (code & 0x3f);
      } else return false;
    }
    this.#end = end;
    return true;
  }

  /**
   * Adds `count` rows of these columns. A plain text is copied here, four bytes at a time and with no call, since that
   * is most of a conversion's work.
   */
  addRows(columns: readonly ColumnToAdd[], count: number, form: RowForm): void {
    const { plainPairs, usualFirst, usualLast, quote } = form;
    for (let index = 0; index < count; index++) {
      const rowStart = this.length;
      for (let position = 0; position < columns.length; position++) {
        const column = columns[position] as ColumnToAdd;
        const { texts, before } = column;
        if (texts !== undefined) {
          const { block, bounds, step } = texts;
          const source = block.view;
          let from = bounds[index * step] as number;
          const end = bounds[index * step + 1] as number;
          // Whole words are read and written, also past a text's end.
          if (from < end && end + 3 < block.bytes.length) {
            this.#room(before.length + end - from + 8);
            const view = this.#view;
            let to = this.#put(before);
            if (quote > 0) view.setUint8(to++, quote);
            let isPlain =
              (usualFirst[source.getUint8(from)] as number) & (usualLast[source.getUint8(end - 1)] as number);
            for (; from < end; from += 4, to += 4) {
              let word = source.getInt32(from, true);
              view.setInt32(to, word, true);
              if (end - from < 4) word |= -1 << ((end - from) << 3);
              isPlain &= (plainPairs[word & 0xffff] as number) & (plainPairs[word >>> 16] as number);
            }
            if (isPlain === 1) {
              to -= from - end;
              if (quote > 0) view.setUint8(to++, quote);
              this.#end = to;
              continue;
            }
          }
        }
        column.add(index);
      }
      form.endRow(index, rowStart);
    }
  }

  add(text: string): void {
    if (text.length <= 64 && this.addIfPlain(NOTHING, text, ANY_CODE)) return;
    const bytes = this.#room(Buffer.byteLength(requireWellFormed(text)));
    this.#end += bytes.write(text, this.#end);
  }

  addLiteral(added: Literal): void {
    this.#room(added.length + 3);
    this.#end = this.#put(added);
  }

  /** Adds a number as `String` spells it, if it is positive and has at most nine digits, two of them after the point. */
  addIfShort(number: number): boolean {
    const isWhole = (number | 0) === number;
    let digits = isWhole ? number : Math.round(number * 100);
    if (!(digits > 0 && digits < 1e9) || (!isWhole && digits / 100 !== number)) return false;
    let places = isWhole ? 0 : 2;
    if (!isWhole && digits % 10 === 0) {
      digits /= 10;
      places = 1;
    }
    let count = places + 1;
    for (let limit = places === 0 ? 10 : places === 1 ? 100 : 1000; digits >= limit; limit *= 10) count++;
    const bytes = this.#room(count + 1);
    let at = (this.#end += isWhole ? count : count + 1);
    for (let rest = digits | 0, written = 0; written < count; written++) {
      if (written === places && !isWhole) bytes[--at] = 0x2e;
      const tens = (rest / 10) | 0;
      bytes[--at] = 0x30 + rest - 10 * tens;
      rest = tens;
    }
    return true;
  }

  /** Forgets what was added after `length` was this. */
  cutTo(length: number): void {
    this.#end = this.#start + length;
  }

  /** The bytes so far, which are never written over. */
  take(): Uint8Array {
    return this.#bytes.subarray(this.#start, (this.#start = this.#end));
  }

  /** Writes at the end, where there must be room for whole words, and gives what the end would then be. */
  #put({ words, length }: Literal): number {
    const view = this.#view;
    const end = this.#end;
    for (let index = 0; index < words.length; index++) view.setInt32(end + 4 * index, words[index] as number, true);
    return end + length;
  }

  #room(count: number): Buffer {
    return this.#end + count <= this.#size ? this.#bytes : this.#grow(count);
  }

  #grow(count: number): Buffer {
    const bytes = Buffer.allocUnsafeSlow(Math.max(SLAB, 2 * this.length + count));
    this.#end = this.#bytes.copy(bytes, 0, this.#start, this.#end);
    this.#start = 0;
    this.#size = bytes.length;
    this.#view = new DataView(bytes.buffer);
    return (this.#bytes = bytes);
  }
}

export const ANY_CODE = plainCodes(() => true);
