import { factsOf, RowError, type RowFacts, type SourcePlace } from '@crossmount/etl-io';
import { type Context, context as telemetry, type Span, SpanStatusCode, trace } from '@opentelemetry/api';
import type { Commit } from '../contract/commit.js';
import { asError, GaveUp, inPart, PipelineError } from '../contract/errors.js';
import type { Batches, ErrorAction, ErrorPolicy, OpenSteps, PartContext, Step, StepInput } from '../contract/parts.js';
import { describeStep, uncounted } from '../contract/plan.js';
import type { RunContext } from '../contract/run-context.js';
import type { RunRecord } from '../contract/run-record.js';
import { shown } from '../values/shown.js';
import type { Recorder } from './recorder.js';

type Transform = (batches: Batches<unknown>) => Batches<unknown>;

/** What all the stages of a run share. */
export interface Surroundings {
  run: RunContext;
  recorder: Recorder;
  policy: ErrorPolicy;
  commit: Commit;
}

/** One part of a running pipeline: its context, its counts, its span, and what its errors do. */
export class Stage {
  readonly context: PartContext;
  /** Those of the last list that it gave, even an empty one. */
  facts: RowFacts | undefined;
  /** The list that it was last given. */
  given: readonly unknown[] = [];
  /** Set by whoever puts it in a chain. */
  input: () => StepInput = () => ({ facts: undefined, isIdle: false });
  readonly #counts: RunRecord['steps'][number];
  readonly #span: Span;
  readonly #active: Context;
  readonly #children: Stage[] = [];
  #inner: Transform = (batches) => batches;

