import { invalid, type OptionKinds, requireOptions } from '@crossmount/filesystem/support';
import { requireSeconds, shown } from '../contract/errors.js';
import type { Awaitable, ErrorPolicy, Hook, RunContext, Step } from '../contract/parts.js';
import { type StepDescription, stepsOf } from '../contract/plan.js';
import type { RunRecord } from '../contract/run-record.js';
import {
  describeParam,
  type ParamDescription,
  type ParamsOf,
  type ParamSpecs,
  requireSpecs,
} from '../engine/params.js';
import { type Readable, sourceOf } from '../sources/from-file.js';
import { requireName } from '../store/keys.js';
import { Chain, type Writable } from './chain.js';
import type { ProjectOptions, RunOptions } from './project.js';

/** What a pipeline is, apart from its parts. */
export interface Definition<Specs = ParamSpecs | undefined, Services = Record<string, unknown>> {
  /** For people. */
  label?: string;
  /** Other names that find it. */
  aliases?: readonly string[];
  params?: Specs;
  /** Its services, which those of the configuration's plugins and of `run` replace by name. */
  services?: Services;
  /** The seconds after which a run that has not begun to publish fails. Default: no limit. */
  timeout?: number;
  before?: Hook<RunContext<ParamsOf<Specs>, Services>>;
  /** It is called after a failure too. */
  after?: Hook<RunContext<ParamsOf<Specs>, Services>>;
  /** Defaults for `run()` from code. */
  runOptions?: ProjectOptions;
}

const DEFINITION: OptionKinds<Definition> = {
  label: 'string',
  aliases: 'list',
  params: 'object',
  services: 'object',
  timeout: 'checked',
  before: 'function',
  after: 'function',
  runOptions: 'object',
};

/** What `describe` gives. */
export interface PipelineDescription {
  name: string;
  label: string | undefined;
  aliases: readonly string[];
  timeout: number | undefined;
  /** Absent if it declares none, and so takes any. */
  params: ParamDescription[] | undefined;
  steps: StepDescription[];
}

export interface Plan extends Definition {
  name: string;
  source: Readable<unknown> | ((context: RunContext) => Awaitable<Readable<unknown>>);
  steps: readonly Step<never, unknown>[];
  sinks: readonly Writable<never, RunContext>[];
  policy: ErrorPolicy;
}

/** A whole pipeline. It can be run any number of times, also at once. */
export class Pipeline {
  readonly name: string;
  /** @internal */
  readonly plan: Plan;

  /** @internal */
  constructor(plan: Plan) {
    this.name = plan.name;
    this.plan = plan;
  }

  /** Its params and parts, without running anything. */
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

  /** Runs it now, and gives its record. If it does not succeed, this rejects with a `PipelineError` that has the record. */
  async run(options: ProjectOptions & RunOptions = {}): Promise<RunRecord> {
    return (await import('./project.js')).runAlone(this, options);
  }
}

/** A pipeline that has no source yet. */
export interface PipelineStart<Context> {
  /** Takes a source, any iterable, or a function that gives one for each run. */
  read<R>(source: Readable<R> | ((context: Context) => Awaitable<Readable<R>>)): Chain<R, Context>;
}

/** Starts a pipeline. Its name is also that of its folder in the store. */
export function pipeline<const Specs extends ParamSpecs | undefined = undefined, Services = Record<string, unknown>>(
  name: string,
  definition: Definition<Specs, Services> = {},
): PipelineStart<RunContext<ParamsOf<Specs>, Services>> {
  requireName(name, 'pipeline');
  requireOptions('pipeline', definition, DEFINITION);
  requireSpecs(definition.params);
  requireSeconds('timeout', definition.timeout);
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
          return new Pipeline({
            ...(definition as Definition),
            name,
            source: source as Plan['source'],
            steps,
            sinks,
            policy,
          });
        },
      });
    },
  };
}
