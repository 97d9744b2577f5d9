import type { FilesystemError } from './errors.js';

/** One file's outcome. For `copy` and `skip`, `uri` is the destination. */
export type FileEvent =
  | { action: 'copy'; uri: string; source: string; size: number }
  | { action: 'skip'; uri: string; source: string; reason: 'exists' | 'unchanged' }
  | { action: 'delete'; uri: string }
  | { action: 'error'; uri: string; error: FilesystemError };
