import { ListBucketsCommand, ListMultipartUploadsCommand, type ListMultipartUploadsRequest } from '@aws-sdk/client-s3';
import type { Call, UploadEntry } from '@crossmount/filesystem';
import type { Connection } from '../connection/connection.js';
import { isDirectoryBucket } from '../connection/settings.js';
import type { Bucket } from './objects.js';

export async function listUploads({ connection, name }: Bucket, under: string, call: Call): Promise<UploadEntry[]> {
  const uploads: UploadEntry[] = [];
  // A directory bucket takes only prefixes that end in a slash.
  const Prefix = isDirectoryBucket(name) ? under.slice(0, under.lastIndexOf('/') + 1) : under;
  let markers: { KeyMarker?: string; UploadIdMarker?: string } | undefined = {};
  while (markers) {
    const input: ListMultipartUploadsRequest = { Bucket: name, Prefix, ...markers };
    const page = await connection.send(name, call, (client, options) =>
      client.send(new ListMultipartUploadsCommand(input), options),
    );
    call.onActivity?.();
    for (const { Key: key = '', UploadId: id, Initiated: started = new Date(0) } of page.Uploads ?? []) {
      if (id && (under === '' || key === under || key.startsWith(`${under}/`))) uploads.push({ key, id, started });
    }
    markers = page.IsTruncated ? { KeyMarker: page.NextKeyMarker, UploadIdMarker: page.NextUploadIdMarker } : undefined;
  }
  return uploads;
}

export async function listBuckets(connection: Connection, call: Call): Promise<{ name: string; modified?: Date }[]> {
  const buckets = [];
  let ContinuationToken: string | undefined;
  do {
    // AWS refuses a listing without a page size from an account whose quota of buckets was raised.
    const input = { ContinuationToken, MaxBuckets: connection.provider.name === 'aws' ? 10_000 : undefined };
    const page = await connection.send('', call, (client, options) =>
      client.send(new ListBucketsCommand(input), options),
    );
    buckets.push(...(page.Buckets ?? []).map(({ Name: name = '', CreationDate: modified }) => ({ name, modified })));
    ContinuationToken = page.ContinuationToken;
  } while (ContinuationToken);
  return buckets;
}
