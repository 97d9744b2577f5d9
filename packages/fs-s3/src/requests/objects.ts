import { type Attributes, type Entry, FilesystemError, type WriteRequest } from '@crossmount/filesystem';
import type { Connection } from '../connection/connection.js';
import type { AttributeInput, ObjectOutput } from '../connection/object-calls.js';
import { isDirectoryBucket } from '../connection/settings.js';
import { isBeyondAscii } from '../connection/unsigned-headers.js';
import { wholeChecksum } from './checksums.js';

/** One bucket on a connection. */
export interface Bucket {
  connection: Connection;
  name: string;
}

/** Where rclone keeps the MD5 of a multipart object, in base64. Using its key lets each tool check the other's. */
const MD5_METADATA = 'md5chksum';

export const unquoted = (etag: string | undefined): string | undefined => etag?.replaceAll('"', '') || undefined;

export const toBase64 = (hex: string): string => Buffer.from(hex, 'hex').toString('base64');

export async function entryOf(bucket: Bucket, key: string, size: number, object: ObjectOutput): Promise<Entry> {
  const storedMd5 = object.Metadata?.[MD5_METADATA] ?? '';
  const etag = unquoted(object.ETag);
  // Under any encryption but S3's own, and in a directory bucket, an ETag may look like an MD5 and be none.
  const isDigest =
    (object.ServerSideEncryption ?? 'AES256') === 'AES256' &&
    !object.SSECustomerAlgorithm &&
    !isDirectoryBucket(bucket.name);
  const etagIf = (form: RegExp): string | undefined => (isDigest && form.test(etag ?? '') ? etag : undefined);
  const md5 =
    etagIf(/^[0-9a-f]{32}$/) ??
    (/^[\w+/]{22}==$/.test(storedMd5) ? Buffer.from(storedMd5, 'base64').toString('hex') : undefined);
  return {
    key,
    type: 'file',
    size,
    etag,
    modified: object.LastModified,
    md5,
    // The reply to a range may carry the checksum of that range.
    checksum: md5 === undefined && object.ContentRange === undefined ? await wholeChecksum(object) : undefined,
    partsMd5: bucket.connection.provider.partsMd5 ? etagIf(/^[0-9a-f]{32}-\d+$/) : undefined,
    ...attributesOf(object),
  };
}

export function attributesOf(object: ObjectOutput): Attributes {
  const stored = Object.entries(object.Metadata ?? {}).filter(([name]) => name !== MD5_METADATA);
  return {
    contentType: object.ContentType,
    metadata: Object.fromEntries(stored.map(([name, value]) => [name, textOf(value)])),
    headers: {
      cacheControl: object.CacheControl,
      contentDisposition: object.ContentDisposition,
      contentEncoding: object.ContentEncoding,
      contentLanguage: object.ContentLanguage,
    },
    storage: { storageClass: object.StorageClass, sse: object.ServerSideEncryption, sseKmsKey: object.SSEKMSKeyId },
  };
}

/** Node gives a header's bytes as Latin-1. Ceph, unlike AWS, hands back metadata in the UTF-8 that it was sent. */
function textOf(value: string): string {
  if (!isBeyondAscii(value)) return value;
  const bytes = Buffer.from(value, 'latin1');
  return process.getBuiltinModule('node:buffer').isUtf8(bytes) ? bytes.toString() : value;
}

/** What a write has made, as far as its reply tells. */
export function writtenEntry(key: string, size: number, etag: string | undefined, request: WriteRequest): Entry {
  const { contentType, metadata, headers } = request;
  return { key, type: 'file', size, etag: unquoted(etag), modified: new Date(), contentType, metadata, headers };
}

/** `md5` is for an object whose ETag may not be its MD5. */
export function attributeInput(request: WriteRequest, md5?: string): AttributeInput {
  const { contentType, metadata, headers = {}, storage = {} } = request;
  const own = Object.fromEntries(Object.entries(metadata ?? {}).filter(([name]) => name !== MD5_METADATA));
  return {
    ContentType: contentType,
    Metadata: md5 === undefined ? own : { ...own, [MD5_METADATA]: toBase64(md5) },
    CacheControl: headers.cacheControl,
    ContentDisposition: headers.contentDisposition,
    ContentEncoding: headers.contentEncoding,
    ContentLanguage: headers.contentLanguage,
    StorageClass: storage.storageClass?.toUpperCase() as AttributeInput['StorageClass'],
    ACL: storage.acl as AttributeInput['ACL'],
    ServerSideEncryption: encryptionOf(request) as AttributeInput['ServerSideEncryption'],
    SSEKMSKeyId: storage.sseKmsKey,
  };
}

export const encryptionOf = ({ storage }: WriteRequest): string | undefined =>
  storage?.sse ?? (storage?.sseKmsKey === undefined ? undefined : 'aws:kms');

/** Under a KMS key an ETag is no MD5, so that goes in the metadata. */
export const usesKms = (request: WriteRequest): boolean => encryptionOf(request)?.startsWith('aws:kms') === true;

/** A server that does not know the header passes over it, and only its reply shows that. */
export function requireEncrypted(request: WriteRequest, reply: Pick<ObjectOutput, 'ServerSideEncryption'>): void {
  const asked = encryptionOf(request);
  if (asked === undefined || reply.ServerSideEncryption !== undefined) return;
  const reason = `the server took the file, but did not confirm the encryption ${asked}; it may be stored without that encryption`;
  throw new FilesystemError('UNSUPPORTED', reason, { affectsMount: true });
}
