import type { RowBatch } from './batch.js';
import type { Input } from './input.js';
import type { Limits } from './limits.js';
import type { DecodeOptions } from './read-options.js';
import type { EncodeOptions } from './write-options.js';

/** What a format reads with. */
export interface ReadContext {
  readonly options: DecodeOptions;
  readonly limits: Limits;
  /** False for a column that will be dropped, which the format is free not to read. */
  wants(column: string): boolean;
  /** @internal The rows go straight to a writer, so batches in columns save making them. */
  readonly prefersColumns?: boolean;
  /** @internal Why no code page may be guessed. */
  readonly neverGuesses?: () => string | undefined;
  /** Warns the user, as of a guess. A repeated message is reported only once. */
  readonly warn: (message: string) => void;
}

/** What a format writes with. */
export interface WriteContext {
  readonly options: EncodeOptions;
  /** The file that is being appended to. It is not empty, and can be read more than once. */
  readonly existing?: { input: Input; context: ReadContext };
  /** Warns the user, as of a value that had to be changed. A repeated message is reported only once. */
  readonly warn: (message: string) => void;
}

/**
 * A file format, for `registerFormat`. Its functions should throw a `RowError` for bad data; the file's URI is added to
 * the error.
 */
export interface Format {
  /** What the `format` option calls it. */
  readonly name: string;
  /** In lower case, without the dot. */
  readonly extensions: readonly string[];
  readonly read?: (input: Input, context: ReadContext) => AsyncIterable<RowBatch>;
  /** Gives the file's content. Text is written as UTF-8. */
  readonly write?: (batches: AsyncIterable<RowBatch>, context: WriteContext) => AsyncIterable<string | Uint8Array>;
  /**
   * The options that `read` accepts, beside those common to all formats. Any other option is refused. Default: all are
   * accepted.
   */
  readonly readOptions?: readonly string[];
  /** The same for `write`. */
  readonly writeOptions?: readonly string[];
  /**
   * What `write` yields when it appends to an `existing` file: only the bytes to add (`tail`), or the whole new file
   * (`whole`). Default: the format cannot append.
   */
  readonly appends?: 'tail' | 'whole';
}
