import type { RowError } from './errors.js';
import type { Limits } from './limits.js';
import type { DecodeOptions, EncodeOptions } from './options.js';
import type { Row } from './row.js';
import type { Schema } from './schema.js';

/** A file's bytes, already unpacked if it was gzipped or in a zip. */
export interface Input {
  /** For messages. A bare stream has none. */
  readonly uri: string | undefined;
  /** Its path from the folder or the fixed start of the pattern that was asked for. */
  readonly name?: string;
  /** From the start to the end. */
  chunks(): AsyncIterable<Uint8Array>;
  /** In place of `chunks`, for a format that jumps about. A stream is first copied to a temporary file. */
  seekable(): Promise<SeekableInput>;
}

/** One version of a file, read by ranges. A range is clamped to the size. */
export interface SeekableInput {
  readonly size: number;
  read(offset: number, length: number): Promise<Uint8Array>;
  chunks(offset: number, length: number): AsyncIterable<Uint8Array>;
}

/** Some rows of a file, in order. It may have none. */
export interface RowBatch {
  rows: Row[];
  /** The line that each row starts on. */
  lines?: number[];
  /** Records that could not be read, each with the count of this batch's rows that come before it. */
  broken?: { index: number; error: RowError }[];
  /** The columns in the file's order, which an object does not keep for names such as `2026`. */
  columns?: readonly string[];
  /** Rows may have columns that `columns` lacks. */
  mayHaveMoreColumns?: boolean;
  /** The columns' types, where the file declares them. */
  schema?: Schema;
  /** Every value is text, so an empty one stands for null. */
  isAllText?: boolean;
  /** The file comes from where a comma may be the decimal mark, so `1.234` is not sure to be a fraction. */
  mayUseDecimalComma?: boolean;
}

/** What a format reads with. */
export interface ReadContext {
  readonly options: DecodeOptions;
  readonly limits: Limits;
  /** False for a column that will be dropped, which the format is free not to read. */
  wants(column: string): boolean;
  /** Tells the user of a guess or a doubt. The same message is passed on once. */
  readonly warn: (message: string) => void;
}

/** What a format writes with. */
export interface WriteContext {
  readonly options: EncodeOptions;
  /** The file that is being appended to. It is not empty, and can be read more than once. */
  readonly existing?: { input: Input; context: ReadContext };
  /** Tells the user of a value that was changed. The same message is passed on once. */
  readonly warn: (message: string) => void;
}

/** A way to keep rows in a file. What it throws should be a `RowError`; the file's URI is added for it. */
export interface Format {
  /** What the `format` option calls it. */
  readonly name: string;
  /** In lower case, without the dot. */
  readonly extensions: readonly string[];
  readonly read?: (input: Input, context: ReadContext) => AsyncIterable<RowBatch>;
  /** Gives the file's content. Text is written as UTF-8. */
  readonly write?: (batches: AsyncIterable<RowBatch>, context: WriteContext) => AsyncIterable<string | Uint8Array>;
  /** The options that `read` heeds, beside those of every format. Any other is refused. Default: all pass. */
  readonly readOptions?: readonly string[];
  /** The same for `write`. */
  readonly writeOptions?: readonly string[];
  /** What `write` gives when it has an `existing` file: what follows that, or the whole anew. Default: no appends. */
  readonly appends?: 'tail' | 'whole';
}
