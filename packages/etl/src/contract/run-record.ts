import type { Counts } from './parts.js';
import type { StepDescription } from './plan.js';
import type { RunFile } from './run-file.js';

/** What finds a run in its store. */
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

/** The process that runs it. `space` tells apart containers that have one host name. */
export interface WorkerRecord {
  host: string;
  pid: number;
  space?: string;
}

/** The content of `run.json`. Times are ISO text. */
export interface RunRecord extends RunKey {
  version: 1;
  status: RunStatus;
  /** A secret is `{ secret: VARIABLE }`. */
  params: Record<string, unknown>;
  /** What started it, such as a schedule. */
  trigger?: string;
  /** The seconds that it may take, if it was given a limit of its own. */
  runTimeout?: number;
  created: string;
  started?: string;
  /** When it last showed that it is alive. */
  heartbeat?: string;
  ended?: string;
  worker?: WorkerRecord;
  /** Those that were killed before the present one. */
  earlierAttempts: Pick<RunRecord, 'started' | 'heartbeat' | 'worker'>[];
  cancelRequested?: boolean;
  steps: (StepDescription & Counts)[];
  error?: ErrorRecord;
  /** It only read and checked. */
  dryRun?: boolean;
  /** Of a run that remembers. If it has ended with `pending`, the next run or `fs etl recover` completes the commit. */
  commit?: 'pending' | 'complete' | 'discarded';
  /** The first hundred of each action. */
  files?: RunFile[];
  /** How many more there are. Once the run has ended, its `files.ndjson` lists them all. */
  moreFiles?: number;
}

export const hasEnded = ({ status }: RunRecord): boolean => status !== 'queued' && status !== 'running';
