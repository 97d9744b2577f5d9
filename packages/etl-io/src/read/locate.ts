import { type FileOperations, type FileStatus, FilesystemError, type Path } from '@crossmount/filesystem';
import { hasCode, invalid } from '@crossmount/filesystem/support';
import type { RowBatch } from '../contract/batch.js';
import { isAside } from '../packing/naming.js';

const ENTRY_COLUMNS = ['uri', 'name', 'type', 'size', 'modified'];

/** A file to read, and its path from the folder or the fixed start of the pattern that named it. */
export interface Located {
  path: Path;
  name: string;
  /** `null` for a file that was named and is not there. */
  status: FileStatus | null;
}

const nameUnder = (base: Path, path: Path): string => path.key.slice(base.key === '' ? 0 : base.key.length + 1);

function fixedStart(pattern: Path): Path {
  let base = pattern.parent;
  while (base.isPattern) base = base.parent;
  return base;
}

async function statusOf(
  files: FileOperations,
  path: Path,
  signal: AbortSignal | undefined,
): Promise<FileStatus | null> {
  try {
    return await files.status(path, { signal });
  } catch (error) {
    // A pattern need not be a valid name, as in place of a bucket's.
    if (path.isPattern && hasCode(error, 'INVALID_PATH', 'NOT_FOUND')) return null;
    throw error;
  }
}

/** The file at a path, the files under a folder, or those that a pattern matches. Finding none is an error. */
export async function* locate(
  files: FileOperations,
  path: Path,
  signal: AbortSignal | undefined,
): AsyncGenerator<Located, void, void> {
  const status = await statusOf(files, path, signal);
  // Reading a missing file gives the right error for it.
  if (status ? status.type !== 'directory' : !path.isPattern && !path.namesDirectory)
    return yield { path, name: path.basename, status };

  const base = status ? path : fixedStart(path);
  let hasFile = false;
  let listed: string | undefined;
  for await (const match of status ? [status] : files.glob(path, { signal })) {
    if (listed !== undefined && match.path.key.startsWith(listed)) continue;
    const isFolder = match.type === 'directory';
    if (isFolder) listed = `${match.path.key}/`;
    // What a pattern spells out is never set aside.
    if (!status && !isAside(nameUnder(base, path)) && isAside(nameUnder(base, match.path))) continue;
    for await (const entry of isFolder ? files.list(match.path, { recursive: true, signal }) : [match]) {
      if (entry.type === 'directory' || (isFolder && isAside(nameUnder(match.path, entry.path)))) continue;
      hasFile = true;
      yield { path: entry.path, name: nameUnder(base, entry.path), status: entry };
    }
  }
  const reason = path.isPattern ? 'no file matches the pattern' : status ? 'the folder has no files' : 'no such folder';
  if (!hasFile) throw new FilesystemError('NOT_FOUND', reason, { operation: 'read', uri: path.uri });
}

/** A folder's entries, or a pattern's matches, as rows. */
export async function* listEntries(
  files: FileOperations,
  path: Path,
  options: { recursive?: boolean; signal?: AbortSignal },
): AsyncGenerator<RowBatch, void> {
  const { recursive, signal } = options;
  const isPattern = path.isPattern && !(await statusOf(files, path, signal));
  if (isPattern && recursive)
    throw invalid('recursive does not apply to a pattern; to descend into folders, use ** in the pattern');
  const base = isPattern ? fixedStart(path) : path;
  let rows = [];
  for await (const entry of isPattern ? files.glob(path, { signal }) : files.list(path, { recursive, signal })) {
    const { type, size, modified } = entry;
    const name = nameUnder(base, entry.path) || entry.path.basename;
    if (rows.push({ uri: entry.path.uri, name, type, size, modified }) < 1000) continue;
    yield { rows, columns: ENTRY_COLUMNS };
    rows = [];
  }
  yield { rows, columns: ENTRY_COLUMNS };
}
