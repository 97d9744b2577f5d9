import { invalid, type OptionKinds, requireInteger } from '@crossmount/filesystem/support';
import type { Awaitable } from '../contract/awaitable.js';
import { type Batches, failingAt, type Part, PART_OPTIONS, type PartContext, type Step } from '../contract/parts.js';
import type { RunContext } from '../contract/run-context.js';
import { concurrently, furtherRows, type Outcome } from './concurrently.js';
import { Lineage, type Origin, placeOf, type Retype } from './lineage.js';

export type RowFunction<In, Out, Context = RunContext> = (row: In, context: Context) => Awaitable<Out>;

/** Options of a step that works row by row. */
export interface RowStepOptions<Context = RunContext> extends Part<Context> {
  /** How many rows an async function works on at once. Default 1. */
  concurrency?: number;
  /** `false` passes rows on as they finish, not in their input order. Default `true`. */
  ordered?: boolean;
}

export const ROW_STEP_OPTIONS: OptionKinds<RowStepOptions> = {
  concurrency: 'number',
  ordered: 'boolean',
  ...PART_OPTIONS,
};

/**
 * Handles one row by pushing its results to `out`. It returns a promise only if it has to wait. The promise may resolve
 * to a stream of further results, for when there are too many to hold in memory; an error in that stream ends the run.
 */
// eslint-disable-next-line @typescript-eslint/no-invalid-void-type
export type RowWork<In, Out> = (row: In, out: Out[]) => Awaitable<Batches<Out> | void>;

/** What a step knows ahead of the columns that it gives. */
export interface Retyping {
  /** It holds for all rows, which are then not compared. The step itself carries any JSON texts over. */
  always?: Retype;
  /** It is used only for a run in which the step gives no rows. */
  withoutRows?: Retype;
}

/** The milliseconds after which a slow step passes on what it has. */
const PATIENCE = 200;
const MOST_HELD = 10_000;

/**
 * Makes a step from a function that handles one row, and takes care of `onError`, concurrency and the counts. `open` is
 * called once per run, and returns that function.
 *
 * @example
 * ```ts
 * const numbered = rowStep<Row, Row>(() => {
 *   let count = 0;
 *   return (row, out) => void out.push({ ...row, number: ++count });
 * });
 * ```
 */
export function rowStep<In, Out>(
  open: (context: PartContext) => RowWork<In, Out>,
  options: RowStepOptions = {},
): Step<In, Out> {
  return tracedRowStep(open, options, {});
}

export function tracedRowStep<In, Out>(
  open: (context: PartContext) => RowWork<In, Out>,
  options: RowStepOptions,
  { always, withoutRows = always }: Retyping,
): Step<In, Out> {
  const { concurrency = 1, ordered = true, label, before, after } = options;
  requireInteger('concurrency', concurrency, 1);
  const replay: RowWork<Outcome<Out>, Out> = (outcome, out) => {
    if ('error' in outcome) throw outcome.error;
    for (const row of outcome.out) out.push(row);
    return outcome.rest && Promise.resolve(outcome.rest);
  };
  return {
    ...{ label, before, after },
    describe: withoutRows,
    open(context) {
      const work = open(context);
      if (typeof work !== 'function')
        throw invalid('rowStep takes a function that returns the function for each row: () => (row, out) => …');
      const limits = { concurrency, ordered, wholeBatches: context.maySkipBatches };
      return (given) => {
        const lineage = new Lineage(always);
        const [batches, enter] = [lineage.watch(given), (row: In, index?: number): Origin => lineage.enter(row, index)];
        return concurrency === 1
          ? inTurn(batches, work, enter, lineage, context)
          : inTurn(concurrently(batches, work, enter, limits), replay, ({ origin }) => origin, lineage, context);
      };
    },
  };
}

async function* inTurn<Item, Out>(
  batches: Batches<Item>,
  work: RowWork<Item, Out>,
  originOf: (item: Item, index: number) => Origin,
  lineage: Lineage,
  context: PartContext,
): AsyncGenerator<readonly Out[]> {
  for await (const items of batches) {
    // What is held comes from the items from `first` on.
    let [out, first, filtered, since] = [[] as Out[], 0, 0, performance.now()];
    const rejected = new Set<number>();
    for (let index = 0; index < items.length; index++) {
      const item = items[index] as Item;
      const origin = originOf(item, index);
      const mark = out.length;
      let rest: Batches<Out> | undefined;
      let isDue = false;
      try {
        const pending = work(item, out);
        if (typeof pending === 'object') {
          rest = furtherRows<Out>(await pending);
          context.signal.throwIfAborted();
          isDue = performance.now() - since > PATIENCE;
        }
        if (out.length === mark && !rest) filtered++;
        lineage.leave(origin, out, mark);
      } catch (error) {
        out.length = mark;
        const action = await failingAt(context, placeOf(origin)).fail(origin.row, error);
        if (action === 'ignore') lineage.leave(origin, out, out.push(origin.row as Out) - 1);
        else rejected.add(index);
        if (action !== 'skipBatch') continue;
        const reason = new Error('another row of its batch failed');
        for (let other = first; other < items.length; other++) {
          const skipped = originOf(items[other] as Item, other);
          if (!rejected.has(other)) await failingAt(context, placeOf(skipped)).reject(skipped.row, reason);
        }
        [out, filtered] = [[], 0];
        break;
      }
      if (!rest && (context.maySkipBatches || (!isDue && out.length < MOST_HELD))) continue;
      context.counts.filtered += filtered;
      yield lineage.describe(out);
      if (rest) yield* rest;
      [out, first, filtered, since] = [[], index + 1, 0, performance.now()];
    }
    context.counts.filtered += filtered;
    yield lineage.describe(out);
  }
}
