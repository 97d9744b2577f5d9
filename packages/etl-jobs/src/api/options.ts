import { requireSeconds, type RunOptions, type RunRecord } from '@crossmount/etl';
import { invalid, type OptionKinds, requireInteger, requireOptions } from '@crossmount/filesystem/support';

/** Options of `Jobs`. */
export interface JobsOptions {
  /** A `redis://` URL. Default: `etl.queue`. If neither is set, runs are queued in the store. */
  queue?: string;
  /** Default: `process.emitWarning`. */
  onWarning?: (message: string) => void;
  /** @internal The time that schedules go by. Default: the system's. */
  clock?: { now(): Date };
}

export const JOBS_OPTIONS: OptionKinds<JobsOptions> = { queue: 'string', onWarning: 'function', clock: 'object' };

/** Options of `runPending`. */
export interface RunPendingOptions extends Pick<RunOptions, 'services'> {
  /** How many runs to execute at once. Default 1. */
  concurrency?: number;
  /** The seconds that a run may take if neither it nor its pipeline has a limit. */
  runTimeout?: number;
  /** Stops gracefully: no further run is started, and those under way finish. */
  signal?: AbortSignal;
  /** Called when a run that this process executed has ended. */
  onRun?: (run: RunRecord) => void;
}

const RUN_PENDING_OPTIONS: OptionKinds<RunPendingOptions> = {
  concurrency: 'number',
  runTimeout: 'number',
  services: 'object',
  signal: 'object',
  onRun: 'function',
};

/** Options of `work`. */
export interface WorkOptions extends RunPendingOptions {
  /** The seconds between checks for due schedules and queued runs. Default 5. */
  interval?: number;
  /** With Redis: the seconds after which a worker that has stopped responding loses its run to another. Default 30. */
  lock?: number;
}

const WORK_OPTIONS: OptionKinds<WorkOptions> = { ...RUN_PENDING_OPTIONS, interval: 'number', lock: 'number' };

export function requireRunPendingOptions(options: RunPendingOptions): void {
  requireOptions('runPending', options, RUN_PENDING_OPTIONS);
  requireRanges(options);
}

export function requireWorkOptions(options: WorkOptions): void {
  requireOptions('work', options, WORK_OPTIONS);
  requireRanges(options);
}

function requireRanges({ concurrency, runTimeout, interval, lock }: WorkOptions): void {
  requireInteger('concurrency', concurrency, 1);
  for (const [name, value] of Object.entries({ runTimeout, interval, lock })) requireSeconds(name, value);
  if (lock !== undefined && lock < 1) throw invalid(`lock must be at least 1 second, not ${lock}`);
}
