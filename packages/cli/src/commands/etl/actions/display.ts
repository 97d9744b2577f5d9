import { type LogEntry, logText, type RunRecord, secondsOf, type StepDescription, totalsOf } from '@crossmount/etl';
import { stringifyJson } from '@crossmount/etl-io';
import { formatDuration, safeJson } from '../../../output/format.js';
import type { Terminal } from '../../../output/terminal.js';

/** Records may hold bigints, which `jsonLine` cannot spell. */
export const exactLine = (value: unknown): string => `${safeJson(stringifyJson(value))}\n`;

export function countsText(run: RunRecord): string {
  const { read, written, rejected } = totalsOf(run);
  return `${read} read, ${written} written, ${rejected} rejected`;
}

export function durationOf(run: RunRecord): string {
  const seconds = secondsOf(run);
  return seconds === undefined ? '-' : formatDuration(seconds);
}

export const summaryOf = (run: RunRecord): string =>
  `${run.pipeline} ${run.id} ${run.status.replace('cancelled', 'was cancelled')} after ${durationOf(run)}: ${countsText(run)}${run.dryRun ? ', in a dry run that published nothing' : ''}`;

export const indented = ({ id, label }: StepDescription): string => '  '.repeat(id.split('.').length - 1) + label;

export const logTo =
  (terminal: Terminal, isQuiet = false) =>
  (entry: LogEntry): void => {
    // A run's own start and end are in the summary.
    if (entry.step === undefined && /^(?:started|succeeded|cancelled)$|^failed: /.test(entry.message)) return;
    if (entry.level === 'warn' || entry.level === 'error') terminal.warn(logText(entry));
    else if (entry.level === 'info' && !isQuiet) terminal.note(logText(entry));
  };
