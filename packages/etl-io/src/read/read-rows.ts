import { type FileOperations, Path, type PathLike } from '@crossmount/filesystem';
import { invalid } from '@crossmount/filesystem/support';
import type { RowBatch } from '../contract/batch.js';
import type { FileOptions } from '../contract/options.js';
import { type DecodeOptions, FOR_APPEND, FOR_WRITER, type ReadRowsOptions } from '../contract/read-options.js';
import { type Rows, RowStream } from '../contract/row-stream.js';
import type { AnySchema, RowOf } from '../contract/schema.js';
import { requireKinds } from '../formats/check-options.js';
import { decodeFile } from './decode-file.js';
import { readFiles } from './files.js';
import { type ByteStream, storedStream } from './inputs.js';

/** The rows that a schema gives, cut down to any chosen columns. */
export type ChosenRow<S, Name extends string> = [Name] extends [never]
  ? RowOf<S>
  : { [Key in Name]: Key extends keyof RowOf<S> ? RowOf<S>[Key] : unknown };

type Choosing<Name extends string> = { columns?: readonly Name[] };

const marked = <Options>(options: Options, isForWriter: boolean, isAppended: boolean): Options =>
  isForWriter ? { ...options, [FOR_WRITER]: true, ...(isAppended && FOR_APPEND) } : options;

/** Whether a source is fetched by its URL. A `Path` always belongs to a mount. */
export const isHttp = (source: PathLike): source is string | URL =>
  !(source instanceof Path) && /^https?:\/\//i.test(String(source));

/**
 * The rows of a file, of the files in a folder or matching a pattern, or of an `http(s)://` URL.
 *
 * @example
 * ```ts
 * const schema = defineSchema({ id: 'integer', total: 'decimal' });
 * for await (const order of readRows(table, 's3://acme/orders/*.csv.gz', { schema })) console.log(order.total);
 * ```
 */
export function readRows<S extends AnySchema | undefined = undefined, const Name extends string = never>(
  files: FileOperations,
  source: PathLike,
  options: ReadRowsOptions<S> & Choosing<Name> = {},
): Rows<ChosenRow<S, Name>> {
  return new RowStream((isForWriter, isAppended) => {
    requireKinds('read', options);
    const reading = marked(options, isForWriter, isAppended);
    return isHttp(source) ? readHttp(source, reading) : readFiles(files, source, reading);
  });
}

/**
 * The rows of a stream of bytes, in the format that the options name.
 *
 * @example
 * ```ts
 * for await (const row of decodeRows(process.stdin, { format: 'ndjson' })) console.log(row);
 * ```
 */
export function decodeRows<S extends AnySchema | undefined = undefined, const Name extends string = never>(
  stream: ByteStream,
  options: DecodeOptions<S> & FileOptions & { format: string } & Choosing<Name>,
): Rows<ChosenRow<S, Name>> {
  const isOneShot = ['next', 'pipe', 'getReader'].some((name) => name in Object(stream));
  let passes = 0;
  return new RowStream((isForWriter, isAppended) => {
    requireKinds('read', options);
    // A second pass would find nothing, or only the rest, and take that for the whole.
    if (isOneShot && passes++ > 0) throw invalid('a stream can be read only once; keep its rows with toArray()');
    return decodeFile(storedStream(stream, options.signal), marked(options, isForWriter, isAppended));
  });
}

/**
 * The rows of CSV text.
 *
 * @example
 * ```ts
 * await readCsv('id,city\n1,Oslo\n').toArray(); // [{ id: '1', city: 'Oslo' }]
 * ```
 */
export function readCsv<S extends AnySchema | undefined = undefined, const Name extends string = never>(
  stream: ByteStream,
  options: DecodeOptions<S> & Choosing<Name> = {},
): Rows<ChosenRow<S, Name>> {
  return decodeRows<S, Name>(stream, { ...options, format: 'csv' });
}

/**
 * The rows of a JSON list, or of objects that follow one another.
 *
 * @example
 * ```ts
 * await readJson('{"items": [{"id": 1}]}', { pointer: '/items' }).toArray(); // [{ id: 1 }]
 * ```
 */
export function readJson<S extends AnySchema | undefined = undefined, const Name extends string = never>(
  stream: ByteStream,
  options: DecodeOptions<S> & Choosing<Name> = {},
): Rows<ChosenRow<S, Name>> {
  return decodeRows<S, Name>(stream, { ...options, format: 'json' });
}

async function* readHttp(
  url: string | URL,
  { headers, timeout, retries, ...options }: ReadRowsOptions,
): AsyncGenerator<RowBatch, void> {
  const { download } = await import('./http.js');
  const response = await download(url, { headers, timeout, retries, signal: options.signal });
  try {
    yield* decodeFile(response, options);
  } finally {
    await response.close();
  }
}
