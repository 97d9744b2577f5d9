import { RowError, shown } from '../../contract/errors.js';
import type { ReadContext } from '../../contract/format.js';
import { tooManyColumns } from '../../contract/limits.js';
import { isRecord, isReordered, type Row } from '../../contract/row.js';
import type { Batcher } from '../../text/parse-text.js';

/** Past this many names, rows are keyed by ids rather than by columns, and their order is let go. */
const MOST_ORDERED = 4096;

/** Makes rows of a list's values. A list that starts with anything but an object has its values in a column `value`. */
export class ValueRows {
  #wraps: boolean | undefined;
  readonly #columns = new Set<string>();

  constructor(
    private readonly context: ReadContext,
    private readonly batcher: Batcher,
  ) {}

  /** `keysOf` gives the value's keys as its text has them. It is asked only where the object has lost that order. */
  add(value: unknown, text: string, line: number, keysOf: (text: string) => readonly string[]): void {
    const { limits } = this.context;
    if (isRecord(value)) {
      if (text.length > limits.columns && Object.keys(value).length > limits.columns) throw tooManyColumns(limits);
      this.#wraps ??= false;
      if (isReordered(value) && this.#hasNewColumns(value)) this.#addColumns(keysOf(text), value);
      return this.batcher.add(value, line);
    }
    if (!(this.#wraps ??= true)) throw new RowError(`expected an object, not ${shown(value)}`, { value });
    this.context.warn('values that are not objects are read into a column called value');
    this.batcher.add({ value }, line);
  }

  #hasNewColumns(row: Row): boolean {
    return this.#columns.size < MOST_ORDERED && Object.keys(row).some((name) => !this.#columns.has(name));
  }

  #addColumns(keys: readonly string[], row: Row): void {
    for (const name of [...keys, ...Object.keys(row)]) if (Object.hasOwn(row, name)) this.#columns.add(name);
    this.batcher.facts = { columns: [...this.#columns], mayHaveMoreColumns: true };
  }
}
