// The options that reading and writing share. Messages list options in the order of their kinds.
import type { OptionKinds } from '@crossmount/filesystem/support';

/** What reading and writing both take. */
export interface CommonOptions {
  signal?: AbortSignal;
  /** Called with each warning, such as for a guessed encoding or delimiter. Default: `process.emitWarning`. */
  onWarning?: (message: string) => void;
}

export const COMMON_OPTIONS: OptionKinds<CommonOptions> = { signal: 'object', onWarning: 'function' };

/** How values are checked against a schema, and how text becomes numbers and dates. */
export interface MatchOptions {
  /** Refuse columns that the schema lacks. By default they pass as they are. */
  strict?: boolean;
  /** The decimal mark of numbers in text. Default: detected from the values. */
  decimalMark?: '.' | ',';
  /**
   * The format of dates in text, such as `DD/MM/YYYY`. A column's own `format` overrides it. Default: detected from the
   * values.
   */
  dateFormat?: string;
  /** The IANA time zone of times that have no offset, which includes a workbook's times. Default: UTC. */
  timeZone?: string;
  /** Further spellings of a missing value, such as `n/a`. */
  nulls?: readonly string[];
}

export const SPELLING_OPTIONS: OptionKinds<Omit<MatchOptions, 'strict'>> = {
  decimalMark: 'string',
  dateFormat: 'string',
  timeZone: 'string',
  nulls: 'list',
};

export const MATCH_OPTIONS: OptionKinds<MatchOptions> = { ...SPELLING_OPTIONS, strict: 'boolean' };

/** Which format a file has, and where it lies within a zip. */
export interface FileOptions {
  /** Such as `csv` or `ndjson`. Default: by the extension. */
  format?: string;
  /** The file within a zip or a tar. When reading, a pattern can choose several. Default: the archive's only file. */
  member?: string;
}

export const FILE_OPTIONS: OptionKinds<FileOptions> = { format: 'string', member: 'string' };

/** The dialect of CSV and TSV. */
export interface CsvOptions {
  /** Default: on reading, the one of `,` `;` tab and `|` that fits; on writing, a comma, or a tab for TSV. */
  delimiter?: string;
  /** The quote character. Default `"`. `false` turns quoting off. */
  quote?: string | false;
  /** The character that escapes a quote inside a quoted value. Default: the quote itself, so that it is doubled. */
  escape?: string;
}

export const CSV_OPTIONS: OptionKinds<CsvOptions> = { delimiter: 'string', quote: 'checked', escape: 'string' };

/** The kinds of all that both directions take. Each declares its own types for `schema`, `columns` and `sheet`. */
export const SHARED_OPTIONS = {
  ...MATCH_OPTIONS,
  schema: 'checked',
  columns: 'list',
  ...FILE_OPTIONS,
  ...CSV_OPTIONS,
  sheet: 'checked',
  ...COMMON_OPTIONS,
} as const;
