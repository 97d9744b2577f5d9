import { type Entry, FilesystemError, type ListRequest, type Page } from '@crossmount/filesystem';
import type { ListInput, ObjectCalls } from '../connection/object-calls.js';
import { isDirectoryBucket } from '../connection/settings.js';
import { type Bucket, unquoted } from './objects.js';

export function listObjects({ connection, name }: Bucket, directory: string, request: ListRequest): Promise<Page> {
  // A directory bucket takes only prefixes that end in a slash.
  const own = isDirectoryBucket(name) ? { ...request, namePrefix: '' } : request;
  return listBy((input) => connection.call(name, (calls) => calls.list(input, request.signal)), directory, own);
}

export async function listBy(
  ask: (input: ListInput) => ReturnType<ObjectCalls['list']>,
  directory: string,
  request: ListRequest,
): Promise<Page> {
  const input = {
    Prefix: (directory === '' ? '' : `${directory}/`) + (request.namePrefix ?? ''),
    Delimiter: request.recursive ? undefined : '/',
    MaxKeys: request.limit,
    ContinuationToken: request.cursor as string | undefined,
    EncodingType: 'url' as const,
  };
  const page = await ask(input);
  if (page.IsTruncated === undefined || (page.IsTruncated && !page.NextContinuationToken)) {
    throw new FilesystemError('UNAVAILABLE', 'the listing does not say where it ends');
  }

  const decode = decoderFor(page.EncodingType);
  const files = (page.Contents ?? []).map(({ Key, Size = NaN, LastModified, ETag }): Entry => {
    const key = decode(Key);
    if (!(Size >= 0)) throw new FilesystemError('UNSUPPORTED', `the listing gives no size for ${key}`);
    return {
      key,
      type: key.endsWith('/') && Size === 0 ? 'directory' : 'file',
      size: Size,
      modified: LastModified,
      etag: unquoted(ETag),
    };
  });
  const directories = (page.CommonPrefixes ?? []).map(({ Prefix }): Entry => ({
    key: decode(Prefix),
    type: 'directory',
    size: 0,
    implied: true,
  }));
  const entries =
    directories.length === 0 ? files : [...files, ...directories].sort((a, b) => (a.key < b.key ? -1 : 1));
  return { entries, cursor: page.IsTruncated ? page.NextContinuationToken : undefined };
}

/** Names are encoded only if the reply says so; a server that ignores the request sends them as they are. */
function decoderFor(encoding: string | undefined): (text?: string) => string {
  return encoding === 'url' ? (text = '') => decodeURIComponent(text.replaceAll('+', ' ')) : (text = '') => text;
}
