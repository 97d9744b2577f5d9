import type { ValueType } from '@crossmount/etl-io';

/** One column of a part. With neither `sql` nor `constant`, it was not read. */
export interface Cell {
  type: ValueType;
  /** Its values, from the columns of the part's file. */
  sql?: string;
  /** The one value of all its rows, as text. */
  constant?: string | null;
  /** It has only nulls, so its type is a guess. */
  isBlank?: boolean;
}

/** Some rows of a source, in a Parquet file on disk that DuckDB reads as we do. */
export interface Part {
  /** Absent if it has no rows, and only tells columns. */
  file?: string;
  /** The names of the file's own columns. */
  stored: readonly string[];
  /** Where its first row was read. */
  uri: string | undefined;
  /** By the names that the source gives them. */
  cells: Map<string, Cell>;
}
