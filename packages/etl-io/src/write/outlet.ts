import type { FileStatus, Path } from '@crossmount/filesystem';

/** A file that is about to be written. */
export interface PlannedFile {
  path: Path;
  /** What is there now. It is `undefined` where the credentials may not look. */
  before: FileStatus | null | undefined;
  /** `rewrite` is a whole file that holds the rows which are there, and `append` only the bytes to add. */
  way: 'create' | 'ignore' | 'overwrite' | 'rewrite' | 'append' | 'stream';
}

/** Takes one file's bytes. */
export interface Outlet {
  append(data: Uint8Array | AsyncIterable<Uint8Array>): Promise<unknown>;
  close(): Promise<unknown>;
  abort(): Promise<void>;
}

/** Gives another place than its own for a file's bytes, or nothing to have it written as usual. */
export type Divert = (file: PlannedFile) => Outlet | undefined;
