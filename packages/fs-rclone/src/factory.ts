import type { Factory } from '@crossmount/filesystem';
import { textKey } from '@crossmount/filesystem/support';

const KEYS = {
  remote: textKey(
    "A configured remote and any folder in it, as in drive:reports. Without it, a path's first segment names one.",
  ),
  config: textKey("rclone's configuration file. Default: the one that it finds."),
} as const;

/** The `rclone` type of an fstab. */
export const rcloneFactory: Factory = {
  type: 'rclone',
  givesWay: true,
  options: KEYS,
  create: async (_protocol, given, { directory }) => (await import('./backend.js')).rcloneBackend(given, directory),
};
