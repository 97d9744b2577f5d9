// `sort` and `distinct` give DuckDB only the keys, and each row as a parcel, so that rows come out as they went in.
import type { Step } from '@crossmount/etl';
import {
  type Column,
  columnBatch,
  keptJsonTexts,
  listOf,
  packRows,
  peek,
  type Row,
  type RowBatch,
  type RowFacts,
  shown,
  type SourcePlace,
  stringifyJson,
  unpackRows,
  type Vector,
  withFacts,
} from '@crossmount/etl-io';
import { invalid } from '@crossmount/filesystem/support';
import { inputOf, resultIn, SPILLING_OPTIONS, type SpillingOptions, split } from './in-run.js';
import { KeyColumns, type Keys, namesOf } from './keys.js';

const OWN_COLUMNS: Column[] = [
  { name: 'number', type: 'integer' },
  { name: 'parcel', type: 'string' },
  { name: 'key_kinds', type: 'string' },
];

/**
 * Sorts by one column or several, with missing values last. Rows that tie keep their order.
 *
 * @example
 * ```ts
 * pipeline('orders')
 *   .read([{ city: 'Oslo', amount: 5 }])
 *   .step(sort({ city: 'asc', amount: 'desc' }));
 * ```
 */
export function sort<R extends object>(
  by: NoInfer<Keys<R> | { readonly [Key in keyof R]?: 'asc' | 'desc' }>,
  options: SpillingOptions = {},
): Step<R, R> {
  const isPlain = typeof by !== 'object' || Array.isArray(by);
  const orders = isPlain
    ? namesOf('sort', by).map((name) => [name, 'asc'] as const)
    : Object.entries<unknown>(by ?? {});
  if (orders.length === 0) throw invalid('sort takes the columns to sort by');
  const terms = orders.map(([name, order], at) => {
    if (order !== 'asc' && order !== 'desc')
      throw invalid(`sort takes asc or desc for ${shown(name)}, not ${shown(order)}`);
    return `key${at} ${order} nulls last`;
  });
  const sql = `select parcel from rows order by ${terms.join()}, number`;
  return reordering(
    'sort',
    sql,
    orders.map(([name]) => name),
    options,
  );
}

/**
 * Drops each row that equals an earlier row in these columns, or by default in all columns.
 *
 * @example
 * ```ts
 * pipeline('customers')
 *   .read([{ email: 'ada@acme.test', city: 'Oslo' }])
 *   .step(distinct('email'));
 * ```
 */
export function distinct<R extends object>(by?: NoInfer<Keys<R>>, options: SpillingOptions = {}): Step<R, R> {
  const names = by === undefined ? undefined : namesOf('distinct', by);
  if (names?.length === 0) throw invalid('distinct takes at least one column, or no list for all of them');
  const firsts = "select min(number) as first, columns('^key') from rows group by all";
  const sql = `select parcel from rows where number in (select first from (${firsts})) order by number`;
  return reordering('distinct', sql, names, options);
}

function reordering<R>(
  call: string,
  sql: string,
  by: readonly string[] | undefined,
  options: SpillingOptions,
): Step<R, R> {
  const [part, settings] = split(call, options, SPILLING_OPTIONS, by ? `${call} by ${by.join(', ')}` : call);
  return {
    ...part,
    describe: (facts) => facts,
    open: (context) =>
      async function* (lists) {
        const { head, all } = await peek(lists, () => true);
        const input = head.length > 0 && (await inputOf(context, all));
        if (!input) return;
        const parcels = new Parcels(by, call === 'distinct');
        // A text that spells a number sorts as one, but is equal only to the same text.
        const isFromText = (name: string): boolean => call === 'sort' && name.startsWith('key');
        const query = {
          ...settings,
          sql,
          params: {},
          nameOf: (column: string) => parcels.names[Number(column.slice('key'.length))],
          input: { batches: parcels.pack(input), isFromText, keepsText: true },
        };
        for await (const rows of resultIn(context, query)) if (rows.length > 0) yield parcels.unpack(rows) as R[];
        if (call === 'distinct') context.counts.filtered = context.counts.in - context.counts.out;
      },
  };
}

