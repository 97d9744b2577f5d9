import type { ListObjectsV2Output } from '@aws-sdk/client-s3';
import { FilesystemError } from '@crossmount/filesystem';
import type { AttributeInput, ListInput, ObjectCalls, ObjectOutput, ReadInput } from '../object-calls.js';
import type { Reply } from '@crossmount/filesystem/support';
import { type Message, readText, refusalOf, requester, type Target } from './request.js';
import { elementsOf, textOf } from './xml.js';

/** What the names of a service's own headers start with. */
export type Vendor = 'x-amz' | 'x-goog';

const KMS_KEY = { 'x-amz': 'x-amz-server-side-encryption-aws-kms-key-id', 'x-goog': 'x-goog-encryption-kms-key-name' };

/**
 * The frequent requests as bare signed HTTP. The SDK's middleware takes about 2 ms of processor time for each
 * request, and its loading and XML parser most of a listing's, which would leave us at half rclone's speed.
 */
export async function directCalls(target: Target): Promise<ObjectCalls> {
  const send = await requester(target);
  const reading = (method: 'GET' | 'HEAD', { Key, Range, ChecksumMode, AcceptEncoding }: ReadInput): Message => ({
    method,
    key: Key,
    headers: { range: Range, 'x-amz-checksum-mode': ChecksumMode, 'accept-encoding': AcceptEncoding },
  });

  return {
    async put(input, signal) {
      const headers = {
        'content-length': input.ContentLength,
        'content-md5': input.ContentMD5,
        ...attributeHeaders(input, 'x-amz'),
        'if-match': input.IfMatch,
        'if-none-match': input.IfNoneMatch,
      };
      const reply = await send({ method: 'PUT', key: input.Key, headers, body: input.Body }, signal);
      await readText(reply);
      return { ETag: reply.headers.etag, ServerSideEncryption: encryptionOf(reply) };
    },
    async startUpload(input, signal) {
      const headers = { 'content-length': 0, ...attributeHeaders(input, 'x-amz') };
      const xml = await readText(
        await send({ method: 'POST', key: input.Key, query: { uploads: '' }, headers }, signal),
      );
      return { UploadId: textOf(xml, 'UploadId') };
    },
    async putPart({ Key: key, UploadId: uploadId, PartNumber: partNumber, Body: body, ...input }, signal) {
      const headers = { 'content-length': input.ContentLength, 'content-md5': input.ContentMD5 };
      const reply = await send({ method: 'PUT', key, query: { partNumber, uploadId }, headers, body }, signal);
      await readText(reply);
      return { ETag: reply.headers.etag, ServerSideEncryption: encryptionOf(reply) };
    },
    async completeUpload(
      { Key: key, UploadId: uploadId, MultipartUpload, IfMatch, IfNoneMatch },
      { signal, onActivity },
    ) {
      const body = completionOf(MultipartUpload.Parts.map(({ ETag }) => ETag));
      const headers = {
        'content-length': body.length,
        'content-type': 'application/xml',
        'if-match': IfMatch,
        'if-none-match': IfNoneMatch,
      };
      const reply = await send({ method: 'POST', key, query: { uploadId }, headers, body }, signal);
      // S3 keeps a long completion alive with spaces, and may still end it with an error.
      const xml = await readText(reply.on('data', () => onActivity?.()));
      if (!/<\/Complete\w+>\s*$/.test(xml)) throw refusalOf(reply, xml);
      return { Key: textOf(xml, 'Key'), ETag: textOf(xml, 'ETag'), ServerSideEncryption: encryptionOf(reply) };
    },
    async head(input, signal) {
      const reply = await send(reading('HEAD', input), signal);
      await readText(reply);
      return objectOf(reply);
    },
    async get(input, signal, into) {
      const reply = await send({ ...reading('GET', input), into }, signal);
      return { ...objectOf(reply), Body: reply };
    },
    list: async (input, signal) => listingOf(await readText(await send(listMessage(input), signal)), 'ETag'),
  };
}

