import { invalid } from '@crossmount/filesystem/support';
import { asError, type PipelineError } from '../contract/errors.js';
import type { Batches, Part, Sink, SinkWriter, Step } from '../contract/parts.js';
import type { Plan } from '../contract/plan.js';
import { sourceOf } from '../sources/iterable.js';
import { shown } from '../values/shown.js';
import type { Hooks } from './hooks.js';
import { Stage, type Surroundings } from './stage.js';

interface OpenSink {
  stage: Stage;
  writer: SinkWriter<unknown>;
}

const withInner = (step: Step<never, unknown>): Part[] => [step, ...(step.steps ?? []).flatMap(withInner)];

/** Moves one run's rows from its source through its steps into its sinks. */
export class Flow {
  readonly #stages: Stage[] = [];
  /** Those that are neither finished nor aborted. */
  readonly #open: OpenSink[] = [];
  readonly #sinks: Part[] = [];

  constructor(
    private readonly plan: Plan,
    private readonly surroundings: Surroundings,
    private readonly hooks: Hooks,
  ) {}

  /** Does all but publish. */
  async load(): Promise<void> {
    const { plan, hooks } = this;
    const { run } = this.surroundings;
    const sourceStage = this.#nextStage();
    const source = await sourceStage.perform(async () =>
      sourceOf(typeof plan.source === 'function' ? await plan.source(run) : plan.source),
    );
    sourceStage.relabel(source.label);
    const steps = plan.steps.flatMap(withInner);
    await hooks.call('before_extract', [source], run);
    await hooks.call('before_transform', steps, run);
    let batches = thenDo(
      sourceStage.output(() => source.read(sourceStage.context)),
      () => hooks.call('after_extract', [source], run),
    );
    const stages = new Map<Stage, Step<never, unknown>>();
    for (const step of plan.steps) {
      const stage = this.#nextStage();
      stages.set(stage, step);
      batches = (await stage.perform(() => stage.openStep(step)))(batches);
    }
    await this.#prepareSinks();

    for await (const rows of batches) {
      for (const { stage, writer } of this.#open) {
        const { counts } = stage.context;
        counts.in += rows.length;
        await stage.perform(() => writer.write(rows));
        counts.out = counts.in - counts.rejected;
      }
      run.signal.throwIfAborted();
    }
    await hooks.call('after_transform', steps, run);
    let { facts } = sourceStage;
    for (const [stage, step] of stages) facts = stage.facts ?? (facts && step.describe?.(facts));
    for (const { stage, writer } of this.#open) {
      await stage.perform(() => facts && writer.describe?.(facts));
      await stage.perform(() => writer.flush?.());
      stage.context.counts.out = stage.context.counts.in - stage.context.counts.rejected;
    }
  }

  async publish(): Promise<void> {
    for (let sink; (sink = this.#open[0]); this.#open.shift()) {
      const { stage, writer } = sink;
      await stage.perform(() => writer.finish?.());
    }
    await this.hooks.call('after_load', this.#sinks, this.surroundings.run);
  }

  async end(error: PipelineError | undefined): Promise<void> {
    await this.#abortSinks();
    for (const stage of this.#stages) stage.end(error);
  }

  #nextStage(): Stage {
    const stage = new Stage(String(this.#stages.length + 1), this.surroundings);
    this.#stages.push(stage);
    return stage;
  }

  async #prepareSinks(): Promise<void> {
    const { run } = this.surroundings;
    const made: [Stage, Sink<unknown>][] = [];
    for (const given of this.plan.sinks) {
      const stage = this.#nextStage();
      const sink = await stage.perform(async () => requireSink(typeof given === 'function' ? await given(run) : given));
      stage.relabel(sink.label);
      made.push([stage, sink]);
      this.#sinks.push(sink);
    }
    await this.hooks.call('before_load', this.#sinks, run);
    for (const [stage, sink] of made) {
      this.#open.push({ stage, writer: await stage.perform(() => sink.prepare(stage.context)) });
      // The run may have ended while it waited.
      if (run.signal.aborted) await this.#abortSinks();
      run.signal.throwIfAborted();
    }
  }

  async #abortSinks(): Promise<void> {
    for (const { stage, writer } of this.#open.splice(0)) {
      stage.context.counts.out = 0;
      await stage
        .perform(() => writer.abort?.())
        .catch((error: unknown) => stage.context.log.warn(`could not be aborted: ${asError(error).message}`));
    }
  }
}

function requireSink(sink: unknown): Sink<unknown> {
  if (typeof (sink as Partial<Sink<unknown>> | undefined)?.prepare === 'function') return sink as Sink<unknown>;
  throw invalid(
    `a function given to write must give a sink, not ${shown(sink)}; to be called for each row, use toCallback`,
  );
}

async function* thenDo(batches: Batches<unknown>, last: () => Promise<void>): Batches<unknown> {
  yield* batches;
  await last();
}
