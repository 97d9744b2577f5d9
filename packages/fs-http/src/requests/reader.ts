import { type ByteRange, type Download, type Entry, type ReadRequest, streamBody } from '@crossmount/filesystem';
import { changedWhileRead, ignore, isMissing, unsupported } from '@crossmount/filesystem/support';
import { type Address, discard, get, type Reply } from './get.js';

/** One file on the web. */
export interface Resource extends Address {
  key: string;
  onReply?: (reply: Reply) => void;
}

/** It asks for one byte, since a signed URL allows no HEAD, and only a range shows that there are ranges. */
export async function inspect(resource: Resource, { signal }: ReadRequest): Promise<Entry | null> {
  try {
    let reply = await ask(resource, { offset: 0, length: 1 }, signal);
    // An empty file has no first byte, and a server may not know the length of what it gives in ranges.
    if (reply.status !== 200 && !rangeOf(reply)) {
      discard(reply);
      reply = await ask(resource, undefined, signal);
    }
    if (reply.status === 206) reply.body.on('error', ignore).resume();
    else discard(reply);
    return { ...entryOf(resource.key, reply), ...(reply.status === 200 && { sequential: true }) };
  } catch (error) {
    if (isMissing(error)) return null;
    throw error;
  }
}

export async function download(resource: Resource, { range, signal }: ReadRequest): Promise<Download> {
  const reply = await ask(resource, range, signal);
  const { body, close } = streamBody(reply.body);
  const start = reply.status === 200 ? 0 : rangeOf(reply)?.start;
  if (start === undefined || start > (range?.offset ?? 0)) {
    close();
    throw reply.status === 416 ? changedWhileRead() : unsupported('the server gave another range than was asked for');
  }
  resource.onReply?.(reply);
  const entry = entryOf(resource.key, reply);
  const isExact = !range || (start === range.offset && rangeOf(reply)?.length === range.length);
  return { entry, close, body: isExact ? body : within(body, range.offset - start, range.length) };
}

function ask(resource: Resource, range: ByteRange | undefined, signal?: AbortSignal): Promise<Reply> {
  const asked = {
    ...(!resource.unpacks && { 'accept-encoding': 'identity' }),
    ...(range && { range: `bytes=${range.offset}-${range.offset + range.length - 1}` }),
  };
  return get(resource, asked, signal);
}

function rangeOf({ status, headers }: Reply): { start: number; length: number; total: number } | undefined {
  const [, first, last, total] = /^bytes (\d+)-(\d+)\/(\d+)$/.exec(headers.get('content-range') ?? '') ?? [];
  if (status !== 206 || total === undefined) return undefined;
  return { start: Number(first), length: Number(last) - Number(first) + 1, total: Number(total) };
}

function entryOf(key: string, reply: Reply): Entry {
  const header = (name: string): string | undefined => reply.headers.get(name) ?? undefined;
  const size = rangeOf(reply)?.total ?? Number(header('content-length') ?? NaN);
  const modified = Date.parse(header('last-modified') ?? '') || undefined;
  // A weak ETag may stay the same while the bytes change.
  const strong = /^"?([!#-~]+)"?$/.exec(header('etag') ?? '')?.[1];
  const etag = strong ?? (modified === undefined ? undefined : `${size}-${modified}`);
  // A time names a version only once its second is over.
  const isVersioned = strong !== undefined || Date.parse(header('date') ?? '') - (modified ?? NaN) >= 1000;
  const hasRanges = reply.status === 206 || header('accept-ranges') === 'bytes';
  return {
    ...{ key, type: 'file', size: size || 0, special: Number.isNaN(size) || undefined },
    etag: isVersioned ? etag : undefined,
    modified: modified === undefined ? undefined : new Date(modified),
    sequential: Number.isNaN(size) || !isVersioned || !hasRanges,
    contentType: header('content-type'),
    headers: { contentEncoding: header('content-encoding')?.replace(/^identity$/i, '') || undefined },
  };
}

/** For a server that gives more than the range that it was asked for. */
async function* within(body: AsyncIterable<Uint8Array>, offset: number, length: number): AsyncGenerator<Uint8Array> {
  let position = 0;
  for await (const chunk of body) {
    // An empty piece is a sign of life.
    yield chunk.subarray(Math.max(0, offset - position), offset + length - position);
    if ((position += chunk.length) >= offset + length) return;
  }
}
