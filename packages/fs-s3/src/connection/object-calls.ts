import type {
  GetObjectOutput,
  GetObjectRequest,
  HeadObjectOutput,
  ListObjectsV2Output,
  ListObjectsV2Request,
  PutObjectOutput,
  PutObjectRequest,
} from '@aws-sdk/client-s3';
import type { Readable } from 'node:stream';

export type AttributeInput = Pick<
  PutObjectRequest,
  | 'ContentType'
  | 'Metadata'
  | 'CacheControl'
  | 'ContentDisposition'
  | 'ContentEncoding'
  | 'ContentLanguage'
  | 'StorageClass'
  | 'ACL'
  | 'ServerSideEncryption'
  | 'SSEKMSKeyId'
>;

export type PutInput = AttributeInput &
  Pick<PutObjectRequest, 'ContentLength' | 'ContentMD5' | 'ChecksumCRC32' | 'IfMatch' | 'IfNoneMatch'> & {
    Key: string;
    Body: Uint8Array | Readable;
  };

export type ReadInput = Pick<GetObjectRequest, 'Range' | 'ChecksumMode'> & { Key: string; AcceptEncoding?: 'gzip' };

export type ListInput = Pick<
  ListObjectsV2Request,
  'Prefix' | 'Delimiter' | 'MaxKeys' | 'ContinuationToken' | 'EncodingType'
>;

export type ObjectOutput = HeadObjectOutput & Pick<GetObjectOutput, 'ContentRange'>;

/** The requests that are made once for each file or page of one bucket, in the SDK's own terms. */
export interface ObjectCalls {
  put(
    input: PutInput,
    signal: AbortSignal | undefined,
  ): Promise<Pick<PutObjectOutput, 'ETag' | 'ServerSideEncryption'>>;
  head(input: ReadInput, signal: AbortSignal | undefined): Promise<ObjectOutput>;
  get(input: ReadInput, signal: AbortSignal | undefined): Promise<ObjectOutput & { Body: Readable }>;
  list(input: ListInput, signal: AbortSignal | undefined): Promise<ListObjectsV2Output>;
}
