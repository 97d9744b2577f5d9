import { viewOf } from '../support/bytes.js';

/** Beyond this, a call into Node costs less than a look at each byte. */
const SHORT_TEXT = 128;
/** A text that is cut from a longer one keeps all of that in memory. */
const LONGEST_SHARED = 2 ** 18;

/** Well-formed UTF-8 that several columns lie in. */
export class Utf8Block {
  readonly view: DataView;
  #characters: string | undefined;

  /** `characters` has one character for each byte, if the caller has that already. */
  constructor(
    readonly bytes: Buffer,
    characters?: string,
  ) {
    this.view = viewOf(bytes);
    this.#characters = characters;
  }

  text(start: number, end: number): string {
    const { bytes } = this;
    if (end - start > SHORT_TEXT || bytes.length > LONGEST_SHARED) return bytes.toString(undefined, start, end);
    let all = 0;
    for (let at = start; at < end; at++) all |= bytes[at] as number;
    if (all >= 0x80) return bytes.toString(undefined, start, end);
    return (this.#characters ??= bytes.toString('latin1')).substring(start, end);
  }
}

/** A column of texts that are still the bytes that they were read as, so that a writer can copy them. */
export class Utf8Column {
  #list: (string | null)[] | undefined;

  /** Text number `n` starts at `bounds[n * step]` and ends at the bound after that. A null starts at -1. */
  constructor(
    readonly block: Utf8Block,
    readonly length: number,
    readonly bounds: Int32Array,
    readonly step = 2,
  ) {}

  startOf(index: number): number {
    return this.bounds[index * this.step] as number;
  }

  endOf(index: number): number {
    return this.bounds[index * this.step + 1] as number;
  }

  at(index: number): string | null {
    const start = this.startOf(index);
    return start < 0 ? null : this.block.text(start, this.endOf(index));
  }

  toList(): readonly (string | null)[] {
    if (this.#list) return this.#list;
    const list = new Array<string | null>(this.length);
    for (let index = 0; index < list.length; index++) list[index] = this.at(index);
    return (this.#list = list);
  }

  /** `values` in this form, if each is this column's own text or null. */
  holding(values: readonly unknown[]): Utf8Column | undefined {
    const own = this.toList();
    if (!values.every((value, index) => value === null || value === own[index])) return undefined;
    const bounds = new Int32Array(2 * this.length).fill(-1);
    for (let index = 0; index < this.length; index++) {
      if (values[index] === null) continue;
      bounds[2 * index] = this.startOf(index);
      bounds[2 * index + 1] = this.endOf(index);
    }
    const column = new Utf8Column(this.block, this.length, bounds);
    column.#list = values as (string | null)[];
    return column;
  }
}
