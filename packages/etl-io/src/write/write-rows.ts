import type { FileOperations, PathLike } from '@crossmount/filesystem';
import { ignore, invalid } from '@crossmount/filesystem/support';
import type { RowBatch } from '../contract/batch.js';
import { batchesOf, batchFrom, requireRow, type RowSource } from '../contract/row-stream.js';
import type { WriteRowsOptions } from '../contract/write-options.js';
import { aborted, Feed } from '../support/feed.js';
import type { RowsWritten, Staged } from './result.js';
import { type Handlers, stage } from './stage.js';

/**
 * Writes rows to a file. If anything fails, the file is not written.
 *
 * @example
 * ```ts
 * const orders = readRows(table, 'orders.xlsx');
 * await writeRows(table, 's3://acme/orders.parquet', orders, { saveMode: 'overwrite', partitionBy: ['year'] });
 * ```
 */
export async function writeRows(
  files: FileOperations,
  destination: PathLike,
  rows: RowSource,
  options: WriteRowsOptions = {},
): Promise<RowsWritten> {
  const isAppended = options.saveMode === 'append' || options.saveMode === 'add';
  return (await stage(files, destination, batchesOf(rows, isAppended), options)).publish();
}

/** A file of rows being written. Readers see nothing of it until `close`. Calls must not overlap. */
export interface RowDestination extends AsyncDisposable {
  /**
   * Resolves when there is room for more. The rows must not be changed afterwards.
   *
   * @example
   * ```ts
   * const file = writeRowsTo(table, 'all.parquet');
   * for await (const batch of readRows(table, 'orders/*.csv').batches()) await file.append(batch);
   * await file.close();
   * ```
   */
  append(rows: readonly object[]): Promise<void>;
  /**
   * Encodes the remaining rows, but does not publish the file. Prepare several files before closing any, so that an
   * error in one leaves all of them unpublished.
   *
   * @example
   * ```ts
   * const files = ['orders.csv', 'orders.parquet'].map((name) => writeRowsTo(table, name));
   * for (const file of files) await file.append(rows);
   * for (const file of files) await file.prepare();
   * for (const file of files) await file.close();
   * ```
   */
  prepare(): Promise<void>;
  /** Publishes the file. */
  close(): Promise<RowsWritten>;
  /** Discards the rows. It does nothing once they are published. */
  abort(): Promise<void>;
}

/**
 * Like `writeRows`, for rows that are pushed rather than pulled.
 *
 * @example
 * ```ts
 * const file = writeRowsTo(table, 's3://acme/orders.csv');
 * await file.append([{ id: 1, city: 'Oslo' }]);
 * await file.close();
 * ```
 */
export function writeRowsTo(
  files: FileOperations,
  destination: PathLike,
  options: WriteRowsOptions = {},
): RowDestination {
  return pushedRows(files, destination, options);
}

/** `writeRowsTo`, with a pipeline's handlers. */
export function pushedRows(
  files: FileOperations,
  destination: PathLike,
  options: WriteRowsOptions,
  handlers?: Handlers,
): RowDestination {
  return new PushedRows((batches) => stage(files, destination, batches, options, handlers));
}

class PushedRows implements RowDestination {
  readonly #feed: Feed<RowBatch, Staged>;
  #closing: Promise<RowsWritten> | undefined;
  #count = 0;

  constructor(start: (batches: AsyncIterable<RowBatch>) => Promise<Staged>) {
    this.#feed = new Feed(start);
  }

  async append(rows: readonly object[]): Promise<void> {
    if (this.#feed.ending) throw invalid('rows cannot be appended after prepare, close or abort');
    try {
      const checked = rows.map((row) => requireRow(row, ++this.#count));
      // The writer stops early by failing, or by skipping a file that exists.
      await this.#feed.give(batchFrom(rows, checked));
    } catch (error) {
      await this.abort();
      throw error;
    }
  }

  async prepare(): Promise<void> {
    await this.#feed.end();
    if (this.#feed.ending === 'abort') throw aborted();
  }

  close(): Promise<RowsWritten> {
    return (this.#closing ??= this.prepare().then(async () => (await this.#feed.result).publish()));
  }

  async abort(): Promise<void> {
    if (this.#closing) return void (await this.#closing.catch(ignore));
    this.#feed.abort();
    await (await this.#feed.result.catch(ignore))?.discard();
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.abort();
  }
}
