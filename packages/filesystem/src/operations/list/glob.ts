import type { Call, Entry, KeyFailure } from '../../contract/backend.js';
import { FilesystemError } from '../../contract/errors.js';
import { childKey, Path, prefixOf } from '../../contract/path.js';
import { compilePattern, isPattern } from '../../contract/pattern.js';
import { nameOf } from '../../contract/status.js';
import { lookUp, requireReadable } from '../common/look-up.js';
import type { OpenPlace } from '../common/mount.js';
import { walk } from './walk.js';

export interface GlobRequest extends Call {
  onFailure: (failure: KeyFailure) => void;
}

/** A pattern's matches, and the directory that its fixed start names. */
export interface Matches {
  base: Path;
  entries: AsyncIterable<Entry>;
}

export const noMatch = (): FilesystemError => new FilesystemError('NOT_FOUND', 'nothing matches the pattern');

/** Expands a path, or gives `null` if it is no pattern: it has no special character, or it exists as written. */
export async function expand(place: OpenPlace, request: GlobRequest): Promise<Matches | null> {
  requireReadable(place);
  const { protocol, key } = place.path;
  if (!isPattern(key) || (await exists(place, key, request))) return null;
  const segments = splitOutsideBraces(key);
  let base = '';
  for (let segment = segments[0]; segment !== undefined && segments.length > 1; segment = segments[0]) {
    if (isPattern(segment) && !(await exists(place, childKey(base, segment), request))) break;
    base = childKey(base, segment);
    segments.shift();
  }
  return { base: Path.exact(protocol, base, true), entries: match(place, base, segments, request) };
}

/** Lists one level at a time, so that only the directories which can hold a match are opened. */
async function* match(
  pattern: OpenPlace,
  directory: string,
  segments: readonly string[],
  request: GlobRequest,
): AsyncGenerator<Entry> {
  const [segment = '', ...rest] = segments;
  const recursive = segment.includes('**') || segment.includes('/');
  const matches = compilePattern(recursive ? segments.join('/') : segment);
  const namePrefix = /^[^*?[{]*/.exec(segment)?.[0];
  const place = { ...pattern, path: Path.exact(pattern.path.protocol, directory, true) };

  for await (const entries of walk(place, { ...request, recursive, namePrefix })) {
    for (const entry of entries) {
      if (!matches(nameOf(entry).slice(prefixOf(directory).length))) continue;
      if (recursive || rest.length === 0) {
        if (entry.type === 'directory' || !pattern.path.namesDirectory) yield entry;
      } else if (entry.type === 'directory') yield* match(pattern, nameOf(entry), rest, request);
    }
  }
}

async function exists(place: OpenPlace, key: string, call: Call): Promise<boolean> {
  const path = Path.exact(place.path.protocol, key);
  try {
    return (await lookUp({ ...place, path }, { ...call, noFollow: true })) !== null;
  } catch (error) {
    if (error instanceof FilesystemError && error.code === 'INVALID_PATH') return false;
    throw error;
  }
}

function splitOutsideBraces(key: string): string[] {
  return key.match(/(?:\{[^{}]*,[^{}]*\}|[^/])+/g) ?? [];
}
