import { FilesystemError, type FileStatus, type FilesystemTable } from '@crossmount/filesystem';
import { hasCode } from '@crossmount/filesystem/support';

/** An argument's matches, or the argument itself if it is no pattern or exists as written. */
export async function* expandArgument(
  table: FilesystemTable,
  argument: string,
  signal: AbortSignal,
): AsyncGenerator<FileStatus | string, void, undefined> {
  const { isPattern, uri } = table.resolve(argument);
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

/** What `ls` and `du` cover: a directory's entries, or a pattern's matches. */
export async function* entriesOf(
  table: FilesystemTable,
  argument: string,
  options: { recursive?: boolean; signal: AbortSignal },
): AsyncGenerator<FileStatus> {
  let listed: string | undefined;
  for await (const match of expandArgument(table, argument, options.signal)) {
    if (typeof match === 'string') yield* table.list(match, options);
    else if (listed === undefined || !match.path.key.startsWith(listed)) {
      yield match;
      if (!options.recursive || match.type !== 'directory') continue;
      listed = `${match.path.key}/`;
      yield* table.list(match.path, options);
    }
  }
}
