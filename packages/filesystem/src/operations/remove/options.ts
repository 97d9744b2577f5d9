import type { CallOptions } from '../../contract/call-options.js';
import type { FileEvent } from '../../contract/file-event.js';
import type { OptionKinds } from '../../support/check-options.js';
import { SELECT_OPTIONS, type SelectOptions } from '../select/options.js';

/** Options of `rm`. */
export interface RemoveOptions extends CallOptions, SelectOptions {
  /** Remove a directory with all that is in it. Links are removed, never followed. */
  recursive?: boolean;
  /** Expand patterns. */
  glob?: boolean;
  /** Allow emptying the root of a mount or a bucket, and a path that ends in `.` or `..`. */
  force?: boolean;
  /** Remove a file only if it has this ETag. */
  ifMatch?: string;
  /** Report what would be removed, and remove nothing. */
  dryRun?: boolean;
  onEvent?: (event: FileEvent) => void;
}

export const REMOVE_OPTIONS: OptionKinds<RemoveOptions> = {
  recursive: 'boolean',
  glob: 'boolean',
  force: 'boolean',
  ifMatch: 'checked',
  dryRun: 'boolean',
  onEvent: 'function',
  signal: 'object',
  ...SELECT_OPTIONS,
};
