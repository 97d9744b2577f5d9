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

/** What a part threw, as an error that names the part. One that already names an inner part keeps that name. */
export function inPart(thrown: unknown, step: string): PipelineError {
  const error = thrown instanceof PipelineError ? thrown : new PartFailure(asError(thrown).message, { cause: thrown });
  error.step ??= step;
  return error;
}
