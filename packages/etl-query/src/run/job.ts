import {
  batchesOf,
  type MatchOptions,
  type ReadRowsOptions,
  RowStream,
  type RowSource,
  shown,
} from '@crossmount/etl-io';
import { type Configuration, type FileOperations, Path, type PathLike } from '@crossmount/filesystem';
import { invalid, type OptionKinds, requireInteger } from '@crossmount/filesystem/support';
import type { QueryParams } from '../engine/params.js';
import { foldCase } from '../engine/spelling.js';
import type { GivenRows, TableSource } from '../sources/loading.js';

const LEAST_MEMORY = 64 * 1024 ** 2;

/** A path, a path with the options of `readRows`, or rows. */
export type QueryTable = PathLike | (Omit<ReadRowsOptions, 'signal' | 'onWarning'> & { path: PathLike }) | RowSource;

/** What every query takes. */
export interface QuerySettings {
  /** Sources by table name. If this is given, the query can read no other source. */
  tables?: Readonly<Record<string, QueryTable>>;
  /** The bytes that DuckDB may use before it spills to the temporary folder. Default: 1 GiB. */
  memory?: number;
  /** The IANA time zone for times that have no offset, and for finding the date of a timestamp. Default: UTC. */
  timeZone?: string;
}

export const QUERY_SETTINGS: OptionKinds<QuerySettings> = { tables: 'object', memory: 'number', timeZone: 'string' };

/** How far a query is. */
export type QueryProgress = { source: string; rows: number } | { percent: number | undefined; rows: number };

export function progressText(progress: QueryProgress): string {
  if ('source' in progress) return `Reading ${progress.source}: ${progress.rows} rows`;
  const { percent, rows } = progress;
  return `Running the query${percent === undefined ? '' : `: ${Math.floor(percent)}%`}${rows > 0 ? `, ${rows} rows so far` : ''}`;
}

/** One run of a query. */
export interface Job extends QuerySettings {
  sql: string;
  params: QueryParams;
  files: FileOperations;
  configuration: () => Promise<Configuration>;
  /** A step's rows, which are the table `rows`. */
  input?: Omit<GivenRows, 'options'>;
  /** For every source, under its own options. */
  reading: ReadRowsOptions;
  /** For the sources that the query names by their paths. */
  readingQuoted?: ReadRowsOptions;
  /** How the text of each table that is given as rows is spelt. */
  spellings?: ReadonlyMap<string, MatchOptions>;
  signal: AbortSignal | undefined;
  warn: (message: string) => void;
  onFile?: (uri: string) => void;
  progress?: { interval: number; show: (text: string) => void };
}

const isPath = (value: unknown): value is PathLike =>
  typeof value === 'string' || value instanceof Path || value instanceof URL;
const isRows = (value: object): value is RowSource => Symbol.iterator in value || Symbol.asyncIterator in value;

export function requireQuery(sql: unknown, params: unknown, { tables = {}, memory }: QuerySettings): void {
  if (typeof sql !== 'string') throw invalid(`a query must be SQL, not ${shown(sql)}`);
  if (Object(params) !== params) throw invalid(`params must be an object or a list, not ${shown(params)}`);
  requireInteger('memory', memory, LEAST_MEMORY);
  const names = Object.keys(tables).map(foldCase);
  for (const [name, table] of Object.entries<unknown>(tables)) {
    if (name === '' || names.indexOf(foldCase(name)) !== names.lastIndexOf(foldCase(name)))
      throw invalid(`the table ${shown(name)} needs a name that differs from the others in more than case`);
    if (!isPath(table) && !isRows(Object(table) as object) && !isPath((Object(table) as { path?: unknown }).path))
      throw invalid(`the table ${shown(name)} must be a path, an object with a path, or rows, not ${shown(table)}`);
  }
}

export function sourceOf(table: QueryTable, reading: ReadRowsOptions): TableSource {
  if (isPath(table)) return { path: table, options: reading };
  if (isRows(table)) return { batches: batchesOf(table), options: reading, keepsText: !(table instanceof RowStream) };
  const { path, ...own } = table;
  const given = Object.entries<unknown>(own).filter(([, value]) => value !== undefined);
  return { path, options: { ...reading, ...Object.fromEntries(given) } };
}
