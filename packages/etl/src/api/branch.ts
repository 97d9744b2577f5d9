import type { Sink, Step } from '../contract/parts.js';
import type { RunContext } from '../contract/run-context.js';
import { behindSteps } from '../sinks/behind-steps.js';
import { Chain, type SubPipeline } from './chain.js';

/**
 * Puts steps in front of a single sink, without affecting the other sinks. `steps` is one step, a chain from `steps()`,
 * or a function that makes a chain. Their errors go to the pipeline's `onError`.
 *
 * @example
 * ```ts
 * pipeline('orders')
 *   .read(fromFile('orders.csv'))
 *   .write(
 *     toFile('all.parquet'),
 *     branch((steps) => steps.filter((order) => order.status === 'late'), toFile('late.csv')),
 *   );
 * ```
 */
export function branch<In, Out>(steps: Step<In, Out> | SubPipeline<In, Out, RunContext>, sink: Sink<Out>): Sink<In> {
  const isStep = typeof (steps as Partial<Step<In, Out>> | null | undefined)?.open === 'function';
  return behindSteps(
    isStep ? [steps as Step<In, Out>] : Chain.stepsOf(steps as SubPipeline<In, Out, RunContext>),
    sink,
  );
}
