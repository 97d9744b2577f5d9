import type { Entry, Location } from '../../contract/backend.js';
import { FilesystemError, isOfOneRequest } from '../../contract/errors.js';
import { isWithin } from '../../contract/location.js';
import { parentKey, Path } from '../../contract/path.js';
import type { OpenPlace } from '../common/mount.js';
import { type Pages, walk, type WalkRequest } from '../list/walk.js';

export interface FollowRequest extends WalkRequest {
  /** Where the files are being copied to. A link that overlaps one would feed the copy with itself. */
  destinations?: readonly Location[];
}

/**
 * Gives each link's target after the link and under its name, and in a recursive walk all that is in it. `above` are
 * the directories whose links led here.
 */
export async function* followLinks(
  place: OpenPlace,
  pages: Pages,
  isExcluded: (entry: Entry) => boolean,
  request: FollowRequest,
  above: readonly Location[] = [],
): AsyncGenerator<Entry[]> {
  for await (const entries of pages) {
    let start = 0;
    for (const [index, link] of entries.entries()) {
      if (link.type !== 'symlink' || isExcluded(link)) continue;
      yield entries.slice(start, (start = index + 1));
      const found = await targetOf(place, link, isExcluded, request, above).catch((error: unknown) => {
        if (!isOfOneRequest(error)) throw error;
        request.onFailure({ key: link.key, error });
      });
      if (!found) continue;
      yield [found.entry];
      if (found.entry.type !== 'directory' || !request.recursive) continue;
      const inside = { ...place, path: Path.exact(place.path.protocol, link.key, true) };
      yield* followLinks(place, walk(inside, request), isExcluded, request, found.above);
    }
    if (start < entries.length) yield entries.slice(start);
  }
}

async function targetOf(
  { backend }: OpenPlace,
  link: Entry,
  isExcluded: (entry: Entry) => boolean,
  request: FollowRequest,
  above: readonly Location[],
): Promise<{ entry: Entry; above: Location[] } | undefined> {
  const { signal, onRetry, destinations = [], recursive } = request;
  const call = { signal, onRetry };
  const entry = await backend.status(link.key, call);
  if (entry && isExcluded(entry)) return undefined;
  const [target, parent] = await Promise.all([
    backend.locate(link.key, call),
    backend.locate(parentKey(link.key), call),
  ]);
  if (!entry || entry.type === 'symlink') throw new FilesystemError('NOT_FOUND', 'it is a link to nothing');
  if (destinations.some((destination) => isWithin(target, destination) || isWithin(destination, target)))
    throw new FilesystemError('INVALID_PATH', 'it is a link that overlaps the destination or its backups; exclude it');
  const chain = [...above, parent];
  if (recursive && chain.some((directory) => isWithin(directory, target)))
    throw new FilesystemError('INVALID_PATH', 'it is a link to a directory above it, which makes a loop; exclude it');
  return { entry, above: chain };
}
