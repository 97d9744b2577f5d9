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
    .optionsGroup('Which files:')
    .option('--include <pattern>', 'only what matches; may be repeated', repeated)
    .option('--exclude <pattern>', 'nothing that matches; may be repeated', repeated)
    .option('--exclude-from <file>', 'patterns to exclude, one a line', repeated)
    .option('--files-from <file>', 'only these names, with no listing; - is stdin', repeated)
    .option('--newer-than <time>', 'an age such as 30d, or a date (UTC)', moment)
    .option('--older-than <time>', 'likewise', moment)
    .option('--min-size <size>', 'such as 10MiB', size)
    .option('--max-size <size>', 'likewise', size)
    .option('--shard <n/count>', 'one share of the files, such as 2/8', checkedBy(parseShard))
    .addOption(new Option('--links <how>', 'what to do with links').choices(['follow', 'skip']));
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
    throw new UsageError('--files-from goes with one directory, to which its names are relative');
}
