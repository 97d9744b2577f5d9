import { after } from '../contract/awaitable.js';
import type { Step } from '../contract/parts.js';
import { type Retyping, type RowFunction, type RowStepOptions, tracedRowStep } from './row-step.js';

export function map<In, Out>(
  convert: RowFunction<In, Out>,
  options?: RowStepOptions,
  retyping: Retyping = {},
): Step<In, Out> {
  const emit = (value: Out, out: Out[]): void => {
    if (value === undefined) throw new TypeError('the function gave no row; return one, or use filter to drop rows');
    out.push(value);
  };
  return tracedRowStep(
    (context) => (row, out) => after(convert(row, context), (value) => emit(value, out)),
    {
      label: 'map',
      ...options,
    },
    retyping,
  );
}
