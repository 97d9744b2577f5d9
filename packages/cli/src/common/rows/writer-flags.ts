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
    .option('--to <format>', 'csv, tsv, json, ndjson, text, xlsx or parquet, with .gz or .zst to pack it')
    .addOption(
      new Option('--save-mode <mode>', 'what to do if the file exists (default: error)').choices([
        'error',
        'overwrite',
        'append',
        'ignore',
        'add',
      ]),
    )
    .option('--partition-by <names>', 'split the rows into Hive folders by these columns', nameList)
    .option('--raw', 'CSV: leave text that a spreadsheet would run as a formula')
    .option('--to-delimiter <text>', 'CSV: the separator to write', separator)
    .option('--to-encoding <name>', 'CSV: such as windows-1252 (default: UTF-8)')
    .addOption(new Option('--to-decimal-mark <mark>', 'CSV: a comma also makes ; the separator').choices(['.', ',']))
    .option('--to-date-format <format>', 'CSV: such as DD.MM.YYYY (default: ISO)')
    .option('--no-to-header', 'CSV, xlsx: write no header')
    .option('--bom', 'CSV: start with a byte-order mark, by which Excel knows UTF-8')
    .option('--crlf', 'CSV, NDJSON, text: end lines with CRLF')
    .option('--to-sheet <name>', "xlsx: the sheet's name")
    .option('--to-member <name>', "the file's name within a zip")
    .addOption(
      new Option('--compression <codec>', 'Parquet: how pages are compressed (default: snappy)').choices([
        'snappy',
        'zstd',
        'gzip',
        'none',
      ]),
    )
    .option('--row-group-size <n>', 'Parquet: the most rows in a row group (default: 100000)', wholeNumber(1))
    .optionsGroup(GROUPS.writingDatabase)
    .option('--to-table <name>', 'the table to load, or schema.table; all rows arrive, or none')
    .option('--create', "make the table from the source's types, if it is not there")
    .option('--key <names>', 'update the row that has the same values in these columns', nameList);
}
