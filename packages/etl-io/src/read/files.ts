import type { FileOperations, FilesystemError, PathLike } from '@crossmount/filesystem';
import { hasCode, invalid } from '@crossmount/filesystem/support';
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
import { storedFile } from './inputs.js';
import { listEntries, locate, type Located } from './locate.js';
import { passes } from './partitions.js';
import { refine } from './refine.js';

const PAGE = /\.(?:mdx?|markdown|html?|txt)$/i;
const ENTRIES: Format = { name: 'entries', extensions: [], readOptions: ['recursive'] };

/** The rows of a file, or of the files in a folder or matching a pattern. */
export async function* readFiles(
  files: FileOperations,
  source: PathLike,
  given: DecodeOptions & FileOptions & FolderOptions,
): AsyncGenerator<RowBatch, void> {
  const { partitionFilter, partitionColumns = true, ...options } = given;
  const { signal, format } = options;
  const start = files.resolve(source);
  const context = readContext(options, start.uri);
  if (format === ENTRIES.name) {
    checkOptions('read', given, ENTRIES);
    return yield* refine(listEntries(files, start, options), context, start.uri);
  }

  const { warn } = context;
  const rowsOf = ({ path, name }: Located): AsyncIterable<RowBatch, void> =>
    decodeFile(storedFile(files.readFrom(path, { signal }), name), options, {
      partitions: partitionColumns ? path.partitions : {},
      onIdle: format === undefined && path !== start ? warn : undefined,
    });
  // What is named like a file is read as one without asking first, which saves a request.
  if (
    !start.isPattern &&
    !start.namesDirectory &&
    formatOfName(start.basename) &&
    passes(start.partitions, partitionFilter, warn)
  ) {
    try {
      return yield* rowsOf({ path: start, name: start.basename });
    } catch (error) {
      if (!hasCode(error, 'IS_DIRECTORY') || (error as FilesystemError).uri !== start.uri) throw error;
    }
  }
  let hasPassed = false;
  const unseen = new Set(typeof partitionFilter === 'object' ? Object.keys(partitionFilter) : []);
  const checkFormat = formatChecker(warn);
  for await (const file of locate(files, start, signal)) {
    if (unseen.size > 0) for (const name of Object.keys(file.path.partitions)) unseen.delete(name);
    // A folder of pages has their pictures and styles in it too.
    const isAsset = format === 'front-matter' && !start.isPattern && file.path !== start && !PAGE.test(file.name);
    if (isAsset || !passes(file.path.partitions, partitionFilter, warn)) continue;
    if (format === undefined && file.path !== start) checkFormat(file);
    hasPassed = true;
    // The next file may have other types.
    for await (const batch of rowsOf(file)) yield file.path === start ? batch : amended(batch, { isTentative: true });
  }
  if (unseen.size > 0)
    throw inFile(invalid(`no file has a partition called ${listed([...unseen])}`), 'read', start.uri);
  if (!hasPassed) warn('every file is skipped, so there are no rows');
}

/** A stray file, such as a README among the data, must not add rows unnoticed. */
function formatChecker(warn: (message: string) => void): (file: Located) => void {
  const advice = 'a pattern such as *.csv chooses among the files';
  const seen = new Set<string>();
  return ({ path, name }) => {
    if (namingOf(name).packing === 'zip') return;
    const format = formatOfName(name)?.name;
    if (format === undefined) {
      const reason = `its name does not show its format; ${advice}, and format (--from) sets one for all`;
      throw inFile(invalid(reason), 'read', path.uri);
    }
    if (seen.size > 0 && !seen.has(format))
      warn(`the files differ in format, and ${shown(name)} is read as ${format}; ${advice}`);
    seen.add(format);
  };
}
