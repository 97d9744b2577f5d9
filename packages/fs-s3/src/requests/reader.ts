import { type Download, type Entry, type ReadRequest, type StatusRequest, streamBody } from '@crossmount/filesystem';
import { ignore, isMissing, unsupported } from '@crossmount/filesystem/support';
import type { Readable } from 'node:stream';
import { statusOf } from '../connection/errors.js';
import type { ObjectCalls, ObjectOutput, ReadInput } from '../connection/object-calls.js';
import { type Bucket, entryOf } from './objects.js';

export async function headObject(
  bucket: Bucket,
  key: string,
  { signal, withChecksum }: StatusRequest,
): Promise<Entry | null> {
  if (key === '') return null;
  try {
    const input = { Key: key, ChecksumMode: withChecksum ? ('ENABLED' as const) : undefined };
    const object = await asStored(bucket, input, (calls, sent) => calls.head(sent, signal));
    if (object.ContentLength !== undefined) return await entryOf(bucket, key, object.ContentLength, object);
    // The reply to a range names the whole size, and only an empty object has no first byte.
    return await entryByGet(bucket, key, signal).catch((error: unknown) => {
      if (statusOf(error) !== 416) throw error;
      return entryOf(bucket, key, 0, object);
    });
  } catch (error) {
    // The reply to a HEAD has no body. An expired token, a bad name and a customer's key are all a bare 400, and a
    // missing right to the object's KMS key is a bare 403.
    const isUnexplained = statusOf(error) === 400 || (statusOf(error) === 403 && withChecksum);
    const failure = isUnexplained
      ? await entryByGet(bucket, key, signal).then(
          () => error,
          (refusal: unknown) => refusal,
        )
      : error;
    if (isMissing(failure)) return null;
    throw failure;
  }
}

async function entryByGet(bucket: Bucket, key: string, signal: AbortSignal | undefined): Promise<Entry> {
  const download = await getObject(bucket, key, { signal, range: { offset: 0, length: 1 } });
  await download.close();
  return download.entry;
}

export async function getObject(bucket: Bucket, key: string, { range, signal, into }: ReadRequest): Promise<Download> {
  const input = range
    ? { Key: key, Range: `bytes=${range.offset}-${range.offset + range.length - 1}` }
    : { Key: key, ChecksumMode: 'ENABLED' as const };
  // A second request, for the stored bytes, is made while the first is still open.
  const memory = ({ AcceptEncoding }: ReadInput): Uint8Array | undefined =>
    range && into?.length === range.length && AcceptEncoding === undefined ? into : undefined;
  const object = await asStored(bucket, input, (calls, sent) => calls.get(sent, signal, memory(sent)));
  const { body, close } = streamBody(object.Body);
  const [, start = 0, total] = /^bytes (\d+)-\d+\/(\d+)$/.exec(object.ContentRange ?? '') ?? [];
  const size = object.ContentRange === undefined ? object.ContentLength : total;
  if (size === undefined || Number(start) !== (range?.offset ?? 0)) {
    close();
    throw unsupported('the server did not give the length or the range that was asked for');
  }
  return { entry: await entryOf(bucket, key, Number(size), object), body, close };
}

/**
 * Asks for an object's stored bytes. R2 and GCS unpack one that is stored gzipped unless the request accepts gzip,
 * while other servers would take that as leave to pack a plain one. So it is said only after a reply that was unpacked.
 */
async function asStored<Reply extends ObjectOutput & { Body?: Readable }>(
  { connection, name }: Bucket,
  input: ReadInput,
  send: (calls: ObjectCalls, input: ReadInput) => Promise<Reply>,
): Promise<Reply> {
  const ask = (AcceptEncoding?: 'gzip'): Promise<Reply> =>
    connection.call(name, (calls) => send(calls, { ...input, AcceptEncoding }));
  const first = await ask(connection.provider.acceptsGzip ? 'gzip' : undefined);
  if (connection.provider.acceptsGzip || !looksChanged(first)) return first;
  first.Body?.on('error', ignore);
  let unused = first;
  try {
    const second = await ask('gzip');
    if (!looksChanged(second)) return second;
    unused = second;
    return first;
  } finally {
    unused.Body?.on('error', ignore).destroy();
  }
}

/** Bytes that a server changes on their way have no known length, or an ETag that is marked as weak. */
const looksChanged = ({ ContentLength, ContentRange, ETag }: ObjectOutput): boolean =>
  (ContentLength === undefined && ContentRange === undefined) || ETag?.startsWith('W/') === true;
