import { FilesystemError } from '@crossmount/filesystem';
import { messageOf } from '@crossmount/filesystem/support';
import { RowError } from '../../contract/errors.js';

/** What a failure to decode `part` of a file means to the user. An error of ours stays as it is. */
export function asDamage(cause: unknown, part: string): FilesystemError {
  if (cause instanceof FilesystemError) return cause;
  const problem = `the Parquet file is damaged in ${part} (${messageOf(cause)}); get a fresh copy, or write it again`;
  return new RowError(problem, { cause });
}

/** States what holds of every sound file. The caller turns the failure into a `RowError` with `asDamage`. */
export function ensure(condition: unknown, otherwise: string): asserts condition {
  if (!condition) throw new Error(otherwise);
}

export const encrypted = (column?: string): RowError =>
  new RowError('it is encrypted Parquet, which cannot be read; decrypt it with the tool that wrote it', { column });
