import { after } from '../contract/awaitable.js';
import type { Step } from '../contract/parts.js';
import { type RowFunction, type RowStepOptions, tracedRowStep } from './row-step.js';

export function filter<R>(keeps: RowFunction<R, unknown>, options?: RowStepOptions): Step<R, R> {
  return tracedRowStep(
    (context) => (row, out) => after(keeps(row, context), (isKept) => void (isKept && out.push(row))),
    {
      label: 'filter',
      ...options,
    },
    { always: (facts) => facts },
  );
}
