import {
  type Backend,
  bucketsBackend,
  type BucketService,
  type Capabilities,
  type WriteRequest,
} from '@crossmount/filesystem';
import { listingOf, listMessage } from '../connection/direct/calls.js';
import { elementsOf, textOf } from '../connection/direct/xml.js';
import { unlessGone, unlessOwned } from '../connection/errors.js';
import { DEFAULT_PART_SIZE, MAX_PART_SIZE, MIN_PART_SIZE, requireBucketOptions } from '../options.js';
import { deleteEach } from '../requests/delete-each.js';
import { listBy } from '../requests/lister.js';
import { EMPTY } from '../requests/writer.js';
import { GcsUpload, listUploads } from './multipart.js';
import { copyObject, deleteObject, getObject, headObject, putObject } from './objects.js';
import type { GcsOptions } from './options.js';
import { type GcsBucket, Service } from './service.js';

export function gcsBackend({ bucket, client = {}, requesterPays, blockSize = DEFAULT_PART_SIZE }: GcsOptions): Backend {
  requireBucketOptions(bucket, blockSize);
  const service = new Service(client, requesterPays);
  const capabilities: Capabilities = {
    remote: true,
    attributes: true,
    listsFoldersAtOnce: true,
    takesSharedMemory: true,
    storage: {
      storageClass: true,
      acl: true,
      sseKmsKey: true,
      sse: 'GCS encrypts every file; to choose the key, give a KMS key alone',
    },
    spellsTimeAsDate: true,
    // A copy's 412 does not say whether the source or the destination failed its condition.
    conditions: { put: true, delete: true },
    parts: { size: blockSize, minSize: MIN_PART_SIZE, maxSize: MAX_PART_SIZE, maxCount: 10_000 },
    maxPutSize: 5 * 1024 ** 4,
  };
  const open = (name: string): Backend => bucketBackend({ service, name }, capabilities);
  const list: BucketService['list'] = async (call) => {
    const headers = { 'x-goog-project-id': await service.project() };
    const { xml } = await service.send('', { method: 'GET', key: '', headers }, call);
    return elementsOf(xml, 'Bucket').map((each) => ({
      name: textOf(each, 'Name') ?? '',
      modified: new Date(textOf(each, 'CreationDate') ?? 0),
    }));
  };
  return bucket === undefined ? bucketsBackend({ open, list }) : open(bucket);
}

function bucketBackend(bucket: GcsBucket, capabilities: Capabilities): Backend {
  const { service, name } = bucket;
  return {
    capabilities,
    locate: async (key) => ({ store: service.store, key: key === '' ? name : `${name}/${key}` }),
    status: (key, request) => headObject(bucket, key, request),
    list: (directory, request) =>
      listBy(
        async (input) => listingOf((await service.send(name, listMessage(input), request)).xml, 'Generation'),
        directory,
        request,
      ),
    read: (key, request) => getObject(bucket, key, request),
    put: (key, payload, request) => putObject(bucket, key, payload, request),
    makeDirectory: async (key, { signal, storage }: WriteRequest) =>
      void (await putObject(bucket, `${key}/`, EMPTY, { signal, storage })),
    async makeBucket(_key, call) {
      const headers = { 'x-goog-project-id': await service.project(), 'content-length': 0 };
      await service.send(name, { method: 'PUT', key: '', headers }, call).catch(unlessOwned);
    },
    removeBucket: async (_key, call) =>
      void (await service.send(name, { method: 'DELETE', key: '' }, call).catch(unlessGone)),
    upload: (key, request) => GcsUpload.start(bucket, key, request),
    resume: (key, id, request) => GcsUpload.resume(bucket, key, id, request),
    delete: (removals, call) => deleteEach(removals, call, (removal, own) => deleteObject(bucket, removal, own)),
    copy: (source, key, request) => copyObject(bucket, source, key, request),
    listUploads: (key, call) => listUploads(bucket, key, call),
    abortUpload: (key, id, call) => new GcsUpload(bucket, key, id, {}).abort(call),
  };
}
