import { type AnySchema, type MatchOptions, rowMatcher } from '@crossmount/etl-io';
import { invalid, requireInteger } from '@crossmount/filesystem/support';
import { shown } from '../contract/errors.js';
import type { Awaitable, Batches, Logger, Part, PartContext, RunContext, Step } from '../contract/parts.js';
import { inBatches, isIterable } from '../values/batches.js';
import { after, fieldsOf } from '../values/fields.js';
import { getIn, type KeyPath } from '../values/nested-access.js';
import { rowStep, type RowStepOptions } from './row-step.js';

export type RowFunction<In, Out, Context = RunContext> = (row: In, context: Context) => Awaitable<Out>;

/** Options of `log`. */
export interface LogOptions<Context = RunContext> extends Part<Context> {
  /** Default `info`. */
  level?: keyof Logger;
}

/** What `flatMap` holds of one row's results, so that a failure among them costs only that row. */
const HELD_RESULTS = 10_000;
/** The rows from which `match` tells how values are spelt. */
const LEARNT_ROWS = 50_000;

export function map<In, Out>(convert: RowFunction<In, Out>, options?: RowStepOptions): Step<In, Out> {
  const emit = (value: Out, out: Out[]): void => {
    if (value === undefined) throw new TypeError('the function gave no row; return one, or use filter to drop rows');
    out.push(value);
  };
  return rowStep((context) => (row, out) => after(convert(row, context), (value) => emit(value, out)), {
    label: 'map',
    ...options,
  });
}

export function filter<R>(keeps: RowFunction<R, unknown>, options?: RowStepOptions): Step<R, R> {
  return rowStep((context) => (row, out) => after(keeps(row, context), (isKept) => void (isKept && out.push(row))), {
    label: 'filter',
    ...options,
  });
}

export function flatMap<In, Out>(
  expand: RowFunction<In, Iterable<Out> | AsyncIterable<Out>>,
  options?: RowStepOptions,
): Step<In, Out> {
  async function emitMany(results: Iterable<Out> | AsyncIterable<Out>, out: Out[]): Promise<Batches<Out> | undefined> {
    const batches = inBatches(results);
    for (const end = out.length + HELD_RESULTS; out.length < end;) {
      const next = await batches.next();
      if (next.done) return undefined;
      for (const result of next.value) out.push(result);
    }
    return batches;
  }
  const emit = (results: Iterable<Out> | AsyncIterable<Out>, out: Out[]): ReturnType<typeof emitMany> | undefined => {
    if (!isIterable(results)) throw new TypeError(`the function must give a list of rows, not ${shown(results)}`);
    if (!Array.isArray(results)) return emitMany(results, out);
    for (const result of results as Out[]) out.push(result);
    return undefined;
  };
  return rowStep((context) => (row, out) => after(expand(row, context), (results) => emit(results, out)), {
    label: 'flatMap',
    ...options,
  });
}

export function split(key: KeyPath, { as, ...options }: Part & { as?: string } = {}): Step<unknown, unknown> {
  const itemsOf = (row: unknown): unknown[] => {
    const items = getIn(row, key);
    if (items !== null && !Array.isArray(items))
      throw new TypeError(`expected a list at ${shown(key)}, not ${shown(items)}`);
    if (as === undefined) return items ?? [];
    const others = Object.fromEntries(Object.entries(fieldsOf(row)).filter(([name]) => name !== key));
    return (items ?? []).map((item: unknown) => ({ ...others, [as]: item }));
  };
  return flatMap(itemsOf, { label: `split ${[key].flat().join('.')}`, ...options });
}

export function batch<R>(size: number, options?: Part): Step<R, R[]> {
  requireInteger('the size of a batch', size ?? NaN, 1);
  async function* group(batches: Batches<R>): AsyncGenerator<R[][]> {
    let open: R[] = [];
    for await (const rows of batches) {
      const full: R[][] = [];
      for (const row of rows) {
        if (open.push(row) < size) continue;
        full.push(open);
        open = [];
      }
      yield full;
    }
    if (open.length > 0) yield [open];
  }
  return { label: `batch of ${size}`, ...options, open: () => group };
}

export function log<R>(
  message: string | ((row: R) => string),
  { level = 'info', ...options }: LogOptions = {},
): Step<R, R> {
  if (!['debug', 'info', 'warn', 'error'].includes(level))
    throw invalid(`level is debug, info, warn or error, not ${shown(level)}`);
  const tell = (row: R, context: RunContext): true => {
    if (typeof message === 'string') context.log[level](message, row);
    else context.log[level](message(row));
    return true;
  };
  return filter(tell, { label: 'log', ...options });
}

export function match(
  schema: AnySchema,
  { label = 'match', before, after, ...options }: MatchOptions & Part = {},
): Step<unknown, unknown> {
  const open = (context: PartContext): ((batches: Batches<unknown>) => Batches<unknown>) => {
    const matcher = rowMatcher(schema, { ...options, onWarning: context.log.warn });
    let learnt = 0;
    async function* learning(batches: Batches<unknown>): AsyncGenerator<readonly unknown[]> {
      for await (const rows of batches) {
        if (learnt < LEARNT_ROWS) matcher.learn(rows as object[]);
        learnt += rows.length;
        yield rows;
      }
    }
    const convert = map((row: unknown) => matcher.match(row as object)).open(context);
    return (batches) => convert(learning(batches));
  };
  return { label, before, after, open };
}