export function completionOf(etags: readonly (string | undefined)[]): Buffer {
  const escaped = (text = ''): string => text.replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`);
  const parts = etags.map(
    (etag, index) => `<Part><PartNumber>${index + 1}</PartNumber><ETag>${escaped(etag)}</ETag></Part>`,
  );
  return Buffer.from(`<CompleteMultipartUpload>${parts.join('')}</CompleteMultipartUpload>`);
}

export function attributeHeaders(input: AttributeInput, vendor: Vendor): Message['headers'] {
  return {
    'content-type': input.ContentType,
    'cache-control': input.CacheControl,
    'content-disposition': input.ContentDisposition,
    'content-encoding': input.ContentEncoding,
    'content-language': input.ContentLanguage,
    [`${vendor}-storage-class`]: input.StorageClass,
    [`${vendor}-acl`]: input.ACL,
    [KMS_KEY[vendor]]: input.SSEKMSKeyId,
    'x-amz-server-side-encryption': vendor === 'x-amz' ? input.ServerSideEncryption : undefined,
    ...Object.fromEntries(
      Object.entries(input.Metadata ?? {}).map(([name, value]) => [`${vendor}-meta-${name}`, value]),
    ),
  };
}

export function listMessage(input: ListInput): Message {
  const query = {
    'list-type': 2,
    prefix: input.Prefix,
    delimiter: input.Delimiter,
    'max-keys': input.MaxKeys,
    'continuation-token': input.ContinuationToken,
    'encoding-type': input.EncodingType,
  };
  return { method: 'GET', key: '', query };
}

const encryptionOf = ({ headers }: Pick<Reply, 'headers'>): ObjectOutput['ServerSideEncryption'] =>
  headers['x-amz-server-side-encryption'] as ObjectOutput['ServerSideEncryption'];

export function objectOf({ headers }: Reply, vendor: Vendor = 'x-amz'): ObjectOutput {
  const prefix = `${vendor}-meta-`;
  const header = (name: string): string | undefined => headers[name] as string | undefined;
  const metadata = Object.entries(headers).flatMap(([name, value]) =>
    name.startsWith(prefix) ? [[name.slice(prefix.length), value]] : [],
  );
  return {
    ETag: headers.etag,
    LastModified: dateOf(headers['last-modified']),
    ContentLength: headers['content-length'] === undefined ? undefined : Number(headers['content-length']),
    ContentRange: headers['content-range'],
    ContentType: headers['content-type'],
    CacheControl: headers['cache-control'],
    ContentDisposition: headers['content-disposition'],
    ContentEncoding: headers['content-encoding'],
    ContentLanguage: headers['content-language'],
    Metadata: Object.fromEntries(metadata) as Record<string, string>,
    ServerSideEncryption: encryptionOf({ headers }),
    // GCS adds the key's version, which a write cannot name.
    SSEKMSKeyId: header(KMS_KEY[vendor])?.replace(/\/cryptoKeyVersions\/\d+$/, ''),
    StorageClass: header(`${vendor}-storage-class`) as ObjectOutput['StorageClass'],
    SSECustomerAlgorithm: header('x-amz-server-side-encryption-customer-algorithm'),
    ChecksumType: header('x-amz-checksum-type') as ObjectOutput['ChecksumType'],
    ChecksumCRC32: header('x-amz-checksum-crc32'),
    ChecksumCRC32C: header('x-amz-checksum-crc32c'),
    ChecksumCRC64NVME: header('x-amz-checksum-crc64nvme'),
    ChecksumSHA1: header('x-amz-checksum-sha1'),
    ChecksumSHA256: header('x-amz-checksum-sha256'),
  };
}

/** `version` names the element that stands for an object's ETag. */
export function listingOf(xml: string, version: 'ETag' | 'Generation'): ListObjectsV2Output {
  const contents = elementsOf(xml, 'Contents');
  // A listing that was cut short, or has a form that is not understood here, must not pass for a shorter one.
  if (
    !/<\/ListBucket(?:V2)?Result>\s*$/.test(xml.slice(-100)) ||
    contents.length !== xml.split('</Contents>').length - 1
  ) {
    throw new FilesystemError('UNAVAILABLE', "the server's listing is incomplete");
  }
  const truncated = textOf(xml, 'IsTruncated');
  return {
    IsTruncated: truncated === undefined ? undefined : truncated.trim().toLowerCase() !== 'false',
    NextContinuationToken: textOf(xml, 'NextContinuationToken'),
    EncodingType: textOf(xml, 'EncodingType') as ListObjectsV2Output['EncodingType'],
    CommonPrefixes: elementsOf(xml, 'CommonPrefixes').map((common) => ({ Prefix: textOf(common, 'Prefix') })),
    Contents: contents.map((object) => ({
      Key: textOf(object, 'Key'),
      Size: parseInt(textOf(object, 'Size') ?? '', 10),
      ETag: textOf(object, version),
      LastModified: dateOf(textOf(object, 'LastModified')),
    })),
  };
}

const dateOf = (text: string | undefined): Date | undefined =>
  text && !Number.isNaN(Date.parse(text)) ? new Date(text) : undefined;
