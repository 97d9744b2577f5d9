// Requests about one object. Its generation serves as its ETag, since that is what conditions go by.
import {
  type Call,
  type CopySource,
  type Download,
  type Entry,
  FilesystemError,
  type Payload,
  type ReadRequest,
  type Removal,
  streamBody,
  type WriteRequest,
} from '@crossmount/filesystem';
import { isMissing, type Reply, unsupported } from '@crossmount/filesystem/support';
import { attributeHeaders, objectOf } from '../connection/direct/calls.js';
import type { Message } from '../connection/direct/request.js';
import { escape } from '../connection/direct/signature.js';
import { MAX_PART_SIZE } from '../options.js';
import { wholeChecksum } from '../requests/checksums.js';
import { attributeInput, attributesOf, toBase64, writtenEntry } from '../requests/objects.js';
import { conditionFailure, withBody } from '../requests/publishing.js';
import type { GcsBucket } from './service.js';

/** Else an object that is stored gzipped would be unpacked. */
const AS_STORED = { 'accept-encoding': 'gzip' };

export const headersOf = (request: WriteRequest): Message['headers'] =>
  attributeHeaders(attributeInput(request), 'x-goog');

export const generationOf = ({ headers }: Reply): string | undefined =>
  headers['x-goog-generation'] as string | undefined;

export async function headObject({ service, name }: GcsBucket, key: string, call: Call): Promise<Entry | null> {
  if (key === '') return null;
  try {
    return await entryOf(key, (await service.send(name, { method: 'HEAD', key, headers: AS_STORED }, call)).reply);
  } catch (error) {
    if (isMissing(error)) return null;
    throw error;
  }
}

export async function getObject({ service, name }: GcsBucket, key: string, request: ReadRequest): Promise<Download> {
  const { range } = request;
  const headers = { ...AS_STORED, range: range && `bytes=${range.offset}-${range.offset + range.length - 1}` };
  const reply = await service.open(name, { method: 'GET', key, headers }, request);
  const { body, close } = streamBody(reply);
  try {
    if (Number(/^bytes (\d+)-/.exec(reply.headers['content-range'] ?? '')?.[1] ?? 0) !== (range?.offset ?? 0))
      throw unsupported('the server did not give the range that was asked for');
    return { entry: await entryOf(key, reply), body, close };
  } catch (error) {
    close();
    throw error;
  }
}

export async function putObject(
  bucket: GcsBucket,
  key: string,
  payload: Payload,
  request: WriteRequest,
): Promise<Entry> {
  const headers = { ...headersOf(request), 'content-length': payload.size, 'content-md5': toBase64(payload.md5()) };
  const reply = await withBody(payload, (body) => onCondition(bucket, { method: 'PUT', key, headers, body }, request));
  return writtenEntry(key, payload.size, generationOf(reply), request);
}

export async function copyObject(
  bucket: GcsBucket,
  source: CopySource,
  key: string,
  request: WriteRequest,
): Promise<Entry> {
  const { location, entry } = source;
  // One request has to do it all, and may time out between locations.
  if (entry.size > MAX_PART_SIZE) throw unsupported('one request copies at most 5 GiB');
  const headers = {
    ...headersOf(request),
    'content-length': 0,
    'x-goog-copy-source': location.key.split('/').map(escape).join('/'),
    'x-goog-copy-source-if-generation-match': entry.etag,
    'x-goog-metadata-directive': 'REPLACE',
  };
  const { reply, xml } = await bucket.service.send(bucket.name, { method: 'PUT', key, headers }, request);
  if (!xml.includes('</CopyObjectResult>'))
    throw new FilesystemError('UNAVAILABLE', 'the reply to a copy ended before its result');
  return writtenEntry(key, entry.size, generationOf(reply), request);
}

export async function deleteObject(bucket: GcsBucket, { key, ifMatch }: Removal, call: Call): Promise<void> {
  await onCondition(bucket, { method: 'DELETE', key }, { ...call, ifMatch });
}

async function onCondition({ service, name }: GcsBucket, message: Message, request: WriteRequest): Promise<Reply> {
  const { ifAbsent, ifMatch } = request;
  // To the server, 0 would mean that there is no file.
  if (ifMatch !== undefined && !/^[1-9]\d*$/.test(ifMatch))
    throw new FilesystemError(
      'PRECONDITION_FAILED',
      "ifMatch does not match the file's ETag, which on GCS is its generation number",
    );
  const headers = { ...message.headers, 'x-goog-if-generation-match': ifAbsent ? 0 : ifMatch };
  return (await service.send(name, { ...message, headers }, request).catch(conditionFailure(request))).reply;
}

/** The hashes are those of the whole object, also in the reply to a range. One made of parts has no MD5. */
async function entryOf(key: string, reply: Reply): Promise<Entry> {
  const object = objectOf(reply, 'x-goog');
  const { 'x-goog-hash': hashes = '', 'x-goog-stored-content-length': stored } = reply.headers;
  const hash = (name: string): string | undefined => new RegExp(`\\b${name}=([\\w+/=]+)`).exec(String(hashes))?.[1];
  const size = Number(stored ?? object.ContentRange?.split('/')[1] ?? object.ContentLength);
  const [etag, md5] = [generationOf(reply), hash('md5')];
  if (etag === undefined || Number.isNaN(size))
    throw unsupported('the server gives no generation or no length; if it is not Cloud Storage, use the type aws_s3');
  return {
    ...{ key, type: 'file', size, etag, modified: object.LastModified, ...attributesOf(object) },
    md5: md5 && Buffer.from(md5, 'base64').toString('hex'),
    checksum: md5 ? undefined : await wholeChecksum({ ChecksumCRC32C: hash('crc32c') }),
  };
}
