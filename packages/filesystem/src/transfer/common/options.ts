import type { CallOptions } from '../../contract/call-options.js';
import type { FileEvent } from '../../contract/file-event.js';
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
export interface TransferOptions extends CallOptions {
  /** Report what would be done, and change nothing. */
  dryRun?: boolean;
  /** The most files, and the most parts, in flight. Default: from 8 to 128, by how quickly they finish. */
  concurrency?: number;
  /** The size in bytes of the parts that a large file moves in. Default: the mount's, 8 MiB unless set. */
  partSize?: number;
  /** The bytes that all files and parts in flight may hold. Default 48 MiB, or four parts if that is more. */
  memory?: number;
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
  resume: 'boolean',
  verify: 'boolean',
  stateDirectory: 'string',
  onProgress: 'function',
  onEvent: 'function',
  onWarning: 'function',
  signal: 'object',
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
  /** Take only what matches one of these patterns. */
  include?: readonly string[];
  /** Neither copy nor delete what matches one of these. It outranks `include`. */
  exclude?: readonly string[];
}

export const SYNC_OPTIONS: OptionKinds<SyncOptions> = {
  delete: 'boolean',
  force: 'boolean',
  checksum: 'boolean',
  include: 'list',
  exclude: 'list',
  ...TRANSFER_OPTIONS,
};
