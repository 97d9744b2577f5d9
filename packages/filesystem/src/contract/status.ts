import type { Entry } from './backend.js';
import { Path } from './path.js';

/** What is known of a file, directory or link. */
export interface FileStatus {
  path: Path;
  type: 'file' | 'directory' | 'symlink';
  /** In bytes, and 0 for a directory. */
  size: number;
  /** `null` for a directory that exists only through its files. */
  modified: Date | null;
  /** Names this version of a file, for `ifMatch`. */
  etag: string | null;
  /** `null` in a listing, which makes no request per file. */
  contentType: string | null;
  /** `null` in a listing. Names are in lower case. */
  metadata: Record<string, string> | null;
}

const CHANGED = Symbol('changed');

/** An entry's key without the slash that ends a directory's. */
export function nameOf(entry: Pick<Entry, 'key' | 'type'>): string {
  return entry.type === 'directory' && entry.key.endsWith('/') ? entry.key.slice(0, -1) : entry.key;
}

export function pathOf(protocol: string, entry: Entry): Path {
  return Path.exact(protocol, nameOf(entry), entry.type === 'directory');
}

export function listedStatus(path: Path, entry: Entry): FileStatus {
  const { type, size, modified = null, etag = null } = entry;
  const status = { path, type, size, modified, etag: type === 'file' ? etag : null, contentType: null, metadata: null };
  return entry.changed === undefined ? status : Object.defineProperty(status, CHANGED, { value: entry.changed });
}

/** Differs whenever a file's content does. Unlike a disk's ETag, it does so even if the modified time is set back. */
export function strictVersionOf(status: FileStatus): string {
  const changed = (status as { [CHANGED]?: number })[CHANGED];
  return changed === undefined ? String(status.etag) : `${status.etag}-${Math.round(changed * 1000).toString(36)}`;
}

export function impliedDirectory(name: string): Entry {
  return { key: name === '' ? '' : `${name}/`, type: 'directory', size: 0, implied: true };
}
