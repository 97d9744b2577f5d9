import type { ContainerClient } from '@azure/storage-blob';
import type { Call, KeyFailure, Removal } from '@crossmount/filesystem';
import { isMissing } from '@crossmount/filesystem/support';
import { translate } from '../connection/errors.js';
import { blobAt, quoted } from './blobs.js';
import { conditionFailure } from './writer.js';

const BATCH_SIZE = 256;
const SINGLES_AT_ONCE = 16;

export async function deleteBlobs(
  container: ContainerClient,
  removals: readonly Removal[],
  call: Call,
): Promise<KeyFailure[]> {
  const canBatch = ({ ifMatch }: Removal): boolean => removals.length > 1 && ifMatch === undefined;
  const singles = removals.filter((removal) => !canBatch(removal));
  for (const batch of slices(removals.filter(canBatch), BATCH_SIZE)) {
    singles.push(...(await deleteBatch(container, batch, call)));
    call.onActivity?.();
  }
  const failures: KeyFailure[] = [];
  for (const group of slices(singles, SINGLES_AT_ONCE)) {
    await Promise.all(
      group.map((removal) =>
        deleteOne(container, removal, call).catch((error: unknown) => failures.push({ key: removal.key, error })),
      ),
    );
    call.onActivity?.();
  }
  return failures;
}

/** Gives what the batch did not delete. Each of those is then tried alone, which also tells why. */
async function deleteBatch(container: ContainerClient, batch: Removal[], { signal }: Call): Promise<Removal[]> {
  try {
    const blobs = batch.map(({ key }) => blobAt(container, key));
    const { subResponses } = await container
      .getBlobBatchClient()
      .deleteBlobs(blobs, { deleteSnapshots: 'include', abortSignal: signal });
    return batch.filter((_, index) => subResponses[index]?.status !== 202);
  } catch (thrown) {
    // Some accounts and tokens allow no batch at all.
    const error = translate(thrown, container.containerName);
    if (error.retryable || error.affectsMount || error.code === 'ABORTED') throw error;
    return batch;
  }
}

async function deleteOne(container: ContainerClient, { key, type, ifMatch }: Removal, { signal }: Call): Promise<void> {
  // A folder of a hierarchical namespace has no snapshots, and refuses to be asked for them.
  const deleteSnapshots = type === 'directory' ? undefined : 'include';
  try {
    await blobAt(container, key)
      .delete({ deleteSnapshots, conditions: { ifMatch: quoted(ifMatch) }, abortSignal: signal })
      .catch(conditionFailure(container, { ifMatch }));
  } catch (error) {
    if (!isMissing(error)) throw error;
  }
}

function* slices<T>(items: readonly T[], size: number): Generator<T[]> {
  for (let start = 0; start < items.length; start += size) yield items.slice(start, start + size);
}
