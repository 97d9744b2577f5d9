import {
  batchesOf,
  FILE_DESCRIBING_OPTIONS,
  FOR_WRITER,
  formatOfName,
  type InputFile,
  inputFiles,
  readRows,
  type ReadRowsOptions,
  refineRows,
  requireKinds,
  type RowBatch,
  TYPED_LATER,
  WANTS,
} from '@crossmount/etl-io';
import { FilesystemTable, Path, type PathLike } from '@crossmount/filesystem';
import { ignore, invalid } from '@crossmount/filesystem/support';
import type { Part } from '../staging/part.js';
import { stage } from '../staging/stage.js';
import { type Loading, type TableSource, typingOf } from './loading.js';
import { ParquetFiles } from './parquet-files.js';

/** These change what a Parquet file gives, or are refused for one, so the reader has to see them. */
const SHAPING_OPTIONS = ['schema', 'columns', 'strict', ...FILE_DESCRIBING_OPTIONS.filter((name) => name !== 'format')];

type Read = (options: ReadRowsOptions) => AsyncIterable<RowBatch>;

/** Reads a source into parts, unless it is Parquet, which waits to hear what the query needs. */
export async function openSource(source: TableSource, loading: Loading): Promise<Part[] | ParquetFiles> {
  const typing = typingOf(source.options);
  if ('batches' in source) {
    const { batches, isFromText, keepsText } = source;
    return (
      (await stage(batches, { ...loading, isFromText, keepsAllText: true, typing: { ...typing, keepsText } })) ?? []
    );
  }

  const options = { ...source.options, signal: loading.signal, [TYPED_LATER]: true };
  requireKinds('read', options);
  const found = (await fromDatabase(source.path, loading)) ?? (await find(source.path, options, loading));
  if (found instanceof ParquetFiles) return found;
  // A schema has dealt with the spellings.
  const settings = { ...loading, typing: options.schema ? { keepsText: true } : typing };
  const quietly = { ...options, onWarning: ignore, onInvalid: options.onInvalid && ignore };
  return (
    (await stage(found(options), settings)) ?? (await stage(found(quietly), { ...settings, keepsAllText: true })) ?? []
  );
}

async function find(path: PathLike, options: ReadRowsOptions, loading: Loading): Promise<Read | ParquetFiles> {
  const { files, wants, onFile } = loading;
  const isShaped = SHAPING_OPTIONS.some((name) => Reflect.get(options, name) !== undefined);
  const isParquet = (name: string): boolean =>
    !isShaped && (options.format ?? (/\.(?:gz|zst|bz2|xz)$/i.test(name) || formatOfName(name)?.name)) === 'parquet';
  const url = !(path instanceof Path) && /^https?:\/\//i.test(String(path)) ? String(path) : undefined;
  if (url !== undefined || options.format === 'entries') {
    const narrowing = url !== undefined && isParquet(url.replace(/[?#].*/s, '')) && { [WANTS]: wants };
    return (own) => batchesOf(readRows(files, path, { ...own, ...narrowing }));
  }

  const found: InputFile[] = [];
  for await (const file of inputFiles(files, files.resolve(path), options, options.onWarning ?? ignore))
    found.push(file);
  if (found.length > 0 && found.every(({ name }) => isParquet(name))) return new ParquetFiles(found, options, loading);
  for (const file of found) onFile(file.path.uri);
  return async function* (own) {
    for (const file of found) yield* file.batches({ ...own, [FOR_WRITER]: true } as ReadRowsOptions);
  };
}

/** A mount called `sql` wins. */
async function fromDatabase(
  path: PathLike,
  { files, configuration, signal, warn }: Loading,
): Promise<Read | undefined> {
  const scheme = /^(sql|postgres|postgresql|mysql|mariadb):\/\//i.exec(String(path))?.[1]?.toLowerCase();
  if (!scheme || (files instanceof FilesystemTable && files.protocols.includes(scheme))) return undefined;
  const [, name, table] = /^sql:\/\/([^/:@=?]+)\/(?!.*:.*@)(.+)$/is.exec(String(path)) ?? [];
  if (name === undefined || table === undefined)
    throw invalid('write a table of a database as sql://NAME/table, where NAME is under etl.connections');
  const [{ parseTableName, selectRows }, loaded] = await Promise.all([
    import('@crossmount/etl-sql/support'),
    configuration(),
  ]);
  const surroundings = { configuration: loaded, table: await loaded.table(), signal, onWarning: warn };
  return (options) => {
    const idle = FILE_DESCRIBING_OPTIONS.find((option) => Reflect.get(options, option) !== undefined);
    if (idle) throw invalid(`${idle} is for files, and sql://${name}/${table} is a table`);
    return batchesOf(
      refineRows(selectRows(name, { table: parseTableName(table) }, surroundings), options, String(path)),
    );
  };
}
