import type { FileStatus, Filesystem } from '@crossmount/filesystem';
import { unlessMissing } from '@crossmount/filesystem/support';

/** A folder that is not there has no entries. */
export async function* entriesOf(
  files: Filesystem,
  folder: string,
  options?: { recursive?: boolean; pageSize?: number },
): AsyncGenerator<FileStatus> {
  try {
    yield* files.list(folder, options);
  } catch (error) {
    unlessMissing(error);
  }
}
