import { entriesOf, hasEnded, type Project, type RunInput, type RunKey, type RunRecord } from '@crossmount/etl';
import { etlSection } from '@crossmount/etl/config';
import { FilesystemError } from '@crossmount/filesystem';
import { hasCode, ignore, invalid, messageOf, onAbort, requireOptions, sleep } from '@crossmount/filesystem/support';
import { Attempts } from '../queue/attempts.js';
import { namedPipeline } from '../queue/named-pipeline.js';
import { Pending } from '../queue/pending.js';
import { Slots } from '../queue/slots.js';
import { Fleet } from '../redis/fleet.js';
import { Schedules } from '../schedules/schedules.js';
import {
  JOBS_OPTIONS,
  type JobsOptions,
  requireRunPendingOptions,
  requireWorkOptions,
  type RunPendingOptions,
  type WorkOptions,
} from './options.js';
import { withoutRepeats } from './warnings.js';

/**
 * Queues a project's runs and runs them, through its store alone or through Redis.
 *
 * @example
 * ```ts
 * const jobs = new Jobs(await loadProject(), { queue: 'redis://localhost:6379' });
 * await jobs.enqueue('orders');
 * ```
 */
export class Jobs {
  readonly schedules: Schedules;
  readonly #pending: Pending;
  readonly #attempts: Attempts;
  readonly #fleet: Fleet | undefined;
  readonly #warn: (message: string) => void;

