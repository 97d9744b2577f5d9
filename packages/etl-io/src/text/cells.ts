import { Utf8Block, Utf8Column } from '../contract/utf8-column.js';
import { fromByteText } from './decode.js';

const REWRITTEN = -1;

function grown(bounds: Int32Array, least: number): Int32Array {
  const larger = new Int32Array(2 * least);
  larger.set(bounds);
  return larger;
}

/** The cells of one record after another. Those of byte text stay stretches of it, until strings are asked for. */
export class Cells {
  count = 0;
  /** The start and the end of each. */
  bounds: Int32Array = new Int32Array(32);
  /** Those that are no stretch of the text, as a cell with an escape is not. */
  readonly rewritten: string[] = [];
  // A list that outlived the text would grow old, and each store into it would cost the collector a note.
  readonly #strings: string[] = [];

  constructor(
    readonly text: string,
    readonly isByteText: boolean,
  ) {}

  add(start: number, end: number): void {
    if (!this.isByteText) return void (this.#strings[this.count++] = this.text.slice(start, end));
    const at = 2 * this.count++;
    if (at === this.bounds.length) this.bounds = grown(this.bounds, at);
    this.bounds[at] = start;
    this.bounds[at + 1] = end;
  }

  addRewritten(cell: string): void {
    if (!this.isByteText) return void (this.#strings[this.count++] = cell);
    this.rewritten[this.count] = cell;
    this.add(REWRITTEN, REWRITTEN);
  }

  at(index: number): string {
    if (!this.isByteText) return this.#strings[index] as string;
    const start = this.bounds[2 * index] as number;
    const cell =
      start === REWRITTEN ? (this.rewritten[index] as string) : this.text.substring(start, this.bounds[2 * index + 1]);
    return fromByteText(cell);
  }

  /** The cell's first character, or of byte text its first byte. It is 0 for an empty one. */
  firstCode(index: number): number {
    const start = this.bounds[2 * index] as number;
    if (this.isByteText && start !== REWRITTEN)
      return start < (this.bounds[2 * index + 1] as number) ? this.text.charCodeAt(start) : 0;
    const cell = (this.isByteText ? this.rewritten : this.#strings)[index] as string;
    return cell === '' ? 0 : cell.charCodeAt(0);
  }

  /** The first `count` items are the record's. The list is reused. */
  strings(): readonly string[] {
    const strings = this.#strings;
    if (this.isByteText) for (let index = 0; index < this.count; index++) strings[index] = this.at(index);
    return strings;
  }
}

/** Gathers records of byte text that have a cell for each name, and gives them as columns. */
export class CellColumns {
  #bounds: Int32Array;
  #size = 0;
  readonly #texts: string[] = [];
  #textLength = 0;
  #latest: Cells | undefined;
  #latestStart = 0;

  constructor(
    readonly names: readonly string[],
    expectedRecords: number,
  ) {
    this.#bounds = new Int32Array(2 * names.length * expectedRecords);
  }

  add(cells: Cells): void {
    if (cells !== this.#latest) [this.#latest, this.#latestStart] = [cells, this.#append(cells.text)];
    const [given, offset, size, count] = [cells.bounds, this.#latestStart, this.#size, 2 * cells.count];
    if (size + count > this.#bounds.length) this.#bounds = grown(this.#bounds, size + count);
    const bounds = this.#bounds;
    for (let index = 0; index < count; index += 2) {
      const start = given[index] as number;
      const isStretch = start !== REWRITTEN;
      bounds[size + index] = isStretch ? offset + start : this.#append(cells.rewritten[index / 2] as string);
      bounds[size + index + 1] = isStretch ? offset + (given[index + 1] as number) : this.#textLength;
    }
    this.#size = size + count;
  }

  columns(): Utf8Column[] {
    const characters = this.#texts.join('');
    const block = new Utf8Block(Buffer.from(characters, 'latin1'), characters);
    const step = 2 * this.names.length;
    return this.names.map(
      (_, index) => new Utf8Column(block, this.#size / step, this.#bounds.subarray(2 * index), step),
    );
  }

  /** Gives where the text starts among all. */
  #append(text: string): number {
    this.#texts.push(text);
    return (this.#textLength += text.length) - text.length;
  }
}
