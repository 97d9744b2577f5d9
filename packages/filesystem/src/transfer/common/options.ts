import type { CallOptions } from '../../contract/call-options.js';
import type { FileEvent } from '../../contract/file-event.js';
import type { PathLike } from '../../contract/path.js';
import type { WriteAttributes } from '../../contract/write-attributes.js';
import { WRITE_ATTRIBUTES } from '../../operations/common/write-attributes.js';
import { SELECT_OPTIONS, type SelectOptions } from '../../operations/select/options.js';
import type { OptionKinds } from '../../support/check-options.js';

/** How far a transfer is. Skipped and failed files count as done. */
export interface Progress {
  bytes: number;
  totalBytes: number;
  files: number;
  totalFiles: number;
  /** The source is still being listed, so the totals will grow. */
  listing: boolean;
}

/** What `cp`, `mv` and `sync` all take. */
export interface TransferOptions extends CallOptions, SelectOptions, WriteAttributes {
  /** Report what would be done, and change nothing. */
  dryRun?: boolean;
  /** The most files, and the most parts, in flight. Default: from 8 to 128, by how quickly they finish. */
  concurrency?: number;
  /** The size in bytes of the parts that a large file moves in. Default: the mount's, 8 MiB unless set. */
  partSize?: number;
  /** The bytes that all files and parts in flight may hold. Default: from 48 to 192 MiB by the link, and four parts or more. */
  memory?: number;
  /** The most bytes a second that all files together may move through this process, in each direction. */
  bwlimit?: number;
  /** Store each file's modified time in a bucket's metadata, and give a file from a bucket the time stored there. */
  preserve?: boolean;
  /** Keep finished parts after a failure, and take up those that an earlier run kept. */
  resume?: boolean;
  /** False copies a file whose stored checksum does not match, as when rescuing it. */
  verify?: boolean;
  /** Where sync records and resume state are kept. Default: `crossmount` in the user's cache folder. */
  stateDirectory?: string;
  onProgress?: (progress: Progress) => void;
  onEvent?: (event: FileEvent) => void;
  /** Is told of trouble that costs time but no data. Default: `process.emitWarning`. */
  onWarning?: (message: string) => void;
}

const TRANSFER_OPTIONS: OptionKinds<TransferOptions> = {
  dryRun: 'boolean',
  concurrency: 'number',
  partSize: 'number',
  memory: 'number',
  bwlimit: 'number',
  preserve: 'boolean',
  resume: 'boolean',
  verify: 'boolean',
  stateDirectory: 'string',
  onProgress: 'function',
  onEvent: 'function',
  onWarning: 'function',
  signal: 'object',
  ...SELECT_OPTIONS,
  ...WRITE_ATTRIBUTES,
};

/** Options of `cp` and `mv`. */
export interface CopyOptions extends TransferOptions {
  /** Put a directory's contents under the destination. */
  recursive?: boolean;
  /** Expand patterns. A match keeps its path below the pattern's fixed start. */
  glob?: boolean;
  /** Skip a file whose destination exists. */
  noClobber?: boolean;
}

export const COPY_OPTIONS: OptionKinds<CopyOptions> = {
  recursive: 'boolean',
  glob: 'boolean',
  noClobber: 'boolean',
  ...TRANSFER_OPTIONS,
};

/** Options of `sync`. */
export interface SyncOptions extends TransferOptions {
  /** Remove what the source lacks, once it was listed whole and every copy succeeded. */
  delete?: boolean;
  /** Let an empty source delete. */
  force?: boolean;
  /** Compare contents, whatever the record of earlier runs says. */
  checksum?: boolean;
  /** Like `delete`, and also remove what `include` and `exclude` leave out. */
  deleteExcluded?: boolean;
  /** Delete nothing, and fail with `LIMIT_EXCEEDED`, if more files than this would go. */
  maxDelete?: number;
  /** A directory on any mount that keeps each file that is replaced or deleted, under its relative name. */
  backupDir?: PathLike;
}

export const SYNC_OPTIONS: OptionKinds<SyncOptions> = {
  delete: 'boolean',
  force: 'boolean',
  checksum: 'boolean',
  deleteExcluded: 'boolean',
  maxDelete: 'number',
  backupDir: 'checked',
  ...TRANSFER_OPTIONS,
};

/** A file on which two trees disagree: the destination lacks it, has it alone, or has other content. */
export interface Difference {
  kind: 'missing' | 'extra' | 'different';
  /** Relative to the two directories. */
  name: string;
  source: string;
  destination: string;
}

/** The files that `check` found of each kind. */
export interface CheckSummary {
  same: number;
  missing: number;
  extra: number;
  different: number;
}

/** Options of `check`. */
export interface CheckOptions extends CallOptions, SelectOptions {
  /** Read both sides, whatever checksums they have stored. */
  download?: boolean;
  /** Pass over what only the destination has. */
  oneWay?: boolean;
  /** The most files in flight. Default: from 8 to 128, by how quickly they finish. */
  concurrency?: number;
  /** The most bytes to download in a second. */
  bwlimit?: number;
  onDifference?: (difference: Difference) => void;
  onProgress?: (progress: Progress) => void;
}

export const CHECK_OPTIONS: OptionKinds<CheckOptions> = {
  download: 'boolean',
  oneWay: 'boolean',
  concurrency: 'number',
  bwlimit: 'number',
  onDifference: 'function',
  onProgress: 'function',
  signal: 'object',
  ...SELECT_OPTIONS,
};
