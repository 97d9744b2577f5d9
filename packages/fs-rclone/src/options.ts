import type { FilesystemOptions } from '@crossmount/filesystem';
import { FILESYSTEM_OPTIONS, type OptionKinds } from '@crossmount/filesystem/support';

/** Options of `rcloneFilesystem`. */
export interface RcloneOptions extends FilesystemOptions {
  /** A configured remote, and any folder in it: `drive:reports`. Without it, a path's first segment names a remote. */
  remote?: string;
  /** rclone's configuration file. Default: the one that it finds. */
  config?: string;
}

export const OPTIONS: OptionKinds<RcloneOptions> = {
  remote: 'string',
  config: 'string',
  ...FILESYSTEM_OPTIONS,
};
