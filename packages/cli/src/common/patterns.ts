import { FilesystemError, type FileStatus, type FilesystemTable, type Path } from '@crossmount/filesystem';
import { hasCode, irregularPath } from '@crossmount/filesystem/support';

/** Like `resolve`, but it also takes the URI of a key with `//` in it, as the calls on existing files do. */
export function resolveArgument(table: FilesystemTable, argument: string): Path {
  try {
    return table.resolve(argument);
  } catch (error) {
    const path = irregularPath(argument);
    if (!path || !hasCode(error, 'INVALID_PATH')) throw error;
    return path;
  }
}

/** An argument's matches, or the argument itself if it is no pattern or exists as written. */
export async function* expandArgument(
  table: FilesystemTable,
  argument: string,
  signal: AbortSignal,
): AsyncGenerator<FileStatus | string, void, undefined> {
  const { isPattern, uri } = resolveArgument(table, argument);
  if (!isPattern || (await existsAsWritten(table, argument, signal))) return yield argument;
  let hasMatch = false;
  for await (const match of table.glob(argument, { signal })) {
    hasMatch = true;
    yield match;
  }
  if (!hasMatch) throw new FilesystemError('NOT_FOUND', `Nothing matches ${uri}`);
}

async function existsAsWritten(table: FilesystemTable, argument: string, signal: AbortSignal): Promise<boolean> {
  try {
    return (await table.status(argument, { signal })) !== null;
  } catch (error) {
    // A pattern need not be a valid name, as in place of a bucket's.
    if (hasCode(error, 'INVALID_PATH', 'NOT_FOUND')) return false;
    throw error;
  }
}
