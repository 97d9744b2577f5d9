import { invalid } from '@crossmount/filesystem/support';
import type { RunKey } from '../contract/run-record.js';
import { shown } from '../values/shown.js';

/** Whether it can name a pipeline or a schedule, and so a file in the store. */
export const isName = (text: string): boolean => /^[A-Za-z\d][\w.-]{0,99}$/.test(text);

export function requireName(name: string, what: string): void {
  if (typeof name !== 'string' || !isName(name))
    throw invalid(`${shown(name)} cannot name a ${what}; use up to 100 letters, digits, "-", "_" and "."`);
}

export const isRunId = (text: string): boolean => /^\d{8}T\d{9}Z-[a-z\d]{6,32}$/.test(text);

export const isRunKey = ({ pipeline, id }: RunKey): boolean => isName(pipeline) && isRunId(id);

/** What the ids of that time start with. */
export const stampOf = (time: Date): string => time.toISOString().replace(/[-:.]/g, '');

export const runIdAt = (time: Date): string => `${stampOf(time)}-${crypto.randomUUID().slice(0, 8)}`;

let lastTime = 0;

/** Ids of one process differ in their time, so that they sort in the order in which they were made. */
export function newRunId(): string {
  lastTime = Math.max(Date.now(), lastTime + 1);
  return runIdAt(new Date(lastTime));
}

export function folderOf(run: RunKey): string {
  if (!isRunKey(run)) throw invalid(`${shown(`${run.pipeline}/${run.id}`)} does not name a run`);
  return `${run.pipeline}/${run.id}/`;
}
