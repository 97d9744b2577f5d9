import type {
  CompleteMultipartUploadOutput,
  GetObjectOutput,
  GetObjectRequest,
  HeadObjectOutput,
  ListObjectsV2Output,
  ListObjectsV2Request,
  PutObjectOutput,
  PutObjectRequest,
} from '@aws-sdk/client-s3';
import type { Call } from '@crossmount/filesystem';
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

export type PartInput = Pick<PutInput, 'Key' | 'Body' | 'ContentLength' | 'ContentMD5' | 'ChecksumCRC32'> & {
  UploadId: string;
  PartNumber: number;
};

export type CompletionInput = Pick<PutInput, 'Key' | 'IfMatch' | 'IfNoneMatch'> & {
  UploadId: string;
  MultipartUpload: { Parts: { PartNumber: number; ETag: string | undefined }[] };
};

export type ReadInput = Pick<GetObjectRequest, 'Range' | 'ChecksumMode'> & { Key: string; AcceptEncoding?: 'gzip' };

export type ListInput = Pick<
  ListObjectsV2Request,
  'Prefix' | 'Delimiter' | 'MaxKeys' | 'ContinuationToken' | 'EncodingType'
>;

export type ObjectOutput = HeadObjectOutput & Pick<GetObjectOutput, 'ContentRange'>;

/** The requests that are made once for each file, part or page of one bucket, in the SDK's own terms. */
export interface ObjectCalls {
  put(
    input: PutInput,
    signal: AbortSignal | undefined,
  ): Promise<Pick<PutObjectOutput, 'ETag' | 'ServerSideEncryption'>>;
  startUpload(input: AttributeInput & { Key: string }, signal: AbortSignal | undefined): Promise<{ UploadId?: string }>;
  putPart(input: PartInput, signal: AbortSignal | undefined): ReturnType<ObjectCalls['put']>;
  completeUpload(
    input: CompletionInput,
    call: Call,
  ): Promise<Pick<CompleteMultipartUploadOutput, 'Key' | 'ETag' | 'ServerSideEncryption'>>;
  head(input: ReadInput, signal: AbortSignal | undefined): Promise<ObjectOutput>;
  /** The body may lie in `into`, which has the range's length. */
  get(input: ReadInput, signal: AbortSignal | undefined, into?: Uint8Array): Promise<ObjectOutput & { Body: Readable }>;
  list(input: ListInput, signal: AbortSignal | undefined): Promise<ListObjectsV2Output>;
}
