// What a Parquet file said that neither our types nor our values can, kept for the Parquet file that they go to.
import type { SchemaElement } from 'hyparquet';
import { keepJsonText } from '../../contract/originals.js';
import { isReordered, type Row } from '../../contract/row.js';
import type { ValueType } from '../../contract/schema.js';

export type Storage = Omit<SchemaElement, 'name'>;

interface Kept {
  /** A leaf's storage where it is none that we would choose, such as INT96. */
  storage?: Storage;
  /** The type of a map's keys, which rows have as text. */
  key?: ValueType;
}

/** A symbol follows `metadata` through a spread, and stays out of JSON and of users' own keys. */
const KEPT = Symbol('parquet');

export const keptOf = ({ metadata }: ValueType): Kept => (metadata as { [KEPT]?: Kept } | undefined)?.[KEPT] ?? {};

export const withKept = (type: ValueType, kept: Kept | undefined): ValueType => ({
  ...type,
  metadata: { ...type.metadata, [KEPT]: kept },
});

const KEY_ORDERS = new WeakMap<Row, string[]>();

/** An object puts keys such as `2` first and sorts them, whereas a map's order is part of its value. */
export function keepKeyOrder(map: Row, keys: string[]): void {
  if (isReordered(map)) KEY_ORDERS.set(map, [...new Set(keys)]);
}

/** A map's keys in the order that they were read in, unless they have changed since. */
export function keysOf(map: Row): string[] {
  const [keys, read] = [Object.keys(map), KEY_ORDERS.get(map)];
  return read?.length === keys.length && read.every((key) => Object.hasOwn(map, key)) ? read : keys;
}

/** A JSON value with its text, on the way between a page and the object that holds the value. */
export class JsonValue {
  constructor(
    readonly value: unknown,
    readonly text: string,
  ) {}
}

/** The value for `holder[key]`. The holder keeps the text of a JSON value. */
export function unwrapped(holder: object, key: string | number, taken: unknown): unknown {
  if (!(taken instanceof JsonValue)) return taken;
  keepJsonText(holder, key, taken.text);
  return taken.value;
}
