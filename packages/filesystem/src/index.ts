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
} from './contract/backend.js';
export { localFilesystem, memoryFilesystem, stdoutFilesystem } from './api/built-in-filesystems.js';
export type { StdoutOptions } from './backends/stdout.js';
export type { Factory, FactoryContext, OptionSchema } from './contract/configuration.js';
export { type Configuration, type FstabOptions, loadConfiguration, loadFstab } from './config/load.js';
export type { MountDescription } from './config/mounts.js';
export { fstabJsonSchema } from './config/schema.js';
export { type ErrorCode, type ErrorDetails, FilesystemError } from './contract/errors.js';
export { Filesystem, type FilesystemOptions, type Layer } from './api/filesystem.js';
export { bucketsBackend, type BucketService } from './layers/buckets.js';
export type { CallOptions, RetryOptions } from './contract/call-options.js';
export type { FileOperations, PendingUpload } from './api/file-operations.js';
export type { ListOptions, SignOptions, StatusOptions, UsageOptions } from './api/options.js';
export type { WriteAttributes } from './contract/write-attributes.js';
export type { HashOptions } from './operations/read/hash.js';
export type { SelectOptions } from './operations/select/options.js';
export type { Usage } from './operations/select/usage.js';
export { Path, type PathLike } from './contract/path.js';
export type { ReadOptions, ReadRange, FileSource } from './operations/read/source.js';
export { streamBody } from './backends/stream-body.js';
export type { RemoveOptions } from './operations/remove/options.js';
export type { FileStatus } from './contract/status.js';
export type { FileEvent } from './contract/file-event.js';
export type { Summary } from './contract/summary.js';
export { FilesystemTable } from './api/table.js';
export { traceable, type TraceOptions } from './api/telemetry/traceable.js';
export type {
  CheckOptions,
  CheckSummary,
  CopyOptions,
  Difference,
  Progress,
  SyncOptions,
  TransferOptions,
} from './transfer/common/options.js';
export type { WriteData } from './operations/write/data.js';
export type { FileDestination } from './operations/write/destination.js';
export type { AppendOptions, WriteOptions } from './operations/write/request.js';
