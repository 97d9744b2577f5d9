import type { Path } from '@crossmount/filesystem';

/** What a write did. */
export interface RowsWritten {
  rows: number;
  /** The files that were written or added to. */
  files: Path[];
  /** The files that `saveMode: 'ignore'` left as they were. */
  skipped: Path[];
}

/** Rows that are all encoded, and that no reader sees yet. */
export interface Staged {
  publish(): Promise<RowsWritten>;
  discard(): Promise<void>;
}
