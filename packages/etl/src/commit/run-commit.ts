import type { Divert, Outlet } from '@crossmount/etl-io';
import type { FilesystemTable } from '@crossmount/filesystem';
import { ignore, invalid, messageOf, unsupported } from '@crossmount/filesystem/support';
import type { Commit, Move, OpenTransaction } from '../contract/commit.js';
import { PipelineError } from '../contract/errors.js';
import type { RunFile } from '../contract/run-file.js';
import type { FileList } from '../store/file-list.js';
import { Completion, type Means } from './completion.js';
import { type Intent, storedPath } from './formats.js';
import { Lease } from './lease.js';
import { Staging } from './staging.js';
import type { StateFolder } from './state-folder.js';

export interface CommitSetting extends Means {
  folder: StateFolder;
  run: string;
  /** With the run's own directory. */
  runTable: FilesystemTable;
  files: FileList;
  isDryRun: boolean;
  signal: AbortSignal;
  onLost: (error: Error) => void;
}

const DROPPED: Outlet = {
  append: () => Promise.resolve(),
  close: () => Promise.resolve(),
  abort: () => Promise.resolve(),
};

/** One run's commit. It costs nothing until a part makes the run remember. */
export class RunCommit implements Commit {
  readonly note: (file: RunFile) => void;
  #beginning: Promise<void> | undefined;
  #held: { lease: Lease; completion: Completion; staging: Staging } | undefined;
  #values = new Map<string, unknown>();
  readonly #changes = new Map<string, () => unknown>();
  readonly #moves: Move[] = [];
  readonly #transactions: OpenTransaction[] = [];
  #isSealed = false;
  #hasWritten = false;

  constructor(private readonly setting: CommitSetting) {
    this.note = setting.files.add;
  }

  appends = false;

  get isActive(): boolean {
    return this.#beginning !== undefined;
  }

  get divert(): Divert | undefined {
    if (this.setting.isDryRun) return () => DROPPED;
    const staging = this.#held?.staging;
    return staging && ((file) => staging.open(file));
  }

  /** Whether `complete` has anything to do. */
  get hasWork(): boolean {
    const outputs = this.#held?.staging.outputs.length;
    return outputs !== undefined && outputs + this.#changes.size + this.#moves.length + this.#transactions.length > 0;
  }

  async begin(): Promise<void> {
    if (this.#isSealed && !this.isActive)
      throw new PipelineError('the source must use context.state before it gives its first row');
    return (this.#beginning ??= this.#begin());
  }

  /** From now on, a run that does not remember cannot begin to. */
  async seal(): Promise<void> {
    this.#isSealed = true;
    await this.#beginning;
  }

  recall(key: string): unknown {
    return this.#changes.has(key) ? this.#changes.get(key)?.() : this.#values.get(key);
  }

  remember(key: string, value: () => unknown): void {
    if (this.#hasWritten) throw invalid('the state is already committed; call state.set while the rows are being read');
    this.#changes.set(key, value);
  }

  move(move: Move): void {
    this.#moves.push(move);
  }

  async enlist(transaction: OpenTransaction): Promise<void> {
    if (!(await this.#held?.completion.witness(transaction.name)))
      throw unsupported(
        'in a run that remembers, a SQL sink cannot be wrapped in a sink of your own; use branch or route',
      );
    this.#transactions.push(transaction);
  }

  isDecidedBy(owner: object): boolean {
    return this.#transactions.at(-1)?.owner === owner;
  }

  /** The last check at which the run can fail with nothing published. */
  async confirm(): Promise<void> {
    if (!this.hasWork) return;
    await this.#held?.staging.confirm();
    await this.#held?.lease.change({});
  }

  /** Records the intent, has the database decide, and publishes. */
  async complete(): Promise<void> {
    const hasWork = this.hasWork;
    this.#hasWritten = true;
    if (!this.#held || !hasWork) return;
    const { lease, completion, staging } = this.#held;
    const { folder, run, files } = this.setting;
    const { token } = lease;
    const decider = this.#transactions.at(-1);
    const intent: Intent = {
      version: 1,
      database: decider?.name,
      hasState: this.#changes.size > 0,
      read: files.all.filter(({ action }) => action === 'read').map(({ uri }) => uri),
      outputs: staging.outputs,
      moves: this.#moves.map((move) => ({ ...move, from: storedPath(move.from), to: storedPath(move.to) })),
    };
    await Promise.all([
      intent.hasState && folder.writeState(token, this.#newValues()),
      folder.writeIntent(token, intent),
    ]);
    const pending = { token, run, isPublished: false };
    await lease.change({ intent: pending });
    try {
      await decider?.commitWith(token);
    } catch (error) {
      // The commit may have been made and its answer lost.
      await decider?.rollBack();
      const witness = await completion.witness(intent.database ?? '');
      if (!(await witness?.settle(token).catch(() => Promise.reject(error as Error)))) {
        await completion.discard(pending);
        throw error;
      }
    }
    this.#transactions.length = 0;
    try {
      await completion.complete(pending, intent, { isRepeat: false });
    } catch (error) {
      // If the lease is lost, that is the cause to report.
      await lease.change({}).catch((lost: unknown) => lost instanceof PipelineError && Promise.reject(lost));
      throw error;
    }
  }

  /** Gives the lease back, and removes what is not needed for completing a commit. It never throws. */
  async end(): Promise<void> {
    const hadWork = this.hasWork || this.#held?.staging.isEmpty === false;
    this.#isSealed = this.#hasWritten = true;
    await this.#beginning?.catch(ignore);
    if (!this.#held) return;
    const { lease, completion } = this.#held;
    const { log, run, folder } = this.setting;
    for (const transaction of this.#transactions.splice(0)) await transaction.rollBack().catch(ignore);
    try {
      const head = await lease.release();
      if (!head || !(hadWork || lease.head.intent)) return;
      const isOwn = head.intent?.token === lease.token;
      if (isOwn && !head.lease)
        log.warn(
          `its commit is unfinished; the next run completes it, or complete it now with: fs etl recover ${folder.pipeline}`,
        );
      if (!isOwn && head.lease?.run !== run && head.intent?.run !== run) await completion.markDiscarded(run);
      await lease.sweep(head);
    } catch (error) {
      log.warn(`this run could not tidy up, so the next run will: ${messageOf(error)}`);
    }
  }

  async #begin(): Promise<void> {
    const { folder, run, runTable, log, signal, isDryRun, onLost } = this.setting;
    if (isDryRun) {
      const { head, values } = await folder.snapshot();
      if (head?.intent) log.warn(`a real run would first complete the commit of the run ${head.intent.run}`);
      return void (this.#values = values);
    }
    const lease = await Lease.take(folder, { run, log, signal, onLost });
    const completion = new Completion(lease, this.setting);
    this.#held = { lease, completion, staging: new Staging(lease, runTable, signal) };
    await completion.recover();
    this.#values = await folder.readState(lease.head.state);
  }

  #newValues(): Map<string, unknown> {
    const changed = [...this.#changes].map(([key, value]): [string, unknown] => [key, value()]);
    return new Map([...new Map([...this.#values, ...changed])].filter(([, value]) => value !== undefined));
  }
}
