import { lengthOf, listed, type RowBatch, shown } from '@crossmount/etl-io';
import { FilesystemError } from '@crossmount/filesystem';
import { ignore, invalid, linkedAbort, onAbort, throwIfAborted } from '@crossmount/filesystem/support';
import { duckDb } from '../engine/bindings.js';
import { Engine, type EngineSettings } from '../engine/engine.js';
import { EngineFailure } from '../engine/failure.js';
import { foldCase } from '../engine/spelling.js';
import { TemporaryFolder } from '../engine/temporary-folder.js';
import type { Loading, TableSource } from '../sources/loading.js';
import { openSource } from '../sources/open-source.js';
import { ParquetFiles } from '../sources/parquet-files.js';
import { View } from '../staging/view.js';
import { type Needs, needsOf, type Sketch } from '../statement/needs.js';
import { placeAfter, Statement } from '../statement/statement.js';
import { parse } from '../statement/syntax.js';
import { defineViews } from './define-views.js';
import { explainFailure } from './explain-failure.js';
import { type Job, progressText, type QueryProgress, sourceOf } from './job.js';

const MEMORY = 1024 ** 3;
const INPUT = 'rows';

/** A URL's credentials and query may be secrets. */
const withoutSecrets = (name: string): string =>
  name.replace(/^(\w+:\/\/)(?:[^/?#]*@)?/, '$1').replace(/^(https?:[^?#]*).*/is, '$1');

/** Parses the query, loads what it needs of its sources, shuts DuckDB off from all else, and gives the result. */
export async function* execute(job: Job): AsyncGenerator<RowBatch, void> {
  throwIfAborted(job.signal);
  duckDb();
  const { signal, release } = linkedAbort(job.signal);
  const folder = new TemporaryFolder();
  const settings = { memory: job.memory ?? MEMORY, timeZone: job.timeZone ?? 'UTC', folder: folder.path, signal };
  let engine: Engine | undefined;
  let timer: NodeJS.Timeout | undefined;
  const close = async (): Promise<void> => {
    clearInterval(timer);
    release();
    await engine?.close();
    folder.remove();
  };
  // A cancelled run may leave this generator waiting for ever.
  onAbort(signal, () => void close().catch(ignore));
  try {
    engine = await Engine.open(settings);
    const execution = new Execution(job, engine, settings, folder);
    const { interval, show } = job.progress ?? {};
    if (show) timer = setInterval(() => show(progressText(execution.progress)), interval).unref();
    yield* execution.batches();
  } catch (error) {
    throwIfAborted(job.signal);
    throw error;
  } finally {
    await close();
  }
}

class Execution {
  #reading: string | undefined;
  #count = 0;
  #statement: Statement | undefined;
  readonly #views: View[] = [];
  readonly #parquet = new Map<string, ParquetFiles>();
  readonly #warnings = new Set<string>();

  constructor(
    private readonly job: Job,
    private readonly engine: Engine,
    private readonly settings: EngineSettings,
    private readonly folder: TemporaryFolder,
  ) {}

  get progress(): QueryProgress {
    const rows = this.#count;
    return this.#reading === undefined ? { percent: this.engine.percent, rows } : { source: this.#reading, rows };
  }

  async *batches(): AsyncGenerator<RowBatch, void> {
    const { job, engine } = this;
    try {
      const statement = new Statement(job.sql, await parse(engine, job.sql), this.#givenNames());
      this.#statement = statement;
      await this.#load(statement);
      [this.#reading, this.#count] = [undefined, 0];
      await engine.shut([...this.#parquet.values()].flatMap(({ inPlace }) => [...inPlace.keys()]));
      const blanks = await defineViews(engine, this.#views, statement, job.params);
      for await (const batch of engine.batches(statement.sql, job.params, blanks)) {
        this.#count += lengthOf(batch);
        yield batch;
      }
      await this.#requireUnchanged();
    } catch (error) {
      if (!(error instanceof EngineFailure)) throw error;
      await this.#requireUnchanged();
      throw this.#explained(error);
    }
  }

  #givenNames(): string[] {
    const { tables = {}, input } = this.job;
    if (input && Object.keys(tables).some((name) => foldCase(name) === INPUT))
      throw invalid(`${INPUT} is the step's own input, so no other table can have that name`);
    return [...(input ? [INPUT] : []), ...Object.keys(tables)];
  }

  #sourcesOf(statement: Statement): [string, TableSource][] {
    const { tables, input, timeZone, warn: onWarning, readingQuoted } = this.job;
    const reading = { timeZone, onWarning, ...this.job.reading };
    const [stranger] = statement.quotedNames;
    if (tables && stranger !== undefined)
      throw new FilesystemError(
        'PERMISSION_DENIED',
        `the query cannot read ${shown(withoutSecrets(stranger))}; ${this.#tablesHint()}`,
      );
    const sources = [
      ...Object.entries(tables ?? {}).filter(([name]) => statement.readsTable(name)),
      ...statement.quotedNames.map((path) => [path, { ...readingQuoted, path }] as const),
    ].map(([name, table]): [string, TableSource] => [
      name,
      sourceOf(table, { ...reading, ...this.job.spellings?.get(name) }),
    ]);
    // The steps before it have their rows to give, whether or not the query reads them.
    return input ? [[INPUT, { ...input, options: reading }], ...sources] : sources;
  }

  async #load(statement: Statement): Promise<void> {
    for (const [name, source] of this.#sourcesOf(statement)) {
      const loading = this.#start(name, statement);
      const opened = await openSource(source, loading);
      if (opened instanceof ParquetFiles) this.#parquet.set(name, opened);
      else this.#views.push(new View(name, opened, loading.warn));
    }
    const needs = await this.#needsOfParquet(statement);
    for (const [at, [name, files]] of [...this.#parquet].entries()) {
      const { warn } = this.#start(name, statement);
      this.#views.push(new View(name, await files.load(needs?.[at]), warn));
    }
  }

  /** Shows a source as the one that is being read. */
  #start(name: string, statement: Statement): Loading {
    const { files, configuration, onFile = ignore } = this.job;
    const label = withoutSecrets(name);
    [this.#reading, this.#count] = [label, 0];
    return {
      ...{ files, configuration, onFile, folder: this.folder, signal: this.settings.signal, wants: statement.mayUse },
      onRows: (count) => (this.#count += count),
      warn: (message) => {
        const text = `${label}: ${message}`;
        if (this.#warnings.size < this.#warnings.add(text).size) this.job.warn(text);
      },
    };
  }

  async #needsOfParquet({ sql, takesAll }: Statement): Promise<Needs[] | undefined> {
    const gains = await Promise.all([...this.#parquet.values()].map((files) => files.gainsFromPlan(takesAll)));
    if (!gains.includes(true)) return undefined;
    const sketches: Sketch[] = await Promise.all([...this.#parquet].map(([name, files]) => files.sketch(name)));
    for (const { name, columns } of this.#views) sketches.push({ name, columns, partitions: [] });
    // This sets the query's clock, so that `current_date` chooses the partitions that it will then look for.
    await this.engine.run('begin');
    return needsOf(sql, this.job.params, sketches, this.settings);
  }

  async #requireUnchanged(): Promise<void> {
    for (const files of this.#parquet.values()) await files.requireUnchanged();
  }

  #tablesHint(): string {
    const names = this.#givenNames();
    if (this.job.tables) return `its tables are given by name, so it can read only ${listed(names) || 'those'}`;
    return `a file's name goes in single quotes${this.job.input ? `, and the step's input is ${INPUT}` : ''}`;
  }

  #explained(failure: EngineFailure): FilesystemError {
    const replacements = new Map(this.#statement?.quotedNames.map((name) => [name, withoutSecrets(name)]));
    for (const { name, parts } of this.#views)
      for (const { file, uri } of parts) if (file) replacements.set(file, uri ?? withoutSecrets(name));
    const { position } = failure;
    const inText = position === undefined ? undefined : placeAfter([...this.job.sql].slice(0, position).join(''));
    const place = this.#statement ? this.#statement.placeOf(failure) : inText;
    return explainFailure(failure, { place, replacements, tables: this.#tablesHint() });
  }
}
