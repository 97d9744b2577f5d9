import type { Entry } from '../../contract/backend.js';
import { notFound } from '../../contract/errors.js';
import { type Path, prefixOf } from '../../contract/path.js';
import { type FileStatus, listedStatus, nameOf, pathOf } from '../../contract/status.js';
import { lookUp, requireReadable } from '../common/look-up.js';
import type { OpenPlace } from '../common/mount.js';
import { expand, type Matches, noMatch } from '../list/glob.js';
import { ListingFailures, walk, type WalkRequest } from '../list/walk.js';
import type { Criteria } from './criteria.js';
import { Selection } from './selection.js';

export interface ListingRequest extends Omit<WalkRequest, 'onFailure'> {
  glob?: boolean;
  /** Is told the directory that the names are relative to, before the first entry. */
  onRoot?: (root: Path) => void;
}

/** Lists a directory, a pattern's matches, or the one file at the path. What could not be listed is thrown last. */
export async function* listStatuses(
  place: OpenPlace,
  criteria: Criteria,
  { glob, onRoot, ...given }: ListingRequest,
): AsyncGenerator<FileStatus> {
  requireReadable(place);
  const { backend, path } = place;
  const failures = new ListingFailures(path.protocol);
  let found = criteria.names !== undefined;
  const request = { ...given, onFailure: failures.add, onMarker: () => (found = true) };
  const matches = glob && !criteria.names ? await expand(place, request) : null;
  const file = backend.capabilities.unlisted && !path.namesDirectory && !found && (await lookUp(place, given));
  if (!file) {
    const selection = new Selection(criteria, matches?.base ?? path);
    onRoot?.(selection.root);
    const pages = matches ? matchesWithin(place, matches, selection, request) : selection.candidates(place, request);
    for await (const entries of pages) {
      found = true;
      for (const entry of entries) {
        if (!isNameless(entry)) {
          if (selection.takes(entry)) yield listedStatus(pathOf(path.protocol, entry), entry);
        } else if (!request.recursive && !matches) {
          for await (const child of withinNameless(place, entry, request))
            if (selection.takes(child)) yield listedStatus(pathOf(path.protocol, child), child);
        }
      }
    }
    failures.throwAny();
    if (found) return;
    if (matches) throw noMatch();
  }
  const entry = file || (await lookUp(place, given));
  if (!entry) throw notFound();
  if (entry.type !== 'directory' && new Selection(criteria, path.parent).takes(entry)) yield listedStatus(path, entry);
}

async function* matchesWithin(
  place: OpenPlace,
  { entries }: Matches,
  selection: Selection,
  request: WalkRequest,
): AsyncGenerator<Entry[]> {
  let covered: string | undefined;
  for await (const match of entries) {
    if (covered !== undefined && match.key.startsWith(covered)) continue;
    yield* selection.withTargets(place, [[match]], request);
    if (!request.recursive || match.type !== 'directory' || isNameless(match)) continue;
    covered = `${nameOf(match)}/`;
    yield* selection.candidates({ ...place, path: pathOf(place.path.protocol, match) }, request);
  }
}

/** What `//` in a key makes. Its URI would be its parent's, so its contents are listed in its place. */
const isNameless = ({ type, key }: Entry): boolean => type === 'directory' && (key === '/' || key.endsWith('//'));

async function* withinNameless(place: OpenPlace, directory: Entry, request: WalkRequest): AsyncGenerator<Entry> {
  const namePrefix = directory.key.slice(prefixOf(place.path.key).length);
  for await (const entries of walk(place, { ...request, namePrefix })) {
    for (const entry of entries) {
      if (entry.key === directory.key || !entry.key.startsWith(directory.key)) continue;
      if (isNameless(entry)) yield* withinNameless(place, entry, request);
      else yield entry;
    }
  }
}
