import type { Filesystem } from '@crossmount/filesystem';
import { ignore, type OptionKinds } from '@crossmount/filesystem/support';
import { setImmediate } from 'node:timers/promises';
import type { Logger } from '../contract/run-context.js';
import type { RunRecord } from '../contract/run-record.js';
import { FileList } from '../store/file-list.js';
import { Journal, type LogEntry, type Rejection } from '../store/journal.js';
import { HEARTBEAT } from '../store/liveness.js';
import type { RecordFile, Versioned } from '../store/record-file.js';
import { Secrets } from './secrets.js';

/** The milliseconds for which rows may keep timers waiting. */
const LONGEST_TURN = 50;

export interface Listeners {
  /** Called for each log entry, with secrets masked. */
  onLog?: (entry: LogEntry) => void;
  /** Called several times a second with the run's record, which has the current counts. */
  onProgress?: (record: RunRecord) => void;
}

export const LISTENERS: OptionKinds<Listeners> = { onLog: 'function', onProgress: 'function' };

/** Keeps one attempt's record, log and rejects in the store, and learns from there when it is to stop. */
export class Recorder {
  readonly secrets = new Secrets();
  /** The counts in it are live. */
  steps: RunRecord['steps'] = [];
  readonly files = new FileList((text) => this.secrets.text(text));
  readonly #log: Journal;
  readonly #rejected: Journal;
  readonly #stop = new AbortController();
  readonly #timers: NodeJS.Timeout[];
  #stored: Versioned;
  #saving: Promise<unknown> = Promise.resolve();
  #isBeating = false;
  #turnStart = performance.now();
  /** Another attempt has the run now, or it was given up for dead. */
  #isOusted = false;

  constructor(
    private readonly file: RecordFile,
    claimed: Versioned,
    private readonly directory: Filesystem,
    private readonly listeners: Listeners,
  ) {
    this.#stored = claimed;
    // If an earlier attempt has committed, its counts are the run's.
    if (claimed.record.commit) this.steps = claimed.record.steps;
    const attempt = claimed.record.earlierAttempts.length + 1;
    this.#log = new Journal(directory, 'log', attempt);
    this.#rejected = new Journal(directory, 'rejected', attempt);
    this.#timers = [setInterval(() => void this.#beat(), HEARTBEAT * 1000)];
    if (listeners.onProgress) this.#timers.push(setInterval(() => listeners.onProgress?.(this.record), 200));
  }

  /** Fires when the store says that the run is cancelled, or is no longer this attempt's. */
  get stopSignal(): AbortSignal {
    return this.#stop.signal;
  }

  get record(): RunRecord {
    return {
      ...this.#stored.record,
      steps: this.steps.map((step) => ({ ...step, label: this.secrets.text(step.label) })),
    };
  }

  logger(step?: () => string): Logger {
    const at =
      (level: keyof Logger) =>
      (message: string, data?: unknown): void => {
        const line = this.secrets.json({ time: new Date().toISOString(), level, message, step: step?.(), data });
        this.#log.add(line);
        this.listeners.onLog?.(JSON.parse(line) as LogEntry);
      };
    return { debug: at('debug'), info: at('info'), warn: at('warn'), error: at('error') };
  }

  async reject(rejection: Rejection): Promise<void> {
    this.#rejected.add(this.secrets.json(rejection));
    if (this.#rejected.isFull) await this.#rejected.flush();
  }

  /** Waits while the log's buffer is full. Now and then it also lets timers and signals run, which promises alone would starve. */
  async makeWay(): Promise<void> {
    if (this.#log.isFull) await this.#log.flush();
    if (performance.now() - this.#turnStart < LONGEST_TURN) return;
    await setImmediate();
    this.#turnStart = performance.now();
  }

  flushRejects(): Promise<void> {
    return this.#rejected.flush();
  }

  /** Before outputs are published: the rejects are safe, and the run is still this attempt's and not cancelled. */
  async checkpoint(changes: Pick<RunRecord, 'commit'> = {}): Promise<void> {
    await this.flushRejects();
    await this.#save(changes);
  }

  async end(outcome: Pick<RunRecord, 'status' | 'error'>): Promise<RunRecord> {
    this.#timers.forEach(clearInterval);
    const ending = { ...outcome, ended: new Date().toISOString() };
    // Saving tells whether another attempt has taken the run over. A run that succeeded has just saved, at its checkpoint.
    await (outcome.status === 'succeeded' ? this.#saving : this.#save({}).catch(ignore));
    if (!this.#isOusted) {
      const cleanUps = await Promise.all([this.#log.join(), this.#rejected.join()]);
      if ((this.#stored.record.commit ?? 'discarded') === 'discarded') await this.files.storeRest(this.directory);
      await this.#save(ending);
      // Segments that stay behind do no harm.
      if (this.#stored.record.ended) await Promise.all(cleanUps.map((cleanUp) => cleanUp().catch(ignore)));
    }
    return { ...this.record, ...ending };
  }

  /** A beat that fails is made up for by the next. */
  async #beat(): Promise<void> {
    if (this.#isBeating) return;
    this.#isBeating = true;
    await this.#save({}).catch(ignore);
    if (!this.#isOusted) await Promise.allSettled([this.#log.flush(), this.#rejected.flush()]);
    this.#isBeating = false;
  }

  #save(changes: Partial<RunRecord>): Promise<void> {
    const saved = this.#saving.then(async () => {
      const { earlierAttempts, ended } = this.#stored.record;
      if (ended) return;
      const stored = await this.file.update((latest) => {
        if (latest.status !== 'running' || latest.earlierAttempts.length !== earlierAttempts.length) return undefined;
        // Whoever completes a commit lists its files.
        const files = latest.commit === 'complete' ? {} : this.files.forRecord;
        return { ...latest, ...files, steps: this.record.steps, heartbeat: new Date().toISOString(), ...changes };
      }, this.#stored);
      this.#stored = stored ?? this.#stored;
      this.#isOusted = !stored;
      if (!stored || stored.record.cancelRequested) this.#stop.abort();
    });
    this.#saving = saved.catch(ignore);
    return saved;
  }
}
