export type {
  Attributes,
  Backend,
  ByteRange,
  Call,
  Capabilities,
  Checksum,
  ContentHeaders,
  CopySource,
  Download,
  Entry,
  KeyFailure,
  ListRequest,
  Location,
  Page,
  PartPosition,
  Payload,
  ReadRequest,
  Removal,
  ResumedUpload,
  StatusRequest,
  StoredChecksum,
  Upload,
  UploadEntry,
  WriteRequest,
} from './backend.js';
export { localFilesystem } from './backends/file.js';
export { memoryFilesystem } from './backends/memory.js';
export { stdoutFilesystem, type StdoutOptions } from './backends/stdout.js';
export type { Factory, FactoryContext, OptionSchema } from './contract/configuration.js';
export { type Configuration, type FstabOptions, loadConfiguration, loadFstab } from './config/load.js';
export type { MountDescription } from './config/mounts.js';
export { fstabJsonSchema } from './config/schema.js';
export { type ErrorCode, type ErrorDetails, FilesystemError } from './errors.js';
export { Filesystem, type FilesystemOptions, type Layer } from './filesystem.js';
export { bucketsBackend, type BucketService } from './layers/buckets.js';
export type { CallOptions, RetryOptions } from './mount.js';
export type { FileOperations, ListOptions, PendingUpload, SignOptions } from './operations.js';
export { Path, type PathLike } from './path.js';
export type { ReadOptions, ReadRange, FileSource } from './read/source.js';
export { streamBody } from './read/stream-body.js';
export type { RemoveOptions } from './remove.js';
export type { FileStatus } from './status.js';
export type { FileEvent, Summary } from './summary.js';
export { FilesystemTable } from './table.js';
export { traceable, type TraceOptions } from './telemetry/traceable.js';
export type { CopyOptions, Progress, SyncOptions, TransferOptions } from './transfer/options.js';
export type { WriteData } from './write/data.js';
export type { FileDestination } from './write/destination.js';
export type { AppendOptions, WriteOptions } from './write/request.js';
