import type { RowBatch } from '@crossmount/etl-io';
import { ignore, onAbort, throwIfAborted } from '@crossmount/filesystem/support';
import type { Connection, Database, PreparedStatement, Result } from '@duckdb/node-bindings';
import { availableParallelism } from 'node:os';
import { duckDb } from './bindings.js';
import { ChunkReader } from './chunks.js';
import { EngineFailure, failureOf } from './failure.js';
import { bindParams, type QueryParams } from './params.js';
import { quotedText } from './spelling.js';

/** With less for each, DuckDB's threads run out of memory rather than spill. */
const MEMORY_A_THREAD = 128 * 1024 ** 2;
/** The rest is for what DuckDB does not count, such as its buffers for reading and for results. */
const COUNTED_SHARE = 0.75;
/** An interruption that comes just before a statement starts is lost, so it is repeated. */
const INTERRUPT_INTERVAL = 20;

export interface EngineSettings {
  memory: number;
  timeZone: string;
  /** Where it spills, and may read. */
  folder: string;
  signal: AbortSignal;
}

/** One DuckDB, for one query. Its calls must not overlap, and throw an `EngineFailure`. */
export class Engine {
  readonly #statements: PreparedStatement[] = [];
  #working: Promise<unknown> | undefined;
  #closing: Promise<void> | undefined;

  private constructor(
    private readonly database: Database,
    private readonly connection: Connection,
    private readonly settings: EngineSettings,
  ) {}

  static async open(settings: EngineSettings): Promise<Engine> {
    const duck = duckDb();
    const { memory, folder } = settings;
    const config = duck.create_config();
    const values = {
      memory_limit: `${Math.floor(memory * COUNTED_SHARE)}B`,
      threads: Math.max(1, Math.min(availableParallelism(), Math.floor(memory / MEMORY_A_THREAD))),
      temp_directory: folder,
      autoinstall_known_extensions: false,
      autoload_known_extensions: false,
      allow_community_extensions: false,
      allow_persistent_secrets: false,
      enable_external_file_cache: false,
    };
    for (const [name, value] of Object.entries(values)) duck.set_config(config, name, String(value));
    const database = await duck.open(':memory:', config);
    return new Engine(database, await duck.connect(database), settings);
  }

  /** How far the statement is, from 0 to 100, if DuckDB can tell. */
  get percent(): number | undefined {
    const percentage = this.#closing ? -1 : duckDb().query_progress(this.connection).percentage;
    return percentage >= 0 ? percentage : undefined;
  }

  /** From now on it reaches only its folder and these files, and no setting can change. */
  async shut(files: readonly string[]): Promise<void> {
    const { folder, timeZone } = this.settings;
    await this.run(`
      set errors_as_json = true;
      set enable_progress_bar_print = false;
      set enable_progress_bar = true;
      set TimeZone = ${quotedText(timeZone)};
      set Calendar = 'gregorian';
      set allowed_directories = [${quotedText(folder)}];
      set allowed_paths = [${files.map(quotedText).join()}];
      set enable_external_access = false;
      set lock_configuration = true;
    `);
  }

  /** For statements of our own. */
  async run(sql: string): Promise<void> {
    await this.#call(() => duckDb().query(this.connection, sql));
  }

  /** The last value of the first row. */
  async text(sql: string, params: QueryParams): Promise<string> {
    const statement = await this.#prepare(sql, params);
    const result = await this.#call(() => duckDb().execute_prepared(statement));
    const [row = {}] = new ChunkReader(result).read(duckDb().result_get_chunk(result, 0)).rows;
    return String(Object.values(row).at(-1));
  }

  async #prepare(sql: string, params: QueryParams): Promise<PreparedStatement> {
    const statement = await this.#call(async () => {
      const prepared = await duckDb().prepare(this.connection, sql);
      this.#statements.push(prepared);
      return prepared;
    });
    bindParams(statement, sql, params);
    return statement;
  }

  /** The types of a query's columns, by their names in DuckDB. No row is made. */
  async typesOf(sql: string, params: QueryParams): Promise<string[]> {
    const duck = duckDb();
    const statement = await this.#prepare(sql, params);
    const length = duck.prepared_statement_column_count(statement);
    return Array.from({ length }, (_, index) => duck.Type[duck.prepared_statement_column_type(statement, index)]);
  }

  /** The rows of a query, made as they are asked for. There is at least one batch. `blanks` are columns of only nulls. */
  async *batches(sql: string, params: QueryParams, blanks: ReadonlySet<number>): AsyncGenerator<RowBatch, void> {
    const duck = duckDb();
    const statement = await this.#prepare(sql, params);
    const result = await this.#call(() => duck.execute_prepared_streaming(statement));
    const reader = new ChunkReader(result, blanks);
    let isEmpty = true;
    for (
      let chunk;
      (chunk = await this.#call(() => duck.fetch_chunk(result))) && duck.data_chunk_get_size(chunk) > 0;
    ) {
      isEmpty = false;
      yield reader.read(chunk);
    }
    await this.#requireWhole(result, sql, params);
    if (isEmpty) yield reader.empty();
  }

  close(): Promise<void> {
    return (this.#closing ??= this.#close());
  }

  /** The bindings tell that a result has failed midway, but not why. So the query is run again, with its rows dropped. */
  async #requireWhole(result: Result, sql: string, params: QueryParams): Promise<void> {
    const duck = duckDb();
    if (duck.result_return_type(result) === duck.ResultType.QUERY_RESULT) return;
    const start = 'explain analyze ';
    await this.run('rollback').catch(ignore);
    await this.text(start + sql, params).catch((error: unknown) => {
      if (!(error instanceof EngineFailure)) throw error;
      throw new EngineFailure(error.kind, error.message, error.position && error.position - start.length);
    });
    throw new EngineFailure('Unknown', 'the query failed midway, and gave no reason');
  }

  async #call<T>(work: () => Promise<T>): Promise<T> {
    const { signal } = this.settings;
    throwIfAborted(signal);
    let timer: NodeJS.Timeout | undefined;
    const stopListening = onAbort(signal, () => {
      timer = setInterval(() => duckDb().interrupt(this.connection), INTERRUPT_INTERVAL);
    });
    const working = work().finally(() => {
      stopListening();
      clearInterval(timer);
    });
    this.#working = working;
    try {
      return await working;
    } catch (error) {
      throw failureOf(error);
    } finally {
      // An interrupted result ends like a whole one.
      throwIfAborted(signal);
    }
  }

  async #close(): Promise<void> {
    const duck = duckDb();
    await this.#working?.catch(ignore);
    // Another statement ends one whose rows were not all read, and frees its memory and its files.
    await duck.query(this.connection, 'select 1').catch(ignore);
    for (const statement of this.#statements) duck.destroy_prepare_sync(statement);
    duck.disconnect_sync(this.connection);
    duck.close_sync(this.database);
  }
}
