import { type Project, runIdAt, type RunKey, type RunRecord } from '@crossmount/etl';
import { FilesystemError } from '@crossmount/filesystem';
import { hasCode, isMissing, messageOf, type OptionKinds, requireOptions } from '@crossmount/filesystem/support';
import { namedPipeline } from '../queue/named-pipeline.js';
import { type Schedule, ScheduleFiles } from './schedule-files.js';
import { tickAfter, timingOf } from './timing.js';

/** Options of `Schedules.add`. */
export interface ScheduleOptions {
  /** A cron pattern of five fields, or of six with the seconds first. */
  cron?: string;
  /** The seconds between runs, instead of `cron`. */
  every?: number;
  /** An IANA zone. Default: this machine's, which is then stored. */
  timeZone?: string;
  /** When the schedule begins. A string, here and in `end`, is read as a date or a time in `timeZone`. */
  start?: Date | string;
  end?: Date | string;
  params?: Readonly<Record<string, unknown>>;
  /** The schedule's name. Default: the pipeline's name. */
  name?: string;
}

const SCHEDULE_OPTIONS: OptionKinds<ScheduleOptions> = {
  cron: 'string',
  every: 'number',
  timeZone: 'string',
  start: 'checked',
  end: 'checked',
  params: 'object',
  name: 'string',
};

/** A schedule as it stands. */
export interface ScheduleStatus extends Omit<Schedule, 'version' | 'servedUntil' | 'lastRun'> {
  /**
   * The time of the next run. It lies in the past while a run is due, and is absent if the schedule is disabled or has
   * ended.
   */
  next?: string;
  last?: RunRecord;
}

/** What schedules need of the queue. */
export interface ScheduleHost {
  project: Project;
  now(): Date;
  warn(message: string): void;
  isUnfinished(run: RunKey): Promise<boolean>;
  submit(run: RunKey): Promise<void>;
}

/** The schedules in a store. */
export class Schedules {
  readonly #files: ScheduleFiles;
  readonly #host: ScheduleHost;

  /** @internal */
  constructor(host: ScheduleHost) {
    this.#host = host;
    this.#files = new ScheduleFiles(host.project.store.files);
  }

  /**
   * Adds a schedule for the pipeline with this name or alias.
   *
   * @example
   * ```ts
   * const { schedules } = new Jobs(await loadProject());
   * await schedules.add('orders', { cron: '0 5 * * *', timeZone: 'Europe/Berlin' });
   * ```
   */
  async add(pipelineName: string, options: ScheduleOptions): Promise<ScheduleStatus> {
    requireOptions('add', options, SCHEDULE_OPTIONS);
    const { project } = this.#host;
    const { params = {} } = options;
    const timing = timingOf(options, this.#host.now());
    const pipeline = await namedPipeline(project, pipelineName);
    await project.checkParams(pipeline, params);
    const name = options.name ?? pipeline.name;
    const schedule: Schedule = {
      version: 1,
      name,
      pipeline: pipeline.name,
      ...timing,
      params,
      enabled: true,
      servedUntil: timing.created,
    };
    await this.#files.create(schedule);
    return this.#statusOf(schedule);
  }

  /**
   * All schedules, by name. A damaged one is passed over with a warning.
   *
   * @example
   * ```ts
   * const { schedules } = new Jobs(await loadProject());
   * for (const { name, next, last } of await schedules.list()) console.log(name, next, last?.status);
   * ```
   */
  async list(): Promise<ScheduleStatus[]> {
    return this.#forEach(async (name) => this.#statusOf(await this.#files.read(name)));
  }

  /** Switches a schedule on. Runs that fell due while it was off are not made up. */
  async enable(name: string): Promise<void> {
    const servedUntil = this.#host.now().toISOString();
    await this.#files.update(name, (schedule) =>
      schedule.enabled ? undefined : { ...schedule, enabled: true, servedUntil },
    );
  }

