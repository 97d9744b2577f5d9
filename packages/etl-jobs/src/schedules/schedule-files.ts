import { entriesOf, requireName } from '@crossmount/etl';
import { parseJson, stringifyJson } from '@crossmount/etl-io';
import { type Filesystem, FilesystemError } from '@crossmount/filesystem';
import { hasCode, unsupported, requireConditionalWrites, unlessMissing } from '@crossmount/filesystem/support';
import type { Timing } from './timing.js';

const FOLDER = '.jobs/schedules/';

/** The content of a schedule's file. */
export interface Schedule extends Timing {
  version: 1;
  name: string;
  pipeline: string;
  params: Record<string, unknown>;
  enabled: boolean;
  /** The ticks up to this time have had their run. */
  servedUntil: string;
  /**
   * The latest run. Its id is stored here before it is queued, so that a crash in between neither loses nor doubles the
   * run.
   */
  lastRun?: { id: string; isQueued: boolean };
  /** Why the last tick made no run. */
  problem?: string;
}

function pathOf(name: string): string {
  requireName(name, 'schedule');
  return `${FOLDER}${name}.json`;
}

const missing = (name: string): FilesystemError =>
  new FilesystemError('NOT_FOUND', `there is no schedule ${name}; see fs etl schedule list`);

/** The schedules' files, each changed only on the condition that no one else has changed it. */
export class ScheduleFiles {
  constructor(private readonly files: Filesystem) {}

  async names(): Promise<string[]> {
    const names: string[] = [];
    for await (const { path } of entriesOf(this.files, FOLDER))
      if (path.extension === 'json') names.push(path.basename.slice(0, -5));
    return names;
  }

  async create(schedule: Schedule): Promise<void> {
    const instead = 'schedules need them, so set etl.store (--store) to a disk or to a store that has them';
    await requireConditionalWrites(this.files, this.files.resolve(pathOf(schedule.name)), instead);
    await this.files
      .write(pathOf(schedule.name), `${stringifyJson(schedule)}\n`, { ifAbsent: true })
      .catch((error: unknown) => {
        if (!hasCode(error, 'ALREADY_EXISTS')) throw error;
        throw new FilesystemError(
          'ALREADY_EXISTS',
          `there is already a schedule ${schedule.name}; remove it, or name this one with --name`,
        );
      });
  }

  async remove(name: string): Promise<void> {
    if (!(await this.files.rm(pathOf(name)).catch(unlessMissing))) throw missing(name);
  }

  read(name: string): Promise<Schedule> {
    return this.update(name, () => undefined);
  }

  /** Applies a change to the latest content, again if another writer came between. `undefined` changes nothing. */
  async update(
    name: string,
    change: (schedule: Schedule) => Schedule | undefined | Promise<Schedule | undefined>,
  ): Promise<Schedule> {
    for (;;) {
      try {
        const source = this.files.readFrom(pathOf(name), { knownFile: true });
        const text = await source.content().catch(unlessMissing);
        if (text === undefined) throw missing(name);
        const schedule = parse(text, name);
        const changed = await change(schedule);
        if (!changed) return schedule;
        await this.files.write(source.path, `${stringifyJson(changed)}\n`, {
          ifMatch: (await source.status()).etag ?? undefined,
        });
        return changed;
      } catch (error) {
        if (!hasCode(error, 'PRECONDITION_FAILED', 'OUTCOME_UNKNOWN')) throw error;
      }
    }
  }
}

function parse(text: string, name: string): Schedule {
  let schedule: Partial<Schedule> | null = null;
  try {
    schedule = parseJson(text) as Partial<Schedule> | null;
  } catch {
    // It is reported as damaged below.
  }
  if (Number(schedule?.version) > 1)
    throw unsupported(`a newer version of Crossmount wrote the schedule ${name}; upgrade to use it`);
  const isWhole =
    schedule?.version === 1 &&
    schedule.pipeline &&
    Date.parse(schedule.servedUntil ?? '') &&
    (schedule.cron ?? schedule.every);
  if (!isWhole) throw new FilesystemError('CORRUPT', `the schedule ${name} is damaged; remove it and add it again`);
  return { ...(schedule as Schedule), name };
}
