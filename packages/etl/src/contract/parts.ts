import type { RowFacts, SourcePlace } from '@crossmount/etl-io';
import { invalid, type OptionKinds, requireOptions } from '@crossmount/filesystem/support';
import type { Awaitable } from './awaitable.js';
import type { Commit, Witness } from './commit.js';
import type { Hook, RunContext } from './run-context.js';

/** A stream of rows, in arrays. Once an array is passed on, it belongs to the receiver and must not be reused. */
export type Batches<R> = AsyncIterable<readonly R[]>;

/** What `onError` can do about a row's error. */
export type ErrorAction = 'throw' | 'skip' | 'skipBatch' | 'ignore';

/** An action, or a function that chooses one. */
export type ErrorPolicy<Context = RunContext> =
  ErrorAction | ((error: Error, failure: { row: unknown; step: string }, context: Context) => Awaitable<ErrorAction>);

/**
 * The row counts of one source, step or sink. For a step that gives at most one row for each, `in` = `out` + `filtered`
 * + `rejected`.
 */
export interface Counts {
  in: number;
  out: number;
  /** Rows that produced no output, such as those that `filter` dropped. */
  filtered: number;
  rejected: number;
  /** Errors that did not reject a row: ignored errors, and failed attempts of `failSafe`. */
  errors: number;
}

/** What one source, step or sink works with. */
export interface PartContext extends RunContext {
  readonly counts: Counts;
  /**
   * True if `onError` may choose `skipBatch`. No row of a batch may then be passed on until the whole batch is done.
   */
  readonly maySkipBatches: boolean;
  /**
   * Applies `onError` to a row's error, and returns the chosen action. For `throw` it throws, and for a skip it records
   * the row as rejected.
   */
  fail(row: unknown, error: unknown): Promise<Exclude<ErrorAction, 'throw'>>;
  /** Adds a row to `rejected.ndjson`, whatever `onError` says. */
  reject(row: unknown, error: unknown): Promise<void>;
  /** Runs rows through the step's own `steps`. */
  inner(rows: readonly unknown[]): Batches<unknown>;
  /** @internal */
  readonly commit?: Commit;
  /** @internal `fail` and `reject`, for a row whose place in the source is known. */
  at?(place: SourcePlace | undefined): Pick<PartContext, 'fail' | 'reject'>;
  /** @internal `onError` is `throw`. */
  readonly failsAtFirstError?: boolean;
  /** @internal What is known of a step's rows once they have all come, even if there were none. */
  input?(): StepInput;
  /** @internal Opens a sink's own steps, whose errors go to `onError`. */
  openSteps?(steps: readonly Step<never, unknown>[]): OpenSteps;
}

export interface StepInput {
  facts: RowFacts | undefined;
  /** The run remembers, and its source had nothing new, so it is to write nothing. */
  isIdle: boolean;
}

/** Steps that are ready for their rows. */
export interface OpenSteps {
  transform(batches: Batches<unknown>): Batches<unknown>;
  /** The columns that they give, even if no row has shown those. */
  describe(facts: RowFacts | undefined): RowFacts | undefined;
}

/** The context's ways of failing a row that was read at a place. */
export const failingAt = (context: PartContext, place: SourcePlace | undefined): Pick<PartContext, 'fail' | 'reject'> =>
  context.at?.(place) ?? context;

/** The options that sources, steps and sinks have in common. */
export interface Part<Context = RunContext> {
  /** Its name in graphs, counts and errors. */
  label?: string;
  before?: Hook<Context>;
  after?: Hook<Context>;
}

export const PART_OPTIONS: OptionKinds<Part> = { label: 'string', before: 'function', after: 'function' };

/** The label and the hooks of a part that takes no other options. */
export function partOf(call: string, options: Part, label: string): Part {
  requireOptions(call, options, PART_OPTIONS);
  return { ...options, label: options.label ?? label };
}

/** One hook that calls those of several parts. */
export const hookOfAll =
  (parts: readonly Part[], point: 'before' | 'after'): Hook =>
  async (context) => {
    for (const part of parts) await part[point]?.(context);
  };

// Several runs may use one part at the same time. So a run's state belongs in what `read`, `open` or `prepare` gives.

/** Where rows come from. */
export interface Source<R> extends Part {
  read(context: PartContext): Batches<R>;
}

/** Turns rows into other rows. Within `repeat` or `failSafe`, the function that `open` gives is called for each row. */
export interface Step<In, Out> extends Part {
  /**
   * Nested steps, which `context.inner` runs. Their errors are thrown from `context.inner`, and do not go to `onError`.
   */
  steps?: readonly Step<never, unknown>[];
  /** @internal The columns that it would give, for a run in which it gives no rows. */
  describe?: (facts: RowFacts) => RowFacts;
  open: (context: PartContext) => (batches: Batches<In>) => Batches<Out>;
}

export const withInner = (step: Step<never, unknown>): Part[] => [step, ...(step.steps ?? []).flatMap(withInner)];

/** Where rows go. */
export interface Sink<R> extends Part {
  prepare: (context: PartContext) => Awaitable<SinkWriter<R>>;
  /** @internal Those of any branches within it. */
  innerSteps?: readonly Step<never, unknown>[];
  /** @internal It leaves no trace in a dry run. */
  canRehearse?: boolean;
  /** @internal The databases that it writes, for completing a commit that one of them decides. */
  witnesses?: (context: RunContext) => Promise<Witness[]>;
}

/** A sink's writer. In a dry run, a sink that might publish something gets no rows. */
export function prepareSink<R>(sink: Sink<R>, context: PartContext): Awaitable<SinkWriter<R>> {
  if (!context.dryRun || sink.canRehearse) return sink.prepare(context);
  context.log.info('a dry run gives this sink no rows');
  return { write: () => undefined };
}

/** One run's use of a sink. No sink is finished until all are flushed. */
export interface SinkWriter<R> {
  write: (rows: readonly R[]) => unknown;
  /** @internal Passes on what its steps still hold, after the last rows. */
  drain?(): unknown;
  /** @internal The rows that it has written, where steps of its own make that another count than it was given. */
  readonly written?: number;
  /** @internal Tells the columns before `flush`, for a sink that has had no rows to tell it. */
  describe?(facts: RowFacts): unknown;
  /** Does all remaining work that can fail, but does not publish yet. */
  flush?(): unknown;
  /** Publishes the rows. */
  finish?(): unknown;
  /** Discards the rows, after a failure or a cancellation. */
  abort?(): unknown;
}

/** Makes the run one that remembers. */
export async function begunCommit({ commit }: PartContext): Promise<Commit> {
  if (!commit) throw invalid('a source can remember only within a run');
  await commit.begin();
  return commit;
}
