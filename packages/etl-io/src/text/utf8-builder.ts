import { RowError } from '../contract/errors.js';

const SLAB = 256 * 1024;

/** For each ASCII code, 1 if it needs no care. */
export type PlainCodes = Uint8Array;

export const plainCodes = (isPlain: (character: string) => boolean): PlainCodes =>
  Uint8Array.from({ length: 0x80 }, (_, code) => Number(isPlain(String.fromCharCode(code))));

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

export function requireWellFormed(text: string): string {
  if (text.isWellFormed()) return text;
  throw new RowError('a value has half a surrogate pair, which UTF-8 cannot hold; JSON can');
}

/** Gathers short texts as UTF-8. That takes half the time of joining them and encoding the whole. */
export class Utf8Builder {
  #bytes = Buffer.allocUnsafeSlow(0);
  #view = new DataView(this.#bytes.buffer);
  #start = 0;
  #end = 0;

  /** The bytes added since the last `take`. */
  get length(): number {
    return this.#end - this.#start;
  }

  /** Adds the text if each of its characters is plain or a letter of two bytes, and else nothing. */
  addIfPlain(text: string, plain: PlainCodes): boolean {
    const bytes = this.#room(2 * text.length);
    let end = this.#end;
    for (let index = 0; index < text.length; index++) {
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

  add(text: string): void {
    if (text.length <= 64 && this.addIfPlain(text, ANY)) return;
    const bytes = this.#room(Buffer.byteLength(requireWellFormed(text)));
    this.#end += bytes.write(text, this.#end);
  }

  addLiteral({ words, length }: Literal): void {
    this.#room(length + 3);
    const view = this.#view;
    const end = this.#end;
    for (let index = 0; index < words.length; index++) view.setInt32(end + 4 * index, words[index] as number, true);
    this.#end = end + length;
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

  #room(count: number): Buffer {
    return this.#end + count <= this.#bytes.length ? this.#bytes : this.#grow(count);
  }

  #grow(count: number): Buffer {
    const bytes = Buffer.allocUnsafeSlow(Math.max(SLAB, 2 * this.length + count));
    this.#end = this.#bytes.copy(bytes, 0, this.#start, this.#end);
    this.#start = 0;
    this.#view = new DataView(bytes.buffer);
    return (this.#bytes = bytes);
  }
}

const ANY = plainCodes(() => true);
