import type { FilesystemTable, SelectOptions } from '@crossmount/filesystem';
import { linesOfList, parseMoment, parseShard, pickOptions, SELECT_OPTIONS } from '@crossmount/filesystem/support';
import { type Command, Option } from 'commander';
import { byteSize, checkedBy, repeated, UsageError } from '../arguments.js';
import { standardInput } from './standard-input.js';

export interface SelectFlags extends Omit<SelectOptions, 'excludeFrom' | 'filesFrom'> {
  excludeFrom?: string[];
  filesFrom?: string[];
}

export function withSelectFlags(command: Command): Command {
  const [moment, size] = [checkedBy(parseMoment), byteSize(0, '0')];
  return command
    .optionsGroup('Selecting files:')
    .option('--include <pattern>', "take only names that match, such as '*.csv'; may be repeated", repeated)
    .option(
      '--exclude <pattern>',
      'leave out names that match, even if --include matches them; may be repeated',
      repeated,
    )
    .option('--exclude-from <file>', 'read patterns to exclude from this file, one per line', repeated)
    .option(
      '--files-from <file>',
      'take only the names in this file, one per line, instead of listing the directory; "-" is standard input',
      repeated,
    )
    .option(
      '--newer-than <time>',
      'take only files modified since this time: an age such as 30d, or a date such as 2026-03-01 (UTC)',
      moment,
    )
    .option('--older-than <time>', 'take only files modified before this time', moment)
    .option('--min-size <size>', 'take only files of at least this size, such as 10MiB', size)
    .option('--max-size <size>', 'take only files of at most this size', size)
    .option(
      '--shard <n/count>',
      'split the files by name into shares, and take one: 2/8 is the second of eight',
      checkedBy(parseShard),
    )
    .addOption(
      new Option('--links <how>', 'follow symbolic links or skip them; by default a link is taken as a link').choices([
        'follow',
        'skip',
      ]),
    );
}

export const hasSelection = (flags: SelectFlags): boolean =>
  Object.keys(pickOptions<SelectOptions>(flags, SELECT_OPTIONS)).length > 0;

/** The options for these flags. They may serve several calls, unless they have a list of files. */
export async function selectionOf(
  flags: SelectFlags,
  table: FilesystemTable,
  signal: AbortSignal,
): Promise<SelectOptions> {
  const { excludeFrom = [], filesFrom } = flags;
  if ([...excludeFrom, ...(filesFrom ?? [])].filter((file) => file === '-').length > 1)
    throw new UsageError('standard input can be read only once');
  async function* linesOf(files: readonly string[]): AsyncGenerator<string> {
    for (const file of files)
      yield* linesOfList(file === '-' ? standardInput(signal) : table.readFrom(file, { signal }));
  }
  const patterns = [];
  for await (const line of linesOf(excludeFrom)) patterns.push(line);
  return {
    ...pickOptions<SelectOptions>(flags, SELECT_OPTIONS),
    excludeFrom: patterns,
    filesFrom: filesFrom && linesOf(filesFrom),
  };
}

export function requireOneForList({ filesFrom }: SelectFlags, uris: readonly string[]): void {
  if (filesFrom && uris.length !== 1)
    throw new UsageError(
      '--files-from needs exactly one directory as the source, since the names in the list are relative to it',
    );
}
