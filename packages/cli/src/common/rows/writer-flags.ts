import type { SaveMode, WriteRowsOptions } from '@crossmount/etl-io';
import { type Command, Option } from 'commander';
import { wholeNumber } from '../../arguments.js';
import { GROUPS, nameList, separator } from './flags.js';

export interface WriterFlags extends Pick<WriteRowsOptions, 'compression' | 'rowGroupSize'> {
  timezone?: string;
  to?: string;
  saveMode?: SaveMode;
  partitionBy?: string[];
  raw?: boolean;
  toDelimiter?: string;
  toEncoding?: string;
  toDecimalMark?: '.' | ',';
  toDateFormat?: string;
  toHeader: boolean;
  toSheet?: string;
  toMember?: string;
  bom?: boolean;
  crlf?: boolean;
  toTable?: string;
  create?: boolean;
  key?: string[];
}

export function withWriterFlags(command: Command): Command {
  return command
    .optionsGroup(GROUPS.writingFiles)
    .option(
      '--to <format>',
      'the format to write: csv, tsv, json, ndjson, text, xlsx or parquet; add .gz or .zst to compress, as in csv.gz (default: from the extension)',
    )
    .addOption(
      new Option(
        '--save-mode <mode>',
        'what to do if the file exists: fail with an error (the default), overwrite it, append to it, ignore the rows, or add a new file beside it',
      ).choices(['error', 'overwrite', 'append', 'ignore', 'add']),
    )
    .option(
      '--partition-by <names>',
      'split the rows by these columns into Hive partitions (folders such as year=2026)',
      nameList,
    )
    .option('--raw', "CSV: do not put ' before text that a spreadsheet would run as a formula")
    .option('--to-delimiter <text>', 'CSV: the field separator to write', separator)
    .option('--to-encoding <name>', 'CSV: the text encoding to write, such as windows-1252 (default: UTF-8)')
    .addOption(
      new Option(
        '--to-decimal-mark <mark>',
        'CSV: the decimal mark to write; with a comma, the default separator becomes ;',
      ).choices(['.', ',']),
    )
    .option('--to-date-format <format>', 'CSV: the date format to write, such as DD.MM.YYYY (default: ISO 8601)')
    .option('--no-to-header', 'CSV, xlsx: write no header')
    .option('--bom', 'CSV: start with a byte-order mark, so that Excel recognizes UTF-8')
    .option('--crlf', 'CSV, NDJSON, text: end lines with CRLF')
    .option('--to-sheet <name>', 'xlsx: the name of the sheet to write')
    .option('--to-member <name>', 'zip: the name of the file to write inside the archive')
    .addOption(
      new Option('--compression <codec>', 'Parquet: the compression codec, snappy by default').choices([
        'snappy',
        'zstd',
        'gzip',
        'none',
      ]),
    )
    .option(
      '--row-group-size <n>',
      'Parquet: the maximum number of rows in a row group (default: 100000)',
      wholeNumber(1),
    )
    .optionsGroup(GROUPS.writingDatabase)
    .option('--to-table <name>', 'the table to load, given as TABLE or SCHEMA.TABLE; the load is one transaction')
    .option('--create', "create the table from the source's types, if it does not exist")
    .option('--key <names>', 'upsert: update rows that match on these columns, and insert the others', nameList);
}
