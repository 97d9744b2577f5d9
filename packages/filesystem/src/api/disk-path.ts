import { nativePath } from '../backends/disk/disk.js';
import type { Path } from '../contract/path.js';
import type { FileOperations } from './file-operations.js';
import { Filesystem, mountOf } from './filesystem.js';
import { FilesystemTable } from './table.js';

/** Where another program finds the same bytes on this machine's disk, if it does. A mount's root is checked. */
export async function diskPathOf(files: FileOperations, path: Path): Promise<string | undefined> {
  const filesystem = files instanceof FilesystemTable ? files.for(path) : files;
  if (!(filesystem instanceof Filesystem)) return undefined;
  const mount = mountOf(filesystem);
  const backend = await mount.backend();
  if (mount.settings.isLayered || backend.capabilities.remote) return undefined;
  const { store, key } = await backend.locate(path.key);
  return store === 'file' ? nativePath(key) : undefined;
}
