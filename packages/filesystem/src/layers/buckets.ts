import type { Backend, Call, Entry, Page } from '../contract/backend.js';
import { FilesystemError, isDenied, isDirectory } from '../contract/errors.js';
import { routed } from './routed.js';

/** A service that holds buckets or containers. */
export interface BucketService {
  list(call: Call): Promise<{ name: string; modified?: Date }[]>;
  /** Gives the backend of one bucket, without any request. All have the same capabilities and methods. */
  open(name: string): Backend;
}

interface Cursor {
  buckets: Entry[];
  /** Inside the first of the buckets. */
  inner?: unknown;
}

/**
 * A backend over all of a service's buckets: a key's first segment names the bucket, and the root lists them.
 *
 * @example
 * ```ts
 * declare const openBucket: (name: string) => Backend;
 * const service = new Filesystem(bucketsBackend({ open: openBucket, list: async () => [{ name: 'acme' }] }));
 * await service.write('acme/a.txt', 'hello');
 * ```
 */
export function bucketsBackend(service: BucketService): Backend {
  const backends = new Map<string, Backend>();
  const sample = service.open('sample');
  const byBucket = routed((key) => {
    const [name = ''] = key.split('/', 1);
    if (name === '') return Promise.reject(needsBucket());
    const backend = backends.get(name) ?? service.open(name);
    backends.set(name, backend);
    return Promise.resolve({ backend, key: key.slice(name.length + 1), outerKey: (inner) => `${name}/${inner}` });
  }, sample);

  const listBuckets = async (call: Call): Promise<Entry[]> =>
    (await service.list(call)).map(({ name, modified }) => ({ ...bucketEntry(name), modified }));

  const listAll = async ({ buckets, inner }: Cursor, call: Call): Promise<Page> => {
    const [bucket, ...rest] = buckets;
    if (!bucket) return { entries: [] };
    const page = await byBucket.list(bucket.key.slice(0, -1), { ...call, recursive: true, cursor: inner });
    const cursor = page.cursor === undefined ? { buckets: rest } : { buckets, inner: page.cursor };
    return { ...page, entries: inner === undefined ? [bucket, ...page.entries] : page.entries, cursor };
  };

  const { copy, makeDirectory, listUploads } = byBucket;
  return {
    ...byBucket,
    locate: async (key) => (key === '' ? { ...(await sample.locate('')), key } : byBucket.locate(key)),
    async status(key, request) {
      if (key.includes('/')) return byBucket.status(key, request);
      try {
        await byBucket.list(key, { ...request, recursive: true, limit: 1 });
        return bucketEntry(key);
      } catch (error) {
        if (isDenied(error)) return bucketEntry(key);
        throw error;
      }
    },
    async list(key, { cursor, ...request }) {
      if (key !== '') return byBucket.list(key, { ...request, cursor });
      if (!request.recursive) return { entries: await listBuckets(request) };
      const { signal, onActivity } = request;
      return listAll((cursor as Cursor | undefined) ?? { buckets: await listBuckets(request) }, { signal, onActivity });
    },
    read: (key, request) => (key.includes('/') ? byBucket.read(key, request) : Promise.reject(isDirectory())),
    put: async (key, payload, request) => byBucket.put(fileKey(key), payload, request),
    upload: async (key, request) => byBucket.upload(fileKey(key), request),
    copy: copy && (async (source, key, request) => copy(source, fileKey(key), request)),
    makeDirectory:
      makeDirectory && (async (key, request) => (key.includes('/') ? makeDirectory(key, request) : undefined)),
    listUploads:
      listUploads &&
      (async (key, call) => {
        const directories = key === '' ? (await service.list(call)).map(({ name }) => name) : [key];
        const uploads = [];
        for (const directory of directories) uploads.push(await listUploads(directory, call));
        return uploads.flat();
      }),
  };
}

const bucketEntry = (name: string): Entry => ({ key: `${name}/`, type: 'directory', size: 0, bucket: true });

const needsBucket = (): FilesystemError =>
  new FilesystemError(
    'INVALID_PATH',
    "on this mount a file's path must start with its bucket or container, as in BUCKET/NAME",
  );

function fileKey(key: string): string {
  if (!key.includes('/')) throw needsBucket();
  return key;
}
