import type { Statistics } from 'hyparquet';
import type { Leaf } from './fields.js';

/** Bounds stay in memory until the footer is written, so longer ones are left out. */
const LONGEST_BOUND = 1024;
/** Parquet gives these no order, or another than that of their bytes. */
const UNORDERED = ['json', 'int96', 'interval', 'FLOAT16', 'GEOMETRY', 'GEOGRAPHY'];

/** The least and the greatest value of a column chunk, which let other readers skip it. */
export class Extremes {
  #min: number | bigint = Infinity;
  #max: number | bigint = -Infinity;
  #hasNaN = false;
  #least: Uint8Array | undefined;
  #most: Uint8Array | undefined;

  addNumber(value: number | bigint): void {
    if (value < this.#min) this.#min = value;
    if (value > this.#max) this.#max = value;
    if (value !== value) this.#hasNaN = true;
  }

  addBytes(bytes: Uint8Array, start: number, end: number): void {
    if (!this.#least || compare(bytes, start, end, this.#least) < 0) this.#least = boundOf(bytes, start, end);
    if (!this.#most || compare(bytes, start, end, this.#most) > 0) this.#most = boundOf(bytes, start, end);
  }

  /** Gives the statistics of the values so far, and starts anew. */
  take(nullCount: number, leaf: Leaf): Statistics {
    const statistics = { null_count: BigInt(nullCount), ...this.#bounds(leaf) };
    [this.#min, this.#max, this.#hasNaN] = [Infinity, -Infinity, false];
    this.#least = this.#most = undefined;
    return statistics;
  }

  #bounds({ scalar: { kind }, element }: Leaf): Statistics | undefined {
    if (UNORDERED.some((name) => name === kind || name === element.logical_type?.type)) return undefined;
    const [least, most, min, max] = [this.#least, this.#most, this.#min, this.#max];
    if (least && most)
      return Math.max(least.length, most.length) > LONGEST_BOUND ? undefined : { min_value: least, max_value: most };
    // Readers differ on where NaN lies, and some would skip it by any bounds.
    if (min > max || this.#hasNaN) return undefined;
    // hyparquet-writer spells the bounds of these decimals wrongly.
    if (kind === 'decimal' && (element.type === 'BYTE_ARRAY' || !element.converted_type)) return undefined;
    if (kind === 'boolean') return { min_value: min === 1, max_value: max === 1 };
    if (kind === 'float') return { min_value: min === 0 ? -0 : min, max_value: max === 0 ? 0 : max };
    const exact = element.type === 'INT32' && kind !== 'decimal' ? Number : BigInt;
    return { min_value: exact(min), max_value: exact(max) };
  }
}

/** A copy, cut where it is too long to be a bound anyway. */
const boundOf = (bytes: Uint8Array, start: number, end: number): Uint8Array =>
  new Uint8Array(bytes.subarray(start, Math.min(end, start + LONGEST_BOUND + 1)));

function compare(bytes: Uint8Array, start: number, end: number, bound: Uint8Array): number {
  const shared = Math.min(end - start, bound.length);
  for (let index = 0; index < shared; index++) {
    const difference = (bytes[start + index] as number) - (bound[index] as number);
    if (difference !== 0) return difference;
  }
  return end - start - bound.length;
}
