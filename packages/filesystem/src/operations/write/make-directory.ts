import type { Call } from '../../contract/backend.js';
import { FilesystemError, hasCode, nullIfBlind, unsupported } from '../../contract/errors.js';
import { requireWritable } from '../../layers/read-only.js';
import { isBucket, lookUpDirectory } from '../common/look-up.js';
import type { OpenPlace } from '../common/mount.js';
import { markerAttributes } from '../common/write-attributes.js';

/** `mkdir`. A mount's root stands for its bucket too, since no other path there could name that. */
export async function makeDirectory(place: OpenPlace, call: Call): Promise<void> {
  const { backend, path } = place;
  requireWritable(backend);
  if (backend.makeBucket && (path.key === '' || (await isBucket(place)))) {
    // In AWS's first region, making a bucket again would reset its ACL.
    if (!(await hasBucket(place, call))) await backend.makeBucket(path.key, call);
    return;
  }
  if (!backend.makeDirectory) throw unsupported('this mount cannot keep an empty directory');
  const existing = await backend.status(path.key, call).catch(nullIfBlind);
  if (existing && existing.type !== 'directory') throw new FilesystemError('ALREADY_EXISTS', 'a file has that name');
  if (existing || (path.key === '' && !backend.capabilities.directories)) return;
  await backend.makeDirectory(path.key, { ...call, ...markerAttributes(backend, {}) });
}

function hasBucket(place: OpenPlace, call: Call): Promise<boolean> {
  return lookUpDirectory(place, call).then(
    () => true,
    (error: unknown) => {
      if (hasCode(error, 'NOT_FOUND', 'PERMISSION_DENIED')) return false;
      throw error;
    },
  );
}
