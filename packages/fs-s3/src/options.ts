import type { S3Client, S3ClientConfig } from '@aws-sdk/client-s3';
import type { FilesystemOptions } from '@crossmount/filesystem';
import { FILESYSTEM_OPTIONS, invalidConfig, type OptionKinds } from '@crossmount/filesystem/support';
import type { S3Provider } from './providers.js';

/** The SDK's settings for a client, and one of ours. */
export type ClientSettings = S3ClientConfig & {
  /** Send requests unsigned and look for no credentials, as a public bucket allows. */
  anonymous?: boolean;
};

/** Options of `s3Filesystem`. */
export interface S3Options extends FilesystemOptions {
  /** The bucket to mount. Without it, the first segment of a path is the bucket. */
  bucket?: string;
  /** Your own client, or the settings for one. What is left out, the SDK discovers. */
  client?: S3Client | ClientSettings;
  /** Agree to pay for the requests to a Requester Pays bucket. */
  requesterPays?: boolean;
  /** The kind of server, which decides the features that are relied on. Default: detected from the endpoint. */
  provider?: S3Provider;
  /** The size in bytes of the parts of an upload, from 5 MiB to 5 GiB. Default 8 MiB. */
  blockSize?: number;
  /**
   * Whether the server honours `ifAbsent` and `ifMatch` on every write and delete. With false, they are not relied on
   * for multipart uploads or deletes. Default: what is known of the provider, or else the result of a test with a
   * scratch file, since some servers silently ignore conditions.
   */
  fullConditions?: boolean;
}

export const OPTIONS: OptionKinds<S3Options> = {
  bucket: 'string',
  client: 'object',
  requesterPays: 'boolean',
  provider: 'string',
  blockSize: 'number',
  fullConditions: 'boolean',
  ...FILESYSTEM_OPTIONS,
};

export const MIN_PART_SIZE = 5 * 1024 ** 2;
export const MAX_PART_SIZE = 5 * 1024 ** 3;
export const DEFAULT_PART_SIZE = 8 * 1024 ** 2;

export function requireBucketOptions(bucket: string | undefined, blockSize: number): void {
  if (!Number.isInteger(blockSize) || blockSize < MIN_PART_SIZE || blockSize > MAX_PART_SIZE)
    throw invalidConfig(`blockSize must be a number of bytes from 5 MiB to 5 GiB, not ${blockSize}`);
  if (bucket === '' || (bucket?.includes('/') && !bucket.startsWith('arn:')))
    throw invalidConfig("bucket must be only the bucket's name; to mount a folder in it, set root");
}
