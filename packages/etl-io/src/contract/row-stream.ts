import { invalid } from '@crossmount/filesystem/support';
import type { RowBatch } from './batch.js';
import { RowError, shown } from './errors.js';
import { isRecord, roughSize, type Row } from './row.js';

const BATCH_ROWS = 1000;
const BATCH_BYTES = 1024 ** 2;

/**
 * Rows that are read as they are asked for. Leaving a loop closes the file. Each pass reads them anew, or fails if they
 * come from a stream that an earlier pass has used.
 */
export interface Rows<R = Row> extends AsyncIterable<R> {
  /**
   * The same rows in lists that are never empty, which saves a promise for each.
   *
   * @example
   * ```ts
   * for await (const batch of readRows(table, 'orders.parquet').batches()) console.log(batch.length);
   * ```
   */
  batches(): AsyncIterable<R[]>;
  /**
   * All of them, in memory.
   *
   * @example
   * ```ts
   * const prices = await readRows(table, 'prices.xlsx', { sheet: 'Retail' }).toArray();
   * ```
   */
  toArray(): Promise<R[]>;
  /**
   * The columns in the file's order, once reading has begun, if the file has a header or there is a schema. JSON and
   * YAML give them where a name such as `2026` takes that order from the rows' own keys.
   */
  readonly columns: readonly string[] | undefined;
  /** The rows read so far, for showing progress. */
  readonly count: number;
}

/** What the writers take. `Rows` also pass on the order and types of their columns. */
export type RowSource = Iterable<object> | AsyncIterable<object>;

export class RowStream<R = Row> implements Rows<R> {
  columns: readonly string[] | undefined;
  count = 0;
  readonly #read: () => AsyncIterable<RowBatch>;

  constructor(read: () => AsyncIterable<RowBatch>) {
    this.#read = read;
  }

  async *open(): AsyncGenerator<RowBatch, void> {
    this.count = 0;
    for await (const batch of this.#read()) {
      this.columns = batch.columns ?? this.columns;
      this.count += batch.rows.length;
      yield batch;
    }
  }

  async *batches(): AsyncGenerator<R[], void> {
    for await (const { rows } of this.open()) if (rows.length > 0) yield rows as R[];
  }

  async toArray(): Promise<R[]> {
    const all: R[] = [];
    for await (const rows of this.batches()) for (const row of rows) all.push(row);
    return all;
  }

  /** Written out, as an async generator takes three promises for each row. */
  [Symbol.asyncIterator](): AsyncIterator<R> {
    const batches = this.batches();
    let [rows, index, hasEnded] = [[] as R[], 0, false];
    let refilling: Promise<void> | undefined;
    const refill = async (): Promise<void> => {
      const batch = await batches.next().finally(() => (refilling = undefined));
      [rows, index, hasEnded] = [batch.value ?? [], 0, batch.done ?? false];
    };
    const next = (): Promise<IteratorResult<R>> => {
      if (index < rows.length) return Promise.resolve({ done: false, value: rows[index++] as R });
      return hasEnded ? Promise.resolve({ done: true, value: undefined }) : (refilling ??= refill()).then(next);
    };
    return {
      next,
      async return() {
        [rows, hasEnded] = [[], true];
        await batches.return();
        return { done: true, value: undefined };
      },
    };
  }
}

export async function* batchesOf(source: RowSource): AsyncGenerator<RowBatch, void> {
  if (source instanceof RowStream) return yield* source.open();
  if (typeof source !== 'object' || !(Symbol.iterator in source || Symbol.asyncIterator in source))
    throw invalid(`rows are a list or an iterable of objects, not ${shown(source)}`);
  let [rows, bytes, count] = [[] as Row[], 0, 0];
  for await (const item of source) {
    // Copied, as a generator may hand over one object again and again.
    const row = { ...requireRow(item, ++count) };
    bytes += roughSize(row);
    if (rows.push(row) < BATCH_ROWS && bytes < BATCH_BYTES) continue;
    yield { rows };
    [rows, bytes] = [[], 0];
  }
  yield { rows };
}

/** An instance with `toJSON` is the row that this gives. */
export function requireRow(item: unknown, count: number): Row {
  const { toJSON } = (item ?? {}) as { toJSON?: unknown };
  const row: unknown = typeof toJSON === 'function' ? toJSON.call(item) : item;
  if (isRecord(row)) return row;
  throw new RowError(`a row is an object with its columns as keys, not ${shown(item)}`, { row: count, record: item });
}
