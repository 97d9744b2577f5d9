// A disk, Ceph and Azurite behind one shape. Files are put and read by each store's own client, never by ours.
import { GetObjectCommand, ListObjectsV2Command, PutObjectCommand, S3Client } from '@aws-sdk/client-s3';
import { FilesystemTable, localFilesystem, memoryFilesystem } from '@crossmount/filesystem';
import { azureFilesystem } from '@crossmount/fs-azure';
import { s3Filesystem } from '@crossmount/fs-s3';
import { existsSync } from 'node:fs';
import { inject } from 'vitest';
import { collect, contents, folder } from './files.js';
import { azureService, createBucket, createContainer, s3Settings } from './stores.js';

const { s3, azure } = inject('servers');

export const KINDS = s3 ? ['disk', 's3', 'az'] : ['disk', 'az'];
export const s3Client = s3 && new S3Client({ ...s3Settings(s3), requestChecksumCalculation: 'WHEN_REQUIRED' });

export const everyStore = ({ s3: s3Options, az: azureOptions } = {}) =>
  new FilesystemTable()
    .mount('file', localFilesystem())
    .mount('memory', memoryFilesystem())
    .mount('s3', s3Filesystem(s3Options))
    .mount('az', azureFilesystem(azureOptions));

const OPEN = {
  disk(files) {
    const uri = folder(files);
    return {
      uri,
      read: () =>
        Object.fromEntries(
          Object.entries(existsSync(uri) ? contents(uri) : {}).filter(([name]) => !name.endsWith('/')),
        ),
    };
  },
  async s3(files) {
    const Bucket = await createBucket(s3);
    await Promise.all(
      Object.entries(files).map(([Key, Body]) => s3Client.send(new PutObjectCommand({ Bucket, Key, Body }))),
    );
    const textOf = async (Key) => (await s3Client.send(new GetObjectCommand({ Bucket, Key }))).Body.transformToString();
    return {
      uri: `s3://${Bucket}`,
      name: Bucket,
      async read() {
        const { Contents = [] } = await s3Client.send(new ListObjectsV2Command({ Bucket }));
        return Object.fromEntries(await Promise.all(Contents.map(async ({ Key }) => [Key, await textOf(Key)])));
      },
    };
  },
  async az(files) {
    const name = await createContainer(azure);
    const container = azureService(azure).getContainerClient(name);
    await Promise.all(
      Object.entries(files).map(([key, body]) => container.uploadBlockBlob(key, body, Buffer.byteLength(body))),
    );
    const textOf = async (key) => String(await container.getBlobClient(key).downloadToBuffer());
    return {
      ...{ uri: `az://${name}`, name, container },
      async read() {
        const blobs = await collect(container.listBlobsFlat());
        return Object.fromEntries(await Promise.all(blobs.map(async (blob) => [blob.name, await textOf(blob.name)])));
      },
    };
  },
};

/** A new folder, bucket or container with these files. `read` gives its files, and a bucket's folder markers too. */
export const storeWith = async (kind, files = {}) => OPEN[kind](files);

export const namesIn = async (store) => Object.keys(await store.read()).sort();

/** The events of a call that is given `onEvent`, in a fixed order. */
export async function eventsOf(call) {
  const events = [];
  await call((event) => events.push(event));
  return events.map((event) => JSON.stringify(event)).sort();
}
