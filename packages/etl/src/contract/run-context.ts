import type { Configuration, FilesystemTable } from '@crossmount/filesystem';
import type { Awaitable } from './awaitable.js';

/** Writes to the run's `log.ndjson`. */
export type Logger = Record<'debug' | 'info' | 'warn' | 'error', (message: string, data?: unknown) => void>;

/** When a hook is called. */
export type HookPoint = `${'before' | 'after'}_${'run' | 'extract' | 'transform' | 'load'}`;

/** A function that is called at a point of a run. It gets `error` only after a run that failed or was cancelled. */
export type Hook<Context = RunContext> = (context: Context, error?: Error) => unknown;

/**
 * What a pipeline remembers from one run to the next. If the source uses the state before it gives its first row, the
 * run waits for any other run that uses the state, and commits its outputs and its state together.
 */
export interface RunState {
  /**
   * The value as the last commit left it, or as this run has set it.
   *
   * @example
   * ```ts
   * pipeline('events').read(async ({ state }) => fromHttp(`https://example.com/?after=${await state.get('last')}`));
   * ```
   */
  get<Value = unknown>(key: string): Promise<Value | undefined>;
  /**
   * Sets a key to a JSON value, which may hold bigints. `undefined` removes the key. The change is saved only if the
   * run commits.
   *
   * @example
   * ```ts
   * pipeline('events').read(async function* ({ state }) {
   *   const page = ((await state.get<number>('page')) ?? 0) + 1;
   *   yield { page };
   *   await state.set('page', page);
   * });
   * ```
   */
  set(key: string, value: unknown): Promise<void>;
}

/** The context that a run passes to its hooks and to the functions of its source, steps and sinks. */
export interface RunContext<Params = Record<string, unknown>, Services = Record<string, unknown>> {
  readonly id: string;
  readonly pipeline: string;
  readonly params: Params;
  readonly services: Services;
  /** The configured mounts, and the run's own directory as `run://`. */
  readonly table: FilesystemTable;
  readonly configuration: Configuration;
  readonly log: Logger;
  readonly state: RunState;
  /** True in a dry run, which only reads and checks. Your own code should then skip its side effects. */
  readonly dryRun: boolean;
  /** Fires when the run is cancelled or has failed. */
  readonly signal: AbortSignal;
  /** The rows that the run has rejected so far. */
  rejectedCount(): number;
  addHook(point: HookPoint, hook: Hook): void;
  /**
   * Opens a resource such as a connection pool once per run: later calls with the same key get the same value. `close`
   * is called when the run ends.
   */
  shared<T>(key: unknown, open: () => Awaitable<T>, close?: (value: T) => unknown): Promise<T>;
  /** Keeps this text out of the run's record, log, rejects and spans. */
  conceal(secret: string): void;
}

/** The file in `run://input/` that holds the rows that the run was given. */
export const INPUT_ROWS = 'rows.ndjson';
