import type { BlobItem, BlobServiceClient, ContainerClient } from '@azure/storage-blob';
import { type Call, type Entry, FilesystemError, type ListRequest, type Page } from '@crossmount/filesystem';
import { translate } from '../connection/errors.js';
import { isFolder, requireSize, storedMd5, unquoted } from './blobs.js';

interface Segment {
  segment: { blobItems: BlobItem[]; blobPrefixes?: { name: string }[] };
  continuationToken?: string;
}

export async function listBlobs(
  container: ContainerClient,
  directory: string,
  request: ListRequest,
  pageSize?: number,
): Promise<Page> {
  const prefix = (directory === '' ? '' : `${directory}/`) + (request.namePrefix ?? '');
  // Only its metadata tells a folder of a hierarchical namespace from an empty file.
  const options = { prefix, includeMetadata: true, abortSignal: request.signal };
  const paging = { continuationToken: request.cursor as string | undefined, maxPageSize: request.limit ?? pageSize };
  const listing = request.recursive ? container.listBlobsFlat(options) : container.listBlobsByHierarchy('/', options);
  try {
    const { segment, continuationToken } = (await listing.byPage(paging).next()).value as Segment;
    const prefixes = new Set(segment.blobPrefixes?.map(({ name }) => name));
    const blobs = segment.blobItems
      .map(listedEntry)
      .filter(({ type, key }) => type === 'file' || !prefixes.has(`${key}/`));
    const directories = [...prefixes].map((key): Entry => ({ key, type: 'directory', size: 0, implied: true }));
    const entries = prefixes.size === 0 ? blobs : [...blobs, ...directories].sort((a, b) => (a.key < b.key ? -1 : 1));
    return { entries, cursor: continuationToken || undefined };
  } catch (error) {
    throw listingFailure(translate(error, container.containerName), container.url, ['b', 'bs', 'bv', 'd']);
  }
}

export async function listContainers(
  service: BlobServiceClient,
  { signal, onActivity }: Call,
): Promise<{ name: string; modified: Date }[]> {
  const containers = [];
  try {
    for await (const { name, properties } of service.listContainers({ abortSignal: signal })) {
      containers.push({ name, modified: properties.lastModified });
      onActivity?.();
    }
  } catch (error) {
    throw listingFailure(translate(error, ''), service.url, ['b', 'bs', 'bv', 'd', 'c']);
  }
  return containers;
}

/** Whether a refused listing rules out the whole mount, which its code alone does not say. */
function listingFailure(error: FilesystemError, url: string, narrowerScopes: readonly string[]): FilesystemError {
  if (error.code !== 'PERMISSION_DENIED') return error;
  const { cause } = error;
  const token = new URL(url).searchParams;
  const scope = token.get('sr') ?? '';
  // The service refuses what lies beyond a SAS token's scope as if the token were wrong.
  if (narrowerScopes.includes(scope) && error.affectsMount) {
    const what = scope === 'c' ? 'container' : scope === 'd' ? 'directory' : 'blob';
    return new FilesystemError(error.code, `the SAS token is for one ${what}, and cannot list this`, { cause });
  }
  // To a key or a role, this is how the account's firewall answers, and how Azurite answers a wrong key.
  const isShutOut = !token.has('sig') && (cause as { code?: string }).code === 'AuthorizationFailure';
  return isShutOut ? new FilesystemError(error.code, error.reason, { cause, affectsMount: true }) : error;
}

function listedEntry({ name: key, properties, metadata }: BlobItem): Entry {
  const size = requireSize(properties.contentLength);
  const type = size === 0 && (key.endsWith('/') || isFolder(metadata)) ? 'directory' : 'file';
  return {
    key,
    type,
    size,
    modified: properties.lastModified,
    etag: unquoted(properties.etag),
    md5: storedMd5(properties.contentMD5, properties),
  };
}
