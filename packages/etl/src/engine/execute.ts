import { type Configuration, type Filesystem, FilesystemTable } from '@crossmount/filesystem';
import { ignore, onAbort } from '@crossmount/filesystem/support';
import { type Span, SpanStatusCode, trace } from '@opentelemetry/api';
import { setMaxListeners } from 'node:events';
import { setImmediate } from 'node:timers/promises';
import type { Awaitable } from '../contract/awaitable.js';
import { asError, PipelineError } from '../contract/errors.js';
import { type Plan, uncounted } from '../contract/plan.js';
import type { RunContext } from '../contract/run-context.js';
import type { RunRecord } from '../contract/run-record.js';
import { clearOutputs } from '../store/removal.js';
import { totalsOf } from '../store/summary.js';
import type { Fields } from '../values/fields.js';
import { Flow } from './flow.js';
import { Hooks, type HookTable } from './hooks.js';
import { resolveParams } from './params.js';
import type { Recorder } from './recorder.js';
import { owning } from './strays.js';

export interface Attempt {
  recorder: Recorder;
  directory: Filesystem;
  table: FilesystemTable;
  configuration: Configuration;
  /** What it throws is recorded as the run's failure. */
  load(): Promise<{ plan: Plan; hooks: HookTable }>;
  params: Readonly<Fields>;
  services: Readonly<Fields>;
  signal: AbortSignal | undefined;
  /** The seconds that it may take if neither its record nor its pipeline says. */
  defaultTimeout: number | undefined;
}

/** The seconds that each stage of the clean-up gets after a cancellation or a timeout. */
const GRACE = 30;

/** Runs a claimed run to its end, and records that. It throws only if the store fails. */
export function execute(attempt: Attempt): Promise<{ record: RunRecord; error: PipelineError | undefined }> {
  const { pipeline, id } = attempt.recorder.record;
  const attributes = { 'etl.pipeline': pipeline, 'etl.run.id': id };
  const execution = new Execution(attempt);
  return owning(execution.onStray, () =>
    trace
      .getTracer('crossmount')
      .startActiveSpan('etl.run', { attributes }, (span) => execution.run(span).finally(() => span.end())),
  );
}

class Execution {
  readonly #stop = new AbortController();
  readonly #hooks = new Hooks();
  readonly #shared = new Map<unknown, { value: Promise<unknown>; close?: (value: never) => unknown }>();
  #started: { plan: Plan; context: RunContext; flow: Flow } | undefined;
  /** Fails the run. It is unset once publishing begins. */
  #fail: ((error: Error) => void) | undefined;
  #deadline: NodeJS.Timeout | undefined;
  /** It was cancelled or timed out, and so may have work that is stuck. */
  #isCutShort = false;

