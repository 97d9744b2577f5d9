import type { Entry } from '../../contract/backend.js';
import { FilesystemError, located, nullIfBlind } from '../../contract/errors.js';
import { isSameLocation } from '../../contract/location.js';
import { childKey, isIrregular, Path } from '../../contract/path.js';
import { requireWritable } from '../../layers/read-only.js';
import { lookUp } from '../../operations/common/look-up.js';
import { opened, type OpenPlace, type Place } from '../../operations/common/mount.js';
import { requireStorable } from '../../operations/common/write-attributes.js';
import { type Job, locateEnds, sameFile } from '../common/job.js';
import type { Transfer } from '../common/transfer.js';

/** Where a transfer writes, and what was there when it began. */
export interface Target extends OpenPlace {
  existing: Entry | null;
}

export async function openTarget({ call, operation, options }: Transfer, destination: Place): Promise<Target> {
  try {
    const place = await opened(destination, call);
    requireWritable(place.backend);
    requireStorable(place.backend, options);
    if (options.preserve && place.backend.capabilities.dropsTimes)
      throw new FilesystemError('UNSUPPORTED', "this mount cannot set a file's time, so it cannot preserve one");
    if (!place.backend.capabilities.writeOnly)
      return { ...place, existing: await lookUp(place, call).catch(nullIfBlind) };
    if (operation === 'cp') return { ...place, existing: null };
    throw new FilesystemError('UNSUPPORTED', 'it is a stream, which stores nothing, so only cp can write to it');
  } catch (error) {
    throw located(error, 'write', destination.path.uri);
  }
}

export function requireDirectoryTarget({ existing, path }: Target): void {
  if (!existing || existing.type === 'directory') return;
  throw new FilesystemError('NOT_DIRECTORY', `the destination ${path.uri} is a file, and a directory is needed`);
}

/** The job for a named file. A target that is a directory receives it by name. */
export async function namedJob(source: OpenPlace, entry: Entry, target: Target, intoDirectory = false): Promise<Job> {
  const { mount, backend, path, existing } = target;
  const byName = intoDirectory || path.namesDirectory || existing?.type === 'directory';
  const name = source.path.basename;
  if (byName && isIrregular(name))
    throw new FilesystemError('INVALID_PATH', 'it has no name of its own; add a file name to the destination');
  const destination = { mount, backend, path: byName ? Path.exact(path.protocol, childKey(path.key, name)) : path };
  const locations = await locateEnds({ source, destination });
  if (isSameLocation(locations.source, locations.destination)) throw sameFile();
  return { source, entry, destination };
}