  /** The errors of a stage that `isNested` in a step are thrown to that step. */
  constructor(
    private readonly id: string,
    private readonly surroundings: Surroundings,
    parent = telemetry.active(),
    private readonly isNested = false,
  ) {
    const { run, recorder, policy, commit } = surroundings;
    this.#counts = recorder.steps.find((step) => step.id === id) as RunRecord['steps'][number];
    this.#span = trace.getTracer('crossmount').startSpan(`etl.${this.#counts.kind}`, {}, parent);
    this.#active = trace.setSpan(parent, this.#span);
    this.context = {
      ...run,
      counts: this.#counts,
      log: recorder.logger(() => this.#counts.label),
      maySkipBatches: !isNested && (policy === 'skipBatch' || typeof policy === 'function'),
      failsAtFirstError: policy === 'throw',
      commit,
      ...this.#at(undefined),
      at: (place) => this.#at(place),
      input: () => this.input(),
      openSteps: (steps) => this.#openOwn(steps),
      inner: (rows) => this.#inner(only(rows)),
    };
  }

  /** A part that a function makes has its label only now. */
  relabel(label: string | undefined): void {
    this.#counts.label = label ?? this.#counts.label;
  }

  /** Does some of the part's work within its span, and under its name. */
  async perform<T>(work: () => T | PromiseLike<T>): Promise<T> {
    try {
      return await telemetry.with(this.#active, work);
    } catch (thrown) {
      throw inPart(thrown, this.#counts.label);
    }
  }

  /** Counts what the part gives, and leaves out empty batches. */
  async *output(open: () => Batches<unknown>): AsyncGenerator<readonly unknown[]> {
    const iterator = await this.perform(() => open()[Symbol.asyncIterator]());
    try {
      for (let next; !(next = await this.perform(() => iterator.next())).done;) {
        await this.surroundings.recorder.makeWay();
        this.context.signal.throwIfAborted();
        if (!Array.isArray(next.value))
          throw inPart(new TypeError(`it must give lists of rows, not ${shown(next.value)}`), this.#counts.label);
        this.facts = factsOf(next.value) ?? this.facts;
        this.#counts.out += next.value.length;
        if (this.#counts.kind === 'source') this.#counts.in += next.value.length;
        if (next.value.length > 0) yield next.value;
      }
    } finally {
      await iterator.return?.();
    }
  }

  openStep(step: Step<never, unknown>): Transform {
    const inner = (step.steps ?? []).map((child, index) => {
      const stage = new Stage(`${this.id}.${index + 1}`, this.surroundings, this.#active, true);
      this.#children.push(stage);
      return stage.openStep(child);
    });
    this.#inner = (batches) => inner.reduce((rows, transform) => transform(rows), batches);
    const transform = step.open(this.context) as Transform;
    return (batches) => this.output(() => transform(this.#counted(batches)));
  }

  end(error: PipelineError | undefined): void {
    for (const child of this.#children) child.end(error);
    const { secrets } = this.surroundings.recorder;
    const { id, label, in: rowsIn, out, rejected } = this.#counts;
    this.#span.setAttributes({
      'etl.step.id': id,
      'etl.step.label': secrets.text(label),
      'etl.rows.in': rowsIn,
      'etl.rows.out': out,
      'etl.rows.rejected': rejected,
    });
    if (error?.step === label)
      this.#span.setStatus({ code: SpanStatusCode.ERROR, message: secrets.text(error.message) });
    this.#span.end();
  }

  async *#counted(batches: Batches<unknown>): AsyncGenerator<readonly unknown[]> {
    for await (const rows of batches) {
      this.#counts.in += rows.length;
      yield (this.given = rows);
    }
  }

  /** A sink's own steps. The record lacks them so far if a function has made the sink. */
  #openOwn(steps: readonly Step<never, unknown>[]): OpenSteps {
    const counted = this.surroundings.recorder.steps;
    const opened: { stage: Stage; step: Step<never, unknown>; transform: Transform }[] = steps.map((step, index) => {
      const id = `${this.id}.${this.#children.length + 1}`;
      if (!counted.some((each) => each.id === id)) {
        const last = counted.findLastIndex((each) => `${each.id}.`.startsWith(`${this.id}.`));
        counted.splice(last + 1, 0, ...uncounted(describeStep(step, id)));
      }
      const stage = new Stage(id, this.surroundings, this.#active);
      stage.input = () => inputAfter(this.input(), opened.slice(0, index));
      this.#children.push(stage);
      return { stage, step, transform: stage.openStep(step) };
    });
    return {
      transform: (batches) => opened.reduce((rows, { transform }) => transform(rows), batches),
      describe: (facts) => factsAfter(facts, opened),
    };
  }

  #at(place: SourcePlace | undefined): Pick<PartContext, 'fail' | 'reject'> {
    return {
      fail: (row, error) => this.#fail(row, error, place),
      reject: (row, error) => this.#reject(row, error, place),
    };
  }

  /** Where a row was read, for a part that has not said so. */
  #placeOf(row: unknown, error: unknown): SourcePlace | undefined {
    if (this.#counts.kind === 'source') return error instanceof RowError ? error : undefined;
    const index = typeof row === 'object' ? this.given.indexOf(row) : -1;
    return index < 0 ? undefined : factsOf(this.given)?.placeOf?.(index);
  }

  async #fail(row: unknown, error: unknown, place: SourcePlace | undefined): Promise<Exclude<ErrorAction, 'throw'>> {
    const { policy, run } = this.surroundings;
    const { label, kind } = this.#counts;
    if (this.isNested) this.#counts.errors++;
    if (this.isNested || error instanceof PipelineError || run.signal.aborted) throw inPart(error, label);
    const chosen =
      error instanceof GaveUp
        ? 'skip'
        : typeof policy === 'function'
          ? await policy(asError(error), { row, step: label }, run)
          : policy;
    if (chosen === 'throw') {
      this.context.log.error(asError(error).message, row);
      throw inPart(error, label);
    }
    if (!['skip', 'skipBatch', 'ignore'].includes(chosen))
      throw new PipelineError(`onError must give throw, skip, skipBatch or ignore, not ${shown(chosen)}`, {
        cause: error,
      });
    // Only a step has a row to pass on, or a batch to skip.
    const action = kind === 'step' ? chosen : 'skip';
    if (action !== 'ignore') await this.#reject(row, error, place);
    else {
      this.#counts.errors++;
      this.context.log.warn(`ignored: ${asError(error).message}`);
    }
    return action;
  }

  async #reject(row: unknown, error: unknown, place: SourcePlace | undefined): Promise<void> {
    const { recorder } = this.surroundings;
    this.#counts.rejected++;
    if (this.#counts.kind === 'source') this.#counts.in++;
    const { uri, line, row: number } = place ?? this.#placeOf(row, error) ?? {};
    const source = (uri ?? line ?? number) === undefined ? {} : { source: { uri, line, row: number } };
    const rejection = {
      step: this.#counts.label,
      stepId: this.id,
      error: recorder.secrets.error(error),
      row,
      ...source,
    };
    // A store that fails is no error of the row's.
    await recorder.reject(rejection).catch((cause: unknown) => Promise.reject(inPart(cause, 'rejected.ndjson')));
  }
}

/** The facts of what a chain of steps gives: those of its last rows, or else what each step makes of the facts before it. */
const factsAfter = (
  given: RowFacts | undefined,
  chain: readonly { stage: Stage; step: Step<never, unknown> }[],
): RowFacts | undefined =>
  chain.reduce((facts, { stage, step }) => stage.facts ?? (facts && step.describe?.(facts)), given);

export const inputAfter = (input: StepInput, chain: Parameters<typeof factsAfter>[1]): StepInput => ({
  ...input,
  facts: factsAfter(input.facts, chain),
});

async function* only(rows: readonly unknown[]): AsyncGenerator<readonly unknown[]> {
  yield rows;
}
