import type { Attributes, Call } from '../../contract/backend.js';
import type { CallOptions } from '../../contract/call-options.js';
import { FilesystemError, invalid, requireInteger } from '../../contract/errors.js';
import type { WriteAttributes } from '../../contract/write-attributes.js';
import { requireWritable } from '../../layers/read-only.js';
import { KiB } from '../../support/buffer-pool.js';
import type { OptionKinds } from '../../support/check-options.js';
import { contentTypeByName } from '../common/attributes.js';
import type { OpenPlace } from '../common/mount.js';
import { chosenAttributes, requireStorable, WRITE_ATTRIBUTES } from '../common/write-attributes.js';
import { requireConditions, sparing, type Write } from './conditions.js';

/** Options of `appendTo`. An existing file keeps its own content type, headers and metadata. */
export interface AppendOptions extends CallOptions, WriteAttributes {
  /**
   * On a disk, true flushes the file and its directory before the write ends, and false flushes nothing. By default
   * a file that replaces another is flushed first, so that a power cut leaves one of the two.
   */
  durable?: boolean;
}

export const APPEND_OPTIONS: OptionKinds<AppendOptions> = {
  ...WRITE_ATTRIBUTES,
  durable: 'boolean',
  signal: 'object',
};

/** Options of `write` and `writeTo`. */
export interface WriteOptions extends AppendOptions {
  /** Fail with `ALREADY_EXISTS` if the file exists. Of several such writes at once, only one succeeds. */
  ifAbsent?: boolean;
  /**
   * Like `ifAbsent`, but it also works on a store that has no conditional writes. There it checks for the file just
   * before publishing, so a file that appears between those two requests is replaced.
   */
  noClobber?: boolean;
  /** Fail with `PRECONDITION_FAILED` unless the file has this ETag. */
  ifMatch?: string;
  /** The size in bytes of the parts that a large file is sent in. Default: the mount's. */
  partSize?: number;
  /** The most bytes to send in a second. */
  bwlimit?: number;
}

export const WRITE_OPTIONS: OptionKinds<WriteOptions> = {
  ifAbsent: 'boolean',
  noClobber: 'boolean',
  ifMatch: 'checked',
  partSize: 'number',
  bwlimit: 'number',
  ...APPEND_OPTIONS,
};

const INSTEAD = {
  ifAbsent:
    'keep the file on a disk or on a store that has them, or use noClobber, which checks for the file just before writing',
  ifMatch: 'keep the file on a disk or on a store that has them, or replace it without a condition',
};

/** Turns a caller's options into a backend's request, refusing any that the backend cannot honour. */
export async function writeRequest(place: OpenPlace, options: WriteOptions, call: Call): Promise<Write> {
  const { backend, path } = place;
  const { ifAbsent, ifMatch, noClobber, durable } = options;
  requireWritable(backend);
  requireInteger('partSize', options.partSize, 64 * KiB);
  requireInteger('bwlimit', options.bwlimit, KiB);
  if (path.namesDirectory && !backend.capabilities.writeOnly) {
    throw new FilesystemError('IS_DIRECTORY', 'the path names a directory; add a file name');
  }
  if (ifMatch !== undefined) {
    if (ifAbsent || noClobber)
      throw invalid(`${ifAbsent ? 'ifAbsent' : 'noClobber'} and ifMatch contradict each other; give only one`);
    requireEtag(ifMatch);
  }
  const request = { ...call, ifAbsent, ifMatch, durable, ...(await attributesFor(place, options)) };
  const condition = ifAbsent ? 'ifAbsent' : ifMatch === undefined ? undefined : 'ifMatch';
  if (condition) await requireConditions(backend, path.key, [condition], INSTEAD[condition], call);
  return noClobber && !condition ? { ...request, ...(await sparing(backend, path.key, call)) } : request;
}

async function attributesFor({ backend, path }: OpenPlace, options: WriteOptions): Promise<Attributes> {
  if (!backend.capabilities.attributes) {
    // The extension gives a file this very type, so asking for it loses nothing.
    const isImplied = options.contentType !== undefined && options.contentType === (await contentTypeByName(path));
    requireStorable(backend, isImplied ? { ...options, contentType: undefined } : options);
    return {};
  }
  requireStorable(backend, options);
  const chosen = chosenAttributes(backend, options);
  return { ...chosen, contentType: chosen.contentType ?? (await contentTypeByName(path)) };
}

/** An empty or null ETag must not turn into no condition at all. */
export function requireEtag(etag: unknown): void {
  if (typeof etag === 'string' && /^[!-~]+$/.test(etag) && etag !== '*') return;
  throw new FilesystemError(
    'INVALID_ARGUMENT',
    `ifMatch takes the etag that status() returns, not ${JSON.stringify(etag)}`,
  );
}
