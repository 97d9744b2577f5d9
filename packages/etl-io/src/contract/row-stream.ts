import { invalid } from '@crossmount/filesystem/support';
import type { RowBatch } from './batch.js';
import { RowError, shown } from './errors.js';
import { factsOf, withFacts } from './facts.js';
import { copyJsonTexts } from './originals.js';
import { isRecord, roughSize, type Row } from './row.js';
import { lengthOf } from './vectors.js';

const BATCH_ROWS = 1000;
const BATCH_BYTES = 1024 ** 2;

/**
 * Rows that are read lazily. Leaving a loop closes the file. Each loop reads the source again; if the source is a
 * stream, a second loop fails.
 */
export interface Rows<R = Row> extends AsyncIterable<R> {
  /**
   * The same rows in non-empty arrays, which is faster than awaiting each row.
   *
   * @example
   * ```ts
   * for await (const batch of readRows(table, 'orders.parquet').batches()) console.log(batch.length);
   * ```
   */
  batches(): AsyncIterable<R[]>;
  /**
   * Reads all the rows into an array.
   *
   * @example
   * ```ts
   * const prices = await readRows(table, 'prices.xlsx', { sheet: 'Retail' }).toArray();
   * ```
   */
  toArray(): Promise<R[]>;
  /**
   * The column names in the file's order. They are known once reading has begun, if the file has a header or there is a
   * schema. For JSON and YAML they are set only if a name such as `2026` makes JavaScript reorder a row's keys.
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
  readonly #read: (isForWriter: boolean, isAppended: boolean) => AsyncIterable<RowBatch>;

  constructor(read: (isForWriter: boolean, isAppended: boolean) => AsyncIterable<RowBatch>) {
    this.#read = read;
  }

  /** By default the batches are for a writer, and may be in columns. */
  async *open(isForWriter = true, isAppended = false): AsyncGenerator<RowBatch, void> {
    this.count = 0;
    for await (const batch of this.#read(isForWriter, isAppended)) {
      this.columns = batch.columns ?? this.columns;
      this.count += lengthOf(batch);
      yield batch;
    }
  }

  async *batches(): AsyncGenerator<R[], void> {
    for await (const rows of this.described()) if (rows.length > 0) yield rows;
  }

  /** Lists with their facts. If there are no rows, one empty list tells the columns. */
  async *described(isForWriter = false): AsyncGenerator<R[], void> {
    let empty: R[] | undefined;
    for await (const { rows, columns, schema, placeOf, isAllText, mayUseDecimalComma } of this.open(isForWriter)) {
      const list = withFacts(rows as R[], {
        columns,
        schema,
        placeOf,
        ...(isAllText && { fromText: { mayUseDecimalComma } }),
      });
      if (rows.length > 0) yield list;
      else if (columns) empty = list;
    }
    if (empty && this.count === 0) yield empty;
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

/** The lists of `rows` with their facts, and an empty one that tells the columns of an empty result. */
export const describedBatches = <R>(rows: Rows<R>, isForWriter = false): AsyncIterable<R[]> =>
  rows instanceof RowStream ? (rows as RowStream<R>).described(isForWriter) : rows.batches();

/** A batch of `rows`, which were made from the items of `list`. Users' code may have changed them since it got its facts. */
export function batchFrom(list: readonly unknown[], rows: Row[]): RowBatch {
  const facts = factsOf(list);
  if (!facts) return { rows };
  const [first] = rows;
  const lacks = (name: string): boolean => first !== undefined && !Object.hasOwn(first, name);
  return { ...facts, rows, columns: facts.columns?.some(lacks) ? undefined : facts.columns, isTentative: true };
}

export async function* batchesOf(source: RowSource, isAppended = false): AsyncGenerator<RowBatch, void> {
  if (source instanceof RowStream) return yield* source.open(true, isAppended);
  if (typeof source !== 'object' || !(Symbol.iterator in source || Symbol.asyncIterator in source))
    throw invalid(`rows must be a list or an iterable of objects, not ${shown(source)}`);
  let [rows, bytes, count] = [[] as Row[], 0, 0];
  for await (const item of source) {
    // Copied, as a generator may hand over one object again and again.
    const given = requireRow(item, ++count);
    const row = copyJsonTexts(given, { ...given });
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
  throw new RowError(`a row must be an object with its columns as keys, not ${shown(item)}`, {
    row: count,
    record: item,
  });
}
