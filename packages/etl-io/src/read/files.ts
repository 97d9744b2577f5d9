import type { FileOperations, FilesystemError, Path, PathLike } from '@crossmount/filesystem';
import { hasCode, ignore, invalid } from '@crossmount/filesystem/support';
import type { RowBatch } from '../contract/batch.js';
import { inFile, listed, shown } from '../contract/errors.js';
import type { Format } from '../contract/format.js';
import type { FileOptions } from '../contract/options.js';
import type { DecodeOptions, FolderOptions } from '../contract/read-options.js';
import { amended } from '../contract/vectors.js';
import { checkOptions } from '../formats/check-options.js';
import { formatOfName } from '../formats/registry.js';
import { namingOf } from '../packing/naming.js';
import { readContext } from './context.js';
import { decodeFile } from './decode-file.js';
import { type Stored, storedFile } from './inputs.js';
import { listEntries, locate, type Located } from './locate.js';
import { passes } from './partitions.js';
import { refine } from './refine.js';
import { spellingWatcher } from './spellings.js';

const PAGE = /\.(?:mdx?|markdown|html?|txt)$/i;
const ENTRIES: Format = { name: 'entries', extensions: [], readOptions: ['recursive'] };

type Options = DecodeOptions & FileOptions & FolderOptions;

/** One of the files that a path stands for. */
export interface InputFile extends Located {
  /** False if neither its name nor the options tell how to read it. */
  hasFormat(): boolean;
  /** Its rows, from a `copy` of its bytes if there is one. */
  batches(options: Options, copy?: Stored): AsyncIterable<RowBatch, void>;
}

/** The rows of a file, or of the files in a folder or matching a pattern. */
export async function* readFiles(
  files: FileOperations,
  source: PathLike,
  given: Options,
): AsyncGenerator<RowBatch, void> {
  const options = forOneFile(given);
  const start = files.resolve(source);
  const context = readContext(options, start.uri);
  if (options.format === ENTRIES.name) {
    checkOptions('read', given, ENTRIES);
    return yield* refine(listEntries(files, start, options), context, start.uri);
  }

  const { warn } = context;
  // What is named like a file is read as one without asking first, which saves a request.
  if (
    !start.isPattern &&
    !start.namesDirectory &&
    formatOfName(start.basename) &&
    passes(start.partitions, given.partitionFilter, warn)
  ) {
    try {
      return yield* batchesIn(files, { path: start, name: start.basename, status: null }, given);
    } catch (error) {
      if (!hasCode(error, 'IS_DIRECTORY') || (error as FilesystemError).uri !== start.uri) throw error;
    }
  }
  for await (const file of inputFiles(files, start, given, warn)) yield* file.batches(given);
}

/** The files that a path stands for, less those that the options pass over. Finding none is an error. */
export async function* inputFiles(
  files: FileOperations,
  start: Path,
  { partitionFilter, format, signal }: Options,
  warn: (message: string) => void,
): AsyncGenerator<InputFile, void> {
  let hasPassed = false;
  const unseen = new Set(typeof partitionFilter === 'object' ? Object.keys(partitionFilter) : []);
  // A pattern that ends as `*.{csv,xlsx}` does has asked for each of its formats.
  const checkFormat = formatChecker(start.isPattern && start.basename.endsWith('}') ? ignore : warn);
  const watchSpellings = spellingWatcher(warn);
  async function* amongOthers(file: Located, options: Options, copy?: Stored): AsyncGenerator<RowBatch, void> {
    if (format === undefined) checkFormat(file);
    // The next file may have other types.
    for await (const batch of batchesIn(files, file, options, copy, format === undefined ? warn : undefined)) {
      watchSpellings(batch.columns);
      yield amended(batch, { isTentative: true });
    }
  }
  for await (const file of locate(files, start, signal)) {
    if (unseen.size > 0) for (const name of Object.keys(file.path.partitions)) unseen.delete(name);
    // A folder of pages has their pictures and styles in it too.
    const isAsset = format === 'front-matter' && !start.isPattern && file.path !== start && !PAGE.test(file.name);
    if (isAsset || (partitionFilter && !passes(file.path.partitions, partitionFilter, warn))) continue;
    hasPassed = true;
    yield {
      path: file.path,
      name: file.name,
      status: file.status,
      hasFormat: () =>
        format !== undefined || namingOf(file.name).archive !== undefined || formatOfName(file.name) !== undefined,
      batches: (options, copy) =>
        file.path === start ? batchesIn(files, file, options, copy) : amongOthers(file, options, copy),
    };
  }
  if (unseen.size > 0)
    throw inFile(invalid(`no file has a partition called ${listed([...unseen])}`), 'read', start.uri);
  if (!hasPassed) warn('every file is skipped, so there are no rows');
}

function forOneFile(given: Options): DecodeOptions & FileOptions {
  const options = { ...given };
  delete options.partitionFilter;
  delete options.partitionColumns;
  return options;
}

/** `onIdle` hears of an option that the file's format has no use for, which is otherwise an error. */
function batchesIn(
  files: FileOperations,
  { path, name }: Located,
  options: Options,
  copy?: Stored,
  onIdle?: (message: string) => void,
): AsyncGenerator<RowBatch, void> {
  const stored = copy ?? storedFile(files.readFrom(path, { signal: options.signal }), name);
  const partitions = options.partitionColumns === false ? {} : path.partitions;
  return decodeFile(stored, forOneFile(options), { partitions, onIdle });
}

/** A stray file, such as a README among the data, must not add rows unnoticed. */
function formatChecker(warn: (message: string) => void): (file: Located) => void {
  const advice = 'choose the files with a pattern such as *.csv';
  const seen = new Set<string>();
  return ({ path, name }) => {
    if (namingOf(name).archive) return;
    const format = formatOfName(name)?.name;
    if (format === undefined) {
      const reason = `its name does not show its format; ${advice}, or set format (--from) for all of them`;
      throw inFile(invalid(reason), 'read', path.uri);
    }
    if (seen.size > 0 && !seen.has(format))
      warn(`the files differ in format, and ${shown(name)} is read as ${format}; ${advice}`);
    seen.add(format);
  };
}
