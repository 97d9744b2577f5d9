import {
  type AnySchema,
  type ChosenRow,
  describedBatches,
  isHttp,
  NEVER_GUESSES,
  readRows,
  type ReadRowsOptions,
  requireKinds,
  type Row,
  type RowError,
} from '@crossmount/etl-io';
import { Path, type PathLike } from '@crossmount/filesystem';
import { invalid, requireOptions } from '@crossmount/filesystem/support';
import { whyNoGuess } from '../contract/commit.js';
import { type Part, type PartContext, partOf, type Source } from '../contract/parts.js';
import { requireSeconds } from '../values/seconds.js';
import { shown } from '../values/shown.js';
import { fileOf, withFileColumn } from './file-column.js';
import { Inbox, INBOX_OPTIONS, type InboxOptions, remembers } from './inbox.js';

/** Options of `fromFile`: those of `readRows`. Broken rows go to `onError`, and warnings to the log. */
export type FromFileOptions<S extends AnySchema | undefined, Name extends string> = Omit<
  ReadRowsOptions<S>,
  'signal' | 'onInvalid' | 'onWarning' | 'columns'
> &
  Part & { columns?: readonly Name[] };

interface FileColumnOption<Column> {
  /** The name of a column to add, with the URI of each row's file. */
  fileColumn?: Column;
}

type TypedFile =
  `${string}.${'json' | 'ndjson' | 'jsonl' | 'yaml' | 'yml' | 'xlsx' | 'parquet'}${'' | '.gz' | '.zst' | '.bz2' | '.xz' | '.zip'}`;

/** With no schema, values are typed as strings, as in CSV, unless the path is a literal that names a typed format. */
export type FileRow<S, Name extends string, From> = S extends AnySchema
  ? ChosenRow<S, Name>
  : Record<[Name] extends [never] ? string : Name, From extends TypedFile ? Row[string] : string>;

/**
 * The rows of a file, a folder, a pattern or an `http(s)://` URL.
 *
 * @example
 * ```ts
 * pipeline('orders').read(fromFile('s3://acme/orders/*.csv', { schema }));
 * ```
 */
export function fromFile<
  From extends PathLike,
  S extends AnySchema | undefined = undefined,
  const Name extends string = never,
>(path: From, options?: FromFileOptions<S, Name>): Source<FileRow<S, Name, From>>;
/**
 * The rows of several paths, or of a folder that files keep arriving in.
 *
 * @example
 * ```ts
 * fromFile(['s3://drop/north/', 's3://drop/south/'], { schema, once: true, fileColumn: 'file', archive: 's3://drop/done/' });
 * ```
 */
export function fromFile<
  From extends PathLike,
  S extends AnySchema | undefined = undefined,
  const Name extends string = never,
  const Column extends string = never,
>(
  paths: From | readonly From[],
  options?: FromFileOptions<S, Name> & InboxOptions & FileColumnOption<Column>,
): Source<FileRow<S, Name, From> & Record<Column, string>>;
export function fromFile(
  paths: PathLike | readonly PathLike[],
  options: FromFileOptions<AnySchema | undefined, string> & InboxOptions & FileColumnOption<string> = {},
): Source<Row> {
  const list = requirePaths(paths);
  const { label, before, after, once, settle, archive, quarantine, fileColumn, ...given } = options;
  const inbox = { once, settle, archive, quarantine };
  requireOptions('fromFile', { ...inbox, fileColumn }, { ...INBOX_OPTIONS, fileColumn: 'string' });
  requireSeconds('settle', settle, { mayBeZero: true });
  for (const folder of [archive, quarantine]) if (folder !== undefined) requirePaths([folder]);
  if (fileColumn === '__proto__' || fileColumn === '') throw invalid(`fileColumn cannot be ${shown(fileColumn)}`);
  const hasOnlyFiles = !list.some(isHttp) && given.format !== 'entries';
  if (!hasOnlyFiles && (remembers(inbox) || settle !== undefined))
    throw invalid('once, settle, archive and quarantine are for files on a mount');
  const usesInbox = hasOnlyFiles && (remembers(inbox) || settle !== undefined || list.length > 1);
  // A URL's credentials and query may be secrets.
  const names = list.map((path) => String(path).replace(/^(https?:\/\/)(?:[^/?#]*@)?([^?#]*).*/is, '$1$2'));
  return {
    ...partOf(
      'fromFile',
      { label, before, after },
      `read ${names.slice(0, 3).join(', ')}${names.length > 3 ? ', …' : ''}`,
    ),
    read(context) {
      const { signal, log, commit } = context;
      const onInvalid = (error: RowError): unknown => context.fail(error.record, error);
      const reading = { ...given, signal, onWarning: log.warn, onInvalid, [NEVER_GUESSES]: () => whyNoGuess(commit) };
      requireKinds('read', reading);
      const lists = usesInbox ? new Inbox(inbox, reading, context).read(list) : readInTurn(list, reading, context);
      return fileColumn === undefined ? lists : withFileColumn(lists, fileColumn);
    },
  };
}

function requirePaths(given: PathLike | readonly PathLike[]): readonly PathLike[] {
  const list = (Array.isArray(given) && given.length > 0 ? given : [given]) as PathLike[];
  const stray = list.findIndex((path) => typeof path !== 'string' && !(path instanceof Path) && !(path instanceof URL));
  if (stray < 0) return list;
  throw invalid(`fromFile takes a path, not ${shown(list[stray])}; if it comes from a param, give --param NAME=VALUE`);
}

async function* readInTurn(
  paths: readonly PathLike[],
  options: ReadRowsOptions,
  { table, commit }: PartContext,
): AsyncGenerator<Row[]> {
  let latest: string | undefined;
  for (const path of paths)
    for await (const rows of describedBatches(readRows(table, path, options))) {
      const uri = fileOf(rows);
      if (uri !== undefined && uri !== latest) commit?.note({ action: 'read', uri: (latest = uri) });
      yield rows;
    }
}

/**
 * The rows of an HTTP GET, in the format that `format`, the file's name or the content type shows.
 *
 * @example
 * ```ts
 * pipeline('rates').read(fromHttp('https://example.com/rates', { format: 'json', pointer: '/data' }));
 * ```
 */
export function fromHttp<S extends AnySchema | undefined = undefined, const Name extends string = never>(
  url: string | URL,
  options: FromFileOptions<S, Name> = {},
): Source<ChosenRow<S, Name>> {
  if (!/^https?:\/\//i.test(String(url))) throw invalid('fromHttp takes a URL that starts with http:// or https://');
  return fromFile(url, options) as Source<ChosenRow<S, Name>>;
}
