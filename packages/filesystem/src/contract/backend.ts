import type { StorageSettings, WriteAttributes } from './write-attributes.js';

/**
 * The contract between `Filesystem` and a store. Keys are plain: no protocol, no leading slash, and empty for the root.
 * Every method throws `FilesystemError`, marked `retryable` where another attempt may work, and never retries itself.
 */
export interface Backend {
  readonly capabilities: Capabilities;
  /** Where a key really lies. Two backends that reach the same file give the same location. */
  locate(key: string): Promise<Location>;
  /** @internal For a backend that has to ask its server. */
  // eslint-disable-next-line @typescript-eslint/unified-signatures
  locate(key: string, call: Call | undefined): Promise<Location>;
  /** What is stored at the key, or `null`. A directory that exists only through its files may be `null`. */
  status(key: string, request: StatusRequest): Promise<Entry | null>;
  /** One page of what lies under a directory, with no entries if there is none. */
  list(directory: string, request: ListRequest): Promise<Page>;
  read(key: string, request: ReadRequest): Promise<Download>;
  /** Stores a whole file, or nothing. */
  put(key: string, payload: Payload, request: WriteRequest): Promise<Entry>;
  /** Starts a file that arrives in parts. Readers see nothing of it until it is completed. */
  upload(key: string, request: WriteRequest): Promise<Upload>;
  /** Removes files and empty directories, and gives those that failed. A missing one fails only with `ifMatch`. */
  delete(removals: readonly Removal[], call: Call): Promise<KeyFailure[]>;

  /** Copies within the store, without the bytes passing through this process. `UNSUPPORTED` makes the caller stream. */
  copy?(source: CopySource, key: string, request: WriteRequest): Promise<Entry>;
  /** Moves a file, link or directory in one step. `UNSUPPORTED` makes the caller copy and delete. */
  rename?(from: string, to: string, request: Call & Pick<WriteRequest, 'ifAbsent'>): Promise<void>;
  /** Adds to the end of an existing file. It is never retried. `UNSUPPORTED` makes the caller rewrite the file. */
  append?(key: string, payload: Payload, request: Call & Pick<WriteRequest, 'durable'>): Promise<Entry>;
  /** Makes a directory exist without any file in it. */
  makeDirectory?(key: string, request: Call & Pick<WriteRequest, 'mode' | 'durable'>): Promise<void>;
  /** Makes a symbolic link, in place of any file or link at the key. */
  makeLink?(key: string, target: string, request: Call & Pick<WriteRequest, 'ifAbsent' | 'durable'>): Promise<void>;
  sign?(key: string, request: Call & { method: 'GET' | 'PUT'; expiresIn: number }): Promise<string>;
  /** Reopens an unfinished upload, or returns `null` if it is gone. */
  resume?(key: string, id: string, request: WriteRequest): Promise<ResumedUpload | null>;
  /** The unfinished uploads to the key and to keys under it. */
  listUploads?(key: string, call: Call): Promise<UploadEntry[]>;
  abortUpload?(key: string, id: string, call: Call): Promise<void>;
  /** @internal Makes the bucket or container that would hold the key. One that is already ours is no failure. */
  makeBucket?(key: string, call: Call): Promise<void>;
  /** @internal Removes that bucket or container, or fails with `NOT_EMPTY`. A missing one is no failure. */
  removeBucket?(key: string, call: Call): Promise<void>;
}

