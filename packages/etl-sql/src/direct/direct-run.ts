import type { PartContext } from '@crossmount/etl';
import type { Configuration, FilesystemTable } from '@crossmount/filesystem';
import { ignore, onAbort, throwIfAborted, unsupported } from '@crossmount/filesystem/support';
import { addressOf } from '../connect/address.js';

/** What a database is used with outside a pipeline. */
export interface DirectOptions {
  configuration: Configuration;
  table: FilesystemTable;
  signal?: AbortSignal;
  onWarning: (message: string) => void;
}

/** Names a database without a password. Two spellings of one SQLite file give one name. */
export const labelOf = async (database: string, { configuration }: DirectOptions): Promise<string> =>
  (await addressOf(database, { configuration, conceal: ignore })).label;

/** Gives one source or sink what a pipeline's run would, and keeps no record. */
export class DirectRun {
  readonly context: PartContext;
  /** From then on the caller's signal comes too late. */
  readonly ignoreSignal: () => void;
  readonly #stop = new AbortController();
  readonly #shared = new Map<unknown, { value: Promise<unknown>; close?: (value: never) => unknown }>();

  /** `onRefused` hears of a row's error. The row is left out, unless it throws. */
  constructor(
    { configuration, table, signal, onWarning }: DirectOptions,
    onRefused: (error: unknown) => unknown = rethrow,
  ) {
    throwIfAborted(signal);
    this.ignoreSignal = onAbort(signal, () => this.stop());
    const counts = { in: 0, out: 0, filtered: 0, rejected: 0, errors: 0 };
    const reject = async (_row: unknown, error: unknown): Promise<void> => {
      await onRefused(error);
      counts.rejected++;
    };
    const refuse = (): never => rethrow(unsupported('only a pipeline has hooks and inner steps'));
    this.context = {
      ...{ id: '', pipeline: '', params: {}, services: {}, table, configuration, counts, reject },
      ...{ maySkipBatches: false, addHook: refuse, inner: refuse, conceal: ignore },
      log: { debug: ignore, info: ignore, warn: onWarning, error: onWarning },
      signal: this.#stop.signal,
      rejectedCount: () => counts.rejected,
      fail: (row, error) => reject(row, error).then(() => 'skip'),
      shared: <T>(key: unknown, open: () => T | PromiseLike<T>, close?: (value: T) => unknown) => {
        if (!this.#shared.has(key)) this.#shared.set(key, { value: Promise.resolve().then(open), close });
        return this.#shared.get(key)?.value as Promise<T>;
      },
    };
  }

  /** Interrupts the statements that are running. */
  stop(): void {
    this.#stop.abort();
  }

  /** Closes the connections, which rolls back what is not committed. */
  async close(): Promise<void> {
    this.ignoreSignal();
    for (const { value, close } of [...this.#shared.values()].reverse())
      await value.then((opened) => close?.(opened as never)).catch(ignore);
  }
}

function rethrow(error: unknown): never {
  throw error;
}
