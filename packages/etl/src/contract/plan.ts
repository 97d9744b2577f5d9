import type { PathLike } from '@crossmount/filesystem';
import type { OptionKinds } from '@crossmount/filesystem/support';
import type { Awaitable } from './awaitable.js';
import type { ParamsOf, ParamSpecs } from './params.js';
import type { Counts, ErrorPolicy, Part, Sink, Source, Step } from './parts.js';
import type { Hook, RunContext } from './run-context.js';

/** What `read` takes. */
export type Readable<R> = Source<R> | Iterable<R> | AsyncIterable<R>;

/** A sink, or a function that makes one for each run. */
export type Writable<R, Context> = Sink<R> | ((context: Context) => Awaitable<Sink<R>>);

/** The settings of a pipeline as a whole. */
export interface PlanSettings<Specs = ParamSpecs | undefined, Services = Record<string, unknown>> {
  /** A title to show beside the name. */
  label?: string;
  /** Other names by which the pipeline can be run. */
  aliases?: readonly string[];
  params?: Specs;
  /**
   * The default services. A service of the same name from the configuration's plugins or from `run` replaces one of
   * these.
   */
  services?: Services;
  /** The seconds after which a run that has not begun to publish fails. Default: no limit. */
  timeout?: number;
  before?: Hook<RunContext<ParamsOf<Specs>, Services>>;
  /** Called after the run, even a failed one. To act on only one outcome, use `onSuccess` or `onFailure`. */
  after?: Hook<RunContext<ParamsOf<Specs>, Services>>;
  /** It is called last, if all is published and no hook has failed. */
  onSuccess?: Hook<RunContext<ParamsOf<Specs>, Services>>;
  /** It is called last, with the error, if the run has failed or was cancelled. */
  onFailure?: (context: RunContext<ParamsOf<Specs>, Services>, error: Error) => unknown;
  rejects?: RejectsOptions;
}

/** What becomes of a run's rejected rows. */
export interface RejectsOptions {
  /** A folder in which the rejected rows are published together with the outputs, as `PIPELINE-ID.ndjson`. */
  to?: PathLike;
  /**
   * The most rows that may be rejected: a count, or a share of the rows read such as `5%`. Beyond it, the run fails and
   * publishes nothing.
   */
  max?: number | `${number}%`;
}

export const PLAN_SETTINGS: OptionKinds<PlanSettings> = {
  label: 'string',
  aliases: 'list',
  params: 'object',
  services: 'object',
  timeout: 'checked',
  before: 'function',
  after: 'function',
  onSuccess: 'function',
  onFailure: 'function',
  rejects: 'object',
};

/** A whole pipeline as plain data, which is all that the engine knows of it. */
export interface Plan extends PlanSettings {
  name: string;
  source: Readable<unknown> | ((context: RunContext) => Awaitable<Readable<unknown>>);
  steps: readonly Step<never, unknown>[];
  sinks: readonly Writable<never, RunContext>[];
  policy: ErrorPolicy;
}

/** A source, a step or a sink of a pipeline, in the order in which rows pass them. */
export interface StepDescription {
  /** `1`, `2` and so on, and `2.1` for the first step within step 2. */
  id: string;
  kind: 'source' | 'step' | 'sink';
  label: string;
}

const labelOf = (part: object, fallback: string): string =>
  (typeof part === 'function' ? undefined : (part as Part).label) ?? fallback;

const describeInner = (steps: readonly Step<never, unknown>[], parent: string): StepDescription[] =>
  steps.flatMap((step, index) => describeStep(step, `${parent}.${index + 1}`));

/** A step, and then those within it. */
export const describeStep = (step: Step<never, unknown>, id: string): StepDescription[] => [
  { id, kind: 'step', label: labelOf(step, 'step') },
  ...describeInner(step.steps ?? [], id),
];

export function stepsOf({ source, steps, sinks }: Plan): StepDescription[] {
  return [
    { id: '1', kind: 'source', label: labelOf(source, 'read') },
    ...steps.flatMap((step, index) => describeStep(step, String(index + 2))),
    ...sinks.flatMap((sink, index) => {
      const id = String(steps.length + index + 2);
      const inner = typeof sink === 'function' ? [] : (sink.innerSteps ?? []);
      return [{ id, kind: 'sink' as const, label: labelOf(sink, 'write') }, ...describeInner(inner, id)];
    }),
  ];
}

/** The parts, with their counts at zero. */
export const uncounted = (parts: readonly StepDescription[]): (StepDescription & Counts)[] =>
  parts.map((step) => ({ ...step, in: 0, out: 0, filtered: 0, rejected: 0, errors: 0 }));
