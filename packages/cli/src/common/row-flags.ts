import type { MatchOptions, ReadRowsOptions, Rows, Schema } from '@crossmount/etl-io';
import { FilesystemError, type FilesystemTable } from '@crossmount/filesystem';
import { type Command, Option } from 'commander';
import { pairs, repeated, UsageError, wholeNumber } from '../arguments.js';
import type { Session } from '../session/session.js';
import { standardInput } from './standard-input.js';

/** The flags that need translating. `sameNamed` passes the others on. */
export interface ReaderFlags extends Pick<MatchOptions, 'decimalMark' | 'dateFormat'> {
  from?: string;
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

/** A tab is hard to type. */
export const separator = (text: string): string => (['\\t', 'tab'].includes(text) ? '\t' : text);

/** A `--no-…` flag is true when it was not given. */
export const ifTurnedOff = (flag: boolean): false | undefined => (flag ? undefined : false);

export function withReaderFlags(command: Command): Command {
  return command
    .optionsGroup('Reading:')
    .option('--from <format>', 'csv, tsv, json, ndjson, text, xlsx, parquet, yaml, front-matter or entries')
    .option('--columns <names>', 'keep only these, separated by commas', nameList)
    .option('--skip-invalid', 'report a broken or refused row, and go on')
    .option('--encoding <name>', 'such as windows-1252 (default: UTF-8, or UTF-16 where the file shows it)')
    .option('--delimiter <text>', 'CSV: the separator (default: the one that fits)', separator)
    .option('--quote <character>', 'CSV: the quote (default: ")')
    .option('--no-quote', 'CSV: no character quotes')
    .option('--escape <character>', 'CSV: what comes before a quote within quotes (default: the quote)')
    .option('--trim', 'CSV: trim unquoted values')
    .option('--no-trim', 'CSV: trim nothing, not even names')
    .option('--no-header', 'CSV, xlsx: the first row is data')
    .option('--names <names>', 'CSV, xlsx: the names for a file with no header', nameList)
    .option('--skip-lines <n>', 'CSV, xlsx: the lines above the header (default: any title)', wholeNumber(0))
    .option('--sheet <sheet>', 'xlsx: a name, or a number from 1')
    .option('--pointer <pointer>', 'JSON, YAML: where the list is, such as /data/items')
    .option('--member <name>', 'the file within a zip')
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

/** Sets each of these options from the flag of its name. `--format` and `--no-header` mean something else. */
function sameNamed(flags: ReaderFlags, options: readonly string[]): ReadRowsOptions {
  const names = options.filter((name) => name !== 'format' && name !== 'header').sort();
  return Object.fromEntries(names.map((name): [string, unknown] => [name, Reflect.get(flags, name)]));
}

/** The rows that a command's argument and flags name. A flag that was not given sets no option, as it might not apply. */
export async function openRows(
  session: Session,
  table: FilesystemTable,
  source: string,
  flags: ReaderFlags,
  { spelling = spellingOf(flags), onSkip }: { spelling?: MatchOptions; onSkip?: () => void } = {},
): Promise<Rows> {
  const { terminal, signal } = session;
  const { decodeRows, FILE_DESCRIBING_OPTIONS, readRows } = await import('@crossmount/etl-io');
  const { from: format, partition, limits = [], httpHeader } = flags;
  const valuesOf = (wanted: string): string[] =>
    (partition ?? []).filter(([name]) => name === wanted).map(([, value]) => value);
  const options: ReadRowsOptions = {
    ...sameNamed(flags, [...FILE_DESCRIBING_OPTIONS, 'columns', 'recursive', 'strict']),
    ...spelling,
    ...(/^https?:\/\//i.test(source) && session.network()),
    format,
    signal,
    schema: flags.schema === undefined ? undefined : await loadSchema(table, flags.schema),
    header: flags.names ?? ifTurnedOff(flags.header),
    limits: Object.fromEntries(limits.map(([name, value]) => [name, Number(value)])),
    headers: httpHeader && Object.fromEntries(httpHeader),
    partitionColumns: ifTurnedOff(flags.partitionColumns),
    partitionFilter: partition && Object.fromEntries(partition.map(([name]) => [name, valuesOf(name)])),
    onWarning: (message) => terminal.warn(message),
    onInvalid: !flags.skipInvalid
      ? undefined
      : ({ uri, reason }) => {
          terminal.warn(`skipped${uri === undefined ? '' : ` in ${uri}`}: ${reason}`);
          onSkip?.();
        },
  };
  if (source !== '-') return readRows(table, source, options);
  if (format === undefined) throw new UsageError('standard input has no name, so give its format with --from');
  return decodeRows(standardInput(signal), { ...options, format });
}

async function loadSchema(table: FilesystemTable, path: string): Promise<Schema> {
  const { parseSchema } = await import('@crossmount/etl-io');
  const source = table.readFrom(path);
  const text = await source.content();
  try {
    return parseSchema(JSON.parse(text.replace(/^\ufeff/, '')));
  } catch (cause) {
    const reason =
      cause instanceof FilesystemError ? cause.reason : `it is not valid JSON: ${(cause as Error).message}`;
    throw new FilesystemError('INVALID_ARGUMENT', reason, { operation: 'use the schema', uri: source.path.uri, cause });
  }
}
