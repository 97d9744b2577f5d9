import { type AnySchema, type ChosenRow, readRows, type ReadRowsOptions, type Row } from '@crossmount/etl-io';
import { Path, type PathLike } from '@crossmount/filesystem';
import { invalid } from '@crossmount/filesystem/support';
import { shown } from '../contract/errors.js';
import { type Batches, type Part, type Source } from '../contract/parts.js';
import { partOf } from '../part.js';
import { INPUT_ROWS } from '../store/keys.js';
import { inBatches, isIterable } from '../values/batches.js';

/** What `read` takes. */
export type Readable<R> = Source<R> | Iterable<R> | AsyncIterable<R>;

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

/** The rows of a file, a folder, a pattern or an `http(s)://` URL. */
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
      readRows(context.table, path, {
        ...reading,
        signal: context.signal,
        onWarning: context.log.warn,
        onInvalid: (error) => context.fail(error.record, error),
      }).batches() as Batches<FileRow<S, Name, From>>,
  };
}

/** The rows of an HTTP GET, in the format that `format`, the file's name or the content type shows. */
export function fromHttp<S extends AnySchema | undefined = undefined, const Name extends string = never>(
  url: string | URL,
  options: FromFileOptions<S, Name> = {},
): Source<ChosenRow<S, Name>> {
  if (!/^https?:\/\//i.test(String(url))) throw invalid('fromHttp takes a URL that starts with http:// or https://');
  return fromFile(url, options) as Source<ChosenRow<S, Name>>;
}

const OF_A_FILE = 'format member encoding delimiter quote escape header skipLines trim pointer sheet'.split(' ');

/** The rows that the run was given: those of its `--input` files, and its `--row` values. */
export function fromInput<S extends AnySchema | undefined = undefined, const Name extends string = never>(
  options: FromFileOptions<S, Name> = {},
): Source<FileRow<S, Name, string>> {
  const { label, before, after, ...ofFiles } = options;
  return {
    ...partOf('fromInput', { label, before, after }, 'read input'),
    async *read(context) {
      if (!(await context.table.status('run://input/')))
        throw invalid('the run has no input; give --input FILE or --row JSON');
      // What describes a file, such as its delimiter, does not hold for the rows, which the run stored itself.
      const ofRows = Object.fromEntries(Object.entries(ofFiles).filter(([name]) => !OF_A_FILE.includes(name)));
      for await (const { path } of context.table.list('run://input/')) {
        const source = fromFile(path, path.basename === INPUT_ROWS ? ofRows : ofFiles);
        yield* source.read(context) as Batches<FileRow<S, Name, string>>;
      }
    },
  };
}

const started = new WeakSet<object>();

export function sourceOf<R>(readable: Readable<R>): Source<R> {
  if (isIterable(readable)) return { label: 'read rows', read: () => batchesOf(readable) };
  if (typeof (readable as Partial<Source<R>> | null | undefined)?.read === 'function') return readable;
  throw invalid(`read takes a source such as fromFile(path), or an iterable of rows, not ${shown(readable)}`);
}

/** A generator or a stream gives nothing a second time, which would pass for an empty result. */
async function* batchesOf<R>(items: Iterable<R> | AsyncIterable<R>): AsyncGenerator<readonly R[]> {
  if ('next' in items || 'pipe' in items || 'getReader' in items) {
    if (started.has(items)) throw invalid('an earlier run used these rows up; give read a function that makes them');
    started.add(items);
  }
  yield* inBatches(items);
}
