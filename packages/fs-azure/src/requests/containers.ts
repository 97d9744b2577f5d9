import type { ContainerClient } from '@azure/storage-blob';
import { type Call, FilesystemError } from '@crossmount/filesystem';
import { rethrow, translate } from '../connection/errors.js';

export async function makeContainer(container: ContainerClient, { signal }: Call): Promise<void> {
  await container.createIfNotExists({ abortSignal: signal }).catch(rethrow(container.containerName));
}

/** Azure deletes a container with all that is in it, so each attempt first looks for anything that could be restored. */
export async function removeContainer(container: ContainerClient, { signal: abortSignal }: Call): Promise<void> {
  const everything = { includeSnapshots: true, includeVersions: true, includeDeleted: true, abortSignal };
  try {
    for await (const { segment } of container.listBlobsFlat(everything).byPage({ maxPageSize: 1 })) {
      if (segment.blobItems.length > 0)
        throw new FilesystemError('NOT_EMPTY', 'the container is not empty; it may hold old versions or deleted blobs');
    }
    await container.delete({ abortSignal });
  } catch (thrown) {
    const error = translate(thrown, container.containerName);
    if (error.code !== 'NOT_FOUND') throw error;
  }
}
