import type { RowError, SourcePlace } from './errors.js';
import type { Row } from './row.js';
import type { Schema } from './schema.js';

/** Consecutive rows of a file. A batch may be empty. */
export interface RowBatch {
  rows: Row[];
  /** The line that each row starts on. */
  lines?: number[];
  /** Records that could not be read, each with the count of this batch's rows that come before it. */
  broken?: {
    index: number;
    error: RowError;
    /** @internal */
    source?: SourcePlace;
  }[];
  /** The columns in the file's order, which an object does not keep for names such as `2026`. */
  columns?: readonly string[];
  /** Rows may have columns that `columns` lacks. */
  mayHaveMoreColumns?: boolean;
  /** The columns' types, where the file declares them. */
  schema?: Schema;
  /** @internal Later rows may not fit `schema`. A writer then widens the column, and never fails for having used it. */
  isTentative?: boolean;
  /** @internal Where the row at an index came from. */
  placeOf?: (index: number) => SourcePlace;
  /** Every value is text, so an empty one stands for null. */
  isAllText?: boolean;
  /** The file may use a decimal comma, so `1.234` could mean either a fraction or 1234. */
  mayUseDecimalComma?: boolean;
}
