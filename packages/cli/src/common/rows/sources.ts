import {
  decodeRows,
  FILE_DESCRIBING_OPTIONS,
  type MatchOptions,
  FOR_APPEND,
  parseSchema,
  readRows,
  type ReadRowsOptions,
  refineRows,
  type RowError,
  type Rows,
  type Schema,
  spool,
  type Spool,
} from '@crossmount/etl-io';
import { FilesystemError, type FilesystemTable } from '@crossmount/filesystem';
import { ignore } from '@crossmount/filesystem/support';
import type { Command } from 'commander';
import { UsageError } from '../../arguments.js';
import { standardInput } from '../standard-input.js';
import { DATABASE_SPELLINGS, type DatabaseArgument, databaseIn, tableNamed } from './databases.js';
import { GROUPS, ifTurnedOff, limitsOf, type ReaderFlags, refuseGroup, spellingOf } from './flags.js';
import type { Surroundings } from './surroundings.js';

const SPELLING_FLAGS = { decimalMark: 'decimal-mark', dateFormat: 'date-format', timeZone: 'timezone', nulls: 'null' };

/** How one pass over a source differs from what the flags say. */
export interface Pass {
  spelling?: MatchOptions;
  schema?: Schema;
  /** `--columns` is applied later. */
  keepsAllColumns?: boolean;
  /** It only looks, so it warns of nothing and counts nothing. */
  isQuiet?: boolean;
}

interface Needs {
  /** Each source is read more than once, so a stream is kept in a temporary file until the process ends. */
  rereads?: boolean;
  /** The label of the database that the rows go to. */
  loadedInto?: string;
  /** The rows join others, from which a wrong guess could not be taken out again. */
  appends?: boolean;
}

type Reader = (options: ReadRowsOptions) => Rows;

/** The rows that a command's arguments and flags name. A flag that was not given sets no option, as it might not apply. */
export class Sources {
  /** The rows that `--skip-invalid` has passed over. */
  skipped = 0;
  hasDatabase = false;
  readonly #readers: Reader[] = [];
  #schema: Schema | undefined;

  private constructor(
    private readonly surroundings: Surroundings,
    private readonly flags: ReaderFlags,
  ) {}

  static async open(
    surroundings: Surroundings,
    command: Command,
    names: readonly string[],
    flags: ReaderFlags,
    needs: Needs = {},
  ): Promise<Sources> {
    const sources = new Sources(surroundings, flags);
    const databases = names.map((name) => databaseIn(name, surroundings));
    sources.hasDatabase = databases.some(Boolean);
    if (!sources.hasDatabase)
      refuseGroup(command, GROUPS.readingDatabase, `needs a database as the source: ${DATABASE_SPELLINGS}`);
    if (databases.every(Boolean))
      refuseGroup(command, GROUPS.readingFiles, 'is for files, and the source is a database');
    if (names.indexOf('-') !== names.lastIndexOf('-'))
      throw new UsageError('standard input can be read only once, so give - only once');
    if (flags.schema !== undefined) sources.#schema = await loadSchema(surroundings.table, flags.schema);
    for (const [index, name] of names.entries()) {
      const database = databases[index];
      sources.#readers.push(await (database ? sources.#ofDatabase(database, needs) : sources.#ofFiles(name, needs)));
    }
    return sources;
  }

  /** What `--skip-invalid` does with a row's error. */
  get onInvalid(): ((error: RowError) => void) | undefined {
    if (!this.flags.skipInvalid) return undefined;
    return (error) => {
      this.surroundings.onWarning(skipWarning(error));
      this.skipped++;
    };
  }

  each(passOf: (index: number) => Pass): Rows[] {
    return this.#readers.map((read, index) => read(this.#optionsOf(passOf(index))));
  }

  first(pass: Pass = {}): Rows {
    return this.each(() => pass)[0] as Rows;
  }

  #optionsOf(pass: Pass): ReadRowsOptions {
    const { flags, onInvalid } = this;
    const { signal, onWarning } = this.surroundings;
    const { spelling = spellingOf(flags), schema = this.#schema, keepsAllColumns, isQuiet } = pass;
    return {
      ...{ signal, schema, strict: flags.strict, ...spelling },
      columns: keepsAllColumns ? undefined : flags.columns,
      onWarning: isQuiet ? ignore : onWarning,
      onInvalid: onInvalid && (isQuiet ? ignore : onInvalid),
    };
  }

