import { messageOf } from '@crossmount/filesystem/support';
import { RowError } from '../contract/errors.js';
import { copyJsonTexts } from '../contract/originals.js';
import { isRecord, roughSize, type Row } from '../contract/row.js';
import type { ScratchFile } from '../support/scratch-file.js';
import { packRows, unpackRows } from '../values/pack-rows.js';

const MOST_BYTES = 8 * 1024 ** 2;

/** Sorts rows into groups, keeping them in a temporary file, so that no count of groups needs more memory. */
export class RowSorter<Key> {
  readonly #waiting = new Map<Key, Row[]>();
  readonly #extents = new Map<Key, [offset: number, length: number][]>();
  #bytes = 0;

  constructor(private readonly file: ScratchFile) {}

  get isFull(): boolean {
    return this.#bytes >= MOST_BYTES;
  }

  add(key: Key, row: Row): void {
    if (!this.#waiting.has(key)) this.#waiting.set(key, []);
    this.#waiting.get(key)?.push(storable(row, 0) as Row);
    this.#bytes += roughSize(row);
  }

  async flush(): Promise<void> {
    for (const [key, rows] of this.#waiting) {
      let bytes: Buffer;
      try {
        bytes = packRows(rows);
      } catch (cause) {
        throw new RowError(`a value cannot be written: ${messageOf(cause)}`, { cause });
      }
      if (!this.#extents.has(key)) this.#extents.set(key, []);
      this.#extents.get(key)?.push([await this.file.append(bytes), bytes.length]);
    }
    this.#waiting.clear();
    this.#bytes = 0;
  }

  /** A group's flushed rows, in the order in which they were added. */
  async *rowsOf(key: Key): AsyncGenerator<Row[]> {
    for (const extent of this.#extents.get(key) ?? []) yield unpackRows(await this.file.read(...extent));
  }
}

/** Serializing would drop an instance's class, and with it the `toJSON` that spells it. */
function storable(value: unknown, depth: number): unknown {
  if (typeof value !== 'object' || value === null || value instanceof Date || value instanceof Uint8Array) return value;
  if (depth > 1000) throw new RowError('a value that holds itself, or is nested too deep, cannot be written');
  const inner = (item: unknown): unknown => storable(item, depth + 1);
  if (Array.isArray(value) || value instanceof Set)
    return copyJsonTexts(value, Array.from(value as Iterable<unknown>, inner));
  if (value instanceof Map) return new Map(Array.from(value, ([key, item]) => [key, inner(item)]));
  const { toJSON } = value as { toJSON?: unknown };
  if (typeof toJSON === 'function') return inner(toJSON.call(value));
  if (!isRecord(value)) throw new RowError(`an instance of ${value.constructor.name} cannot be written`, { value });
  if (Object.values(value).every((item) => typeof item !== 'object' || item === null)) return value;
  return copyJsonTexts(value, Object.fromEntries(Object.entries(value).map(([key, item]) => [key, inner(item)])));
}
