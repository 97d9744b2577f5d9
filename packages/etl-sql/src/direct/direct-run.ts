import { bareContext, type PartContext, SharedValues } from '@crossmount/etl';
import type { SourcePlace } from '@crossmount/etl-io';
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
  readonly #shared = new SharedValues();

  /** `onRefused` hears of a row's error. The row is left out, unless it throws. */
  constructor(
    { configuration, table, signal, onWarning }: DirectOptions,
    onRefused: (error: unknown, place: SourcePlace | undefined) => unknown = rethrow,
  ) {
    throwIfAborted(signal);
    this.ignoreSignal = onAbort(signal, () => this.stop());
    const counts = { in: 0, out: 0, filtered: 0, rejected: 0, errors: 0 };
    const log = { debug: ignore, info: ignore, warn: onWarning, error: onWarning };
    const at = (place: SourcePlace | undefined): Pick<PartContext, 'fail' | 'reject'> => {
      const reject = async (_row: unknown, error: unknown): Promise<void> => {
        await onRefused(error, place);
        counts.rejected++;
      };
      return { reject, fail: (row, error) => reject(row, error).then(() => 'skip') };
    };
    this.context = {
      ...bareContext({ table, configuration, log, signal: this.#stop.signal, shared: this.#shared.share }),
      ...{ counts, at, ...at(undefined), maySkipBatches: false },
      rejectedCount: () => counts.rejected,
      inner: () => rethrow(unsupported('only a pipeline has inner steps')),
    };
  }

  /** Interrupts the statements that are running. */
  stop(): void {
    this.#stop.abort();
  }

  /** Closes the connections, which rolls back what is not committed. */
  async close(): Promise<void> {
    this.ignoreSignal();
    await this.#shared.close(ignore);
  }
}

function rethrow(error: unknown): never {
  throw error;
}
