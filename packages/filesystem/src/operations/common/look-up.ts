import type { Call, Entry, StatusRequest } from '../../contract/backend.js';
import { FilesystemError, hasCode } from '../../contract/errors.js';
import { Path } from '../../contract/path.js';
import { type FileStatus, impliedDirectory, listedStatus, nameOf } from '../../contract/status.js';
import { contentTypeByName, decodeMetadata, defined } from './attributes.js';
import type { OpenPlace } from './mount.js';

export async function fullStatus(path: Path, entry: Entry): Promise<FileStatus> {
  const isDirectory = entry.type === 'directory';
  // A URL's query goes with the very path that it was resolved to.
  const own = path.namesDirectory === isDirectory ? path : Path.exact(path.protocol, path.key, isDirectory);
  const status = listedStatus(own, entry);
  if (entry.type === 'file') status.contentType = entry.contentType ?? (await contentTypeByName(path));
  status.metadata = decodeMetadata(entry);
  return Object.assign(status, defined({ ...entry.headers, ...entry.storage }));
}

/** What is at a path. Where a file and a directory share a name, the file is meant unless the path ends in a slash. */
export async function lookUp(place: OpenPlace, request: StatusRequest): Promise<Entry | null> {
  const { backend, path } = place;
  if (backend.capabilities.directories) {
    const entry = await backend.status(path.key, request);
    if (entry) return path.namesDirectory && entry.type === 'file' ? null : entry;
    return path.key === '' ? impliedDirectory('') : null;
  }
  if (path.key === '') return impliedDirectory('');
  let entry: Entry | null;
  try {
    entry = await backend.status(path.key, request);
  } catch (error) {
    if (!hasCode(error, 'PERMISSION_DENIED') || backend.capabilities.unlisted) throw error;
    // A refused HEAD has no body, so a listing is what tells a wrong secret from a closed file.
    entry = await lookUpDirectory(place, request);
    if (!entry && !path.namesDirectory) throw (await refusalOfRead(place, request)) ?? error;
    return entry;
  }
  return entry?.type === 'directory' || (entry && !path.namesDirectory) ? entry : lookUpDirectory(place, request);
}

/** Why a closed file is closed, such as a missing right to its key, which only the reply to a read can say. */
function refusalOfRead({ backend, path }: OpenPlace, { signal }: Call): Promise<unknown> {
  return backend.read(path.key, { signal, range: { offset: 0, length: 1 } }).then(
    (download) => download.close(),
    (error: unknown) => (hasCode(error, 'PERMISSION_DENIED') ? error : undefined),
  );
}

/** Finds a directory by the keys under it. */
export async function lookUpDirectory({ backend, path }: OpenPlace, call: Call): Promise<Entry | null> {
  if (backend.capabilities.unlisted) return null;
  let cursor: unknown;
  do {
    const page = await backend.list(path.key, { ...call, recursive: true, limit: 1, cursor });
    const [first] = page.entries;
    if (first) return first.type === 'directory' && nameOf(first) === path.key ? first : impliedDirectory(path.key);
    cursor = page.cursor;
  } while (cursor !== undefined);
  return null;
}

/** True if the path is a whole bucket or container, by its name or as the root of a mount. It makes no request. */
export async function isBucket({ backend, path }: OpenPlace): Promise<boolean> {
  return backend.makeBucket !== undefined && /^[^/]+$/.test((await backend.locate(path.key)).key);
}

export function requireReadable({ backend }: OpenPlace): void {
  if (backend.capabilities.writeOnly) throw new FilesystemError('UNSUPPORTED', 'this mount is write-only');
}
