import { type Configuration, FilesystemTable } from '@crossmount/filesystem';
import { requireOptions } from '@crossmount/filesystem/support';
import type { Recovery } from '../commit/completion.js';
import { etlSection } from '../config.js';
import type { Plan } from '../contract/plan.js';
import type { RunKey, RunRecord } from '../contract/run-record.js';
import { RUN_INPUT, type RunInput } from '../engine/inputs.js';
import { newRun } from '../engine/new-run.js';
import { queuedParams } from '../engine/params.js';
import { claimed, takenOver } from '../store/liveness.js';
import { RunStore } from '../store/run-store.js';
import type { Fields } from '../values/fields.js';
import { Catalog } from './catalog.js';
import type { Pipeline } from './pipeline.js';
import { runClaimed, runNow, type RunOptions, type StartOptions } from './run.js';
import {
  type PipelineState,
  readState,
  recover,
  type RecoverOptions,
  resetState,
  type UpkeepOptions,
} from './upkeep.js';
import { emitWarning, openWorkspace, type ProjectOptions, type Workspace } from './workspace.js';

/**
 * The configuration's pipelines and their store.
 *
 * @example
 * ```ts
 * const project = await loadProject();
 * const run = await project.run(await project.pipeline('orders'), { params: { day: '2026-01-31' } });
 * ```
 */
export async function loadProject(options: ProjectOptions = {}): Promise<Project> {
  return new Project(await openWorkspace(options), options.onWarning);
}

/** Finds pipelines and runs them. */
export class Project {
  readonly configuration: Configuration;
  readonly table: FilesystemTable;
  readonly store: RunStore;
  readonly #catalog: Catalog;

  /** @internal */
  constructor({ configuration, table, store }: Workspace, onWarning = emitWarning) {
    this.configuration = configuration;
    this.table = table;
    this.store = store;
    this.#catalog = new Catalog(() => configuration.section(etlSection), onWarning);
  }

  /**
   * All pipelines in the folder `etl.pipelines`.
   *
   * @example
   * ```ts
   * const project = await loadProject();
   * for (const { name } of await project.pipelines()) console.log(name);
   * ```
   */
  pipelines(): Promise<Pipeline[]> {
    return this.#catalog.all();
  }

  /**
   * The pipeline with this name or alias, or the default export of this file.
   *
   * @example
   * ```ts
   * const project = await loadProject();
   * const orders = await project.pipeline('orders');
   * ```
   */
  pipeline(nameOrFile: string): Promise<Pipeline> {
    return this.#catalog.find(nameOrFile);
  }

  /**
   * Runs a pipeline now. If the run fails or is cancelled, this rejects with a `PipelineError` whose `run` is the
   * record.
   *
   * @example
   * ```ts
   * const project = await loadProject();
   * const run = await project.run(await project.pipeline('orders'), { inputs: ['s3://drop/orders.csv'] });
   * ```
   */
  async run(pipeline: Pipeline, options: RunOptions = {}): Promise<RunRecord> {
    return runNow(this, pipeline.plan, options);
  }

  /**
   * Completes a commit that a run has left unfinished, without starting a run. Returns `undefined` if there is no such
   * commit.
   *
   * @example
   * ```ts
   * const project = await loadProject();
   * await project.recover(await project.pipeline('orders'));
   * ```
   */
  recover(pipeline: Pipeline, options: RecoverOptions = {}): Promise<Recovery | undefined> {
    return recover(this, pipeline.plan, options);
  }

  /**
   * What the pipeline of this name remembers.
   *
   * @example
   * ```ts
   * const project = await loadProject();
   * const { values } = await project.state('orders');
   * ```
   */
  state(pipeline: string): Promise<PipelineState> {
    return readState(this, pipeline);
  }

  /**
   * Clears the state of the pipeline with this name, so that its next run loads everything again.
   *
   * @example
   * ```ts
   * const project = await loadProject();
   * await project.resetState('orders');
   * ```
   */
  resetState(pipeline: string, options: UpkeepOptions = {}): Promise<void> {
    return resetState(this, pipeline, options);
  }

  /** @internal Checks params as `prepare` would. */
  async checkParams({ plan }: Pipeline, params: Readonly<Fields>): Promise<void> {
    await queuedParams(plan.params, params);
  }

  /** @internal Stores a run as `queued`, for `start` to take up in any process. An `id` that exists is `ALREADY_EXISTS`. */
  async prepare({ plan }: Pipeline, input: RunInput = {}, id?: string): Promise<RunRecord> {
    requireOptions('enqueue', input, RUN_INPUT);
    const record = await newRun(this, plan, await queuedParams(plan.params, input.params ?? {}), input, id);
    await this.store.recordFile(record).create(record);
    return record;
  }

  /**
   * @internal Claims a queued run, runs it, and gives its record however it ends. Of several callers one gets it, and
   * the others `undefined`. A running run starts again if it still is as `takeOver` shows it, and its earlier attempt
   * can then publish nothing.
   */
  async start(run: RunKey, options: StartOptions & { takeOver?: RunRecord } = {}): Promise<RunRecord | undefined> {
    const { takeOver } = options;
    const claim = await this.store
      .recordFile(run)
      .update((record) => (record.status === 'queued' ? claimed(record) : takeOver && takenOver(record, takeOver)));
    if (!claim) return undefined;
    const { pipeline, params, cancelRequested } = claim.record;
    const signal = cancelRequested ? AbortSignal.abort() : options.signal;
    const loadPlan = async (): Promise<Plan> => (await this.#catalog.named(pipeline)).plan;
    return (await runClaimed(this, claim, loadPlan, params, { ...options, signal })).record;
  }
}