  constructor(
    readonly project: Project,
    options: JobsOptions = {},
  ) {
    requireOptions('Jobs', options, JOBS_OPTIONS);
    const { queue = project.configuration.section(etlSection).queue(), clock } = options;
    this.#warn = withoutRepeats(options.onWarning ?? ((message) => process.emitWarning(message)));
    this.#pending = new Pending(project.store.files);
    this.#fleet = queue === undefined ? undefined : new Fleet(queue, project.store.location.uri);
    this.#attempts = new Attempts(project, this.#pending, queue !== undefined, this.#warn);
    this.schedules = new Schedules({
      project,
      now: () => clock?.now() ?? new Date(),
      warn: this.#warn,
      submit: (run) => this.#submit(run),
      isUnfinished: async (key) => {
        const run = await project.store.get(key);
        return run !== undefined && (!hasEnded(run) || this.#attempts.awaitsAnother(run));
      },
    });
  }

  /**
   * Queues a run of the pipeline with this name or alias.
   *
   * @example
   * ```ts
   * const jobs = new Jobs(await loadProject());
   * const run = await jobs.enqueue('orders', { params: { day: '2026-01-05' }, inputs: ['./orders.csv'] });
   * ```
   */
  async enqueue(pipeline: string, input: RunInput = {}): Promise<RunRecord> {
    const run = await this.project.prepare(await namedPipeline(this.project, pipeline), input);
    try {
      await this.#submit(run);
    } catch (error) {
      // The caller will try again, so this one must neither run nor show as queued for ever.
      await this.project.store.cancel(run).catch(ignore);
      throw error;
    }
    return run;
  }

  /**
   * Queues a new run with the params, inputs and `runTimeout` of one that has ended.
   *
   * @example
   * ```ts
   * const jobs = new Jobs(await loadProject());
   * const { runs } = await jobs.runPending();
   * for (const run of runs) if (run.status === 'failed') await jobs.retry(run);
   * ```
   */
  async retry(key: RunKey): Promise<RunRecord> {
    const { store } = this.project;
    const run = await store.get(key);
    if (!run) throw new FilesystemError('NOT_FOUND', `there is no run ${key.id}`);
    if (!hasEnded(run)) throw invalid(`the run ${run.id} is still ${run.status}; cancel it first`);
    if (await this.#attempts.awaitsAnother(run))
      throw invalid(`a worker will take the run ${run.id} up again; cancel it first`);
    const masked = Object.keys(run.params).find(
      (name) => typeof run.params[name] === 'string' && run.params[name].includes('***'),
    );
    if (masked !== undefined) throw invalid(`the param ${masked} held a secret, which was not stored; start a new run`);
    const directory = store.directory(run);
    const inputs = [];
    for await (const { path, type } of entriesOf(directory, 'input/'))
      if (type === 'file') inputs.push({ name: path.basename, data: directory.readFrom(path) });
    const { params, runTimeout } = run;
    return this.enqueue(run.pipeline, { params, inputs, runTimeout, trigger: `retry of ${run.id}` });
  }

  /**
   * Queues a run for each schedule that is due, then executes the queued runs. With Redis it only queues, and the
   * workers execute. Several processes may call it at once. Returns the runs that it executed, and a message for each
   * schedule that could not be queued.
   *
   * @example
   * ```ts
   * const jobs = new Jobs(await loadProject());
   * const { runs, problems } = await jobs.runPending({ concurrency: 4 });
   * ```
   */
  async runPending(options: RunPendingOptions = {}): Promise<{ runs: RunRecord[]; problems: string[] }> {
    requireRunPendingOptions(options);
    const { concurrency = 1, runTimeout, signal } = options;
    if (this.#fleet && runTimeout !== undefined)
      throw invalid('with Redis, run-pending only queues runs, so give runTimeout (--run-timeout) to the workers');
    const problems = await this.schedules.queueDue();
    const keys = await this.#pending.all();
    const runs: RunRecord[] = [];
    const failures: unknown[] = [];
    const take = (key: RunKey): Promise<void> =>
      this.#take(key, options).then(
        (run) => void (run && runs.push(run)),
        (error: unknown) => {
          // A store that fails would fail the rest too, which stay queued.
          failures.push(error);
          slots.offer([]);
        },
      );
    const slots = new Slots(concurrency, take, signal);
    if (this.#fleet) await this.#fleet.dispatch(keys);
    else slots.offer(keys);
    await slots.idle();
    if (failures.length > 0) throw failures[0];
    return { runs, problems };
  }

  /**
   * Repeats `runPending` until the signal fires. With Redis it also takes runs from the Redis queue. It keeps going
   * through outages of the store or of Redis.
   *
   * @example
   * ```ts
   * const jobs = new Jobs(await loadProject());
   * const stop = new AbortController();
   * process.once('SIGTERM', () => stop.abort());
   * await jobs.work({ concurrency: 4, signal: stop.signal });
   * ```
   */
  async work(options: WorkOptions = {}): Promise<void> {
    requireWorkOptions(options);
    const { concurrency = 1, signal, interval = 5, lock = 30 } = options;
    const warn = (error: unknown): void => this.#warn(messageOf(error));
    const handle = (key: RunKey, isRedelivered = false): Promise<void> =>
      this.#take(key, options, isRedelivered).then(ignore);
    const slots = new Slots(concurrency, (key) => handle(key).catch(warn), signal);
    const stop = await this.#fleet?.consume({ concurrency, lock, handle, warn });
    let stopped: Promise<void> | undefined;
    // Stop taking jobs from Redis at once, as the loop below may be in the middle of a slow request.
    onAbort(signal, () => void (stopped = stop?.()));
    while (!signal?.aborted) {
      try {
        (await this.schedules.queueDue()).forEach(warn);
        const keys = await this.#pending.all();
        if (this.#fleet) await this.#fleet.dispatch(keys);
        else slots.offer(keys);
      } catch (error) {
        warn(error);
      }
      await sleep(interval * 1000, signal).catch(ignore);
    }
    await Promise.all([stopped, slots.idle()]);
  }

  async #submit(run: RunKey): Promise<void> {
    await this.#pending.add(run);
    await this.#fleet?.dispatch([run]).catch((error: unknown) => {
      if (!hasCode(error, 'UNAVAILABLE')) throw error;
      this.#warn(`${messageOf(error)}. The run is queued in the store, where workers will find it`);
    });
  }

  async #take(key: RunKey, options: RunPendingOptions, isRedelivered = false): Promise<RunRecord | undefined> {
    const { services, runTimeout, onRun } = options;
    const run = await this.#attempts.take(key, { services, runTimeout }, isRedelivered);
    if (run) onRun?.(run);
    return run;
  }
}