  constructor(private readonly attempt: Attempt) {
    setMaxListeners(0, this.#stop.signal);
  }

  readonly onStray = (cause: Error): string | undefined => {
    const message = `an error was not handled (is an await missing?): ${cause.message}`;
    if (this.#fail) return void this.#fail(new PipelineError(message, { cause }));
    const { secrets, record } = this.attempt.recorder;
    // A run that has failed needs no further word.
    return this.#stop.signal.aborted ? undefined : secrets.text(`too late to fail the run ${record.id}, ${message}`);
  };

  async run(span: Span): Promise<{ record: RunRecord; error: PipelineError | undefined }> {
    const { recorder, directory } = this.attempt;
    const log = recorder.logger();
    let error: PipelineError | undefined;
    let isCancelled = false;
    log.info('started');
    try {
      // No cancellation cuts this short, or it would go on and remove what the run's end writes.
      if (recorder.record.earlierAttempts.length > 0) await clearOutputs(directory);
      const flow = await this.#unlessStopped(this.#load());
      await flow.publish();
    } catch (thrown) {
      isCancelled = this.#stop.signal.aborted;
      error = isCancelled ? new PipelineError('it was cancelled') : asFailure(thrown);
      this.#stop.abort();
    }
    await this.#windDown('aborting the sinks', this.#started?.flow.end(error));
    error = (await this.#windDown('an after_run hook', this.#afterRun(error))) ?? error;
    await this.#windDown('closing what was shared', this.#closeShared());

    const status = isCancelled ? 'cancelled' : error ? 'failed' : 'succeeded';
    const described = error && !isCancelled ? recorder.secrets.error(error, true) : undefined;
    if (described) log.error(`failed: ${described.message}`);
    else log.info(status);
    span.setAttribute('etl.run.status', status);
    if (described)
      span
        .setStatus({ code: SpanStatusCode.ERROR, message: described.message })
        .setAttribute('error.type', described.code ?? described.name);
    return { record: await recorder.end({ status, error: described }), error };
  }

  async #load(): Promise<Flow> {
    const { recorder, params, services, configuration } = this.attempt;
    const { plan, hooks } = await this.attempt.load();
    const { id, pipeline, runTimeout } = recorder.record;
    this.#limitTo(runTimeout ?? plan.timeout ?? this.attempt.defaultTimeout);
    this.#hooks.configured = hooks;
    recorder.steps = uncounted(plan);
    const context: RunContext = {
      ...{ id, pipeline, configuration },
      params: await resolveParams(plan.params, params, recorder.secrets.add),
      services: { ...plan.services, ...configuration.services, ...services },
      table: withRunMount(this.attempt.table, this.attempt.directory),
      log: recorder.logger(),
      signal: this.#stop.signal,
      rejectedCount: () => totalsOf(recorder).rejected,
      addHook: this.#hooks.add,
      shared: (key, open, close) => this.#share(key, open, close),
      conceal: recorder.secrets.add,
    };
    context.signal.throwIfAborted();
    const flow = new Flow(plan, { run: context, recorder, policy: plan.policy }, this.#hooks);
    this.#started = { plan, context, flow };
    await this.#hooks.call('before_run', [plan], context);
    context.signal.throwIfAborted();
    await flow.load();
    // Node tells of an unhandled rejection only between turns.
    await setImmediate();
    context.signal.throwIfAborted();
    await recorder.checkpoint();
    return flow;
  }

  #limitTo(seconds: number | undefined): void {
    if (seconds === undefined || !this.#fail) return;
    const cause = Object.assign(new Error(`it took more than ${seconds} s`), { name: 'Timeout', code: 'TIMEOUT' });
    this.#deadline = setTimeout(() => this.#cutShort(cause), seconds * 1000);
  }

  #cutShort(reason: Error): void {
    this.#isCutShort = true;
    this.#fail?.(reason);
  }

  /** A cancellation or a timeout does not wait for code that ignores the signal. Once publishing has begun, it comes too late. */
  async #unlessStopped<T>(work: Promise<T>): Promise<T> {
    const stopped = new Promise<never>((_, reject) => (this.#fail = reject));
    const cancel = (): void => {
      this.#stop.abort();
      this.#cutShort(new Error('cancelled'));
    };
    const releases = [this.attempt.recorder.stopSignal, this.attempt.signal].map((signal) => onAbort(signal, cancel));
    try {
      return await Promise.race([stopped, work]);
    } finally {
      this.#fail = undefined;
      clearTimeout(this.#deadline);
      for (const release of releases) release();
    }
  }

  /** Whatever held a run up may hold its clean-up up too, as with a pool that waits for a query. */
  async #windDown<T>(what: string, work: Promise<T> | undefined): Promise<T | undefined> {
    if (!this.#isCutShort) return work;
    let timer: NodeJS.Timeout | undefined;
    const tooLate = new Promise((resolve) => (timer = setTimeout(resolve, GRACE * 1000))).then(
      () => void this.attempt.recorder.logger().warn(`${what} took more than ${GRACE} s, and is left behind`),
    );
    return Promise.race([work, tooLate]).finally(() => clearTimeout(timer));
  }

  /** Gives the run's first error. */
  async #afterRun(error: PipelineError | undefined): Promise<PipelineError | undefined> {
    if (!this.#started) return error;
    const { plan, context } = this.#started;
    try {
      await this.#hooks.call('after_run', [plan], context, error);
      return error;
    } catch (thrown) {
      if (error) context.log.warn(`an after_run hook failed too: ${asError(thrown).message}`);
      return error ?? asFailure(thrown);
    }
  }

  #share<T>(key: unknown, open: () => Awaitable<T>, close?: (value: T) => unknown): Promise<T> {
    if (!this.#shared.has(key)) this.#shared.set(key, { value: Promise.resolve().then(open), close });
    return this.#shared.get(key)?.value as Promise<T>;
  }

  async #closeShared(): Promise<void> {
    for (const { value, close } of [...this.#shared.values()].reverse()) {
      const failed = (error: unknown): void =>
        this.#started?.context.log.warn(`could not close: ${asError(error).message}`);
      await value.then((opened) => close?.(opened as never), ignore).catch(failed);
    }
  }
}

const asFailure = (thrown: unknown): PipelineError =>
  thrown instanceof PipelineError ? thrown : new PipelineError(asError(thrown).message, { cause: thrown });

function withRunMount(shared: FilesystemTable, directory: Filesystem): FilesystemTable {
  const table = new FilesystemTable().mount('run', directory);
  for (const protocol of shared.protocols) table.mount(protocol, shared.for(protocol));
  return table;
}
