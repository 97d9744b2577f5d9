import { type OptionKinds, requireOptions } from '@crossmount/filesystem/support';
import { etlSection } from '../config.js';
import type { Awaitable } from '../contract/awaitable.js';
import { PipelineError } from '../contract/errors.js';
import type { Plan } from '../contract/plan.js';
import type { RunRecord } from '../contract/run-record.js';
import { execute } from '../engine/execute.js';
import { RUN_INPUT, type RunInput } from '../engine/inputs.js';
import { newRun } from '../engine/new-run.js';
import { maskedParams } from '../engine/params.js';
import { LISTENERS, type Listeners, Recorder } from '../engine/recorder.js';
import { claimed } from '../store/liveness.js';
import type { Versioned } from '../store/record-file.js';
import type { Fields } from '../values/fields.js';
import { importHooks } from './modules.js';
import type { Workspace } from './workspace.js';

/** Options of `run`. */
export interface RunOptions extends RunInput, Listeners {
  /** Cancels the run. */
  signal?: AbortSignal;
  /** Reads and checks, but publishes and remembers nothing. */
  dryRun?: boolean;
  /** Services that replace those of the same name in the pipeline and in the configuration. */
  services?: Readonly<Record<string, unknown>>;
}

export const RUN_OPTIONS: OptionKinds<RunOptions> = {
  ...RUN_INPUT,
  signal: 'object',
  dryRun: 'boolean',
  services: 'object',
  ...LISTENERS,
};

/** Here, `runTimeout` is only for a run that has no limit of its own or of its pipeline. */
export type StartOptions = Pick<RunOptions, 'signal' | 'services' | 'runTimeout' | keyof Listeners>;

/** Makes a run of the plan and runs it. If it does not succeed, this rejects with a `PipelineError` that has the record. */
export async function runNow(workspace: Workspace, plan: Plan, options: RunOptions): Promise<RunRecord> {
  requireOptions('run', options, RUN_OPTIONS);
  const { params = {} } = options;
  const record = await newRun(workspace, plan, await maskedParams(plan.params, params), options);
  const claim = await workspace.store.recordFile(record).create(claimed(record));
  const { record: run, error } = await runClaimed(workspace, claim, () => plan, params, options);
  if (!error) return run;
  const { step, message } = run.error ?? {};
  const what = message === undefined ? 'was cancelled' : `failed${step === undefined ? '' : ` in ${step}`}: ${message}`;
  throw Object.assign(new PipelineError(`${run.pipeline} ${what}`, { cause: error.cause ?? error }), { step, run });
}

/** Hands a run that this process has claimed to the engine. A plan or a hook that fails to load fails the run. */
export function runClaimed(
  { store, table, configuration }: Workspace,
  claim: Versioned,
  loadPlan: () => Awaitable<Plan>,
  params: Readonly<Fields>,
  options: StartOptions,
): ReturnType<typeof execute> {
  const { record } = claim;
  const directory = store.directory(record);
  return execute({
    ...{ store, directory, table, configuration, params },
    recorder: new Recorder(store.recordFile(record), claim, directory, options),
    load: async () => ({
      plan: await loadPlan(),
      hooks: await importHooks(configuration.section(etlSection).hooks(record.pipeline)),
    }),
    services: options.services ?? {},
    signal: options.signal,
    defaultTimeout: options.runTimeout,
  });
}
