import { located } from '../contract/errors.js';
import type { Path } from '../contract/path.js';
import { opened } from '../operations/common/mount.js';
import { requireConditions } from '../operations/write/conditions.js';
import { type Filesystem, mountOf } from './filesystem.js';

/**
 * For a file that processes take turns by. It refuses, before anything depends on it, a store that would not honour
 * both `ifAbsent` and `ifMatch` there, and says what to do `instead`.
 */
export async function requireConditionalWrites(
  files: Filesystem,
  path: Path,
  instead: string,
  uri = path.uri,
): Promise<void> {
  try {
    const { backend } = await opened(mountOf(files).place(path));
    await requireConditions(backend, path.key, ['ifAbsent', 'ifMatch'], instead, {});
  } catch (error) {
    throw located(error, 'write', uri);
  }
}
