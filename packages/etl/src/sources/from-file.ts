import {
  type AnySchema,
  type ChosenRow,
  describedBatches,
  readRows,
  type ReadRowsOptions,
  type Row,
} from '@crossmount/etl-io';
import { Path, type PathLike } from '@crossmount/filesystem';
import { invalid } from '@crossmount/filesystem/support';
import { type Batches, type Part, partOf, type Source } from '../contract/parts.js';
import { shown } from '../values/shown.js';

/** Options of `fromFile`: those of `readRows`. Broken rows go to `onError`, and warnings to the log. */
export type FromFileOptions<S extends AnySchema | undefined, Name extends string> = Omit<
  ReadRowsOptions<S>,
  'signal' | 'onInvalid' | 'onWarning' | 'columns'
> &
  Part & { columns?: readonly Name[] };

type TypedFile = `${string}.${'json' | 'ndjson' | 'jsonl' | 'yaml' | 'yml' | 'xlsx' | 'parquet'}${'' | '.gz' | '.zip'}`;

/** With no schema the values are taken for text, as in CSV, unless the path is seen to name another format. */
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
>(path: From, options: FromFileOptions<S, Name> = {}): Source<FileRow<S, Name, From>> {
  if (typeof path !== 'string' && !(path instanceof Path) && !(path instanceof URL))
    throw invalid(`fromFile takes a path, not ${shown(path)}; if it comes from a param, give --param NAME=VALUE`);
  const { label, before, after, ...reading } = options;
  // A URL's credentials and query may be secrets.
  const name = `read ${String(path).replace(/^(https?:\/\/)(?:[^/?#]*@)?([^?#]*).*/is, '$1$2')}`;
  return {
    ...partOf('fromFile', { label, before, after }, name),
    read: (context) =>
      describedBatches(
        readRows(context.table, path, {
          ...reading,
          signal: context.signal,
          onWarning: context.log.warn,
          onInvalid: (error) => context.fail(error.record, error),
        }),
      ) as Batches<FileRow<S, Name, From>>,
  };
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
