import type { ReadRowsOptions, RowBatch } from '@crossmount/etl-io';
import type { Configuration, FileOperations, PathLike } from '@crossmount/filesystem';
import type { TemporaryFolder } from '../engine/temporary-folder.js';
import type { StageSettings } from '../staging/stage.js';

/** A table as the user gave it. */
export type TableSource = { path: PathLike; options: ReadRowsOptions } | GivenRows;

export interface GivenRows extends Pick<StageSettings, 'isFromText'> {
  batches: AsyncIterable<RowBatch>;
  options: ReadRowsOptions;
  /** Code has made its rows, so their texts are meant as texts. */
  keepsText?: boolean;
}

/** What one source is loaded with. */
export interface Loading extends Pick<StageSettings, 'signal' | 'warn' | 'onRows' | 'wants'> {
  files: FileOperations;
  folder: TemporaryFolder;
  /** Is asked only for a database. */
  configuration: () => Promise<Configuration>;
  /** Hears of each file whose data is read. */
  onFile: (uri: string) => void;
}

/** How a source's options ask for its text to be typed. */
export const typingOf = ({ decimalMark, dateFormat, timeZone, nulls }: ReadRowsOptions): StageSettings['typing'] => ({
  ...{ decimalMark, dateFormat },
  ...{ timeZone, nulls },
});
