import type { RowBatch } from '../contract/batch.js';
import type { DecodeOptions } from '../contract/read-options.js';
import { batchesOf, type Rows, RowStream } from '../contract/row-stream.js';
import { shaped } from '../schema/shape-batches.js';
import { readContext } from './context.js';
import { refine } from './refine.js';

/** Applies `schema`, `columns` and `onInvalid` to rows that no reader gave. `uri` names them in errors. */
export const refineRows = (rows: Rows, options: DecodeOptions, uri: string | undefined): Rows =>
  new RowStream(() => refine(batchesOf(rows), readContext(options, uri), uri));

/** Keeps only these columns. The rows keep their places. */
export const pickRows = (rows: Rows, options: Pick<DecodeOptions, 'columns' | 'onWarning'>): Rows =>
  new RowStream(() => shaped(batchesOf(rows), readContext(options, undefined)));

/** The same rows, with each batch shown to `see` on its way. */
export const watchRows = (rows: Rows, see: (batch: RowBatch) => void): Rows =>
  new RowStream(async function* () {
    for await (const batch of batchesOf(rows)) {
      see(batch);
      yield batch;
    }
  });
