import { type Bound, postgresText } from '../../statement/bound-values.js';

/** Where a line lies in memory that it shares with its neighbours. */
export interface CopyLine {
  slab: Buffer;
  start: number;
  end: number;
}

const SLAB_BYTES = 256 * 1024;
/** Up to this length, a loop over the characters costs less than a call into Node. */
const SHORT_TEXT = 48;
const [TAB, NEWLINE, SPACE, BACKSLASH, CAPITAL_N, TILDE] = [9, 10, 32, 92, 78, 126];
const SPECIAL = /[\\\t\n\r]/g;
const ESCAPES: Partial<Record<string, string>> = { '\t': '\\t', '\n': '\\n', '\r': '\\r' };

const escape = (special: string): string => ESCAPES[special] ?? '\\\\';

/** Spells rows in the text format of PostgreSQL's `COPY`. Joining strings and encoding them took twice the time. */
export class CopyLines {
  #slab = Buffer.alloc(0);
  #end = 0;

  /** There must be a value. The list is used up. */
  add(values: Bound[]): CopyLine {
    let room = 0;
    for (let index = 0; index < values.length; index++) {
      let value = values[index] as Bound;
      if (typeof value !== 'string' && value !== null) values[index] = value = postgresText(value);
      room += 3 * (value?.length ?? 0) + 3;
    }
    if (this.#end + room > this.#slab.length) {
      this.#slab = Buffer.allocUnsafe(Math.max(SLAB_BYTES, room));
      this.#end = 0;
    }
    const slab = this.#slab;
    const start = this.#end;
    let end = start;
    for (const text of values as (string | null)[]) {
      if (text === null) {
        slab[end++] = BACKSLASH;
        slab[end++] = CAPITAL_N;
      } else end = writeText(slab, end, text);
      slab[end++] = TAB;
    }
    slab[end - 1] = NEWLINE;
    return { slab, start, end: (this.#end = end) };
  }
}

/** Gives the offset after the text. */
function writeText(slab: Buffer, offset: number, text: string): number {
  const { length } = text;
  let index = 0;
  if (length <= SHORT_TEXT)
    for (; index < length; index++) {
      const code = text.charCodeAt(index);
      if (code < SPACE || code > TILDE || code === BACKSLASH) break;
      slab[offset + index] = code;
    }
  return offset + (index === length ? length : slab.write(text.replace(SPECIAL, escape), offset));
}

/** Neighbours are copied as one. */
export function joinLines(lines: readonly CopyLine[]): Buffer {
  const runs: CopyLine[] = [];
  let last: CopyLine | undefined;
  for (const line of lines) {
    if (last?.slab === line.slab && last.end === line.start) last.end = line.end;
    else runs.push((last = { ...line }));
  }
  return Buffer.concat(runs.map(({ slab, start, end }) => slab.subarray(start, end)));
}
