import type { Counts } from './parts.js';
import type { StepDescription } from './plan.js';
import type { RunFile } from './run-file.js';

/** Identifies a run in its store. */
export interface RunKey {
  pipeline: string;
  id: string;
}

/** Where a run stands. */
export type RunStatus = 'queued' | 'running' | 'succeeded' | 'failed' | 'cancelled';

/** Why a run failed or a row was rejected. */
export interface ErrorRecord {
  name: string;
  message: string;
  code?: string;
  /** The label of the part that failed. */
  step?: string;
  line?: number;
  column?: string;
  stack?: string;
}

/** The process that executes a run. `space` tells apart containers that share a host name. */
export interface WorkerRecord {
  host: string;
  pid: number;
  space?: string;
}

/** The content of `run.json`. Times are ISO text. */
export interface RunRecord extends RunKey {
  version: 1;
  status: RunStatus;
  /** The run's params. A secret param is stored as `{ secret: VARIABLE }`, without its value. */
  params: Record<string, unknown>;
  /** What started it, such as a schedule. */
  trigger?: string;
  /** The seconds that it may take, if it was given a limit of its own. */
  runTimeout?: number;
  created: string;
  started?: string;
  /** When the run's process last reported that it is alive. */
  heartbeat?: string;
  ended?: string;
  worker?: WorkerRecord;
  /** The attempts at this run that were killed before the current one. */
  earlierAttempts: Pick<RunRecord, 'started' | 'heartbeat' | 'worker'>[];
  cancelRequested?: boolean;
  steps: (StepDescription & Counts)[];
  error?: ErrorRecord;
  /** True for a dry run, which published nothing. */
  dryRun?: boolean;
  /**
   * The state of the commit, in a run that remembers. If the run has ended with `pending`, the next run or
   * `fs etl recover` completes the commit.
   */
  commit?: 'pending' | 'complete' | 'discarded';
  /** The files that the run read, wrote or moved: at most the first hundred for each action. */
  files?: RunFile[];
  /** How many files `files` leaves out. Once the run has ended, its `files.ndjson` lists them all. */
  moreFiles?: number;
}

export const hasEnded = ({ status }: RunRecord): boolean => status !== 'queued' && status !== 'running';
