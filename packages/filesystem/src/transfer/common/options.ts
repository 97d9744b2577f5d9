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
  /** How many files, and how many parts, to transfer at once. Default: adapts between 8 and 128. */
  concurrency?: number;
  /** The size in bytes of the parts that a large file moves in. Default: the mount's, 8 MiB unless set. */
  partSize?: number;
  /** Bytes for all transfer buffers together. Default: 48 MiB or four parts, growing up to 192 MiB if that is faster. */
  memory?: number;
  /** Limits the transfer rate of all files together, in bytes per second. Uploads and downloads count separately. */
  bwlimit?: number;
  /** Store each file's modification time in the bucket's metadata, and restore it on download. */
  preserve?: boolean;
  /** Let an interrupted transfer continue where it stopped. The first run needs this option too. */
  resume?: boolean;
  /** False copies a file whose stored checksum does not match, as when rescuing it. */
  verify?: boolean;
  /** Where sync records and resume state are kept. Default: `crossmount` in the user's cache folder. */
  stateDirectory?: string;
  onProgress?: (progress: Progress) => void;
  onEvent?: (event: FileEvent) => void;
  /** Receives warnings, such as that state could not be saved. Default: `process.emitWarning`. */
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
  /** Take directories too. The contents go directly into the destination: `source/a` becomes `destination/a`. */
  recursive?: boolean;
  /** Expand patterns. A match keeps its path from the first wildcard on: `in/2*` copies `in/26/a` to `destination/26/a`. */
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
  /** Delete destination files that are not in the source, but only if the listing and every copy succeeded. */
  delete?: boolean;
  /** Allow `delete` even if the source has no files. */
  force?: boolean;
  /** Compare files by checksum, instead of trusting the record of earlier runs. */
  checksum?: boolean;
  /** Like `delete`, and also remove what `include` and `exclude` leave out. */
  deleteExcluded?: boolean;
  /** Delete nothing, and fail with `LIMIT_EXCEEDED`, if more files than this would be deleted. */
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

/** A file on which two trees disagree: it is missing from the destination, exists only there, or differs in content. */
export interface Difference {
  kind: 'missing' | 'extra' | 'different';
  /** Relative to the two directories. */
  name: string;
  source: string;
  destination: string;
}

/** How many files of each kind `check` found. */
export interface CheckSummary {
  same: number;
  missing: number;
  extra: number;
  different: number;
}

/** Options of `check`. */
export interface CheckOptions extends CallOptions, SelectOptions {
  /** Read the files on both sides, instead of trusting stored checksums. */
  download?: boolean;
  /** Ignore files that exist only in the destination. */
  oneWay?: boolean;
  /** How many files to compare at once. Default: adapts between 8 and 128. */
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
