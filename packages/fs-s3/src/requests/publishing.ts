import { type CopySource, FilesystemError, type Payload, type WriteRequest } from '@crossmount/filesystem';
import { Readable } from 'node:stream';
import { isDirectoryBucket } from '../connection/settings.js';
import { type Bucket, encryptionOf, toBase64 } from './objects.js';

const SMALL_BODY = 256 * 1024;
const ACCESS_POINT = /^arn:[^/]*:accesspoint[/:][^/]+\//;

/** Sends a request with a write's conditions, and tells their refusal from other failures. */
export function onCondition<T>(
  { connection }: Bucket,
  kind: 'put' | 'upload' | 'delete',
  request: Pick<WriteRequest, 'ifAbsent' | 'ifMatch'>,
  send: (input: { IfNoneMatch?: string; IfMatch?: string }) => Promise<T>,
): Promise<T> {
  const IfNoneMatch = request.ifAbsent ? '*' : undefined;
  return connection.etags
    .send(kind, request.ifMatch, (IfMatch) => send({ IfNoneMatch, IfMatch }))
    .catch(conditionFailure(request));
}

/** S3 answers 412 to either condition, and 404 to `If-Match` on a missing key. */
export function conditionFailure({ ifAbsent, ifMatch }: WriteRequest): (error: unknown) => never {
  return (error) => {
    if (!(error instanceof FilesystemError) || error.affectsMount) throw error;
    const { code, cause, retryable } = error;
    // This is how Ceph answers the loser of a race between two conditional writes.
    if (retryable && (ifAbsent || ifMatch !== undefined) && (cause as Error | undefined)?.name === 'UnknownError') {
      throw new FilesystemError(code, error.reason, { cause, declined: true });
    }
    if (retryable) throw error;
    if (ifAbsent && code === 'PRECONDITION_FAILED' && (cause as Error).name !== 'InvalidPart') {
      throw new FilesystemError('ALREADY_EXISTS', 'it already exists', { cause });
    }
    if (ifMatch !== undefined && code === 'NOT_FOUND')
      throw new FilesystemError('PRECONDITION_FAILED', 'the file was removed', { cause });
    throw error;
  };
}

/** An access point's ARN is followed by `object/` and then the key. */
export function copySourceInput({ location, entry }: CopySource): { CopySource: string; CopySourceIfMatch?: string } {
  return {
    CopySource: location.key.replace(ACCESS_POINT, '$&object/').split('/').map(encodeURIComponent).join('/'),
    CopySourceIfMatch: entry.etag && `"${entry.etag}"`,
  };
}

/** `UNSUPPORTED` has the bytes streamed, as an upload that the server does encrypt. */
export function requireEncryptingCopy({ provider }: Bucket['connection'], request: WriteRequest): void {
  if (encryptionOf(request) !== undefined && !provider.encryptsCopies)
    throw new FilesystemError('UNSUPPORTED', 'this server cannot be relied on to encrypt a copy');
}

/** What the server checks a body against. A directory bucket takes no Content-MD5. */
export async function digestInput(
  bucket: string,
  payload: Payload,
): Promise<{ ContentMD5: string } | { ChecksumCRC32: string }> {
  if (!isDirectoryBucket(bucket)) return { ContentMD5: toBase64(payload.md5()) };
  const { crc32 } = await import('node:zlib');
  let crc = 0;
  for await (const chunk of payload.chunks()) crc = crc32(chunk, crc);
  return { ChecksumCRC32: toBase64(crc.toString(16).padStart(8, '0')) };
}

/** Gives `send` a body, and makes sure that nothing reads the payload's memory afterwards. */
export async function withBody<T>(payload: Payload, send: (body: Uint8Array | Readable) => Promise<T>): Promise<T> {
  if (payload.size <= SMALL_BODY) {
    const chunks: Uint8Array[] = [];
    for await (const chunk of payload.chunks()) chunks.push(chunk);
    return send(Buffer.concat(chunks));
  }
  const stream = Readable.from(payload.chunks(), { objectMode: false });
  try {
    return await Promise.race([send(stream), new Promise<never>((_resolve, reject) => stream.once('error', reject))]);
  } finally {
    stream.destroy();
  }
}

export function required(value: string | undefined): string {
  if (value) return value;
  throw new FilesystemError('UNAVAILABLE', "the server's reply ended before its result");
}
