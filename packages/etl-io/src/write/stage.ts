import type { FileOperations, PathLike } from '@crossmount/filesystem';
import { hasCode } from '@crossmount/filesystem/support';
import type { RowBatch } from '../contract/batch.js';
import { inFile, placed } from '../contract/errors.js';
import { lengthOf } from '../contract/vectors.js';
import { warner } from '../contract/warner.js';
import type { WriteRowsOptions } from '../contract/write-options.js';
import { requireKinds } from '../formats/check-options.js';
import { type OnRefused, prepareRows } from './encode.js';
import { placeOfFiles } from './file-names.js';
import type { Divert } from './outlet.js';
import type { Staged } from './result.js';
import { Target } from './target.js';

/** What a pipeline adds to a write. */
export interface Handlers {
  onRefused?: OnRefused;
  divert?: Divert;
}

/** Takes all the rows, unless the file is to be skipped. After a failure nothing is left. */
export async function stage(
  files: FileOperations,
  destination: PathLike,
  source: AsyncIterable<RowBatch>,
  options: WriteRowsOptions,
  { onRefused, divert }: Handlers = {},
): Promise<Staged> {
  requireKinds('write', options);
  const path = files.resolve(destination);
  const warn = warner(options, path.uri);
  // What the source throws is not about this file, and passes as it is.
  const foreign = new Set<unknown>();
  async function* watched(): AsyncGenerator<RowBatch> {
    try {
      yield* source;
    } catch (error) {
      foreign.add(error);
      throw error;
    }
  }
  const batches = prepareRows(
    watched(),
    options,
    warn,
    onRefused && ((error, place) => onRefused(placed(error, { operation: 'write', uri: path.uri }), place)),
  );
  try {
    if (options.partitionBy?.length)
      return await (await import('./partitions.js')).stagePartitions(files, path, batches, options, divert);
    const added = options.saveMode === 'add' ? placeOfFiles(path, options) : undefined;
    const target = await new Target(files, added?.folder.join(added.name) ?? path, options).inspect();
    return await stageFile(target, batches, options, divert);
  } catch (error) {
    throw foreign.has(error) ? error : inFile(error, 'write', path.uri);
  }
}

async function stageFile(
  target: Target,
  batches: AsyncIterable<RowBatch>,
  options: WriteRowsOptions,
  divert: Divert | undefined,
): Promise<Staged> {
  const skipped = { rows: 0, files: [], skipped: [target.path] };
  if (target.isSkipped) return { publish: () => Promise.resolve(skipped), discard: () => Promise.resolve() };
  let rows = 0;
  async function* counted(): AsyncGenerator<RowBatch> {
    for await (const batch of batches) {
      rows += lengthOf(batch);
      yield batch;
    }
  }
  const destination = target.open(divert);
  try {
    for await (const bytes of target.encode(counted())) await destination.append(bytes);
  } catch (error) {
    await destination.abort();
    throw error;
  }
  return {
    discard: () => destination.abort(),
    async publish() {
      if (rows === 0 && options.saveMode === 'add')
        return destination.abort().then(() => ({ rows, files: [], skipped: [] }));
      try {
        await destination.close();
        return { rows, files: [target.path], skipped: [] };
      } catch (error) {
        if (options.saveMode === 'ignore' && hasCode(error, 'ALREADY_EXISTS')) return skipped;
        throw error;
      }
    },
  };
}
