import type { OptionKinds } from '@crossmount/filesystem/support';
import { type CommonOptions, type CsvOptions, type FileOptions, type MatchOptions, SHARED_OPTIONS } from './options.js';
import type { AnySchema } from './schema.js';

/** Options of writing one stream of bytes. One that does not apply to its format is refused. */
export interface EncodeOptions extends CommonOptions, Omit<MatchOptions, 'decimalMark' | 'dateFormat'>, CsvOptions {
  /**
   * CSV: the decimal mark to write in numbers and decimal columns. `'.'` also makes a schema read text such as `1.234`
   * as a fraction.
   */
  decimalMark?: '.' | ',';
  /** CSV: how Dates and date columns are written, such as `DD.MM.YYYY`, in `timeZone`. Default: ISO. */
  dateFormat?: string;
  /** CSV: a WHATWG name such as `windows-1252`. A character that it lacks is an error. Default: UTF-8. */
  encoding?: string;
  /** Checks and converts the rows, and gives the columns their order and types. */
  schema?: AnySchema;
  /** Writes only these columns, in this order. */
  columns?: readonly string[];
  /** CSV and xlsx: `false` writes no header row. */
  header?: boolean;
  /** CSV: text that a spreadsheet would run as a formula gets a `'` in front. `false` turns that off. */
  escapeFormulas?: boolean;
  /** CSV, NDJSON and text: default `\n`. */
  lineEnd?: '\n' | '\r\n';
  /** CSV: start with a byte-order mark, by which Excel knows UTF-8. */
  bom?: boolean;
  /** xlsx: the sheet's name. On appending, a name or a number from 1. */
  sheet?: string | number;
  /** Parquet: how pages are compressed. Default `snappy`. */
  compression?: 'snappy' | 'zstd' | 'gzip' | 'none';
  /** Parquet: the most rows in a row group. Default 100,000. */
  rowGroupSize?: number;
}

const ENCODE_OPTIONS: OptionKinds<EncodeOptions & FileOptions> = {
  ...SHARED_OPTIONS,
  header: 'boolean',
  encoding: 'string',
  escapeFormulas: 'boolean',
  lineEnd: 'string',
  bom: 'boolean',
  compression: 'checked',
  rowGroupSize: 'checked',
};

/**
 * What to do if the file exists: fail (`error`), replace it (`overwrite`), append to it (`append`), or leave it and
 * write nothing (`ignore`). `add` writes files with new names beside any earlier ones.
 */
export type SaveMode = 'error' | 'overwrite' | 'append' | 'ignore' | 'add';

export const SAVE_MODES: readonly SaveMode[] = ['error', 'overwrite', 'append', 'ignore', 'add'];

/** Options of writing files on a mount. */
interface SaveOptions {
  /** Default `error`. */
  saveMode?: SaveMode;
  /** Splits the rows into Hive folders by these columns: `out/a.csv` becomes `out/year=2026/a.csv`. */
  partitionBy?: readonly string[];
}

export const SAVE_OPTIONS: OptionKinds<SaveOptions> = { saveMode: 'string', partitionBy: 'list' };

/** Options of `writeRows` and `writeRowsTo`. */
export interface WriteRowsOptions extends EncodeOptions, FileOptions, SaveOptions {}

export const WRITE_OPTIONS: OptionKinds<WriteRowsOptions> = { ...ENCODE_OPTIONS, ...SAVE_OPTIONS };
