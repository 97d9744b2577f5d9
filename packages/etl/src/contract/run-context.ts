import type { Configuration, FilesystemTable } from '@crossmount/filesystem';
import type { Awaitable } from './awaitable.js';

/** Writes to the run's `log.ndjson`. */
export type Logger = Record<'debug' | 'info' | 'warn' | 'error', (message: string, data?: unknown) => void>;

/** When a hook is called. */
export type HookPoint = `${'before' | 'after'}_${'run' | 'extract' | 'transform' | 'load'}`;

/** `error` is given only after a run that failed or was cancelled. */
export type Hook<Context = RunContext> = (context: Context, error?: Error) => unknown;

/**
 * What a pipeline remembers from one run to the next. A source that uses it before giving its first row makes the run
 * one that remembers: it waits for any other such run, and its outputs and its state are committed together.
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
   * Takes what JSON can hold, and bigints. `undefined` removes the key. It is saved only if the run commits.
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
  readonly state: RunState;
  /** The run only reads and checks, so code with effects of its own should leave them out. */
  readonly dryRun: boolean;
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

/** The file in `run://input/` that holds the rows that the run was given. */
export const INPUT_ROWS = 'rows.ndjson';
