import { factsOf, withFacts } from '@crossmount/etl-io';
import { type OptionKinds, requireOptions } from '@crossmount/filesystem/support';
import { hookOfAll, type PartContext, prepareSink, type Sink, type SinkWriter } from '../contract/parts.js';
import type { RunContext } from '../contract/run-context.js';
import { shown } from '../values/shown.js';

/** A sink, and a test for the rows that it takes. Without `when`, it takes every row that no earlier route took. */
export interface Route<R> {
  when?: (row: R, context: RunContext) => unknown;
  to: Sink<R>;
}

const ROUTE: OptionKinds<Route<never>> = { when: 'function', to: 'object' };

/**
 * Takes rows that are lists, and gives their items to the sink.
 *
 * @example
 * ```ts
 * pipeline('pages')
 *   .read([rows, rows])
 *   .write(unpack(toFile('orders.csv')));
 * ```
 */
export function unpack<R>(sink: Sink<R>): Sink<readonly R[]> {
  return combined([sink], `each: ${sink.label ?? 'write'}`, ([writer]) => ({
    write(lists) {
      const stray = lists.findIndex((list) => !Array.isArray(list));
      if (stray >= 0) throw new TypeError(`expected a list, not ${shown(lists[stray])}`);
      return writer?.write(lists.flatMap((list) => list));
    },
  }));
}

/**
 * Gives each row to the first route that takes it. A row that no route takes goes to `onError`.
 *
 * @example
 * ```ts
 * pipeline('orders')
 *   .read(rows)
 *   .write(route({ when: (order) => order.paid, to: toFile('paid.csv') }, { to: toFile('open.csv') }));
 * ```
 */
export function route<R>(...routes: Route<NoInfer<R>>[]): Sink<R>;
/**
 * Gives each row to the first route that takes it. Outside a call of `write`, the row type is inferred from the routes.
 *
 * @example
 * ```ts
 * const sorted = route({ when: (order: Row) => order.paid, to: toFile('paid.csv') }, { to: toFile('open.csv') });
 * ```
 */
export function route<R>(...routes: Route<R>[]): Sink<R>;
export function route<R>(...routes: Route<R>[]): Sink<R> {
  for (const each of routes) requireOptions('a route', each, ROUTE);
  const sinks = [...new Set(routes.map(({ to }) => to))];
  return combined(sinks, `route: ${sinks.map(({ label = 'write' }) => label).join(', ')}`, (writers, context) => ({
    async describe(facts) {
      for (const writer of writers) await writer.describe?.(facts);
    },
    async write(rows) {
      const sorted = new Map(sinks.map((sink) => [sink, [] as number[]]));
      for (const [index, row] of rows.entries()) {
        try {
          const taker = routes.find(({ when }) => requireAnswer(when ? when(row, context) : true));
          if (!taker)
            throw new Error('no route takes the row; add a last route with no "when", or filter such rows out');
          sorted.get(taker.to)?.push(index);
        } catch (error) {
          await context.fail(row, error);
        }
      }
      for (const [index, taken] of [...sorted.values()].entries())
        if (taken.length > 0) await writers[index]?.write(picked(rows, taken));
    },
  }));
}

function picked<R>(rows: readonly R[], indexes: readonly number[]): R[] {
  const facts = factsOf(rows);
  const placeOf = facts?.placeOf;
  return withFacts(
    indexes.map((index) => rows[index] as R),
    facts && { ...facts, placeOf: placeOf && ((index) => placeOf(indexes[index] as number)) },
  );
}

function requireAnswer(answer: unknown): unknown {
  if (answer instanceof Promise)
    throw new TypeError('the "when" of a route cannot be async; compute the answer in an earlier step');
  return answer;
}

/** One sink that stands for several, with their hooks and their two steps of publishing. */
function combined<R, Inner>(
  sinks: readonly Sink<Inner>[],
  label: string,
  writeTo: (writers: SinkWriter<Inner>[], context: PartContext) => Pick<SinkWriter<R>, 'write' | 'describe'>,
): Sink<R> {
  return {
    label,
    before: hookOfAll(sinks, 'before'),
    after: hookOfAll(sinks, 'after'),
    innerSteps: sinks.flatMap(({ innerSteps = [] }) => innerSteps),
    canRehearse: true,
    witnesses: async (context) =>
      (await Promise.all(sinks.map(async (sink) => (await sink.witnesses?.(context)) ?? []))).flat(),
    async prepare(context) {
      const open: SinkWriter<Inner>[] = [];
      const abort = (): Promise<unknown> =>
        Promise.allSettled(open.splice(0).map(async (writer) => await writer.abort?.()));
      try {
        for (const sink of sinks) open.push(await prepareSink(sink, context));
      } catch (error) {
        await abort();
        throw error;
      }
      return {
        ...writeTo([...open], context),
        abort,
        async drain() {
          for (const writer of open) await writer.drain?.();
        },
        async flush() {
          for (const writer of open) await writer.flush?.();
        },
        async finish() {
          for (; open[0]; open.shift()) await open[0].finish?.();
        },
      };
    },
  };
}
