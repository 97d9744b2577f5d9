import { stringifyJson } from '@crossmount/etl-io';
import type { ErrorRecord, RunRecord } from '../contract/run-record.js';
import type { LogEntry } from './journal.js';

// What the command and the dashboard both tell of a run.

/** `written` is the count of the sink that took the most. */
export function totalsOf({ steps }: Pick<RunRecord, 'steps'>): { read: number; written: number; rejected: number } {
  return {
    read: steps[0]?.in ?? 0,
    written: Math.max(0, ...steps.filter(({ kind }) => kind === 'sink').map(({ out }) => out)),
    rejected: steps.reduce((sum, { rejected }) => sum + rejected, 0),
  };
}

/** How long it took, or has taken so far. */
export function secondsOf({ started, ended }: RunRecord): number | undefined {
  if (started === undefined) return undefined;
  return ((ended === undefined ? Date.now() : Date.parse(ended)) - Date.parse(started)) / 1000;
}

export const errorText = ({ step, message }: ErrorRecord): string =>
  step === undefined ? message : `in ${step}: ${message}`;

export const logText = ({ step, message, data }: LogEntry): string =>
  `${step === undefined ? '' : `${step}: `}${message}${data === undefined ? '' : ` ${stringifyJson(data)}`}`;
