import type { ContainerClient } from '@azure/storage-blob';
import {
  type Call,
  type Download,
  type Entry,
  FilesystemError,
  type ReadRequest,
  streamBody,
} from '@crossmount/filesystem';
import { isMissing } from '@crossmount/filesystem/support';
import type { Readable } from 'node:stream';
import { readInto } from '../connection/direct-ranges.js';
import { rethrow } from '../connection/errors.js';
import { blobAt, entryOf, requireSize } from './blobs.js';

export async function blobStatus(container: ContainerClient, key: string, { signal }: Call): Promise<Entry | null> {
  if (key === '') return null;
  try {
    const blob = await blobAt(container, key)
      .getProperties({ abortSignal: signal })
      .catch(rethrow(container.containerName));
    return entryOf(key, requireSize(blob.contentLength), blob.contentMD5, blob);
  } catch (error) {
    if (isMissing(error)) return null;
    throw error;
  }
}

export async function downloadBlob(
  container: ContainerClient,
  key: string,
  { range, signal, into }: ReadRequest,
): Promise<Download> {
  // The SDK ends a connection only through its signal; destroying the stream would leave the socket open.
  const connection = new AbortController();
  const abortSignal = signal ? AbortSignal.any([signal, connection.signal]) : connection.signal;
  if (range && into?.length === range.length) readInto(abortSignal, into);
  const blob = await blobAt(container, key)
    .download(range?.offset, range?.length, { abortSignal, maxRetryRequests: 0 })
    .catch(rethrow(container.containerName));
  const stream = blob.readableStreamBody as Readable;
  const { body } = streamBody(stream);
  const close = (): void => {
    if (!stream.readableEnded) connection.abort();
    stream.destroy();
  };

  const [, start = 0, total = blob.contentLength] = /^bytes (\d+)-\d+\/(\d+)$/.exec(blob.contentRange ?? '') ?? [];
  if (total === undefined || Number(start) !== (range?.offset ?? 0)) {
    close();
    throw new FilesystemError('UNSUPPORTED', 'the server did not give the length or the range that was asked for');
  }
  const md5 = blob.blobContentMD5 ?? (range ? undefined : blob.contentMD5);
  return { entry: entryOf(key, Number(total), md5, blob), body, close };
}