/** What a backend can do. A flag that is left out is false. */
export interface Capabilities {
  /** It is reached over a network, so calls are retried and timed out. */
  remote?: boolean;
  /** Directories are stored: they outlive their files, and a name is either a file or a directory. */
  directories?: boolean;
  /** It only takes bytes, like a pipe: they pass on at once and cannot be read or taken back. */
  writeOnly?: boolean;
  /** Every change is refused. */
  readOnly?: boolean;
  /** @internal Files can be read by name, but not listed. */
  unlisted?: boolean;
  /** @internal A server of plain files. It has no checksums, and only size and time tell two versions apart. */
  fileServer?: boolean;
  /** @internal The recursive listings of a directory's folders add up to its own, and are best made at once. */
  listsFoldersAtOnce?: boolean;
  /** @internal It leaves a read's `into` alone as soon as that read is aborted or closed. */
  fillsMemory?: boolean;
  /** @internal A payload and a read's `into` may lie in a `SharedArrayBuffer`. */
  takesSharedMemory?: boolean;
  /** It stores `Attributes`. */
  attributes?: boolean;
  /** @internal The settings that it takes. Text in place of true says why it does not take one. */
  storage?: Partial<Record<keyof StorageSettings, true | string>>;
  /** @internal The mount's attributes for a write that gives none of its own. */
  writeDefaults?: WriteAttributes;
  /** @internal `copy` gives the copy its source's content type and headers, whatever is asked. */
  copyKeepsHeaders?: boolean;
  /** @internal rclone spells a file's time in this store's metadata as a date, rather than in seconds. */
  spellsTimeAsDate?: boolean;
  /** @internal A written file always gets the time of its arrival. */
  dropsTimes?: boolean;
  /** It can store the MD5 of a file sent in parts, if `complete` is given one. */
  md5OnComplete?: boolean;
  /** The requests on which the store enforces `ifAbsent` and `ifMatch` atomically. */
  conditions?: {
    put?: boolean;
    upload?: boolean;
    copy?: boolean;
    delete?: boolean;
    /** @internal `append` honours `ifMatch`. */
    append?: boolean;
    /** @internal Servers of this kind differ on these requests, so a probe decides in place of the flag. */
    unproven?: readonly ('put' | 'upload' | 'delete')[];
  };
  /** @internal An entry's `partsMd5` may only look like a checksum, so a probe decides whether a mismatch counts. */
  unprovenPartsMd5?: boolean;
  /** The part size to use, the smallest and largest that the store takes, and how many a file may have. */
  parts: {
    size: number;
    minSize: number;
    maxSize: number;
    maxCount: number;
    /** @internal All but the last must have one size. */
    equal?: boolean;
  };
  /** The largest file that one `put` takes. */
  maxPutSize?: number;
  /** The largest file for `copy`; a larger one goes through `copyPart`. */
  maxCopySize?: number;
  /** @internal The provider that the server is taken for, which `fs doctor` shows. */
  provider?: string;
}

/** What every call to a backend carries. */
export interface Call {
  signal?: AbortSignal;
  /** Call it while a slow request shows life, so that it is not taken for a stall. */
  onActivity?: () => void;
  /** Called by the retry layer before each new attempt. */
  onRetry?: (error: Error, attempt: number) => void;
  /** @internal A hint to `listUploads` that those in deeper directories are not wanted. */
  shallow?: boolean;
  /** @internal On a mount that takes URLs: the whole one, with the query and credentials that the key leaves out. */
  url?: URL;
  /** @internal Takes the way to go on with a write or a rename of several steps, should this attempt fail. */
  onStarted?: (rest: Continuation) => void;
}

/** @internal What is left of a change that an attempt has begun. */
export interface Continuation<Result = unknown> {
  /** Is called in place of a new attempt, and finds out what the earlier ones did. */
  again(call: Call): Promise<Result>;
  /** Is called if there is to be no further attempt. */
  undo(call: Call): Promise<void>;
}

/** A place that does not depend on the mount. */
export interface Location {
  /** The kind of store and its address, such as `s3:https://host`. It holds no secret. */
  store: string;
  /** The full key in that store, with links resolved. */
  key: string;
}

/** HTTP headers that are stored with a file and travel with it between clouds. Each character stands for one byte. */
export interface ContentHeaders {
  cacheControl?: string;
  contentDisposition?: string;
  contentEncoding?: string;
  contentLanguage?: string;
}

/** What is stored beside a file's bytes. A backend is given metadata with lower-case names and printable ASCII values. */
export interface Attributes {
  contentType?: string;
  metadata?: Record<string, string>;
  headers?: ContentHeaders;
  /** @internal */
  storage?: StorageSettings;
}

/** A file, directory or link as a backend sees it. A listing may leave out the attributes. */
export interface Entry extends Attributes {
  /** The key exactly as stored. A directory's may end in a slash. */
  key: string;
  type: 'file' | 'directory' | 'symlink';
  size: number;
  modified?: Date;
  /** Differs whenever the content does. Every file has one, spelt alike by every method. */
  etag?: string;
  /** The content's MD5 in hex, where the store holds it. */
  md5?: string;
  /** The MD5 of its parts' MD5s in hex, then a dash and their count, where the store holds that. */
  partsMd5?: string;
  /** Another checksum of the content that the store holds. */
  checksum?: StoredChecksum;
  /** When the file was last touched in any way, in milliseconds, on a disk where `modified` can be set back. */
  changed?: number;
  /** @internal Until this time by our clock, the file could be edited without a change of its ETag. */
  settlesAt?: number;
  /** @internal It is best read in one piece, as the server has no ranges or cannot hold them to one version. */
  sequential?: boolean;
  /** Permission bits. */
  mode?: number;
  linkTarget?: string;
  /** A device, pipe or socket: its length is unknown, and it can be read only once. */
  special?: boolean;
  /** A directory that exists only through its files, so there is nothing to delete. */
  implied?: boolean;
  /** @internal An empty file that another tool wrote to stand for this directory. */
  markerFile?: Entry;
  /** A bucket or container. */
  bucket?: boolean;
}

