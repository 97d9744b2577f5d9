import type { BlobServiceClient, BlockBlobClient, ContainerClient } from '@azure/storage-blob';
import {
  type Backend,
  bucketsBackend,
  type Capabilities,
  type CopySource,
  FilesystemError,
  type WriteRequest,
} from '@crossmount/filesystem';
import { createClient } from './connection/client.js';
import { DIRECT_RANGES } from './connection/direct-ranges.js';
import { addPolicy } from './connection/pipeline.js';
import { type AzureOptions, DEFAULT_BLOCK_SIZE, MAX_BLOCK_SIZE, MIN_BLOCK_SIZE } from './options.js';
import { blobAt } from './requests/blobs.js';
import { makeContainer, removeContainer } from './requests/containers.js';
import { copyBlob, MAX_ATOMIC_COPY } from './requests/copier.js';
import { deleteBlobs } from './requests/deleter.js';
import { listBlobs, listContainers } from './requests/lister.js';
import { blobStatus, downloadBlob } from './requests/reader.js';
import { accessTo, signBlob } from './requests/signer.js';
import { BlockUpload, putBlob, putFolder } from './requests/writer.js';

const OWN_ENCRYPTION = 'Azure encrypts every blob, with the key that its account or container names';

interface Account {
  /** Missing when the user supplied the client of one container. */
  service: BlobServiceClient | undefined;
  capabilities: Capabilities;
  listPageSize: number | undefined;
}

export async function azureBackend({
  container,
  client = {},
  blockSize = DEFAULT_BLOCK_SIZE,
  listPageSize,
}: AzureOptions): Promise<Backend> {
  if (!Number.isInteger(blockSize) || blockSize < MIN_BLOCK_SIZE || blockSize > MAX_BLOCK_SIZE) {
    throw new FilesystemError(
      'INVALID_CONFIG',
      `blockSize must be a number of bytes from 64 KiB to 4,000 MiB, not ${blockSize}`,
    );
  }
  if (container === '' || container?.includes('/')) {
    throw new FilesystemError(
      'INVALID_CONFIG',
      "container must be only the container's name; to mount a folder in it, set root",
    );
  }
  // A client or a transport of the user's has to see every request, in memory of the usual kind.
  const hasOwnTransport = !('containerName' in client || 'getContainerClient' in client || client.httpClient);
  const capabilities: Capabilities = {
    remote: true,
    attributes: true,
    md5OnComplete: true,
    fillsMemory: true,
    takesSharedMemory: hasOwnTransport,
    storage: {
      storageClass: true,
      acl: 'Azure has no ACL on a blob; access is set on its container',
      sse: OWN_ENCRYPTION,
      sseKmsKey: OWN_ENCRYPTION,
    },
    copyKeepsHeaders: true,
    spellsTimeAsDate: true,
    conditions: { put: true, upload: true, copy: true, delete: true },
    parts: { size: blockSize, minSize: MIN_BLOCK_SIZE, maxSize: MAX_BLOCK_SIZE, maxCount: 50_000 },
    maxCopySize: MAX_ATOMIC_COPY,
  };
  if ('containerName' in client) {
    if ((container ?? client.containerName) !== client.containerName) {
      throw new FilesystemError(
        'INVALID_CONFIG',
        `the client is for the container ${client.containerName}, not ${container}`,
      );
    }
    return containerBackend(client, { service: undefined, capabilities, listPageSize });
  }
  const service = 'getContainerClient' in client ? client : await createClient(client);
  if (hasOwnTransport) addPolicy(service, DIRECT_RANGES, 'Sign');
  const open = (name: string): Backend =>
    containerBackend(service.getContainerClient(name), { service, capabilities, listPageSize });
  return container === undefined
    ? bucketsBackend({ open, list: (call) => listContainers(service, call) })
    : open(container);
}

function containerBackend(container: ContainerClient, { service, capabilities, listPageSize }: Account): Backend {
  const name = container.containerName;
  const { origin, pathname } = new URL(container.url);
  const store = `azure:${origin}${pathname.replace(/\/[^/]*\/?$/, '')}`;

  const sourceBlob = ({ location: { key } }: CopySource): BlockBlobClient => {
    const [owner = ''] = key.split('/', 1);
    const client = owner === name ? container : service?.getContainerClient(owner);
    if (!client) throw new FilesystemError('UNSUPPORTED', "this mount's client does not reach the source's container");
    return blobAt(client, key.slice(owner.length + 1));
  };
  const blockUpload = (key: string, request: WriteRequest, id?: string): BlockUpload =>
    new BlockUpload(container, key, request, (source) => accessTo(sourceBlob(source)), id);

  return {
    capabilities,
    locate: (key) => Promise.resolve({ store, key: key === '' ? name : `${name}/${key}` }),
    status: (key, request) => blobStatus(container, key, request),
    list: (directory, request) => listBlobs(container, directory, request, listPageSize),
    read: (key, request) => downloadBlob(container, key, request),
    put: (key, payload, request) => putBlob(container, key, payload, request),
    upload: (key, request) => Promise.resolve().then(() => blockUpload(key, request)),
    resume: async (key, id, request) => blockUpload(key, request, id).resumed(request),
    delete: (removals, call) => deleteBlobs(container, removals, call),
    copy: async (source, key, request) => copyBlob(container, sourceBlob(source), source.entry, key, request),
    sign: async (key, request) => signBlob(service, blobAt(container, key), request),
    makeDirectory: (key, call) => putFolder(container, key, call),
    makeBucket: (_key, call) => makeContainer(container, call),
    removeBucket: (_key, call) => removeContainer(container, call),
  };
}