  async #ofDatabase({ database, table: inUri }: DatabaseArgument, { loadedInto }: Needs): Promise<Reader> {
    const { table = inUri, query } = this.flags;
    if (inUri !== undefined && (this.flags.table ?? query) !== undefined)
      throw new UsageError("the source's URI already names a table, so leave out --table and --query");
    const what = query !== undefined ? { query } : table !== undefined && { table: await tableNamed(table) };
    if (!what) throw new UsageError('the source is a database, so give --table or --query');
    const { labelOf, selectRows } = await import('@crossmount/etl-sql/support');
    const label = await labelOf(database, this.surroundings);
    return (options) => {
      const [, idle] =
        Object.entries({ ...SPELLING_FLAGS, strict: 'strict' }).find(([name]) => Reflect.get(options, name)) ?? [];
      if (idle && !options.schema) throw new UsageError(`--${idle} does nothing for a database without --schema`);
      return refineRows(selectRows(database, what, { ...this.surroundings, loadedInto }), options, label);
    };
  }

  async #ofFiles(source: string, { rereads, appends }: Needs): Promise<Reader> {
    const { table, signal, session } = this.surroundings;
    const own = { ...fileOptions(this.flags), ...session.networkFor(source), ...(appends && FOR_APPEND) };
    const { format } = own;
    let kept: Spool | undefined;
    if (source === '-') {
      if (format === undefined) throw new UsageError('standard input has no name, so give its format with --from');
      if (!rereads) return (options) => decodeRows(standardInput(signal), { ...own, ...options, format });
      kept = await spool(standardInput(signal), { uri: undefined, name: '' });
    } else if (rereads && isPipe(source)) {
      const file = table.readFrom(source, { signal });
      kept = await spool(file.chunks(), { uri: file.path.uri, name: file.path.basename });
    }
    return (options) => kept?.rows({ ...own, ...options }) ?? readRows(table, source, { ...own, ...options });
  }
}

export const skipWarning = ({ uri, reason }: RowError): string =>
  `skipped${uri === undefined ? '' : ` in ${uri}`}: ${reason}`;

/** Such as a shell's `<(…)`, whose bytes come only once. */
function isPipe(source: string): boolean {
  try {
    const stats = process.getBuiltinModule('node:fs').statSync(source.replace(/^file:\/\//i, ''));
    return !stats.isFile() && !stats.isDirectory();
  } catch {
    return false;
  }
}

export function fileOptions(flags: ReaderFlags): ReadRowsOptions {
  const { from: format, partition, httpHeader } = flags;
  const valuesOf = (wanted: string): string[] =>
    (partition ?? []).filter(([name]) => name === wanted).map(([, value]) => value);
  // Each is set from the flag of its name. `--format` and `--no-header` mean something else.
  const sameNamed = [...FILE_DESCRIBING_OPTIONS, 'recursive'].filter((name) => name !== 'format' && name !== 'header');
  return {
    ...Object.fromEntries(sameNamed.sort().map((name): [string, unknown] => [name, Reflect.get(flags, name)])),
    format,
    header: flags.names ?? ifTurnedOff(flags.header),
    limits: limitsOf(flags),
    headers: httpHeader && Object.fromEntries(httpHeader),
    partitionColumns: ifTurnedOff(flags.partitionColumns),
    partitionFilter: partition && Object.fromEntries(partition.map(([name]) => [name, valuesOf(name)])),
  };
}

export async function loadSchema(table: FilesystemTable, path: string): Promise<Schema> {
  const source = table.readFrom(path);
  const text = await source.content();
  try {
    return parseSchema(JSON.parse(text.replace(/^\ufeff/, '')));
  } catch (cause) {
    const reason =
      cause instanceof FilesystemError ? cause.reason : `it is not valid JSON: ${(cause as Error).message}`;
    throw new FilesystemError('INVALID_ARGUMENT', reason, { operation: 'use the schema', uri: source.path.uri, cause });
  }
}
