import { stringifyJson } from '@crossmount/etl-io';
import { type ErrorRecord, hasEnded, type RunRecord } from '../contract/run-record.js';
import type { LogEntry, Rejection } from './journal.js';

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

/** What there is to say of a run's commit beyond its status. */
export function commitText(run: RunRecord): string | undefined {
  if (run.dryRun) return 'none, as it was a dry run';
  if (!hasEnded(run) || run.status === 'succeeded') return undefined;
  if (run.commit === 'pending')
    return `unfinished; the next run completes it, or complete it now with: fs etl recover ${run.pipeline}`;
  if (run.commit === 'complete') return 'complete, so its rows are published';
  return run.commit && 'discarded, so the next run loads its inputs';
}

/** A few words that set a run apart in a list. */
export function marksOf(run: RunRecord): string[] {
  const hasRejects = totalsOf(run).rejected > 0;
  const isUnfinished = run.commit === 'pending' && hasEnded(run);
  const isRecovered = run.commit === 'complete' && hasEnded(run) && run.status !== 'succeeded';
  const marks = {
    'dry run': run.dryRun,
    rejects: hasRejects,
    'commit to complete': isUnfinished,
    committed: isRecovered,
  };
  return Object.entries(marks).flatMap(([mark, applies]) => (applies ? mark : []));
}

export const placeText = ({ uri, line, row }: Rejection['source'] = {}): string =>
  [uri, line === undefined ? row !== undefined && `row ${row}` : `line ${line}`].filter(Boolean).join(', ');
