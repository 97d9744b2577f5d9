import type { Call, Entry } from '../../contract/backend.js';
import { FilesystemError, invalid, notEmpty, notFound } from '../../contract/errors.js';
import { requireWritable } from '../../layers/read-only.js';
import { isBucket, lookUp, lookUpDirectory, requireReadable } from '../common/look-up.js';
import type { OpenPlace } from '../common/mount.js';
import { walk } from '../list/walk.js';

/** `rmdir`. */
export async function removeEmptyDirectory(place: OpenPlace, call: Call): Promise<void> {
  const { backend, path } = place;
  requireReadable(place);
  requireWritable(backend);
  if (backend.removeBucket && (await isBucket(place))) {
    if (await lookUpDirectory(place, call)) throw notEmpty();
    return backend.removeBucket(path.key, call);
  }
  if (path.key === '') throw invalid('it is the root of the mount');
  const entry = await lookUp(place, { ...call, noFollow: true });
  if (!entry) throw notFound();
  if (entry.type !== 'directory') throw new FilesystemError('NOT_DIRECTORY', 'it is not a directory; use rm');
  // A store with real directories refuses by itself. In a bucket, the marker would go whatever lies under it.
  const { key } = backend.capabilities.directories ? entry : await markerOfEmpty(place, entry, call);
  const [failure] = await backend.delete([{ key, type: 'directory' }], call);
  if (failure) throw failure.error;
}

async function markerOfEmpty(place: OpenPlace, entry: Entry, call: Call): Promise<Entry> {
  let marker = entry;
  const onMarker = (found: Entry): void => void (marker = found);
  const onFailure = ({ error }: { error: unknown }): never => {
    throw error;
  };
  if (!(await walk(place, { ...call, limit: 2, withScratch: true, onMarker, onFailure }).next()).done) throw notEmpty();
  return marker;
}
