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
