import type { Step } from '@crossmount/etl';
import {
  columnBatch,
  factsOf,
  isoText,
  listOf,
  type Row,
  type RowBatch,
  type RowFacts,
  shown,
  withFacts,
} from '@crossmount/etl-io';
import { invalid } from '@crossmount/filesystem/support';
import { quotedName } from '../engine/spelling.js';
import { inputOf, resultIn, SPILLING_OPTIONS, type SpillingOptions, split } from './in-run.js';
import { KeyColumns, namesOf } from './keys.js';

const FUNCTIONS = {
  count: 'count(',
  countDistinct: 'count(distinct ',
  sum: 'sum(',
  avg: 'avg(',
  min: 'min(',
  max: 'max(',
};

type Name<R> = keyof R & string;

/** One figure of a group, such as `{ sum: 'amount' }`. Missing values are left out, and `{ count: '*' }` counts rows. */
export type Measure<R> =
  | { readonly count: Name<R> | '*' }
  | { readonly countDistinct: Name<R> }
  | { readonly sum: Name<R> }
  | { readonly avg: Name<R> }
  | { readonly min: Name<R> }
  | { readonly max: Name<R> };

type Measured<R, M> = M extends { count: string } | { countDistinct: string }
  ? number
  : M extends { avg: string }
    ? number | null
    : Exclude<R[M[keyof M] & keyof R], undefined> | null;

/** A group's keys and its figures. */
export type Aggregated<R, Key extends keyof R, Measures> = {
  [Column in Key | keyof Measures]: Column extends keyof Measures ? Measured<R, Measures[Column]> : R[Column & Key];
};

interface Figure {
  as: string;
  kind: keyof typeof FUNCTIONS;
  column: string;
}

/**
 * Gives one row for each group, in the order of its keys. With an empty list of keys, all the rows are one group.
 *
 * @example
 * ```ts
 * pipeline('totals')
 *   .read([{ city: 'Oslo', amount: '19.90' }])
 *   .step(aggregate('city', { total: { sum: 'amount' }, orders: { count: '*' } }))
 *   .filter((city) => city.orders > 10);
 * ```
 */
export function aggregate<
  R extends object,
  const Key extends Name<R>,
  const Measures extends Readonly<Record<string, Measure<R>>>,
>(by: Key | readonly Key[], measures: Measures, options: SpillingOptions = {}): Step<R, Aggregated<R, Key, Measures>> {
  const keys = namesOf('aggregate', by);
  const figures = Object.entries<unknown>(measures ?? {}).map(figureOf);
  const names = [...keys, ...figures.map(({ as }) => as)];
  if (names.length === 0 || names.includes('') || new Set(names).size < names.length)
    throw invalid('aggregate needs at least one key or measure, each with a name of its own');
  const [part, settings] = split(
    'aggregate',
    options,
    SPILLING_OPTIONS,
    ['aggregate', keys.join(', ')].filter(Boolean).join(' by '),
  );

  // Each column goes in under its number: as it is for a key or a count, and otherwise with its text read as numbers or dates.
  const inputs = [
    ...keys.map((column) => ({ column, isCalculated: false })),
    ...figures.map(({ column, kind }) => ({ column, isCalculated: !kind.startsWith('count') })),
  ];
  const isRowCount = (at: number): boolean => figures[at - keys.length]?.kind === 'count' && inputs[at]?.column === '*';
  const cells = names.map((name, at) => {
    const { kind } = figures[at - keys.length] ?? {};
    return `${kind ? `${FUNCTIONS[kind]}${isRowCount(at) ? '*' : `input${at}`})` : `rows.input${at}`} as ${quotedName(name)}`;
  });
  const numbers = keys.map((_, at) => at + 1).join();
  // Keys that are numbers in text are in the order of numbers.
  const order = keys.map((_, at) => `try_cast(cast(rows.input${at} as varchar) as double), ${at + 1}`);
  const sql = `select ${cells.join()} from rows${numbers && ` group by ${numbers} order by ${order.join()}`}`;
  const used = [...inputs.entries()].filter(([at]) => !isRowCount(at));

  return {
    ...part,
    open: (context) =>
      async function* (lists) {
        const input = await inputOf(context, lists);
        if (!input) return;
        /** What `typeof` gives for each input's values. */
        const kinds: (string | undefined)[] = [];
        async function* narrowed(batches: AsyncIterable<RowBatch & RowFacts>): AsyncGenerator<RowBatch> {
          const watch = new KeyColumns(used.map(([, { column }]) => column));
          const columns = used.map(([at]) => `input${at}`);
          for await (const batch of batches) {
            const taken = used.map(([at, { column }]) => {
              const own = watch.take(batch, column, `input${at}`);
              kinds[at] ??= listOf(own.values)
                .filter((value) => (value ?? null) !== null)
                .map((value) => typeof value)[0];
              return own;
            });
            const vectors = { names: columns, values: taken.map(({ values }) => values), length: batch.rows.length };
            yield columnBatch(vectors, {
              columns,
              mayHaveMoreColumns: true,
              ...{ fromText: batch.fromText },
              schema: { columns: taken.flatMap(({ told }) => told) },
            });
          }
          watch.requireSeen();
        }
        const indexOf = (name: string): number => Number(name.slice('input'.length));
        // In a file of text, an empty cell is a missing value for a count too.
        const isFromText = (name: string, { fromText }: RowFacts): boolean =>
          (inputs[indexOf(name)]?.isCalculated ?? false) || (indexOf(name) >= keys.length && fromText !== undefined);
        const query = {
          ...settings,
          sql,
          params: {},
          nameOf: (column: string) => inputs[indexOf(column)]?.column,
          input: { batches: narrowed(input), isFromText, keepsText: true },
        };
        const keepsKind = (at: number): boolean =>
          ['sum', 'min', 'max', undefined].includes(figures[at - keys.length]?.kind);
        for await (const rows of resultIn(context, query))
          yield inKinds(
            rows,
            new Map(names.map((name, at) => [name, keepsKind(at) ? kinds[at] : undefined])),
          ) as never[];
      },
  };
}

function figureOf([as, measure]: [string, unknown]): Figure {
  const [[kind = '', column] = [], ...others] = Object.entries(Object(measure) as Row);
  if (Object.hasOwn(FUNCTIONS, kind) && typeof column === 'string' && others.length === 0)
    return { as, kind: kind as Figure['kind'], column };
  throw invalid(
    `the measure ${shown(as)} must look like { sum: 'amount' }, with one of ${Object.keys(FUNCTIONS).join(', ')}`,
  );
}

/** Gives text where text went in, and bigints where bigints did, as the step's type promises. */
function inKinds(rows: Row[], kinds: ReadonlyMap<string, string | undefined>): Row[] {
  const facts = factsOf(rows);
  const columns = facts?.schema?.columns.map((column) => {
    const { name } = column;
    const kind = kinds.get(name);
    if (kind !== 'string' && kind !== 'bigint') return column;
    for (const row of rows) {
      const value = row[name];
      if (kind === 'bigint' && Number.isSafeInteger(value)) row[name] = BigInt(value as number);
      else if (kind === 'string' && value !== null)
        row[name] = value instanceof Date ? isoText(value) : `${value as string}`;
    }
    if (kind === 'bigint') return column;
    if (column.type === 'integer')
      return { name, type: 'decimal' as const, nullable: true, metadata: { precision: 38, scale: 0 } };
    return column.type === 'float' || column.type === 'boolean'
      ? { name, type: 'string' as const, nullable: true }
      : column;
  });
  return withFacts(rows, { ...facts, schema: columns && { columns } });
}
