import type { RunCommit } from '../commit/run-commit.js';
import { asError, type PipelineError } from '../contract/errors.js';
import {
  type Batches,
  type Part,
  prepareSink,
  type Sink,
  type SinkWriter,
  type Step,
  type StepInput,
  withInner,
} from '../contract/parts.js';
import type { Plan } from '../contract/plan.js';
import { sourceOf } from '../sources/iterable.js';
import type { Hooks } from './hooks.js';
import type { PlanSinks } from './plan-sinks.js';
import type { Rejects } from './rejects.js';
import { inputAfter, Stage, type Surroundings } from './stage.js';

interface OpenSink {
  stage: Stage;
  writer: SinkWriter<unknown>;
}

/** Moves one run's rows from its source through its steps into its sinks. */
export class Flow {
  readonly #stages: Stage[] = [];
  /** Those that are neither finished nor aborted. */
  readonly #open: OpenSink[] = [];
  readonly #sinks: Part[] = [];

  constructor(
    private readonly plan: Plan,
    private readonly surroundings: Surroundings & { commit: RunCommit; sinks: PlanSinks; rejects: Rejects },
    private readonly hooks: Hooks,
  ) {}

  /** Does all but publish. */
  async load(): Promise<void> {
    const { plan, hooks } = this;
    const { run, commit, rejects } = this.surroundings;
    const sourceStage = this.#nextStage();
    const source = await sourceStage.perform(async () =>
      sourceOf(typeof plan.source === 'function' ? await plan.source(run) : plan.source),
    );
    sourceStage.relabel(source.label);
    const steps = plan.steps.flatMap(withInner);
    await hooks.call('before_extract', [source], run);
    await hooks.call('before_transform', steps, run);
    let batches = framed(
      sourceStage.output(() => source.read(sourceStage.context)),
      () => commit.seal(),
      () => hooks.call('after_extract', [source], run),
    );
    const chain: { stage: Stage; step: Step<never, unknown> }[] = [];
    // With nothing new, there must be no empty file in place of an earlier one, and no `before` that empties a table.
    const isIdle = (): boolean => commit.isActive && sourceStage.context.counts.in === 0;
    const inputAt = (index: number): StepInput =>
      inputAfter({ facts: sourceStage.facts, isIdle: isIdle() }, chain.slice(0, index));
    for (const [index, step] of plan.steps.entries()) {
      const stage = this.#nextStage();
      stage.input = () => inputAt(index);
      chain.push({ stage, step });
      batches = (await stage.perform(() => stage.openStep(step)))(batches);
    }
    await this.#prepareSinks(() => inputAt(chain.length));

    for await (const rows of batches) {
      for (const { stage, writer } of this.#open) {
        stage.context.counts.in += rows.length;
        await stage.perform(() => writer.write((stage.given = rows)));
        countWritten({ stage, writer });
      }
      run.signal.throwIfAborted();
      rejects.check(false);
    }
    await commit.seal();
    if (isIdle()) await this.#abortSinks();
    for (const { stage, writer } of this.#open) await stage.perform(() => writer.drain?.());
    await hooks.call('after_transform', steps, run);
    const { facts } = inputAt(chain.length);
    for (const { stage, writer } of this.#open) {
      await stage.perform(() => facts && writer.describe?.(facts));
      await stage.perform(() => writer.flush?.());
      countWritten({ stage, writer });
    }
    rejects.check(true);
  }

  /** In a run that remembers, files only join the commit here, as does the database that decides it. */
  async publish(): Promise<void> {
    for (let sink; (sink = this.#open[0]); this.#open.shift()) {
      const { stage, writer } = sink;
      await stage.perform(() => writer.finish?.());
    }
    await this.surroundings.commit.complete();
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

  async #prepareSinks(input: () => StepInput): Promise<void> {
    const { run, sinks } = this.surroundings;
    const made: [Stage, Sink<unknown>][] = [];
    for (const index of this.plan.sinks.keys()) {
      const stage = this.#nextStage();
      stage.input = input;
      const sink = await stage.perform(() => sinks.at(index));
      stage.relabel(sink.label);
      made.push([stage, sink]);
      this.#sinks.push(sink);
    }
    await this.hooks.call('before_load', this.#sinks, run);
    for (const [stage, sink] of made) {
      this.#open.push({ stage, writer: await stage.perform(() => prepareSink(sink, stage.context)) });
      // The run may have ended while it waited.
      if (run.signal.aborted) await this.#abortSinks();
      run.signal.throwIfAborted();
    }
  }

  async #abortSinks(): Promise<void> {
    for (const { stage, writer } of this.#open.splice(0)) {
      if (!this.surroundings.run.dryRun) stage.context.counts.out = 0;
      await stage
        .perform(() => writer.abort?.())
        .catch((error: unknown) => stage.context.log.warn(`could not be aborted: ${asError(error).message}`));
    }
  }
}

function countWritten({ stage, writer }: OpenSink): void {
  const { counts } = stage.context;
  counts.out = (writer.written ?? counts.in) - counts.rejected;
}

/** Calls `first` before the first batch is passed on, and `last` after all. */
async function* framed(
  batches: Batches<unknown>,
  first: () => Promise<void>,
  last: () => Promise<void>,
): Batches<unknown> {
  let isFirst = true;
  for await (const rows of batches) {
    if (isFirst) await first();
    isFirst = false;
    yield rows;
  }
  await last();
}
