import { pickOptions, requireOptions } from '@crossmount/filesystem/support';
import type { ParamDescription } from '../contract/params.js';
import { type Plan, type StepDescription, stepsOf } from '../contract/plan.js';
import type { RunRecord } from '../contract/run-record.js';
import { describeParam } from '../engine/params.js';
import { RUN_OPTIONS, runNow, type RunOptions } from './run.js';
import { openWorkspace, PROJECT_OPTIONS, type ProjectOptions } from './workspace.js';

/** What `describe` gives. */
export interface PipelineDescription {
  name: string;
  label: string | undefined;
  aliases: readonly string[];
  timeout: number | undefined;
  /** `undefined` if the pipeline declares no params, and so accepts any. */
  params: ParamDescription[] | undefined;
  steps: StepDescription[];
}

/** A complete pipeline. It can be run any number of times, even concurrently. */
export class Pipeline {
  readonly name: string;
  /** @internal */
  readonly plan: Plan;
  /** @internal */
  readonly defaults: ProjectOptions;

  /** @internal */
  constructor(plan: Plan, defaults: ProjectOptions = {}) {
    this.name = plan.name;
    this.plan = plan;
    this.defaults = defaults;
  }

  /**
   * Describes the pipeline's params, source, steps and sinks, without running anything.
   *
   * @example
   * ```ts
   * const orders = pipeline('orders').read(fromFile('orders.csv')).write(toFile('orders.parquet'));
   * console.log(orders.describe().steps.map(({ label }) => label));
   * ```
   */
  describe(): PipelineDescription {
    const { name, label, aliases = [], timeout, params } = this.plan;
    return {
      name,
      label,
      aliases,
      timeout,
      params: params && Object.entries(params).map(describeParam),
      steps: stepsOf(this.plan),
    };
  }

  /**
   * Runs the pipeline now, and returns the run's record. If the run fails or is cancelled, this rejects with a
   * `PipelineError` whose `run` is the record.
   *
   * @example
   * ```ts
   * const orders = pipeline('orders').read(fromFile('orders.csv')).write(toFile('orders.parquet'));
   * const { id, steps } = await orders.run({ store: 's3://acme/runs' });
   * ```
   */
  async run(options: ProjectOptions & RunOptions = {}): Promise<RunRecord> {
    requireOptions('run', options, { ...RUN_OPTIONS, ...PROJECT_OPTIONS });
    const factories = [...(this.defaults.factories ?? []), ...(options.factories ?? [])];
    const workspace = await openWorkspace({
      ...this.defaults,
      ...pickOptions<ProjectOptions>(options, PROJECT_OPTIONS),
      factories,
    });
    return runNow(workspace, this.plan, pickOptions<RunOptions>(options, RUN_OPTIONS));
  }
}
