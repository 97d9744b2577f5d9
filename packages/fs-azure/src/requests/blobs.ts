import type {
  BlobGetPropertiesResponse,
  BlobHTTPHeaders,
  BlobRequestConditions,
  BlockBlobClient,
  ContainerClient,
} from '@azure/storage-blob';
import { type Entry, FilesystemError, type WriteRequest } from '@crossmount/filesystem';

/** Azure would store such a name as another: it turns `\` into `/`, drops a final dot, and resolves `.` and `..`. */
const ALTERED = /\\|\.(?:\/|$)/;

const TIERS = ['Hot', 'Cool', 'Cold', 'Archive'];

export function blobAt(container: ContainerClient, key: string): BlockBlobClient {
  if (key !== '' && !ALTERED.test(key)) return container.getBlockBlobClient(key);
  throw new FilesystemError(
    'INVALID_PATH',
    'Azure would store this name as another: it takes no backslash, and no segment that ends in a dot',
  );
}

/** Another tool's blob may start with a slash, and can be read and removed. A hierarchical namespace would drop it. */
export function newBlobAt(container: ContainerClient, key: string): BlockBlobClient {
  if (!key.startsWith('/')) return blobAt(container, key);
  throw new FilesystemError(
    'INVALID_PATH',
    'Azure may store this name as another, without the slash that it starts with',
  );
}

export const unquoted = (etag: string | undefined): string | undefined => etag?.replaceAll('"', '');

export const quoted = (etag: string | undefined): string | undefined => etag && `"${unquoted(etag)}"`;

export function requireSize(size: number | undefined): number {
  if (size !== undefined) return size;
  throw new FilesystemError('UNSUPPORTED', "the server did not give the blob's size");
}

/** An append or page blob changes in place, and keeps whatever MD5 it was once given. */
export const storedMd5 = (md5: Uint8Array | undefined, { blobType }: { blobType?: string }): string | undefined =>
  md5?.length === 16 && blobType !== 'AppendBlob' && blobType !== 'PageBlob'
    ? Buffer.from(md5).toString('hex')
    : undefined;

/** With a hierarchical namespace, a folder is an empty blob with this mark. */
export const isFolder = (metadata: Record<string, string> | undefined): boolean =>
  Object.entries(metadata ?? {}).some(([name, value]) => name.toLowerCase() === 'hdi_isfolder' && value === 'true');

type Properties = Pick<
  BlobGetPropertiesResponse,
  | 'blobType'
  | 'etag'
  | 'lastModified'
  | 'metadata'
  | 'contentType'
  | 'cacheControl'
  | 'contentDisposition'
  | 'contentEncoding'
  | 'contentLanguage'
  | 'accessTier'
  | 'accessTierInferred'
>;

export function entryOf(key: string, size: number, md5: Uint8Array | undefined, blob: Properties): Entry {
  const { contentType, cacheControl, contentDisposition, contentEncoding, contentLanguage } = blob;
  return {
    key,
    type: size === 0 && isFolder(blob.metadata) ? 'directory' : 'file',
    size,
    etag: unquoted(blob.etag),
    modified: blob.lastModified,
    md5: storedMd5(md5, blob),
    contentType,
    metadata: renamed(blob.metadata, unescapeName),
    headers: { cacheControl, contentDisposition, contentEncoding, contentLanguage },
    storage: { storageClass: blob.accessTierInferred ? undefined : blob.accessTier },
  };
}

export function writtenEntry(
  key: string,
  size: number,
  reply: { etag?: string; lastModified?: Date },
  request: WriteRequest,
): Entry {
  const { contentType, metadata, headers } = request;
  return {
    key,
    type: 'file',
    size,
    etag: unquoted(reply.etag),
    modified: reply.lastModified,
    contentType,
    metadata,
    headers,
  };
}

/** What every request that publishes a blob takes. */
export function publishOptions(
  { contentType, metadata, headers = {}, storage, ifAbsent, ifMatch }: WriteRequest,
  md5: string | undefined,
): {
  blobHTTPHeaders: BlobHTTPHeaders;
  metadata: Record<string, string>;
  conditions: BlobRequestConditions;
  tier: string | undefined;
} {
  return {
    blobHTTPHeaders: {
      blobContentType: contentType,
      blobContentMD5: md5 === undefined ? undefined : Buffer.from(md5, 'hex'),
      blobCacheControl: headers.cacheControl,
      blobContentDisposition: headers.contentDisposition,
      blobContentEncoding: headers.contentEncoding,
      blobContentLanguage: headers.contentLanguage,
    },
    metadata: renamed(metadata, escapeName),
    conditions: { ifNoneMatch: ifAbsent ? '*' : undefined, ifMatch: quoted(ifMatch) },
    tier: tierOf(storage?.storageClass),
  };
}

export function tierOf(storageClass: string | undefined): string | undefined {
  const tier = TIERS.find((name) => name.toLowerCase() === storageClass?.toLowerCase());
  if (tier || storageClass === undefined) return tier;
  const reason = `Azure's storage classes are the tiers ${TIERS.join(', ')}`;
  throw new FilesystemError('INVALID_ARGUMENT', reason, { affectsMount: true });
}

function renamed(
  metadata: Record<string, string> | undefined,
  rename: (name: string) => string,
): Record<string, string> {
  return Object.fromEntries(Object.entries(metadata ?? {}).map(([name, value]) => [rename(name.toLowerCase()), value]));
}

/** Azure takes only identifiers as names, so S3's `build-id` is stored as `build_x2d_id` and read back as it was. */
function escapeName(name: string): string {
  return name.replace(
    /^\d|[^a-z0-9_]|_(?=x[0-9a-f]{2}[^a-z0-9])/g,
    (character) => `_x${character.charCodeAt(0).toString(16)}_`,
  );
}

function unescapeName(name: string): string {
  return name.replace(/_x([2-7][0-9a-f])_/g, (_escape, hex: string) => String.fromCharCode(parseInt(hex, 16)));
}
