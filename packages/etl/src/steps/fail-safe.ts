import { type OptionKinds, requireInteger, sleep } from '@crossmount/filesystem/support';
import { asError, GaveUp, PartFailure } from '../contract/errors.js';
import type { PartContext, Step } from '../contract/parts.js';
import type { RunContext } from '../contract/run-context.js';
import { requireSeconds } from '../values/seconds.js';
import { HttpError } from './http-exchange.js';
import { ROW_STEP_OPTIONS, rowStep, type RowStepOptions } from './row-step.js';

type ErrorTest = (abstract new (...args: never[]) => Error) | ((error: Error) => boolean);

/** Options of `failSafe`. */
export interface FailSafeOptions<Context = RunContext> extends RowStepOptions<Context> {
  /** The number of attempts, including the first. Default 3. */
  attempts?: number;
  /** The errors to retry, as error classes or predicates. Any other error stops the run. Default: all errors. */
  catch?: ErrorTest | readonly ErrorTest[];
  /**
   * The seconds to wait before the second attempt; each later wait doubles, up to a minute. A function instead returns
   * each wait from the number of attempts made. Default 0.1.
   */
  backoff?: number | ((attempts: number, error: Error) => number);
}

export const FAIL_SAFE_OPTIONS: OptionKinds<FailSafeOptions> = {
  attempts: 'number',
  catch: 'checked',
  backoff: 'checked',
  ...ROW_STEP_OPTIONS,
};

const LONGEST_RETRY_AFTER = 600;

const isClass = (test: ErrorTest): test is abstract new (...args: never[]) => Error =>
  test === Error || test.prototype instanceof Error;

export function failSafe(
  steps: readonly Step<never, unknown>[],
  options: FailSafeOptions = {},
): Step<unknown, unknown> {
  const { attempts = 3, backoff = 0.1 } = options;
  requireInteger('attempts', attempts, 1);
  if (typeof backoff !== 'function') requireSeconds('backoff', backoff, { mayBeZero: true });
  const tests = [options.catch ?? Error].flat();
  const isListed = (error: Error): boolean =>
    tests.some((test) => (isClass(test) ? error instanceof test : test(error)));
  const pauseAfter = (made: number, error: Error): number => {
    if (typeof backoff === 'function') return backoff(made, error);
    const asked = error instanceof HttpError ? Math.min(error.retryAfter ?? 0, LONGEST_RETRY_AFTER) : 0;
    return Math.max(asked, Math.min(backoff * 2 ** (made - 1), Math.max(60, backoff)) * (1 + Math.random() / 4));
  };

  async function persist(row: unknown, out: unknown[], context: PartContext): Promise<void> {
    for (let made = 1; ; made++) {
      try {
        const results: (readonly unknown[])[] = [];
        for await (const rows of context.inner([row])) results.push(rows);
        for (const rows of results) for (const result of rows) out.push(result);
        return;
      } catch (thrown) {
        if (context.signal.aborted || !(thrown instanceof PartFailure)) throw thrown;
        const hasInnerGivenUp = thrown.cause instanceof GaveUp;
        const error = asError(hasInnerGivenUp ? (thrown.cause as GaveUp).cause : thrown.cause);
        if (!isListed(error)) throw hasInnerGivenUp ? asError(thrown.cause) : thrown;
        if (made === attempts)
          throw new GaveUp(`gave up after ${attempts} attempt${attempts > 1 ? 's' : ''}: ${error.message}`, {
            cause: error,
          });
        context.counts.errors++;
        context.log.warn(`attempt ${made} of ${attempts} failed: ${error.message}`);
        await sleep(pauseAfter(made, error) * 1000, context.signal);
      }
    }
  }
  return {
    ...rowStep((context) => (row, out) => persist(row, out, context), { label: 'failSafe', ...options }),
    steps,
  };
}
