import { type Backend, bucketsBackend, type Capabilities, type WriteRequest } from '@crossmount/filesystem';
import { invalidConfig } from '@crossmount/filesystem/support';
import { Connection } from './connection/connection.js';
import { DEFAULT_PART_SIZE, MAX_PART_SIZE, MIN_PART_SIZE, requireBucketOptions, type S3Options } from './options.js';
import { type Provider, PROVIDER_NAMES } from './providers.js';
import { listObjects } from './requests/lister.js';
import type { Bucket } from './requests/objects.js';
import { getObject, headObject } from './requests/reader.js';
import { EMPTY, putObject } from './requests/writer.js';

const commands = (): Promise<typeof import('./requests/through-sdk.js')> => import('./requests/through-sdk.js');
const multipart = (): Promise<typeof import('./requests/multipart.js')> => import('./requests/multipart.js');

export async function s3Backend(options: S3Options): Promise<Backend> {
  const { bucket, provider, blockSize = DEFAULT_PART_SIZE, fullConditions } = options;
  requireBucketOptions(bucket, blockSize);
  if (provider !== undefined && !PROVIDER_NAMES.includes(provider))
    throw invalidConfig(`provider must be one of ${PROVIDER_NAMES.join(', ')}`);
  const connection = await Connection.open(options.client, options);
  const { client = {} } = options;
  const capabilities = {
    ...capabilitiesOf(connection.provider, blockSize, fullConditions),
    takesSharedMemory: !('send' in client) && !client.requestHandler,
  };
  const open = (name: string): Backend => bucketBackend({ connection, name }, capabilities);
  return bucket === undefined
    ? bucketsBackend({ open, list: async (call) => (await commands()).listBuckets(connection, call) })
    : open(bucket);
}

function capabilitiesOf(provider: Provider, blockSize: number, fullConditions: boolean | undefined): Capabilities {
  const honoured =
    fullConditions === undefined
      ? provider.conditions
      : { put: fullConditions || provider.conditions.put, upload: fullConditions, delete: fullConditions };
  return {
    remote: true,
    attributes: true,
    listsFoldersAtOnce: true,
    fillsMemory: true,
    storage: { storageClass: true, acl: true, sse: true, sseKmsKey: true },
    provider: provider.name,
    conditions: {
      put: honoured.put !== false,
      upload: honoured.upload === true,
      delete: honoured.delete === true,
      // A copy's 412 does not say whether the source or the destination failed its condition.
      copy: false,
      unproven: (['put', 'upload', 'delete'] as const).filter((request) => honoured[request] === 'ask'),
    },
    unprovenPartsMd5: provider.partsMd5 === 'ask',
    parts: {
      size: blockSize,
      minSize: MIN_PART_SIZE,
      maxSize: MAX_PART_SIZE,
      maxCount: 10_000,
      equal: provider.equalParts,
    },
    maxPutSize: MAX_PART_SIZE,
    // Far below the limit of 5 GiB: parts copy in parallel, and a failure repeats only one.
    maxCopySize: provider.copiesParts ? 256 * 1024 ** 2 : Infinity,
  };
}

function bucketBackend(bucket: Bucket, capabilities: Capabilities): Backend {
  const { connection, name } = bucket;
  return {
    capabilities,
    locate: (key) => Promise.resolve({ store: connection.store, key: key === '' ? name : `${name}/${key}` }),
    async status(key, request) {
      const entry = await headObject(bucket, key, request);
      if (!entry || !request.withAcl) return entry;
      return { ...entry, storage: { ...entry.storage, acl: await (await commands()).aclOf(bucket, key, request) } };
    },
    list: (directory, request) => listObjects(bucket, directory, request),
    read: (key, request) => getObject(bucket, key, request),
    put: (key, payload, request) => putObject(bucket, key, payload, request),
    makeDirectory: async (key, { signal, storage }: WriteRequest) =>
      void (await putObject(bucket, `${key}/`, EMPTY, { signal, storage })),
    makeBucket: async (_key, call) => (await commands()).makeBucket(bucket, call),
    removeBucket: async (_key, call) => (await commands()).removeBucket(bucket, call),
    upload: async (key, request) => (await multipart()).MultipartUpload.start(bucket, key, request),
    resume: async (key, id, request) => (await multipart()).MultipartUpload.resume(bucket, key, id, request),
    delete: async (removals, call) => (await commands()).deleteObjects(bucket, removals, call),
    copy: async (source, key, request) => (await commands()).copyObject(bucket, source, key, request),
    listUploads: async (key, call) => (await commands()).listUploads(bucket, key, call),
    abortUpload: async (key, id, call) => new (await multipart()).MultipartUpload(bucket, key, id, {}).abort(call),
    sign: async (key, request) => (await import('./requests/signer.js')).signObject(bucket, key, request),
  };
}
