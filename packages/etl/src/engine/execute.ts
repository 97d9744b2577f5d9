import type { Configuration, Filesystem, FilesystemTable } from '@crossmount/filesystem';
import { ignore, onAbort } from '@crossmount/filesystem/support';
import { type Span, SpanStatusCode, trace } from '@opentelemetry/api';
import { setMaxListeners } from 'node:events';
import { setImmediate } from 'node:timers/promises';
import { withRunMount } from '../commit/completion.js';
import { RunCommit } from '../commit/run-commit.js';
import { StateFolder } from '../commit/state-folder.js';
import { userState } from '../commit/user-state.js';
import { asError, PipelineError } from '../contract/errors.js';
import { type Plan, stepsOf, uncounted } from '../contract/plan.js';
import type { RunContext } from '../contract/run-context.js';
import type { RunRecord } from '../contract/run-record.js';
import { clearOutputs } from '../store/removal.js';
import type { RunStore } from '../store/run-store.js';
import { totalsOf } from '../store/summary.js';
import type { Fields } from '../values/fields.js';
import { Flow } from './flow.js';
import { Hooks, type HookTable } from './hooks.js';
import { resolveParams } from './params.js';
import { PlanSinks } from './plan-sinks.js';
import type { Recorder } from './recorder.js';
import { Rejects } from './rejects.js';
import { SharedValues } from './shared-values.js';
import { owning } from './strays.js';

export interface Attempt {
  recorder: Recorder;
  store: RunStore;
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

interface Started {
  plan: Plan;
  context: RunContext;
  commit: RunCommit;
  sinks: PlanSinks;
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
  readonly #shared = new SharedValues();
  #started: Started | undefined;
  #flow: Flow | undefined;
  /** The removal of an earlier attempt's outputs, which must not go on after the run's end. */
  #clearing: Promise<void> | undefined;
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
      const { earlierAttempts, commit } = recorder.record;
      if (earlierAttempts.length > 0 && !commit) await clearOutputs(directory);
      const publish = await this.#unlessStopped(this.#load());
      await publish();
    } catch (thrown) {
      isCancelled = this.#stop.signal.aborted;
      error = isCancelled ? new PipelineError('it was cancelled') : asFailure(thrown);
      this.#stop.abort();
    }
    await this.#clearing?.catch(ignore);
    await this.#windDown('aborting the sinks', this.#flow?.end(error));
    await this.#windDown('giving the lease back', this.#started?.commit.end());
    error = (await this.#windDown('an after_run hook', this.#lastHooks(error))) ?? error;
    const unclosed = (cause: unknown): void => log.warn(`could not close: ${asError(cause).message}`);
    await this.#windDown('closing what was shared', this.#shared.close(unclosed));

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

  /** Does all but publish, and gives the function that does that. */
  async #load(): Promise<() => Promise<void>> {
    const { recorder, directory } = this.attempt;
    const { plan, context, commit, sinks } = await this.#start();
    // An earlier attempt got as far as its commit, which is settled before anything of that attempt is removed.
    if (recorder.record.commit) {
      await commit.begin();
      await recorder.checkpoint();
      if (recorder.record.commit === 'complete') return () => Promise.resolve();
      context.signal.throwIfAborted();
      await (this.#clearing = clearOutputs(directory));
    }
    recorder.steps = uncounted(stepsOf(plan));
    const rejects = new Rejects(plan.rejects ?? {}, recorder, context);
    const flow = new Flow(plan, { run: context, recorder, policy: plan.policy, commit, sinks, rejects }, this.#hooks);
    this.#flow = flow;
    await this.#hooks.call('before_run', [plan], context);
    context.signal.throwIfAborted();
    await flow.load();
    // Node tells of an unhandled rejection only between turns.
    await setImmediate();
    context.signal.throwIfAborted();
    await recorder.flushRejects();
    if (commit.isActive) await rejects.publish(directory, commit);
    await commit.confirm();
    await recorder.checkpoint(commit.hasWork ? { commit: 'pending' } : {});
    return async () => {
      if (context.dryRun) return;
      if (!commit.isActive) await rejects.publish(directory, commit);
      await flow.publish();
    };
  }

  async #start(): Promise<Started> {
    const { recorder, params, services, configuration, table, store } = this.attempt;
    const { plan, hooks } = await this.attempt.load();
    const { id, pipeline, runTimeout, dryRun = false } = recorder.record;
    this.#limitTo(runTimeout ?? plan.timeout ?? this.attempt.defaultTimeout);
    this.#hooks.configured = hooks;
    if (!recorder.record.commit) recorder.steps = uncounted(stepsOf(plan));
    const [log, { signal }, runTable] = [recorder.logger(), this.#stop, withRunMount(table, this.attempt.directory)];
    const commit = new RunCommit({
      ...{ table, runTable, log, signal, run: id, isDryRun: dryRun, files: recorder.files },
      folder: new StateFolder(store, pipeline),
      mask: (text) => recorder.secrets.text(text),
      witnesses: () => sinks.witnesses(),
      onLost: (error) => this.#fail?.(error),
    });
    const context: RunContext = {
      ...{ id, pipeline, configuration, log, signal, dryRun },
      params: await resolveParams(plan.params, params, recorder.secrets.add),
      services: { ...plan.services, ...configuration.services, ...services },
      table: runTable,
      state: userState(commit),
      rejectedCount: () => totalsOf(recorder).rejected,
      addHook: this.#hooks.add,
      shared: this.#shared.share,
      conceal: recorder.secrets.add,
    };
    const sinks = new PlanSinks(plan, context);
    signal.throwIfAborted();
    return (this.#started = { plan, context, commit, sinks });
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
      () =>
        void this.attempt.recorder
          .logger()
          .warn(`${what} took more than ${GRACE} s, so the run ends without waiting for it`),
    );
    return Promise.race([work, tooLate]).finally(() => clearTimeout(timer));
  }

  /** Gives the run's first error. A dry run calls none of these hooks, which may take its outputs for published. */
  async #lastHooks(failure: PipelineError | undefined): Promise<PipelineError | undefined> {
    if (!this.#started || this.#started.context.dryRun) return failure;
    const { plan, context } = this.#started;
    let error = failure;
    const failed = (hook: string) => (thrown: unknown) => {
      if (error) context.log.warn(`${hook} failed too: ${asError(thrown).message}`);
      error ??= asFailure(thrown);
    };
    await this.#hooks.call('after_run', [plan], context, error).catch(failed('an after_run hook'));
    if (!error) await this.#hooks.callOutcome(plan, context, undefined).catch(failed('an on_success hook'));
    if (error) await this.#hooks.callOutcome(plan, context, error).catch(failed('an on_failure hook'));
    return error;
  }
}

const asFailure = (thrown: unknown): PipelineError =>
  thrown instanceof PipelineError ? thrown : new PipelineError(asError(thrown).message, { cause: thrown });
