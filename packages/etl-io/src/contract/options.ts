import type { RowError } from './errors.js';
import type { Limits } from './limits.js';
import type { AnySchema } from './schema.js';

/** What reading and writing both take. */
export interface CommonOptions {
  signal?: AbortSignal;
  /** Hears of each guess and each doubt. Default: `process.emitWarning`. */
  onWarning?: (message: string) => void;
}

/** How values are checked against a schema, and how text becomes numbers and dates. */
export interface MatchOptions {
  /** Refuse columns that the schema lacks. By default they pass as they are. */
  strict?: boolean;
  /** Default: what the values show. */
  decimalMark?: '.' | ',';
  /** Such as `DD/MM/YYYY`. Default: what the values show. A column's own `format` comes first. */
  dateFormat?: string;
  /** The IANA zone of times that have no offset, and of a workbook's. Default: UTC. */
  timeZone?: string;
  /** Further spellings of a missing value, such as `n/a`. */
  nulls?: readonly string[];
}

/** What says how one file is packed and laid out. */
export interface FileOptions {
  /** Such as `csv` or `ndjson`. Default: by the extension. */
  format?: string;
  /** The file within a zip. Default: its only one. */
  member?: string;
}

/** The dialect of CSV and TSV. */
export interface CsvOptions {
  /** Default: on reading, the one of `,` `;` tab and `|` that fits; on writing, a comma, or a tab for TSV. */
  delimiter?: string;
  /** Default `"`. With `false`, no character quotes. */
  quote?: string | false;
  /** What comes before a quote within quotes. Default: the quote itself. */
  escape?: string;
}

/** Options of reading one stream of bytes. One that does not apply to its format is refused. */
export interface DecodeOptions<S extends AnySchema | undefined = AnySchema | undefined>
  extends CommonOptions, MatchOptions, CsvOptions {
  /** Types and checks the rows. */
  schema?: S;
  /** Keeps only these columns, in this order. */
  columns?: readonly string[];
  /** Takes each broken or refused row, and reading goes on. Without it the first one is thrown. */
  onInvalid?: (error: RowError) => unknown;
  limits?: Partial<Limits>;
  /** Text formats: a WHATWG name such as `windows-1252`. Default: UTF-8, or UTF-16 where the file shows it. */
  encoding?: string;
  /** CSV and xlsx: `false` if there is no header row, or the names to use for a file that has none. */
  header?: boolean | readonly string[];
  /** CSV and xlsx: the lines above the header. Default: any title that is found. */
  skipLines?: number;
  /** CSV: `true` trims unquoted values, and `false` trims nothing, not even the header's names. */
  trim?: boolean;
  /** JSON and YAML: where the list is, as a JSON pointer such as `/data/items`. */
  pointer?: string;
  /** xlsx: a name, or a number from 1. Default: the first visible sheet. */
  sheet?: string | number;
}

/** Options of writing one stream of bytes. One that does not apply to its format is refused. */
export interface EncodeOptions extends CommonOptions, Omit<MatchOptions, 'decimalMark' | 'dateFormat'>, CsvOptions {
  /** Says that text such as `1.234` is a fraction. Numbers are always written with a point. */
  decimalMark?: '.';
  /** Checks and converts the rows, and gives the columns their order and types. */
  schema?: AnySchema;
  /** Writes only these columns, in this order. */
  columns?: readonly string[];
  /** CSV and xlsx: `false` writes no header row. */
  header?: boolean;
  /** CSV: `false` leaves text that a spreadsheet would run as a formula as it is. */
  escapeFormulas?: boolean;
  /** CSV, NDJSON and text: default `\n`. */
  lineEnd?: '\n' | '\r\n';
  /** CSV: start with a byte-order mark, by which Excel knows UTF-8. */
  bom?: boolean;
  /** xlsx: the sheet's name. On appending, a name or a number from 1. */
  sheet?: string | number;
}

/** Passes each message on once, with the file's name. */
export function warner({ onWarning }: CommonOptions, uri: string | undefined): (message: string) => void {
  const told = new Set<string>();
  return (message) => {
    if (told.has(message)) return;
    told.add(message);
    (onWarning ?? process.emitWarning.bind(process))(uri === undefined ? message : `${uri}: ${message}`);
  };
}
