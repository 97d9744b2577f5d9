import type { MatchOptions } from '@crossmount/etl-io';
import { type Command, Option } from 'commander';
import { pairs, repeated, UsageError, wholeNumber } from '../../arguments.js';

export const SOURCE_HELP = 'a file, a folder, a pattern, an http(s) URL or a database; "-" is standard input';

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
    .option('--columns <names>', 'keep only these columns, such as id,name', nameList)
    .option('--skip-invalid', 'skip invalid rows with a warning, instead of failing')
    .optionsGroup(GROUPS.readingDatabase)
    .option('--table <name>', 'read this table or view, given as TABLE or SCHEMA.TABLE')
    .addOption(new Option('--query <sql>', 'read the result of this query, which runs read-only').conflicts('table'))
    .optionsGroup(GROUPS.readingFiles)
    .option(
      '--from <format>',
      "the format to read: csv, tsv, json, ndjson, text, fixed-width, xlsx, xml, parquet, yaml, front-matter, or entries for a folder's listing (default: from the extension)",
    )
    .option('--encoding <name>', 'the text encoding, such as windows-1252 (default: UTF-8, or detected)')
    .option('--delimiter <text>', "CSV: the field separator, such as ';' or tab (default: detected)", separator)
    .option('--quote <character>', 'CSV: the quote character (default: ")')
    .option('--no-quote', 'CSV: treat quotes as ordinary text')
    .option(
      '--escape <character>',
      'CSV: the character that escapes a quote inside a quoted value (default: the quote is doubled)',
    )
    .option('--trim', 'CSV: remove spaces around unquoted values')
    .option('--no-trim', 'CSV: keep all spaces, even around column names')
    .option('--comment <text>', 'CSV: skip lines that start with this text')
    .option('--pad', 'CSV: fill a row that has too few fields with empty values')
    .option('--excel-text', 'CSV: read ="007" as 007')
    .option('--widths <list>', 'fixed-width text: the width of each column in characters, such as 4,20,8', widthList)
    .option('--no-header', 'CSV, xlsx: the first row is data; name the columns column_1, column_2 and so on')
    .option('--header-rows <n>', 'CSV, xlsx: how many rows the header spans', wholeNumber(1))
    .option('--names <names>', 'CSV, xlsx: column names for a file with no header, such as id,name', nameList)
    .option(
      '--skip-lines <n>',
      'CSV, xlsx: skip this many lines above the header (default: a title is detected and skipped)',
      wholeNumber(0),
    )
    .option('--skip-footer <n>', 'CSV, xlsx: skip this many rows at the end, such as totals', wholeNumber(0))
    .option('--sheet <sheet>', "workbooks: the sheet to read, by name or by number from 1, or '*' for all sheets")
    .option(
      '--sheet-column <name>',
      "workbooks: add a column that holds the sheet's name (default with --sheet '*': sheet)",
    )
    .option('--range <cells>', 'workbooks: the cells to read, such as A5:F15 or A5:F, or a named range or table')
    .option('--record <element>', 'XML: the element that holds one row (default: the element that repeats)')
    .option('--pointer <pointer>', 'JSON, YAML: a JSON Pointer to the list of rows, such as /data/items')
    .option('--member <name>', 'the file to read inside a zip or tar archive, or a pattern for several')
    .option(
      '--partition <name=value>',
      'read only this Hive partition (a folder such as year=2026); may be repeated',
      pairs,
    )
    .option('--no-partition-columns', 'do not turn Hive partition folders into columns')
    .option('-r, --recursive', 'with --from entries: list subfolders too')
    .option('--http-header <name=value>', 'a header to send to an http(s) source; may be repeated', pairs)
    .option(
      '--limits <name=n>',
      'change a safety limit: recordSize, columns, nesting, expansion or blockSize, as in columns=20000; may be repeated',
      pairs,
    )
    .optionsGroup('Types:')
    .option('--schema <file>', 'convert and check the rows against this schema, a JSON file as fs schema prints it')
    .option('--strict', 'treat a column that is not in the schema as an error')
    .addOption(
      new Option('--decimal-mark <mark>', "the decimal mark in the source's numbers; detected by default").choices([
        '.',
        ',',
      ]),
    )
    .option('--date-format <format>', "the format of the source's dates, such as DD/MM/YYYY (default: detected)")
    .option('--timezone <zone>', 'the time zone of times that have no offset, such as Europe/Paris (default: UTC)')
    .option('--null <text>', 'read this text as a missing value, such as n/a; may be repeated', repeated);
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
