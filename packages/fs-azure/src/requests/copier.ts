import type { BlockBlobClient, ContainerClient } from '@azure/storage-blob';
import { type Entry, FilesystemError, type WriteRequest } from '@crossmount/filesystem';
import { setTimeout as sleep } from 'node:timers/promises';
import { rethrow, translate } from '../connection/errors.js';
import { newBlobAt, publishOptions, quoted, writtenEntry } from './blobs.js';
import { accessTo } from './signer.js';
import { conditionFailure } from './writer.js';

/** The most that Copy Blob From URL takes. */
export const MAX_ATOMIC_COPY = 256 * 1024 ** 2;

const POLL_INTERVAL = 250;

export async function copyBlob(
  container: ContainerClient,
  source: BlockBlobClient,
  version: Entry,
  key: string,
  request: WriteRequest,
): Promise<Entry> {
  const blob = newBlobAt(container, key);
  const { metadata, conditions, tier } = publishOptions(request, undefined);
  const options = {
    metadata,
    conditions,
    tier,
    sourceConditions: { ifMatch: quoted(version.etag) },
    abortSignal: request.signal,
  };
  if (version.size > MAX_ATOMIC_COPY) {
    return writtenEntry(key, version.size, await copyInBackground(container, source, blob, options, request), request);
  }
  const { url, sourceAuthorization } = await accessTo(source);
  const reply = await blob
    .syncCopyFromURL(url, { ...options, sourceAuthorization })
    .catch(conditionFailure(container, request));
  return writtenEntry(key, version.size, reply, request);
}

/**
 * Copy Blob, for a server that cannot copy blocks. It empties its destination at once and may stay pending, so it is
 * used only for a new name, is waited for, and is removed again if it does not succeed.
 */
async function copyInBackground(
  container: ContainerClient,
  source: BlockBlobClient,
  blob: BlockBlobClient,
  options: NonNullable<Parameters<BlockBlobClient['beginCopyFromURL']>[1]>,
  request: WriteRequest,
): Promise<{ etag?: string; lastModified?: Date }> {
  const { containerName } = container;
  const { signal, onActivity } = request;
  const poller = await blob
    .beginCopyFromURL(source.url, { ...options, conditions: { ifNoneMatch: '*' } })
    .catch((thrown: unknown) => {
      const error = translate(thrown, containerName);
      const isTaken = error.code === 'ALREADY_EXISTS' || error.code === 'PRECONDITION_FAILED';
      throw isTaken
        ? new FilesystemError('UNSUPPORTED', 'a copy in the background cannot replace a blob safely')
        : error;
    });
  const started = poller.getResult();
  if (started?.copyStatus === 'success') return started;

  const { copyId } = poller.getOperationState() as { copyId?: string };
  try {
    for (;;) {
      const state = await blob.getProperties({ abortSignal: signal }).catch(rethrow(containerName));
      if (state.copyId !== copyId)
        throw new FilesystemError('PRECONDITION_FAILED', 'another writer replaced it during the copy');
      if (state.copyStatus === 'success') return state;
      if (state.copyStatus !== 'pending')
        throw new FilesystemError('UNAVAILABLE', `the server's copy ended as ${state.copyStatus}`);
      onActivity?.();
      await sleep(POLL_INTERVAL, undefined, { signal });
    }
  } catch (error) {
    await discardCopy(blob, copyId).catch(() => undefined);
    throw translate(error, containerName);
  }
}

async function discardCopy(blob: BlockBlobClient, copyId: string | undefined): Promise<void> {
  const abortSignal = AbortSignal.timeout(10_000);
  await blob.abortCopyFromURL(copyId ?? '', { abortSignal }).catch(() => undefined);
  const state = await blob.getProperties({ abortSignal });
  if (state.copyId === copyId && state.copyStatus !== 'success')
    await blob.delete({ conditions: { ifMatch: state.etag }, abortSignal });
}
