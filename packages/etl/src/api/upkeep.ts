// What is done to a pipeline's state outside a run.
import { ignore, invalid, type OptionKinds, requireOptions } from '@crossmount/filesystem/support';
import { Completion, type Recovery, type Remedies, withRunMount } from '../commit/completion.js';
import { Lease } from '../commit/lease.js';
import { StateFolder } from '../commit/state-folder.js';
import type { Witness } from '../contract/commit.js';
import { detailsOf } from '../contract/params.js';
import type { Plan } from '../contract/plan.js';
import type { Logger } from '../contract/run-context.js';
import { bareContext } from '../engine/bare-context.js';
import { resolveParams } from '../engine/params.js';
import { PlanSinks } from '../engine/plan-sinks.js';
import { Secrets } from '../engine/secrets.js';
import { SharedValues } from '../engine/shared-values.js';
import { requireName } from '../store/keys.js';
import type { RunOptions } from './run.js';
import type { Workspace } from './workspace.js';

/** Options of `Project.resetState`, which first waits for any run that is using the state. */
export type UpkeepOptions = Pick<RunOptions, 'signal' | 'onLog'>;

/**
 * Options of `Project.recover`. `params` replace those of the unfinished run, and are passed to the functions that make
 * sinks.
 */
export interface RecoverOptions extends UpkeepOptions, Remedies, Pick<RunOptions, 'params' | 'services'> {}

const UPKEEP_OPTIONS: OptionKinds<UpkeepOptions> = { signal: 'object', onLog: 'function' };
const RECOVER_OPTIONS: OptionKinds<RecoverOptions> = {
  ...UPKEEP_OPTIONS,
  ...{ keepBoth: 'boolean', discard: 'boolean', params: 'object', services: 'object' },
};

/** What a pipeline remembers. */
export interface PipelineState {
  /** The stored values by key. Keys that start with `crossmount.` belong to `once` and `incremental`. */
  values: Record<string, unknown>;
  /** The id of a run whose commit is not complete. */
  unfinished?: string;
}

function folderOf({ store }: Workspace, name: string): StateFolder {
  requireName(name, 'pipeline');
  return new StateFolder(store, name);
}

export async function readState(workspace: Workspace, name: string): Promise<PipelineState> {
  const { head, values } = await folderOf(workspace, name).snapshot();
  return { values: Object.fromEntries(values), ...(head?.intent && { unfinished: head.intent.run }) };
}

export async function resetState(workspace: Workspace, name: string, options: UpkeepOptions): Promise<void> {
  requireOptions('resetState', options, UPKEEP_OPTIONS);
  await withLease(folderOf(workspace, name), loggerFor(options, new Secrets()), options, async (lease) => {
    const { intent } = lease.head;
    if (intent) throw invalid(`the run ${intent.run} has a commit to complete; first run: fs etl recover ${name}`);
    await lease.change({ state: undefined });
  });
}

export async function recover(
  workspace: Workspace,
  plan: Plan,
  options: RecoverOptions,
): Promise<Recovery | undefined> {
  requireOptions('recover', options, RECOVER_OPTIONS);
  if (options.keepBoth && options.discard)
    throw invalid('keepBoth completes a commit and discard gives it up; choose one');
  const { store, table, configuration } = workspace;
  const [secrets, shared] = [new Secrets(), new SharedValues()];
  const log = loggerFor(options, secrets);
  async function sinksOf(id: string): Promise<PlanSinks> {
    const run = { pipeline: plan.name, id };
    const given = { ...(await store.get(run))?.params, ...options.params };
    const hasFunctions = plan.sinks.some((sink) => typeof sink === 'function');
    const context = bareContext({
      ...{ ...run, configuration, log, shared: shared.share, conceal: secrets.add },
      params: hasFunctions ? await resolveParams(plan.params, given, secrets.add) : {},
      services: { ...plan.services, ...configuration.services, ...options.services },
      table: withRunMount(table, store.directory(run)),
      signal: options.signal ?? new AbortController().signal,
    });
    return new PlanSinks(plan, context);
  }
  for (const spec of Object.values(plan.params ?? {})) secrets.add(process.env[detailsOf(spec).secret ?? ''] ?? '');
  return withLease(folderOf(workspace, plan.name), log, options, (lease) => {
    const run = lease.head.intent?.run ?? '';
    let sinks: Promise<PlanSinks> | undefined;
    const witnesses = async (): Promise<Witness[]> => (await (sinks ??= sinksOf(run))).witnesses();
    return new Completion(lease, { table, log, witnesses, mask: (text) => secrets.text(text) }).recover(options);
  }).finally(() => shared.close(ignore));
}

/** Does nothing for a pipeline that has never remembered. */
async function withLease<T>(
  folder: StateFolder,
  log: Logger,
  { signal }: UpkeepOptions,
  work: (lease: Lease) => Promise<T>,
): Promise<T | undefined> {
  if (!(await folder.head.read())) return undefined;
  const lease = await Lease.take(folder, { log, signal });
  const result = await work(lease).catch(async (error: unknown) => {
    await lease.release().catch(ignore);
    throw error;
  });
  await lease.sweep((await lease.release()) ?? lease.head);
  return result;
}

function loggerFor({ onLog }: UpkeepOptions, secrets: Secrets): Logger {
  const at = (level: keyof Logger) => (message: string) =>
    onLog?.({ time: new Date().toISOString(), level, message: secrets.text(message) });
  return { debug: at('debug'), info: at('info'), warn: at('warn'), error: at('error') };
}
