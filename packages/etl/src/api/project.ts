import {
  type Configuration,
  FilesystemTable,
  type FstabOptions,
  loadConfiguration,
  localFilesystem,
  Path,
  type PathLike,
} from '@crossmount/filesystem';
import {
  FSTAB_OPTIONS,
  type OptionKinds,
  refuseMistypedUri,
  requireOptions,
  withSections,
} from '@crossmount/filesystem/support';
import { etlSection } from '../config.js';
import { PipelineError } from '../contract/errors.js';
import type { RunRecord } from '../contract/run-record.js';
import { execute } from '../engine/execute.js';
import { RUN_INPUT, type RunInput } from '../engine/inputs.js';
import { newRun } from '../engine/new-run.js';
import { maskedParams, queuedParams } from '../engine/params.js';
import { type Listeners, Recorder } from '../engine/recorder.js';
import type { RunKey } from '../store/keys.js';
import { claimed, takenOver } from '../store/liveness.js';
import type { Versioned } from '../store/record-file.js';
import { RunStore } from '../store/run-store.js';
import type { Fields } from '../values/fields.js';
import { Catalog } from './catalog.js';
import { importHooks } from './modules.js';
import type { Pipeline } from './pipeline.js';

/** Options of `loadProject`: those of `loadFstab`, and these. */
export interface ProjectOptions extends FstabOptions {
  /** One that is already loaded. */
  configuration?: Configuration;
  /** The mounts, in place of the configuration's. */
  table?: FilesystemTable;
  /** Where runs are kept. Default: `etl.store`. */
  store?: PathLike;
}

const PROJECT_OPTIONS: OptionKinds<ProjectOptions> = {
  store: 'checked',
  table: 'object',
  configuration: 'object',
  ...FSTAB_OPTIONS,
};

/** Options of `run`. */
export interface RunOptions extends RunInput, Listeners {
  /** Cancels the run. */
  signal?: AbortSignal;
  /** They replace those of the pipeline and of the configuration by name. */
  services?: Readonly<Record<string, unknown>>;
}

const RUN_OPTIONS: OptionKinds<RunOptions> = {
  ...RUN_INPUT,
  signal: 'object',
  services: 'object',
  onLog: 'function',
  onProgress: 'function',
};

/** Here, `runTimeout` is only for a run that has no limit of its own or of its pipeline. */
type StartOptions = Pick<RunOptions, 'signal' | 'services' | 'runTimeout' | keyof Listeners>;

/** The configuration's pipelines and their store. */
export async function loadProject(options: ProjectOptions = {}): Promise<Project> {
  requireOptions('loadProject', options, PROJECT_OPTIONS);
  const { configuration: loaded, table, store, ...fstabOptions } = options;
  const configuration = loaded ?? (await loadConfiguration(withSections(fstabOptions, etlSection)));
  return new Project(configuration, table ?? (await configuration.table(options.fstab)), store, options.onWarning);
}

/** Runs a pipeline in a project that is loaded for it. */
export async function runAlone(pipeline: Pipeline, options: ProjectOptions & RunOptions): Promise<RunRecord> {
  requireOptions('run', options, { ...RUN_OPTIONS, ...PROJECT_OPTIONS });
  const among = (kinds: object): object =>
    Object.fromEntries(Object.entries(options).filter(([name]) => Object.hasOwn(kinds, name)));
  const defaults = pipeline.plan.runOptions ?? {};
  const factories = [...(defaults.factories ?? []), ...(options.factories ?? [])];
  return (await loadProject({ ...defaults, ...among(PROJECT_OPTIONS), factories })).run(pipeline, among(RUN_OPTIONS));
}

/** Finds pipelines and runs them. */
export class Project {
  readonly configuration: Configuration;
  readonly table: FilesystemTable;
  readonly store: RunStore;
  readonly #catalog: Catalog;

  /** @internal */
  constructor(
    configuration: Configuration,
    table: FilesystemTable,
    store: PathLike = configuration.section(etlSection).store(table.protocols),
    onWarning = (message: string): void => process.emitWarning(message),
  ) {
    this.configuration = configuration;
    this.table = table;
    const isLocal = typeof store === 'string' && !store.includes('://');
    if (isLocal) refuseMistypedUri(store, table.protocols);
    const location = isLocal ? Path.from(store) : table.resolve(store);
    // Under the mount's own protocol, an error would name a path that lacks the store's folder.
    const folder = (isLocal ? localFilesystem() : table.for(location)).within(location);
    this.store = new RunStore(new FilesystemTable().mount('store', folder).for('store'), location, onWarning);
    this.#catalog = new Catalog(() => configuration.section(etlSection).pipelines(), onWarning);
  }

  /** Those in `etl.pipelines`. */
  pipelines(): Promise<Pipeline[]> {
    return this.#catalog.all();
  }

  /** The pipeline with this name or alias, or the default export of this file. */
  pipeline(nameOrFile: string): Promise<Pipeline> {
    return this.#catalog.find(nameOrFile);
  }

  /** Runs a pipeline now. If it does not succeed, this rejects with a `PipelineError` that has the record. */
  async run(pipeline: Pipeline, options: RunOptions = {}): Promise<RunRecord> {
    requireOptions('run', options, RUN_OPTIONS);
    const { params = {} } = options;
    const record = await newRun(this, pipeline.plan, await maskedParams(pipeline.plan.params, params), options);
    const claim = await this.store.recordFile(record).create(claimed(record));
    const { record: run, error } = await this.#execute(claim, pipeline, params, options);
    if (!error) return run;
    const { step, message } = run.error ?? {};
    const what =
      message === undefined ? 'was cancelled' : `failed${step === undefined ? '' : ` in ${step}`}: ${message}`;
    throw Object.assign(new PipelineError(`${run.pipeline} ${what}`, { cause: error.cause ?? error }), { step, run });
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
    const { params, cancelRequested } = claim.record;
    const signal = cancelRequested ? AbortSignal.abort() : options.signal;
    return (await this.#execute(claim, undefined, params, { ...options, signal })).record;
  }

  /** With no pipeline, it takes the one that the record names. */
  #execute(
    claim: Versioned,
    pipeline: Pipeline | undefined,
    params: Readonly<Fields>,
    options: StartOptions,
  ): ReturnType<typeof execute> {
    const { store, table, configuration } = this;
    const { record } = claim;
    const directory = store.directory(record);
    return execute({
      ...{ directory, table, configuration, params },
      recorder: new Recorder(store.recordFile(record), claim, directory, options),
      load: async () => ({
        plan: (pipeline ?? (await this.#catalog.named(record.pipeline))).plan,
        hooks: await importHooks(configuration.section(etlSection).hooks(record.pipeline)),
      }),
      services: options.services ?? {},
      signal: options.signal,
      defaultTimeout: options.runTimeout,
    });
  }
}
