import { FilesystemError } from '../../contract/errors.js';
import { nodePath, sep } from '../../support/builtins.js';
import type { Disk } from './disk.js';
import { isAbsent, nullIfAbsent } from './system-errors.js';

const MAX_LINKS = 40;

/** Where a path leads once every link in it is followed, also when nothing is there yet. */
export async function resolveLinks(disk: Disk, path: string, depth = 0): Promise<string> {
  if (depth > MAX_LINKS) throw new FilesystemError('INVALID_PATH', 'its symbolic links form a loop');
  const found = await disk.realpath(path).catch(nullIfAbsent);
  if (found !== null) return found;
  if (nodePath.dirname(path) === path) return path;
  const parent = await resolveLinks(disk, nodePath.dirname(path), depth);
  const candidate = nodePath.join(parent, nodePath.basename(path));
  const target = await disk.readlink(candidate).catch((error: unknown) => {
    if (isAbsent(error) || (error as NodeJS.ErrnoException).code === 'EINVAL') return null;
    throw error;
  });
  if (target === null) return candidate;
  // Not joined: that would cancel "link/.." without following the link.
  return resolveLinks(disk, nodePath.isAbsolute(target) ? target : `${parent}${sep}${target}`, depth + 1);
}
