import type { Configuration, FilesystemTable } from '@crossmount/filesystem';

export type Awaitable<T> = T | PromiseLike<T>;

/** Rows on their way. A batch belongs to whoever receives it. */
export type Batches<R> = AsyncIterable<readonly R[]>;

/** Writes to the run's `log.ndjson`. */
export type Logger = Record<'debug' | 'info' | 'warn' | 'error', (message: string, data?: unknown) => void>;

/** When a hook is called. */
export type HookPoint = `${'before' | 'after'}_${'run' | 'extract' | 'transform' | 'load'}`;

/** `error` is given only after a run that failed or was cancelled. */
export type Hook<Context = RunContext> = (context: Context, error?: Error) => unknown;

/** What all of one run's code can reach. */
export interface RunContext<Params = Record<string, unknown>, Services = Record<string, unknown>> {
  readonly id: string;
  readonly pipeline: string;
  readonly params: Params;
  readonly services: Services;
  /** The configured mounts, and the run's own directory as `run://`. */
  readonly table: FilesystemTable;
  readonly configuration: Configuration;
  readonly log: Logger;
  /** Fires when the run is cancelled or has failed. */
  readonly signal: AbortSignal;
  /** The rows that the run has rejected so far. */
  rejectedCount(): number;
  addHook(point: HookPoint, hook: Hook): void;
  /** One value for each key in this run, such as a pool of connections. `close` is called at the run's end. */
  shared<T>(key: unknown, open: () => Awaitable<T>, close?: (value: T) => unknown): Promise<T>;
  /** Keeps this text out of the run's record, log, rejects and spans. */
  conceal(secret: string): void;
}

/** What `onError` can do about a row's error. */
export type ErrorAction = 'throw' | 'skip' | 'skipBatch' | 'ignore';

/** An action, or a function that chooses one. */
export type ErrorPolicy<Context = RunContext> =
  ErrorAction | ((error: Error, failure: { row: unknown; step: string }, context: Context) => Awaitable<ErrorAction>);

/** The rows of one source, step or sink. Where each row gives one, `in` = `out` + `filtered` + `rejected`. */
export interface Counts {
  in: number;
  out: number;
  /** Rows that gave nothing. */
  filtered: number;
  rejected: number;
  /** Errors that cost no row: those that were ignored, and failed attempts. */
  errors: number;
}

/** What one source, step or sink works with. */
export interface PartContext extends RunContext {
  readonly counts: Counts;
  /** `onError` may ask for a whole batch to be skipped, so none of it may be passed on early. */
  readonly maySkipBatches: boolean;
  /** Applies `onError` to a row's error. It throws if that ends the run, and has rejected the row if it says to skip. */
  fail(row: unknown, error: unknown): Promise<Exclude<ErrorAction, 'throw'>>;
  /** Adds a row to `rejected.ndjson`, whatever `onError` says. */
  reject(row: unknown, error: unknown): Promise<void>;
  /** Runs rows through the step's own `steps`. */
  inner(rows: readonly unknown[]): Batches<unknown>;
}

/** What a source, a step and a sink may have. */
export interface Part<Context = RunContext> {
  /** Its name in graphs, counts and errors. */
  label?: string;
  before?: Hook<Context>;
  after?: Hook<Context>;
}

// A pipeline's parts serve all its runs, also at once, so each keeps a run's state in what it gives for that run.

/** Where rows come from. */
export interface Source<R> extends Part {
  read(context: PartContext): Batches<R>;
}

/** Turns rows into other rows. Within `repeat` or `failSafe`, the function that `open` gives is called for each row. */
export interface Step<In, Out> extends Part {
  /** Steps within this one, which `context.inner` runs. Their errors are thrown to it. */
  steps?: readonly Step<never, unknown>[];
  open: (context: PartContext) => (batches: Batches<In>) => Batches<Out>;
}

/** Where rows go. */
export interface Sink<R> extends Part {
  prepare: (context: PartContext) => Awaitable<SinkWriter<R>>;
}

/** One run's use of a sink. No sink is finished until all are flushed. */
export interface SinkWriter<R> {
  write: (rows: readonly R[]) => unknown;
  /** Does all that can still fail, short of publishing. */
  flush?(): unknown;
  /** Publishes. */
  finish?(): unknown;
  /** Discards, after a failure or a cancellation. */
  abort?(): unknown;
}
