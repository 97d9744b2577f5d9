import type { FileOperations, Path } from '@crossmount/filesystem';
import { hasCode, ignore } from '@crossmount/filesystem/support';
import type { RowBatch } from '../contract/batch.js';
import { inFile, RowError, shown } from '../contract/errors.js';
import { copyJsonTexts } from '../contract/originals.js';
import { type Row, setValue, valueReader } from '../contract/row.js';
import type { WriteRowsOptions } from '../contract/write-options.js';
import { ScratchFile } from '../support/scratch-file.js';
import { cellText } from '../values/cell-text.js';
import { placeOfFiles } from './file-names.js';
import type { Divert } from './outlet.js';
import type { RowsWritten, Staged } from './result.js';
import { RowSorter } from './row-sorter.js';
import { Target } from './target.js';

const MOST_PARTITIONS = 10_000;
const PUBLISHED_AT_ONCE = 8;

interface Partition {
  target: Target;
  rows: number;
  /** Where its encoded bytes lie in the temporary file. */
  offset: number;
  length: number;
}

/** Every file is encoded into a temporary one before the first is published, so that no bad row leaves part of them. */
export async function stagePartitions(
  files: FileOperations,
  path: Path,
  batches: AsyncIterable<RowBatch>,
  options: WriteRowsOptions,
  divert: Divert | undefined,
): Promise<Staged> {
  const { folder, name } = placeOfFiles(path, options);
  const targetIn = (directory: Path): Target => new Target(files, directory.join(name), options);
  // A wrong format or mode is refused before any row is read.
  targetIn(folder);

  const encoded = await ScratchFile.create();
  let rowFile: ScratchFile | undefined;
  try {
    const sorter = new RowSorter<Partition>((rowFile = await ScratchFile.create()));
    const by = options.partitionBy ?? [];
    const { partitions, facts } = await sortRows(batches, by, sorter, (values) => targetIn(folder.partition(values)));
    for (const partition of partitions.filter(({ target }) => !target.isSkipped)) {
      const rows = async function* (): AsyncGenerator<RowBatch> {
        for await (const stored of sorter.rowsOf(partition)) yield { ...facts, rows: stored };
      };
      partition.offset = encoded.size;
      try {
        for await (const bytes of partition.target.encode(rows())) await encoded.append(bytes);
      } catch (error) {
        throw inFile(error, 'write', partition.target.path.uri);
      }
      partition.length = encoded.size - partition.offset;
    }
    return {
      publish: () => publish(files, partitions, encoded, options, divert).finally(() => encoded.close()),
      discard: () => encoded.close(),
    };
  } catch (error) {
    await encoded.close();
    throw error;
  } finally {
    await rowFile?.close();
  }
}

async function sortRows(
  batches: AsyncIterable<RowBatch>,
  by: readonly string[],
  sorter: RowSorter<Partition>,
  targetOf: (values: Record<string, string | null>) => Target,
): Promise<{ partitions: Partition[]; facts: Omit<RowBatch, 'rows'> }> {
  const partitions = new Map<string, Partition>();
  const readers = by.map(valueReader);
  const columns = new Set<string>();
  let schema: RowBatch['schema'];
  let [count, isTentative] = [0, false];
  for await (const batch of batches) {
    for (const name of batch.columns ?? []) if (!by.includes(name)) columns.add(name);
    schema ??= batch.schema && { columns: batch.schema.columns.filter(({ name }) => !by.includes(name)) };
    isTentative ||= batch.isTentative ?? false;
    for (const row of batch.rows) {
      count++;
      const values = readers.map((read, index) => partitionValue(read(row), by[index] as string, count));
      const key = JSON.stringify(values);
      let partition = partitions.get(key);
      if (!partition) {
        if (partitions.size >= MOST_PARTITIONS)
          throw new RowError(`there are more than ${MOST_PARTITIONS} partitions; partition by a coarser column`, {
            code: 'LIMIT_EXCEEDED',
            row: count,
          });
        const target = targetOf(Object.fromEntries(by.map((name, index) => [name, values[index] ?? null])));
        await target
          .inspect()
          .catch((error: unknown) => Promise.reject(inFile(error, 'write', target.path.uri) as Error));
        partitions.set(key, (partition = { target, rows: 0, offset: 0, length: 0 }));
      }
      if (partition.target.isSkipped) continue;
      const rest = copyJsonTexts<Row>(row, {});
      for (const name of Object.keys(row)) {
        if (by.includes(name)) continue;
        setValue(rest, name, row[name]);
        columns.add(name);
      }
      partition.rows++;
      sorter.add(partition, rest);
    }
    if (sorter.isFull) await sorter.flush();
  }
  await sorter.flush();
  return { partitions: [...partitions.values()], facts: { columns: [...columns], schema, isTentative } };
}

function partitionValue(value: unknown, column: string, row: number): string | null {
  if (value === null) return null;
  if (value !== undefined && (typeof value !== 'object' || value instanceof Date)) return cellText(value);
  const problem =
    value === undefined ? 'the row has no such column to partition by' : `${shown(value)} cannot name a folder`;
  throw new RowError(problem, { row, column, value });
}

/** Files that are new go first, as a failure can take those back. */
async function publish(
  files: FileOperations,
  partitions: readonly Partition[],
  encoded: ScratchFile,
  { saveMode }: WriteRowsOptions,
  divert: Divert | undefined,
): Promise<RowsWritten> {
  const pending = partitions.filter(({ target }) => !target.isSkipped);
  const published = new Set<Partition>();
  const failures: unknown[] = [];
  for (const isNew of [true, false]) {
    const queue = pending.filter(({ target }) => target.isNew === isNew).values();
    const work = async (): Promise<void> => {
      for (const partition of queue) {
        if (failures.length > 0) return;
        try {
          const destination = partition.target.open(divert);
          await destination.append(encoded.chunks(partition.offset, partition.length));
          await destination.close();
          published.add(partition);
        } catch (error) {
          if (saveMode !== 'ignore' || !hasCode(error, 'ALREADY_EXISTS')) failures.push(error);
        }
      }
    };
    await Promise.all(Array.from({ length: PUBLISHED_AT_ONCE }, work));
  }
  const pathsOf = (wanted: (partition: Partition) => boolean): Path[] =>
    partitions.filter(wanted).map(({ target }) => target.path);
  if (failures.length > 0) {
    const created = pathsOf((partition) => published.has(partition) && partition.target.isNew);
    // The failure to report is the first one, whether or not this works.
    if (created.length > 0 && !divert) await files.rm(created).catch(ignore);
    throw failures[0];
  }
  return {
    rows: [...published].reduce((sum, { rows }) => sum + rows, 0),
    files: pathsOf((partition) => published.has(partition)),
    skipped: pathsOf((partition) => !published.has(partition)),
  };
}
