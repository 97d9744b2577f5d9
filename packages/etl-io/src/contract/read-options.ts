import type { OptionKinds } from '@crossmount/filesystem/support';
import type { RowError } from './errors.js';
import type { Limits } from './limits.js';
import {
  type CommonOptions,
  CSV_OPTIONS,
  type CsvOptions,
  FILE_OPTIONS,
  type FileOptions,
  type MatchOptions,
  SHARED_OPTIONS,
} from './options.js';
import type { AnySchema } from './schema.js';

/** How the rows lie in a file. Each format takes some of these. */
export interface LayoutOptions extends CsvOptions {
  /** Text formats: a WHATWG name such as `windows-1252`. Default: UTF-8, or what the file clearly shows. */
  encoding?: string;
  /** CSV and xlsx: `false` if there is no header row, or the names to use for a file that has none. */
  header?: boolean | readonly string[];
  /** CSV and xlsx: how many lines to skip above the header. Default: a title is detected and skipped. */
  skipLines?: number;
  /** CSV, fixed-width text and workbooks: how many records to drop from the end, such as a totals row. */
  skipFooter?: number;
  /**
   * CSV, fixed-width text and workbooks: how many rows the header has. A column's cells in them are joined into its
   * name. Default 1.
   */
  headerRows?: number;
  /** CSV and fixed-width text: a line that starts with this is passed over. */
  comment?: string;
  /** CSV: a row with too few fields gets empty values for the rest. */
  pad?: boolean;
  /** CSV: `="007"`, which keeps Excel from dropping zeros, is read as `007`. */
  excelText?: boolean;
  /** Fixed-width text: the width of each column, in characters. */
  widths?: readonly number[];
  /** XML: the element that is a row, as a name or a path such as `orders/order`. Default: the one that repeats. */
  record?: string;
  /** CSV: `true` trims unquoted values, and `false` trims nothing, not even the header's names. */
  trim?: boolean;
  /** JSON and YAML: where the list is, as a JSON pointer such as `/data/items`. */
  pointer?: string;
  /** Workbooks: a name, a number from 1, or `*` for every visible sheet. Default: the first visible one. */
  sheet?: string | number;
  /** Workbooks: a column to add, with the name of each row's sheet. With `sheet: '*'` it defaults to `sheet`. */
  sheetColumn?: string;
  /** Workbooks: the cells to read, such as `A5:F15` or `A5:F`, or the name of a range or a table. */
  range?: string;
}

const LAYOUT_OPTIONS: OptionKinds<LayoutOptions> = {
  ...CSV_OPTIONS,
  encoding: 'string',
  header: 'checked',
  skipLines: 'number',
  skipFooter: 'number',
  headerRows: 'number',
  comment: 'string',
  pad: 'boolean',
  excelText: 'boolean',
  widths: 'list',
  record: 'string',
  trim: 'boolean',
  pointer: 'string',
  sheet: 'checked',
  sheetColumn: 'string',
  range: 'string',
};

/** The reading options that describe a file, such as its delimiter, rather than what to do with its rows. */
export const FILE_DESCRIBING_OPTIONS: readonly string[] = Object.keys({ ...FILE_OPTIONS, ...LAYOUT_OPTIONS });

/** Options of reading one stream of bytes. One that does not apply to its format is refused. */
export interface DecodeOptions<S extends AnySchema | undefined = AnySchema | undefined>
  extends CommonOptions, MatchOptions, LayoutOptions {
  /** Types and checks the rows. */
  schema?: S;
  /** Keeps only these columns, in this order. */
  columns?: readonly string[];
  /**
   * Called for each row that cannot be parsed or fails the schema, and reading goes on. Without it, the first such
   * error is thrown.
   */
  onInvalid?: (error: RowError) => unknown;
  limits?: Partial<Limits>;
}

/** Which Hive partitions to read. An object gives the value, or the values, of each. */
export type PartitionFilter =
  | ((partitions: Record<string, string | null>) => boolean)
  | Readonly<Record<string, string | number | null | readonly (string | number | null)[]>>;

/** Options of reading the files of a mount. */
export interface FolderOptions {
  /** Opens only the files whose Hive partitions match, as in `{ year: [2025, 2026] }`, or pass a function's test. */
  partitionFilter?: PartitionFilter;
  /** `false` leaves Hive partitions out of the rows. */
  partitionColumns?: boolean;
  /** With the format `entries`: descend into folders. */
  recursive?: boolean;
}

export const FOLDER_OPTIONS: OptionKinds<FolderOptions> = {
  partitionFilter: 'checked',
  partitionColumns: 'boolean',
  recursive: 'boolean',
};

/** Options of an `http(s)://` source. */
export interface HttpOptions {
  /** Request headers. They are not sent to another origin after a redirect. */
  headers?: Readonly<Record<string, string>>;
  /** The seconds of silence after which a request fails. Default 60. */
  timeout?: number;
  /** How often to retry after a temporary failure, as long as no data has arrived. Default 3. */
  retries?: number;
}

export const HTTP_OPTIONS: OptionKinds<HttpOptions> = { headers: 'object', timeout: 'number', retries: 'number' };

/** Options of `readRows`. */
export interface ReadRowsOptions<S extends AnySchema | undefined = AnySchema | undefined>
  extends DecodeOptions<S>, FileOptions, FolderOptions, HttpOptions {}

export const READ_OPTIONS: OptionKinds<ReadRowsOptions> = {
  ...SHARED_OPTIONS,
  ...LAYOUT_OPTIONS,
  ...FOLDER_OPTIONS,
  ...HTTP_OPTIONS,
  onInvalid: 'function',
  limits: 'object',
};

/** Marks the options of a reading whose rows go straight to a writer, past no code of the user's. */
export const FOR_WRITER = Symbol('for a writer');

/** In the options of a reading that could not be taken back, a function that may give a reason to guess no code page. */
export const NEVER_GUESSES = Symbol('never guesses');

export const FOR_APPEND = { [NEVER_GUESSES]: () => 'an append never guesses an encoding' };

/** Marks a reading whose rows are typed afterwards, so the options of spelling need no schema. */
export const TYPED_LATER = Symbol('typed later');

/** In a reading's options, a function that is false for the columns which a format may leave out. */
export const WANTS = Symbol('wants');
