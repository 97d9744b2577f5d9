import type { MatchOptions } from '@crossmount/etl-io';
import { type Command, Option } from 'commander';
import { pairs, repeated, UsageError, wholeNumber } from '../../arguments.js';

export const SOURCE_HELP = 'a file, a folder, a pattern, an http(s) URL or a database; - is standard input';

/** The titles under which the help lists flags. They also tell which end a flag is for. */
export const GROUPS = {
  readingFiles: 'Reading files:',
  readingDatabase: 'Reading a database (postgres://…, mysql://…, sqlite:FILE or sql://NAME):',
  writingFiles: 'Writing files:',
  writingDatabase: 'Writing to a database:',
};

/** The flags that need translating. The others reach the reader under their own names. */
export interface ReaderFlags extends Pick<MatchOptions, 'decimalMark' | 'dateFormat'> {
  table?: string;
  query?: string;
  from?: string;
  columns?: string[];
  strict?: boolean;
  timezone?: string;
  schema?: string;
  header: boolean;
  partitionColumns: boolean;
  names?: string[];
  null?: string[];
  limits?: [string, string][];
  partition?: [string, string][];
  httpHeader?: [string, string][];
  skipInvalid?: boolean;
}

export const nameList = (text: string, earlier: string[] = []): string[] => [...earlier, ...text.split(',')];

const widthList = (text: string): number[] => text.split(',').map(wholeNumber(1));

/** A tab is hard to type. */
export const separator = (text: string): string => (['\\t', 'tab'].includes(text) ? '\t' : text);

/** A `--no-…` flag is true when it was not given. */
export const ifTurnedOff = (flag: boolean): false | undefined => (flag ? undefined : false);

export function withReaderFlags(command: Command): Command {
  return command
    .optionsGroup('Rows:')
    .option('--columns <names>', 'keep only these, separated by commas', nameList)
    .option('--skip-invalid', 'report a broken or refused row, and go on')
    .optionsGroup(GROUPS.readingDatabase)
    .option('--table <name>', 'all rows of this table, or of schema.table')
    .addOption(new Option('--query <sql>', 'the rows of this query, which can change nothing').conflicts('table'))
    .optionsGroup(GROUPS.readingFiles)
    .option(
      '--from <format>',
      'csv, tsv, json, ndjson, text, fixed-width, xlsx, xml, parquet, yaml, front-matter or entries',
    )
    .option('--encoding <name>', 'such as windows-1252 (default: UTF-8, or what the file clearly shows)')
    .option('--delimiter <text>', 'CSV: the separator (default: the one that fits)', separator)
    .option('--quote <character>', 'CSV: the quote (default: ")')
    .option('--no-quote', 'CSV: no character quotes')
    .option('--escape <character>', 'CSV: what comes before a quote within quotes (default: the quote)')
    .option('--trim', 'CSV: trim unquoted values')
    .option('--no-trim', 'CSV: trim nothing, not even names')
    .option('--comment <text>', 'CSV: pass over lines that start with this')
    .option('--pad', 'CSV: give a short row empty values')
    .option('--excel-text', 'CSV: read ="007" as 007')
    .option('--widths <list>', 'fixed-width text: the characters of each column, such as 4,20,8', widthList)
    .option('--no-header', 'CSV, xlsx: the first row is data')
    .option('--header-rows <n>', 'CSV, xlsx: the rows that the header takes', wholeNumber(1))
    .option('--names <names>', 'CSV, xlsx: the names for a file with no header', nameList)
    .option('--skip-lines <n>', 'CSV, xlsx: the lines above the header (default: any title)', wholeNumber(0))
    .option('--skip-footer <n>', 'CSV, xlsx: the records at the end that are no data', wholeNumber(0))
    .option('--sheet <sheet>', 'workbooks: a name, a number from 1, or * for all')
    .option('--sheet-column <name>', "workbooks: a column for the sheet's name (default with *: sheet)")
    .option('--range <cells>', 'workbooks: such as A5:F15 or A5:F, or a named range or table')
    .option('--record <element>', 'XML: the element that is a row (default: the one that repeats)')
    .option('--pointer <pointer>', 'JSON, YAML: where the list is, such as /data/items')
    .option('--member <name>', 'the file within a zip or a tar, or a pattern for several')
    .option('--partition <name=value>', 'read only the files of this Hive partition; may be repeated', pairs)
    .option('--no-partition-columns', 'leave Hive partitions out of the rows')
    .option('-r, --recursive', 'entries: descend into folders')
    .option('--http-header <name=value>', 'for an http(s) source; may be repeated', pairs)
    .option('--limits <name=n>', 'raise a limit: recordSize, columns, nesting, expansion or blockSize', pairs)
    .optionsGroup('Types:')
    .option('--schema <file>', 'type and check the rows, by JSON such as fs schema prints')
    .option('--strict', 'refuse columns that the schema lacks')
    .addOption(
      new Option('--decimal-mark <mark>', 'of the numbers that are read (default: what they show)').choices(['.', ',']),
    )
    .option('--date-format <format>', 'of the dates that are read, such as DD/MM/YYYY (default: what they show)')
    .option('--timezone <zone>', 'the IANA zone of times with no offset (default: UTC)')
    .option('--null <text>', 'a spelling of a missing value, such as n/a; may be repeated', repeated);
}

/** What the flags say of how text becomes numbers and dates. */
export function spellingOf(flags: ReaderFlags): MatchOptions {
  return { decimalMark: flags.decimalMark, dateFormat: flags.dateFormat, timeZone: flags.timezone, nulls: flags.null };
}

/** Refuses any flag of a group that was given. */
export function refuseGroup(command: Command, group: string, reason: string): void {
  const given = command.options.find((option) => {
    const name = option.attributeName();
    const isNegated = command.getOptionValue(name) === false;
    return (
      option.helpGroupHeading === group && command.getOptionValueSource(name) === 'cli' && option.negate === isNegated
    );
  });
  if (given) throw new UsageError(`${given.long} ${reason}`);
}

export const limitsOf = ({ limits = [] }: ReaderFlags): Record<string, number> =>
  Object.fromEntries(limits.map(([name, value]) => [name, Number(value)]));
