import type { Statistics } from 'hyparquet';
import type { Stored } from './encode-value.js';
import type { Leaf } from './fields.js';

/** Bounds stay in memory until the footer is written, so longer ones are left out. */
const LONGEST_BOUND = 1024;
/** JavaScript orders text as UTF-8 does, except among these. */
const OUT_OF_ORDER = /[\ud800-\uffff]/;

/** The least and the greatest value, text as its bytes. With NaN among them, that alone. */
export function extremesOf(values: readonly Stored[]): Stored[] {
  const [first] = values;
  if (first === undefined) return [];
  if (first instanceof Uint8Array) return byteExtremes(values as Uint8Array[]);
  let min: Stored = first;
  let max: Stored = first;
  for (const value of values) {
    if (value < min) min = value;
    else if (value > max) max = value;
    else if (Number.isNaN(value)) return [NaN];
  }
  if (typeof min !== 'string' || typeof max !== 'string') return [min, max];
  const candidates = OUT_OF_ORDER.test(min) || OUT_OF_ORDER.test(max) ? (values as string[]) : [min, max];
  return byteExtremes(candidates.map((text) => Buffer.from(text)));
}

/** What lets other readers skip a chunk, from the extremes of its pages. */
export function statisticsOf(extremes: readonly Stored[], nullCount: number, { scalar, element }: Leaf): Statistics {
  const unbounded = { null_count: BigInt(nullCount) };
  const [min, max] = extremesOf(extremes);
  // Readers differ on where NaN lies, and some would skip it by any bounds.
  if (min === undefined || max === undefined || scalar.kind === 'json') return unbounded;
  // hyparquet-writer spells the bounds of these decimals wrongly.
  if (scalar.kind === 'decimal' && (element.type === 'BYTE_ARRAY' || !element.converted_type)) return unbounded;
  if (min instanceof Uint8Array && max instanceof Uint8Array) {
    if (Math.max(min.length, max.length) > LONGEST_BOUND) return unbounded;
    return { ...unbounded, min_value: new Uint8Array(min), max_value: new Uint8Array(max) };
  }
  return { ...unbounded, min_value: min === 0 ? -0 : min, max_value: max === 0 ? 0 : max };
}

function byteExtremes(values: readonly Uint8Array[]): Uint8Array[] {
  return [
    values.reduce((least, value) => (Buffer.compare(value, least) < 0 ? value : least)),
    values.reduce((most, value) => (Buffer.compare(value, most) > 0 ? value : most)),
  ];
}
