import type { Path } from '@crossmount/filesystem';
import { invalid } from '@crossmount/filesystem/support';
import type { WriteRowsOptions } from '../contract/write-options.js';

/** Where the files of a write go that may be given a folder, and what each is called. */
export function placeOfFiles(path: Path, { format, saveMode }: WriteRowsOptions): { folder: Path; name: string } {
  const isFolder = path.namesDirectory || (path.extension === '' && format !== undefined);
  if (isFolder && format === undefined && saveMode === 'add')
    throw invalid('a folder does not show the format of its files; give format (--to)');
  const [folder, name] = isFolder ? [path, `part.${format?.toLowerCase() ?? ''}`] : [path.parent, path.basename];
  if (saveMode !== 'add') return { folder, name };
  // The names sort by their time.
  const mark = `${new Date().toISOString().replace(/[-:.]/g, '')}-${crypto.randomUUID().slice(0, 8)}`;
  return { folder, name: name.replace(/(\.[^.]*)?(\.(gz|gzip|zstd?|zip))?$/i, `-${mark}$&`) };
}
