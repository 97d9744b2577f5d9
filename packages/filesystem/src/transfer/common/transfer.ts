import type { Backend, Call } from '../../contract/backend.js';
import { requireInteger } from '../../contract/errors.js';
import type { Summary } from '../../contract/summary.js';
import { Bandwidth, bandwidthLayer } from '../../layers/bandwidth.js';
import { Activity } from '../../operations/common/activity.js';
import type { OpenPlace, Place } from '../../operations/common/mount.js';
import { Report } from '../../operations/common/report.js';
import { honours } from '../../operations/probes/conditions.js';
import type { Criteria } from '../../operations/select/criteria.js';
import { sparing, type Write } from '../../operations/write/conditions.js';
import { BufferPool, KiB, MiB } from '../../support/buffer-pool.js';
import { TaskPool } from '../../support/task-pool.js';
import { Claims } from './claims.js';
import {
  AdaptiveBudget,
  AdaptiveWindow,
  fixedBudget,
  fixedWindow,
  MOST_IN_FLIGHT,
  USUAL_MEMORY,
} from './concurrency.js';
import type { Job, Ledger } from './job.js';
import type { CopyOptions, Progress } from './options.js';

/** How far the listing may run ahead of the copying. */
const BACKLOG = 5000;

/** What the files of one `cp`, `mv`, `sync` or `check` share: the limits, the progress and the report. */
export class Transfer {
  readonly report: Report;
  readonly buffers: BufferPool;
  readonly claims = new Claims();
  readonly call: Call;
  ledger: Ledger | undefined;
  readonly #activity: Activity;
  readonly #files: TaskPool;
  readonly #bandwidths: Record<'in' | 'out', Bandwidth> | undefined;
  readonly #deleting = new Map<Backend, Promise<boolean>>();
  #sparing: Promise<Write> | undefined;
  readonly #deferred: (() => Promise<void>)[] = [];
  readonly #progress: Progress = { bytes: 0, totalBytes: 0, files: 0, totalFiles: 0, listing: true };

  constructor(
    readonly operation: 'cp' | 'mv' | 'sync' | 'check',
    readonly options: CopyOptions,
    readonly criteria: Criteria,
    subject: Place,
  ) {
    const { concurrency, partSize = 0, memory, bwlimit } = options;
    requireInteger('concurrency', concurrency, 1);
    requireInteger('partSize', options.partSize, 64 * KiB);
    requireInteger('memory', memory, MiB);
    requireInteger('bwlimit', bwlimit, KiB);
    if (bwlimit !== undefined) this.#bandwidths = { in: new Bandwidth(bwlimit), out: new Bandwidth(bwlimit) };
    this.report = new Report(operation, options);
    this.buffers = new BufferPool(
      memory === undefined && 4 * partSize <= USUAL_MEMORY ? new AdaptiveBudget() : fixedBudget(memory ?? 4 * partSize),
      concurrency === undefined ? new AdaptiveWindow() : fixedWindow(concurrency),
    );
    this.#files = new TaskPool(concurrency ?? MOST_IN_FLIGHT, BACKLOG);
    this.#activity = new Activity(operation, subject, this.report.signal);
    this.call = this.#activity.call;
  }

  get isMove(): boolean {
    return this.operation === 'mv';
  }

  /** The place, with the bytes that come from it or go to it held to `bwlimit`. */
  limited(place: OpenPlace, direction: 'in' | 'out'): OpenPlace {
    return this.#bandwidths ? { ...place, backend: bandwidthLayer(place.backend, this.#bandwidths[direction]) } : place;
  }

  /** Runs `plan`, which queues the files, and gives the summary once they are done. */
  async run(uri: string, plan: () => Promise<void>): Promise<Summary> {
    await this.#activity.within(async () => {
      await this.report.attempt(uri, plan);
      await this.report.attempt(uri, () => this.endListing());
      await this.#files.drain().catch((error: unknown) => this.report.fail(error, uri));
    });
    this.#activity.addBytes(this.report.summary.bytes);
    try {
      const summary = this.report.finish();
      this.#activity.end();
      return summary;
    } catch (error) {
      this.#activity.fail(error);
      throw error;
    }
  }

  /** Queues a job, and returns once there is room for another. `work` reports the bytes that it has moved. */
  async queue(
    { source, entry, destination }: Job,
    work: (advance: (bytes: number) => void) => Promise<void>,
  ): Promise<void> {
    const progress = this.#progress;
    progress.totalFiles++;
    progress.totalBytes += entry.size;
    await this.#files.add(async () => {
      let left = entry.size;
      const advance = (bytes: number): void => {
        progress.totalBytes += Math.max(0, bytes - left);
        left = Math.max(0, left - bytes);
        progress.bytes += bytes;
        this.#showProgress();
      };
      await this.report.attempt(source.path.uri, () => work(advance));
      progress.files++;
      if (!this.report.signal.aborted) advance(left);
    });
    // Files that share one stream must not interleave.
    if (destination.backend.capabilities.writeOnly) await this.#files.drain();
  }

  /** Runs work at the next `drain`, after the jobs. */
  defer(uri: string, work: () => Promise<void>): void {
    this.#deferred.push(() => this.report.attempt(uri, work));
  }

  async drain(): Promise<void> {
    await this.#files.drain();
    for (const work of this.#deferred.splice(0)) await work();
  }

  /** Says that every job is queued, and waits for them. */
  async endListing(): Promise<void> {
    this.#progress.listing = false;
    this.#showProgress();
    await this.drain();
  }

  /** Whether a move's deletes can carry a condition. Each is preceded by a look anyway, so a probe may fail. */
  deletesOnCondition({ backend, path }: OpenPlace): Promise<boolean> {
    const asking =
      this.#deleting.get(backend) ?? honours(backend, path.key, 'delete.ifMatch', this.call).catch(() => false);
    this.#deleting.set(backend, asking);
    return asking;
  }

  /** What `noClobber` adds to each write. It is asked once, so that a probe that is refused is not made for every file. */
  sparing({ backend, path }: OpenPlace): Promise<Write> {
    this.#sparing ??= sparing(backend, path.key, this.call).catch((error: unknown) => {
      this.#sparing = undefined;
      throw error;
    });
    return this.#sparing;
  }

  warn(message: string): void {
    if (this.options.onWarning) this.options.onWarning(message);
    else process.emitWarning(message);
  }

  #showProgress(): void {
    this.options.onProgress?.({ ...this.#progress });
  }
}
