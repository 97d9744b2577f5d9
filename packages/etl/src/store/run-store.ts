import { parseJson } from '@crossmount/etl-io';
import { type Filesystem, FilesystemError, type Path } from '@crossmount/filesystem';
import {
  hasCode,
  ignore,
  invalid,
  messageOf,
  type OptionKinds,
  requireInteger,
  requireOptions,
  sleep,
  throwIfAborted,
} from '@crossmount/filesystem/support';
import { hasEnded, type RunKey, type RunRecord, type RunStatus } from '../contract/run-record.js';
import { journalLines } from './journal-lines.js';
import type { JournalName, LogEntry, Rejection } from './journal.js';
import { folderOf, isName, isRunId, stampOf } from './keys.js';
import { asKilled, looksKilled } from './liveness.js';
import { type RecordFile, RUN_RECORD } from './record-file.js';
import { removeRun } from './removal.js';
import { findKey, indexedRuns } from './run-index.js';
import { SharedFile } from './shared-file.js';

/** Options of `RunStore.list`. */
export interface ListRunsOptions {
  pipeline?: string;
  status?: RunStatus;
  /** Only runs older than the one with this id. */
  before?: string;
  /** Default 20. */
  limit?: number;
}

const LIST_RUNS_OPTIONS: OptionKinds<ListRunsOptions> = {
  pipeline: 'string',
  status: 'string',
  before: 'string',
  limit: 'number',
};

/** Options of reading a run's log or rejects. */
export interface FollowOptions {
  /** Waits for more until the run has ended. */
  follow?: boolean;
  /** Starts this many bytes before the end. */
  tail?: number;
  signal?: AbortSignal;
}

const READ_AT_ONCE = 25;

/** The execution directories of all runs, on any mount. */
export class RunStore {
  /** The store's folder. */
  readonly location: Path;
  /** @internal That folder as a filesystem. */
  readonly files: Filesystem;
  readonly #warn: (message: string) => void;

  /** @internal */
  constructor(files: Filesystem, location: Path, warn: (message: string) => void) {
    this.files = files;
    this.location = location;
    this.#warn = warn;
  }

  /**
   * A run's directory as a filesystem. No path can reach outside that directory.
   *
   * @example
   * ```ts
   * const { store } = await loadProject();
   * const run = { pipeline: 'orders', id: '20260131T060000000Z-45b4ee74' };
   * const csv = await store.directory(run).readFrom('output/orders.csv').content();
   * ```
   */
  directory(run: RunKey): Filesystem {
    return this.files.within(folderOf(run));
  }

  /**
   * The run with this key or id, or the latest of the pipeline with this name.
   *
   * @example
   * ```ts
   * const { store } = await loadProject();
   * const latest = await store.get('orders');
   * ```
   */
  async get(run: RunKey | string): Promise<RunRecord | undefined> {
    if (typeof run === 'string' && !isRunId(run)) return (await this.list({ pipeline: run, limit: 1 }))[0];
    const key = typeof run === 'string' ? await findKey(this.files, run) : run;
    const file = key && this.recordFile(key);
    const record = (await file?.read())?.record;
    if (!record || !looksKilled(record)) return record;
    // Its process may have ended the run and exited since that read.
    const latest = (await file?.read())?.record;
    return latest && looksKilled(latest) ? asKilled(latest) : latest;
  }

