import { invalid, type OptionKinds, requireOptions } from '@crossmount/filesystem/support';
import type { Awaitable } from '../contract/awaitable.js';
import { type ParamsOf, type ParamSpecs, requireSpecs } from '../contract/params.js';
import { type Plan, PLAN_SETTINGS, type PlanSettings, type Readable } from '../contract/plan.js';
import type { RunContext } from '../contract/run-context.js';
import { requireRejects } from '../engine/rejects.js';
import { sourceOf } from '../sources/iterable.js';
import { requireName } from '../store/keys.js';
import { requireSeconds } from '../values/seconds.js';
import { shown } from '../values/shown.js';
import { Chain } from './chain.js';
import { Pipeline } from './pipeline.js';
import type { ProjectOptions } from './workspace.js';

/** The options of `pipeline()`: everything except the source, the steps and the sinks. */
export interface Definition<Specs = ParamSpecs | undefined, Services = Record<string, unknown>> extends PlanSettings<
  Specs,
  Services
> {
  /** Defaults for `run()` from code. */
  runOptions?: ProjectOptions;
}

const DEFINITION: OptionKinds<Definition> = { ...PLAN_SETTINGS, runOptions: 'object' };

/** A pipeline that has no source yet. */
export interface PipelineStart<Context> {
  /**
   * Takes a source, any iterable, or a function that gives one for each run.
   *
   * @example
   * ```ts
   * pipeline('orders').read(fromFile('s3://acme/orders.csv'));
   * pipeline('daily', { params: { from: 'today.csv' } }).read(({ params }) => fromFile(params.from));
   * ```
   */
  read<R>(source: Readable<R> | ((context: Context) => Awaitable<Readable<R>>)): Chain<R, Context>;
}

/**
 * Starts a pipeline. Its name is also that of its folder in the store.
 *
 * @example
 * ```ts
 * export default pipeline('orders', { params: { day: '2026-01-31' } })
 *   .read(({ params }) => fromFile(`s3://acme/orders/${params.day}.csv`))
 *   .filter((order) => order.status === 'paid')
 *   .write(toFile('az://lake/orders.parquet'));
 * ```
 */
export function pipeline<const Specs extends ParamSpecs | undefined = undefined, Services = Record<string, unknown>>(
  name: string,
  definition: Definition<Specs, Services> = {},
): PipelineStart<RunContext<ParamsOf<Specs>, Services>> {
  requireName(name, 'pipeline');
  requireOptions('pipeline', definition, DEFINITION);
  requireSpecs(definition.params);
  requireSeconds('timeout', definition.timeout);
  requireRejects(definition.rejects);
  return {
    read(source) {
      if (typeof source !== 'function') sourceOf(source);
      return new Chain({
        steps: [],
        complete({ steps, policy = 'throw' }, sinks) {
          const stray = sinks.findIndex(
            (sink) =>
              typeof sink !== 'function' && typeof (sink as Partial<typeof sink> | null)?.prepare !== 'function',
          );
          if (stray >= 0) throw invalid(`write takes sinks such as toFile(path), not ${shown(sinks[stray])}`);
          const { runOptions, ...settings } = definition as Definition;
          return new Pipeline(
            { ...settings, name, source: source as Plan['source'], steps, sinks, policy },
            runOptions,
          );
        },
      });
    },
  };
}