class Parcels {
  #facts: RowFacts = {};
  readonly names: string[];
  readonly #uris = new Map<string | undefined, number>();

  /** With `tellsKinds`, the number 1 and the text "1" differ. */
  constructor(
    private readonly by: readonly string[] | undefined,
    private readonly tellsKinds: boolean,
  ) {
    this.names = [...(by ?? [])];
  }

  async *pack(input: AsyncIterable<RowBatch & RowFacts>): AsyncGenerator<RowBatch> {
    const keys = new KeyColumns(this.by ?? []);
    let count = 0;
    for await (const batch of input) {
      const { rows, columns, schema, fromText, placeOf } = batch;
      const isLikeFirst = count === 0 || String(columns) === String(this.#facts.columns);
      this.#facts =
        count === 0
          ? { columns, schema, fromText }
          : isLikeFirst
            ? this.#facts
            : { ...this.#facts, columns: undefined };
      if (!this.by) this.#addNames(rows);
      const taken = this.names.map((name, at) => keys.take(batch, name, `key${at}`));
      const kinds = rows.map((row) => (this.tellsKinds ? this.#kindsOf(row) : ''));
      const names = ['number', 'parcel', 'key_kinds', ...this.names.map((_, at) => `key${at}`)];
      const own = [rows.map(() => count++), rows.map((row, index) => this.#parcelOf(row, placeOf?.(index))), kinds];
      yield columnBatch(
        {
          names,
          values: [...own, ...taken.map(({ values }) => (this.tellsKinds ? values : withoutEmpty(values)))],
          length: rows.length,
        },
        {
          columns: names,
          mayHaveMoreColumns: true,
          ...{ fromText },
          schema: { columns: [...OWN_COLUMNS, ...taken.flatMap(({ told }) => told)] },
        },
      );
    }
    keys.requireSeen();
  }

  unpack(results: readonly Row[]): Row[] {
    const opened = results.map(
      ({ parcel }) => JSON.parse(parcel as string) as [Row | string, number, number?, number?],
    );
    const uris = [...this.#uris.keys()];
    const placeOf = (index: number): SourcePlace => {
      const [, uri = 0, row, line] = opened[index] ?? [];
      return { uri: uris[uri], row: row ?? undefined, line: line ?? undefined };
    };
    const rows = opened.map(([row]) =>
      typeof row === 'string' ? (unpackRows(Buffer.from(row, 'base64'))[0] as Row) : row,
    );
    return withFacts(rows, { ...this.#facts, placeOf });
  }

  #addNames(rows: readonly Row[]): void {
    const known = new Set(this.names);
    for (const row of rows) for (const name in row) if (known.size < known.add(name).size) this.names.push(name);
  }

  /** Which of its keys are texts, and all that is in its objects, where a type would not tell a null from no member. */
  #kindsOf(row: Row): string {
    let kinds = '';
    for (const [at, name] of this.names.entries()) {
      const value = row[name] ?? null;
      if (typeof value === 'string') kinds += `${at},`;
      else if (typeof value === 'object' && value !== null && !(value instanceof Date))
        kinds += `${at}${stringifyJson(value)},`;
    }
    return kinds;
  }

  /** JSON is several times as fast as `packRows`, for the rows that it holds exactly. */
  #parcelOf(row: Row, { uri, row: number, line }: SourcePlace = {}): string {
    if (!this.#uris.has(uri)) this.#uris.set(uri, this.#uris.size);
    const isFlat = !keptJsonTexts(row) && Object.values(row).every(isPlainJson);
    return JSON.stringify([isFlat ? row : packRows([row]).toString('base64'), this.#uris.get(uri), number, line]);
  }
}

/** An empty text sorts as a missing value, also among numbers. */
const withoutEmpty = (values: Vector): Vector => listOf(values).map((value) => (value === '' ? null : value));

const isPlainJson = (value: unknown): boolean =>
  typeof value === 'string' ||
  typeof value === 'boolean' ||
  value === null ||
  (Number.isFinite(value) && !Object.is(value, -0));
