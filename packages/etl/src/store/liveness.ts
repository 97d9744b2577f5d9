import { readlinkSync } from 'node:fs';
import { hostname } from 'node:os';
import type { RunRecord, WorkerRecord } from '../contract/run-record.js';

/** The seconds between a running run's signs of life. */
export const HEARTBEAT = 2;
/** The seconds of silence after which a run counts as killed. */
const SILENCE = 60;

export function thisWorker(): WorkerRecord {
  const worker = { host: hostname(), pid: process.pid };
  try {
    return { ...worker, space: readlinkSync('/proc/self/ns/pid') };
  } catch {
    return worker;
  }
}

/** The record with this process as its worker. */
export function claimed(record: RunRecord): RunRecord {
  const now = new Date().toISOString();
  return { ...record, status: 'running', started: now, heartbeat: now, worker: thisWorker() };
}

/** The record with its attempt put among the earlier ones, unless that has shown a sign of life since it was `seen`. */
export function takenOver(record: RunRecord, seen: RunRecord): RunRecord | undefined {
  const { status, started, heartbeat, worker, earlierAttempts } = record;
  const isAsSeen = heartbeat === seen.heartbeat && earlierAttempts.length === seen.earlierAttempts.length;
  if (status !== 'running' || !isAsSeen) return undefined;
  return claimed({ ...record, earlierAttempts: [...earlierAttempts, { started, heartbeat, worker }] });
}

/** Its record says that it is running, and its process is gone or silent. */
export const looksKilled = (record: RunRecord): boolean => record.status === 'running' && isGone(record);

export function isGone({ worker, heartbeat = '' }: Pick<RunRecord, 'worker' | 'heartbeat'>): boolean {
  if (Date.now() - Date.parse(heartbeat) > SILENCE * 1000) return true;
  const here = thisWorker();
  if (worker?.host !== here.host || worker.space !== here.space) return false;
  try {
    return !process.kill(worker.pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'ESRCH';
  }
}

/** The record as readers are shown it when its process was killed, and so could not record the failure. */
export function asKilled(record: RunRecord): RunRecord {
  const error = { name: 'Killed', code: 'KILLED', message: 'its process was killed, or has stopped answering' };
  return { ...record, status: 'failed', ended: record.heartbeat, error };
}