/** A checksum that a store holds for a file, and the way to compute it again. */
export interface StoredChecksum {
  value: string;
  start(): Checksum;
}

/** A digest of some bytes. */
export interface Checksum {
  update(bytes: Uint8Array): void;
  digest(): string | Promise<string>;
}

/** What `status` is asked for. */
export interface StatusRequest extends Call {
  /** The file is about to be read, so its `checksum` is worth asking for. */
  withChecksum?: boolean;
  /** Describe a link itself rather than its target. */
  noFollow?: boolean;
  /** @internal The ACL is worth a request of its own. */
  withAcl?: boolean;
}

/** What `list` is asked for. */
export interface ListRequest extends Call {
  recursive?: boolean;
  /** A hint that only names which start with this are wanted. */
  namePrefix?: string;
  /** A hint that this many entries are enough. */
  limit?: number;
  /** The cursor of the page before. */
  cursor?: unknown;
}

/** Part of a listing. In a recursive one, a directory comes just before its contents. */
export interface Page {
  entries: Entry[];
  /** What could not be listed, such as a closed subdirectory. */
  failures?: KeyFailure[];
  /** Present while there may be more, even after an empty page. */
  cursor?: unknown;
}

/** The failure of one key, in a call that carried on with the other keys. */
export interface KeyFailure {
  key: string;
  error: unknown;
}

/** A part of a file, within its size. */
export interface ByteRange {
  offset: number;
  length: number;
}

/** What `read` is asked for. */
export interface ReadRequest extends Call {
  /** Never empty, and within the file as it was last seen. */
  range?: ByteRange;
  /** Memory that the backend may fill from its start and yield views of, to save a copy. */
  into?: Uint8Array;
  /** @internal The range is one of many of a large file, and no layer of the user's stands between. */
  isBulk?: boolean;
}

/** One version of a file, open for reading. */
export interface Download {
  /** Describes the whole file, also when a range was asked for. */
  entry: Entry;
  body: AsyncIterable<Uint8Array>;
  /** Always called, whether or not the body was read. */
  close(): void | Promise<void>;
}

/** Bytes of a known length that can be sent more than once. */
export interface Payload {
  size: number;
  /** In hex, for the server to check. */
  md5(): string;
  /** The memory is reused once the call that was given the payload ends. */
  chunks(): Iterable<Uint8Array> | AsyncIterable<Uint8Array>;
}

/** A write's conditions and attributes. */
export interface WriteRequest extends Call, Attributes {
  /** Fail with `ALREADY_EXISTS` if there is a file. */
  ifAbsent?: boolean;
  /** Fail with `PRECONDITION_FAILED` unless the file has this ETag. */
  ifMatch?: string;
  /** @internal No condition is sure to protect an existing file, so each attempt to publish is preceded by a look. */
  looksFirst?: boolean;
  /** True: flush to disk before returning. False: do not flush. Left out: a power cut must leave the old or new file. */
  durable?: boolean;
  /** The whole file's MD5 in hex, where it is known before an upload starts. */
  md5?: string;
  /** Permission bits for a new file, where the store has them. */
  mode?: number;
  /** The time to give the file, where the store lets it be set. */
  modified?: Date;
}

/** A part's place in its file. Indexes start at 0. */
export interface PartPosition {
  index: number;
  offset: number;
}

/** A file being uploaded in parts. Parts start in order and may run at the same time, and a part may be sent twice. */
export interface Upload {
  /** Names the upload for `resume`. */
  id: string;
  putPart(position: PartPosition, payload: Payload, call: Call): Promise<void>;
  copyPart?(position: PartPosition, source: CopySource, length: number, call: Call): Promise<void>;
  /** Publishes the first `parts` parts, under the conditions that the upload was started with. */
  complete(file: { parts: number; size: number; md5?: string }, call: Call): Promise<Entry>;
  /** Discards the parts. It may follow a failed `complete`. */
  abort(call: Call): Promise<void>;
  /** Frees what is held in this process, and keeps the parts for `resume`. */
  suspend?(): Promise<void>;
}

/** An upload that an earlier process left. */
export interface ResumedUpload extends Upload {
  /** Whether the store still has a part that was sent before. */
  holds(position: PartPosition): boolean;
  /** Fills `into` with what was stored for a part, where that is cheaper than fetching it from the source. */
  readBack?(position: PartPosition, into: Uint8Array): Promise<void>;
}

/** An upload that was never finished. */
export interface UploadEntry {
  key: string;
  id: string;
  started: Date;
  /** Its writer is known to have ended. */
  orphaned?: boolean;
}

/** One version of a file in the same store, which may belong to another mount. */
export interface CopySource {
  location: Location;
  entry: Entry;
}

/** One entry to delete. */
export interface Removal extends Pick<Entry, 'key' | 'type'> {
  ifMatch?: string;
}