  /**
   * Lists runs, newest first. It reads only the records that it needs, and skips a damaged record with a warning.
   *
   * @example
   * ```ts
   * const { store } = await loadProject();
   * const failures = await store.list({ pipeline: 'orders', status: 'failed', limit: 5 });
   * ```
   */
  async list(options: ListRunsOptions = {}): Promise<RunRecord[]> {
    requireOptions('list', options, LIST_RUNS_OPTIONS);
    const { pipeline, status, before, limit = 20 } = options;
    requireInteger('limit', limit, 1);
    if (pipeline !== undefined && !isName(pipeline)) return [];
    const runs: RunRecord[] = [];
    const keys: RunKey[] = [];
    const readKeys = async (): Promise<void> => {
      const records = await Promise.all(keys.splice(0).map((key) => this.#getOrWarn(key)));
      for (const record of records) if (record && (status === undefined || record.status === status)) runs.push(record);
    };
    const isPlain = status === undefined && before === undefined;
    for await (const key of indexedRuns(this.files, pipeline, isPlain ? Math.min(limit + 10, 1000) : 1000)) {
      if (before !== undefined && key.id >= before) continue;
      if (keys.push(key) >= (status ? READ_AT_ONCE : Math.min(READ_AT_ONCE, limit - runs.length))) await readKeys();
      if (runs.length >= limit) break;
    }
    await readKeys();
    return runs.slice(0, limit);
  }

  /**
   * The entries of a run's log.
   *
   * @example
   * ```ts
   * const { store } = await loadProject();
   * const run = { pipeline: 'orders', id: '20260131T060000000Z-45b4ee74' };
   * for await (const { message } of store.log(run, { follow: true })) console.log(message);
   * ```
   */
  log(run: RunKey, options?: FollowOptions): AsyncIterable<LogEntry> {
    return this.#entries(run, 'log', options);
  }

  /**
   * The rows that a run rejected.
   *
   * @example
   * ```ts
   * const { store } = await loadProject();
   * const run = { pipeline: 'orders', id: '20260131T060000000Z-45b4ee74' };
   * for await (const { row, error } of store.rejected(run)) console.log(error.message, row);
   * ```
   */
  rejected(run: RunKey, options?: FollowOptions): AsyncIterable<Rejection> {
    return this.#entries(run, 'rejected', options);
  }

  /**
   * Cancels a queued run at once. A running one stops within seconds, having published nothing.
   *
   * @example
   * ```ts
   * const { store } = await loadProject();
   * for (const run of await store.list({ status: 'queued' })) await store.cancel(run);
   * ```
   */
  async cancel(run: RunKey): Promise<RunRecord> {
    const cancelled = await this.recordFile(run).update((record) => {
      if (hasEnded(record))
        throw invalid(`the run ${run.id} has already ended: it ${record.status.replace('cancelled', 'was cancelled')}`);
      const isAlive = record.status === 'running' && !looksKilled(record);
      return isAlive
        ? { ...record, cancelRequested: true }
        : { ...record, status: 'cancelled', ended: new Date().toISOString() };
    });
    if (!cancelled) throw new FilesystemError('NOT_FOUND', `there is no run ${run.id}`);
    return cancelled.record;
  }

  /**
   * Removes the runs that ended more than `olderThan` seconds ago, with any outputs in their directories, and yields
   * each run's record. A run with an unfinished commit is kept.
   *
   * @example
   * ```ts
   * const { store } = await loadProject();
   * for await (const { id } of store.prune({ olderThan: 30 * 86_400 })) console.log(`removed ${id}`);
   * ```
   */
  async *prune(options: {
    olderThan: number;
    pipeline?: string;
    dryRun?: boolean;
    signal?: AbortSignal;
  }): AsyncIterable<RunRecord> {
    requireOptions('prune', options, { olderThan: 'number', pipeline: 'string', dryRun: 'boolean', signal: 'object' });
    const { olderThan, pipeline, dryRun, signal } = options;
    if (!(olderThan >= 0)) throw invalid(`olderThan must be 0 or more seconds, not ${olderThan}`);
    if (pipeline !== undefined && !isName(pipeline)) return;
    const cutoff = new Date(Math.max(0, Date.now() - olderThan * 1000));
    for await (const key of indexedRuns(this.files, pipeline, 1000)) {
      throwIfAborted(signal);
      const run = key.id < stampOf(cutoff) ? await this.#getOrWarn(key) : undefined;
      if (run?.ended === undefined || new Date(run.ended) >= cutoff || run.commit === 'pending') continue;
      if (!dryRun) await removeRun(this.files, key);
      yield run;
    }
  }

  /** @internal */
  recordFile(run: RunKey): RecordFile {
    const path = `${folderOf(run)}run.json`;
    return new SharedFile(this.files, path, this.location.join(path).uri, RUN_RECORD);
  }

  async #getOrWarn(key: RunKey): Promise<RunRecord | undefined> {
    try {
      return await this.get(key);
    } catch (error) {
      if (!hasCode(error, 'CORRUPT', 'INVALID_DATA', 'UNSUPPORTED')) throw error;
      this.#warn(messageOf(error));
      return undefined;
    }
  }

  async *#entries<Entry>(
    run: RunKey,
    name: JournalName,
    { follow, tail = 0, signal }: FollowOptions = {},
  ): AsyncGenerator<Entry> {
    for (let offset = 0 - tail, isLast = false; !isLast;) {
      const record = follow ? await this.get(run) : undefined;
      isLast = !record || hasEnded(record);
      for await (const next of journalLines(this.directory(run), name, offset)) {
        ({ offset } = next);
        yield parseJson(next.line, { onWarning: ignore }) as Entry;
      }
      if (!isLast) await sleep(500, signal).catch(() => (isLast = true));
    }
  }
}
