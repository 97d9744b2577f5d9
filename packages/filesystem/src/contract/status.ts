import type { Entry } from './backend.js';
import { Path } from './path.js';

/** What is known of a file, directory or link. */
export interface FileStatus {
  path: Path;
  type: 'file' | 'directory' | 'symlink';
  /** In bytes: 0 for a directory, and NaN if a server does not tell it before the download. */
  size: number;
  /** `null` for a directory that exists only through its files. */
  modified: Date | null;
  /** Names this version of a file, for `ifMatch`. */
  etag: string | null;
  /** `null` in a listing, which makes no request per file. */
  contentType: string | null;
  /** `null` in a listing. Names are in lower case. */
  metadata: Record<string, string> | null;
  /** This and the fields below are left out of a listing, and where the store has none. */
  cacheControl?: string;
  contentEncoding?: string;
  contentDisposition?: string;
  contentLanguage?: string;
  /** Absent on S3 and Azure if the file has the default class. */
  storageClass?: string;
  /** Only with `acl: true`, on S3: the name of the canned ACL that matches the file's grants, or `custom`. */
  acl?: string;
  sse?: string;
  sseKmsKey?: string;
}

const HIDDEN = Symbol('hidden');

const hiddenOf = (status: FileStatus): Pick<Entry, 'changed' | 'settlesAt' | 'sequential'> =>
  (status as { [HIDDEN]?: Entry })[HIDDEN] ?? {};

/** An entry's key without the slash that ends a directory's. */
export function nameOf(entry: Pick<Entry, 'key' | 'type'>): string {
  return entry.type === 'directory' && entry.key.endsWith('/') ? entry.key.slice(0, -1) : entry.key;
}

export function pathOf(protocol: string, entry: Entry): Path {
  return Path.exact(protocol, nameOf(entry), entry.type === 'directory');
}

export function listedStatus(path: Path, entry: Entry): FileStatus {
  const { type, modified = null, etag = null, changed, settlesAt, sequential } = entry;
  const size = entry.special && sequential ? NaN : entry.size;
  const status = { path, type, size, modified, etag: type === 'file' ? etag : null, contentType: null, metadata: null };
  return (changed ?? settlesAt ?? sequential) === undefined
    ? status
    : Object.defineProperty(status, HIDDEN, { value: { changed, settlesAt, sequential } });
}

/** Differs whenever a file's content does. Unlike a disk's ETag, it does so even if the modified time is set back. */
export function strictVersionOf(status: FileStatus): string {
  const { changed } = hiddenOf(status);
  return changed === undefined ? String(status.etag) : `${status.etag}-${Math.round(changed * 1000).toString(36)}`;
}

/** The milliseconds for which a file could still be edited without a change of its version. */
export const unsettledFor = (status: FileStatus): number => Math.max(0, (hiddenOf(status).settlesAt ?? 0) - Date.now());

/** Its server has no ranges, or cannot hold them to one version. */
export const isSequential = (status: FileStatus): boolean => hiddenOf(status).sequential === true;

export function impliedDirectory(name: string): Entry {
  return { key: name === '' ? '' : `${name}/`, type: 'directory', size: 0, implied: true };
}
