import { invalid } from '@crossmount/filesystem/support';
import { inspect } from 'node:util';
import type { RunRecord } from './run-record.js';

/** Ends a run, whatever `onError` says. A failed `run()` rejects with one, and your own code may throw one. */
export class PipelineError extends Error {
  override readonly name = 'PipelineError';
  /** The label of the part that failed. */
  step: string | undefined;
  /** The run's record, once it has ended. */
  run: RunRecord | undefined;
}

/** A row that has used up its attempts. */
export class GaveUp extends Error {}

/** Carries what a part threw. A `failSafe` retries only these, as any other `PipelineError` is meant to end the run. */
export class PartFailure extends PipelineError {}

export const asError = (thrown: unknown): Error =>
  thrown instanceof Error ? thrown : new Error(typeof thrown === 'string' ? thrown : inspect(thrown));

/** The innermost part is the one that is named. */
export function inPart(thrown: unknown, step: string): PipelineError {
  const error = thrown instanceof PipelineError ? thrown : new PartFailure(asError(thrown).message, { cause: thrown });
  error.step ??= step;
  return error;
}

/** A value as a message shows it. Long text is left out, since a secret that is cut short could not be masked. */
export const shown = (value: unknown): string =>
  inspect(value, { depth: 0, maxStringLength: 200, maxArrayLength: 3, breakLength: Infinity }).replace(
    /(['"`])(?:\\.|(?!\1)[^\\])*\1\.\.\. \d+ more characters?/g,
    '[long text]',
  );

/** Node fires a longer timer at once. */
const MOST_SECONDS = 24 * 86_400;

/** Refuses a time that no timer can keep. */
export function requireSeconds(name: string, value: number | undefined, { mayBeZero = false } = {}): void {
  if (value === undefined) return;
  if (typeof value === 'number' && value <= MOST_SECONDS && (value > 0 || (mayBeZero && value === 0))) return;
  throw invalid(`${name} must be ${mayBeZero ? '0 or more' : 'above 0'} seconds, up to 24 days, not ${shown(value)}`);
}