  /** Switches a schedule off. A run that it has queued stays queued. */
  async disable(name: string): Promise<void> {
    await this.#files.update(name, (schedule) => ({ ...schedule, enabled: false }));
  }

  /** Removes a schedule. Its runs stay. */
  remove(name: string): Promise<void> {
    return this.#files.remove(name);
  }

  /** @internal Queues one run for each schedule that is due, however many callers there are, and gives the problems. */
  async queueDue(): Promise<string[]> {
    const problems = await this.#forEach(async (name) => {
      const schedule = await this.#files.update(name, (latest) => this.#served(latest));
      const { lastRun, enabled, problem } = schedule;
      // A run that a crash left half queued is seen through, even if the schedule is off by now.
      const isOwed = lastRun?.isQueued === false && (enabled || problem === undefined);
      return isOwed ? this.#queue(schedule, lastRun.id) : undefined;
    });
    return problems.filter((problem) => problem !== undefined);
  }

  /** While its last run goes on, a schedule stays due. All the ticks until then make one run. */
  async #served(schedule: Schedule): Promise<Schedule | undefined> {
    const { enabled, servedUntil, lastRun, pipeline } = schedule;
    const now = this.#host.now();
    const tick = enabled ? tickAfter(schedule, new Date(servedUntil)) : undefined;
    if (!tick || tick > now) return undefined;
    if (lastRun && (!lastRun.isQueued || (await this.#host.isUnfinished({ pipeline, id: lastRun.id }))))
      return undefined;
    return {
      ...schedule,
      servedUntil: now.toISOString(),
      lastRun: { id: runIdAt(now), isQueued: false },
      problem: undefined,
    };
  }

  /** Every step may be done twice. One that cannot be queued stays due, and says why. */
  async #queue({ name, pipeline, params, problem: earlier }: Schedule, id: string): Promise<string | undefined> {
    const { project } = this.#host;
    const note = (changes: Partial<Schedule>): Promise<Schedule> =>
      this.#files.update(name, (latest) =>
        latest.lastRun?.id === id && !latest.lastRun.isQueued ? { ...latest, ...changes } : undefined,
      );
    try {
      await project.prepare(await namedPipeline(project, pipeline), { params, trigger: `schedule ${name}` }, id);
    } catch (error) {
      if (!hasCode(error, 'ALREADY_EXISTS')) {
        if (messageOf(error) !== earlier) await note({ problem: messageOf(error) });
        return `the schedule ${name} is due, but cannot be queued: ${messageOf(error)}`;
      }
    }
    await this.#host.submit({ pipeline, id });
    await note({ lastRun: { id, isQueued: true }, problem: undefined });
    return undefined;
  }

  async #statusOf(schedule: Schedule): Promise<ScheduleStatus> {
    const { name, pipeline, params, enabled, problem, servedUntil, lastRun } = schedule;
    const { cron, every, timeZone, start, end, created } = schedule;
    return {
      ...{ name, pipeline, cron, every, timeZone, start, end, created, params, enabled, problem },
      next: enabled ? tickAfter(schedule, new Date(servedUntil))?.toISOString() : undefined,
      last: lastRun && (await this.#host.project.store.get({ pipeline, id: lastRun.id })),
    };
  }

  /** A flaw of one schedule must not stop the others. A store that fails does. */
  async #forEach<T>(work: (name: string) => Promise<T>): Promise<T[]> {
    const results: T[] = [];
    for (const name of await this.#files.names()) {
      try {
        results.push(await work(name));
      } catch (error) {
        // It has been removed meanwhile.
        if (isMissing(error)) continue;
        if (hasCode(error, 'CORRUPT', 'INVALID_DATA', 'UNSUPPORTED', 'INVALID_ARGUMENT'))
          this.#host.warn(messageOf(error));
        else if (error instanceof FilesystemError) throw error;
        else this.#host.warn(`the schedule ${name} is damaged: ${messageOf(error)}`);
      }
    }
    return results;
  }
}
