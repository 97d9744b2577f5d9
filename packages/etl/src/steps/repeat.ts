import { invalid, type OptionKinds, requireInteger, sleep } from '@crossmount/filesystem/support';
import type { Awaitable } from '../contract/awaitable.js';
import { GaveUp, PipelineError } from '../contract/errors.js';
import { type Part, PART_OPTIONS, type PartContext, type Step } from '../contract/parts.js';
import type { RunContext } from '../contract/run-context.js';
import { requireSeconds } from '../values/seconds.js';
import { rowStep } from './row-step.js';

/** Options of `repeat`. */
export interface RepeatOptions<R, Context = RunContext> extends Part<Context> {
  /** Whether to run the steps again on their last result. `round` is the number of rounds done. */
  while: (last: R, round: number, context: Context) => Awaitable<unknown>;
  /** The most rounds for one row. A row that needs more fails the run. Default 10,000. */
  maxRounds?: number;
  /** The seconds between rounds, for polling. */
  delay?: number;
}

export const REPEAT_OPTIONS: OptionKinds<RepeatOptions<never>> = {
  while: 'function',
  maxRounds: 'number',
  delay: 'checked',
  ...PART_OPTIONS,
};

export function repeat(
  steps: readonly Step<never, unknown>[],
  options: RepeatOptions<unknown>,
): Step<unknown, unknown> {
  const { maxRounds = 10_000, delay = 0 } = options;
  if (typeof options.while !== 'function')
    throw invalid('repeat needs a condition, as in { while: (last) => last.next }');
  requireInteger('maxRounds', maxRounds, 1);
  requireSeconds('delay', delay, { mayBeZero: true });
  async function* rounds(first: unknown, context: PartContext): AsyncGenerator<readonly unknown[]> {
    for (let [input, round] = [first, 1]; ; round++) {
      let last: readonly unknown[] = [];
      try {
        for await (const rows of context.inner([input])) {
          last = rows.slice(-1);
          yield rows;
        }
      } catch (error) {
        if (!(error instanceof PipelineError && error.cause instanceof GaveUp)) throw error;
        throw Object.assign(new PipelineError(`round ${round} ${error.message}`, { cause: error.cause.cause }), {
          step: error.step,
        });
      }
      [input] = last;
      if (last.length === 0 || !(await options.while(input, round, context))) return;
      if (round === maxRounds)
        throw new PipelineError(
          `its condition is still true after ${maxRounds} rounds; if that is right, raise maxRounds`,
        );
      if (delay > 0) await sleep(delay * 1000, context.signal);
    }
  }
  return {
    ...rowStep((context) => (row) => Promise.resolve(rounds(row, context)), { label: 'repeat', ...options }),
    steps,
  };
}
