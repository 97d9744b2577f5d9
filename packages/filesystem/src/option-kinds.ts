// What each public call takes. The compiler keeps these lists equal to the options' types.
import type { FstabOptions } from './config/load.js';
import type { FilesystemOptions } from './filesystem.js';
import type { ListOptions, SignOptions } from './operations.js';
import type { ReadOptions, ReadRange } from './read/source.js';
import type { RemoveOptions } from './remove.js';
import type { OptionKinds } from './support/options.js';
import type { TraceOptions } from './telemetry/traceable.js';
import type { CopyOptions, SyncOptions, TransferOptions } from './transfer/options.js';
import type { AppendOptions, WriteOptions } from './write/request.js';

export const FILESYSTEM_OPTIONS: OptionKinds<FilesystemOptions> = {
  protocol: 'string',
  root: 'string',
  readOnly: 'boolean',
  retries: 'number',
  timeout: 'number',
};

export const FSTAB_OPTIONS: OptionKinds<FstabOptions> = {
  config: 'checked',
  fstab: 'string',
  factories: 'list',
  services: 'object',
  retries: 'number',
  timeout: 'number',
  onWarning: 'function',
};

export const TRACE_OPTIONS: OptionKinds<TraceOptions> = {
  tracer: 'object',
  meter: 'object',
  clock: 'checked',
  traceStreams: 'boolean',
  collectMetrics: 'boolean',
};

export const READ_OPTIONS: OptionKinds<ReadOptions> = { verify: 'boolean', knownFile: 'boolean', signal: 'object' };

export const RANGE_OPTIONS: OptionKinds<ReadRange> = { offset: 'number', length: 'number' };

export const LIST_OPTIONS: OptionKinds<ListOptions> = { recursive: 'boolean', pageSize: 'number', signal: 'object' };

export const SIGN_OPTIONS: OptionKinds<SignOptions> = { method: 'string', expiresIn: 'number', signal: 'object' };

export const APPEND_OPTIONS: OptionKinds<AppendOptions> = {
  contentType: 'string',
  metadata: 'object',
  durable: 'boolean',
  signal: 'object',
};

export const WRITE_OPTIONS: OptionKinds<WriteOptions> = {
  ifAbsent: 'boolean',
  noClobber: 'boolean',
  ifMatch: 'checked',
  partSize: 'number',
  ...APPEND_OPTIONS,
};

export const REMOVE_OPTIONS: OptionKinds<RemoveOptions> = {
  recursive: 'boolean',
  glob: 'boolean',
  force: 'boolean',
  ifMatch: 'checked',
  dryRun: 'boolean',
  onEvent: 'function',
  signal: 'object',
};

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

export const COPY_OPTIONS: OptionKinds<CopyOptions> = {
  recursive: 'boolean',
  glob: 'boolean',
  noClobber: 'boolean',
  ...TRANSFER_OPTIONS,
};

export const SYNC_OPTIONS: OptionKinds<SyncOptions> = {
  delete: 'boolean',
  force: 'boolean',
  checksum: 'boolean',
  include: 'list',
  exclude: 'list',
  ...TRANSFER_OPTIONS,
};
