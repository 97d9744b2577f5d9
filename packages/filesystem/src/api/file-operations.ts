import type { CallOptions } from '../contract/call-options.js';
import { FilesystemError, requireInteger } from '../contract/errors.js';
import { Path, type PathLike } from '../contract/path.js';
import { type FileStatus, listedStatus, pathOf } from '../contract/status.js';
import type { Summary } from '../contract/summary.js';
import { perform, performLazily } from '../operations/common/activity.js';
import { fullStatus, lookUp, requireReadable } from '../operations/common/look-up.js';
import type { Mount, Place } from '../operations/common/mount.js';
import { expand } from '../operations/list/glob.js';
import { ListingFailures } from '../operations/list/walk.js';
import { HASH_OPTIONS, hashOf, type HashOptions } from '../operations/read/hash.js';
import { type FileSource, PinnedSource, READ_OPTIONS, type ReadOptions } from '../operations/read/source.js';
import { REMOVE_OPTIONS, type RemoveOptions } from '../operations/remove/options.js';
import { compileCriteria, type Criteria } from '../operations/select/criteria.js';
import { listStatuses } from '../operations/select/listing.js';
import type { SelectOptions } from '../operations/select/options.js';
import type { Usage } from '../operations/select/usage.js';
import type { WriteData } from '../operations/write/data.js';
import { type FileDestination, QueuedDestination } from '../operations/write/destination.js';
import { APPEND_OPTIONS, type AppendOptions, WRITE_OPTIONS, type WriteOptions } from '../operations/write/request.js';
import { requireOptions } from '../support/check-options.js';
import { linesOfList } from '../support/text.js';
import {
  CHECK_OPTIONS,
  type CheckOptions,
  type CheckSummary,
  COPY_OPTIONS,
  type CopyOptions,
  SYNC_OPTIONS,
  type SyncOptions,
} from '../transfer/common/options.js';
import {
  CALL_OPTIONS,
  LIST_OPTIONS,
  type ListOptions,
  SIGN_OPTIONS,
  type SignOptions,
  type StatusOptions,
  USAGE_OPTIONS,
  type UsageOptions,
} from './options.js';

/** An upload that was started and never finished: parts in S3, or a temporary file on a disk. */
export interface PendingUpload {
  path: Path;
  id: string;
  started: Date;
}

const LONGEST_SIGNATURE = 7 * 24 * 3600;

/** The calls that a `Filesystem` and a `FilesystemTable` share. Every failure is a `FilesystemError`. */
export abstract class FileOperations {
  readonly #mountFor: (path: PathLike) => Mount;

  /** @internal */
  protected constructor(mountFor: (path: PathLike) => Mount) {
    this.#mountFor = mountFor;
  }

  /** Parses a URI or a path as the other calls do, without any request. */
  resolve(path: PathLike): Path {
    return this.#placeOfNew(path).path;
  }

  /**
   * What is at the path, following links, or `null` if nothing is.
   *
   * @example
   * ```ts
   * const status = await table.status('s3://acme/orders.csv');
   * if (status) console.log(status.size, status.modified);
   * ```
   */
  async status(path: PathLike, options: StatusOptions = {}): Promise<FileStatus | null> {
    return perform('status', this.#place(path), options, async (place, { call }) => {
      requireReadable(place);
      const entry = await lookUp(place, { ...call, withAcl: options.acl });
      return entry && fullStatus(place.path, entry);
    });
  }

  /**
   * A directory's entries, or the one file at the path. Lazy, and with no request per file.
   *
   * @example
   * ```ts
   * for await (const { path, size } of table.list('s3://acme/reports', { recursive: true })) console.log(path.uri, size);
   * ```
   */
  async *list(path: PathLike, options: ListOptions = {}): AsyncIterable<FileStatus> {
    requireOptions('list', options, LIST_OPTIONS);
    const { recursive, glob, pageSize: limit } = options;
    const criteria = await this.#criteria(options);
    yield* performLazily('list', this.#place(path), options, (place, { call }) =>
      listStatuses(place, criteria, { ...call, recursive, glob, limit }),
    );
  }

  /**
   * The size and count of the files under a path, from its listing.
   *
   * @example
   * ```ts
   * const { directories } = await table.du('s3://acme', { depth: 1, olderThan: '90d' });
   * for (const { path, size } of directories) console.log(path.uri, size);
   * ```
   */
  async du(path: PathLike, options: UsageOptions = {}): Promise<Usage> {
    requireOptions('du', options, USAGE_OPTIONS);
    const [criteria, { usageOf }] = [await this.#criteria(options), await import('../operations/select/usage.js')];
    return perform('du', this.#place(path), options, (place, { call }) =>
      usageOf(place, criteria, { ...call, depth: options.depth, glob: options.glob }),
    );
  }

  /**
   * The entries that match `*`, `?`, `[a-z]`, `{a,b}` and `**`. A name that exists as written matches only itself.
   *
   * @example
   * ```ts
   * for await (const { path } of table.glob('s3://acme/logs/*.{gz,zip}')) console.log(path.basename);
   * ```
   */
  async *glob(pattern: PathLike, options: CallOptions = {}): AsyncIterable<FileStatus> {
    yield* performLazily('glob', this.#place(pattern), options, async function* (place, { call }) {
      const { protocol } = place.path;
      const failures = new ListingFailures(protocol);
      const matches = await expand(place, { ...call, onFailure: failures.add });
      const literal = matches ? null : await lookUp(place, call);
      for await (const entry of matches?.entries ?? (literal ? [literal] : []))
        yield listedStatus(pathOf(protocol, entry), entry);
      failures.throwAny();
    });
  }

  /**
   * A file to read. Nothing is requested until the source is used.
   *
   * @example
   * ```ts
   * const text = await table.readFrom('s3://acme/notes.txt').content();
   * for await (const line of table.readFrom('az://logs/app.log').lines()) console.log(line);
   * ```
   */
  readFrom(path: PathLike, options: ReadOptions = {}): FileSource {
    requireOptions('readFrom', options, READ_OPTIONS);
    return new PinnedSource(this.#place(path), options);
  }

  /**
   * A file's MD5 or SHA-256 in hex. If the store already has the MD5, the file is not read.
   *
   * @example
   * ```ts
   * const digest = await table.hash('s3://acme/orders.csv', { algorithm: 'sha256' });
   * ```
   */
  async hash(path: PathLike, options: HashOptions = {}): Promise<string> {
    requireOptions('hash', options, HASH_OPTIONS);
    return perform('hash', this.#place(path), options, (place, { call }) => hashOf(place, options, call));
  }

  /**
   * Writes a whole file and returns its new status. After a failure, nothing has been written.
   *
   * @example
   * ```ts
   * await table.write('s3://acme/hello.txt', 'hello', { ifAbsent: true });
   * ```
   */
  async write(path: PathLike, data: WriteData, options: WriteOptions = {}): Promise<FileStatus> {
    const destination = this.writeTo(path, options);
    await destination.append(data);
    return destination.close();
  }

  /**
   * A file to write piece by piece. It appears when it is closed.
   *
   * @example
   * ```ts
   * await using file = table.writeTo('s3://acme/out.ndjson'); // discarded unless it is closed
   * for (const row of rows) await file.append(`${JSON.stringify(row)}\n`);
   * await file.close();
   * ```
   */
  writeTo(path: PathLike, options: WriteOptions = {}): FileDestination {
    requireOptions('write', options, WRITE_OPTIONS);
    return new QueuedDestination('write', this.#placeOfNew(path), options);
  }

  /**
   * Like `writeTo`, but adds to the end of the file. In a bucket, closing rewrites the whole file.
   *
   * @example
   * ```ts
   * const log = table.appendTo('s3://acme/audit.log');
   * await log.append('exported\n');
   * await log.close();
   * ```
   */
  appendTo(path: PathLike, options: AppendOptions = {}): FileDestination {
    requireOptions('appendTo', options, APPEND_OPTIONS);
    return new QueuedDestination('append', this.#placeOfNew(path), options);
  }

  /**
   * Copies files. If the destination ends in `/` or is a directory, a file is copied into it and keeps its name.
   *
   * @example
   * ```ts
   * const { copied } = await table.cp('./reports', 's3://acme/reports', { recursive: true });
   * ```
   */
  async cp(source: PathLike | readonly PathLike[], destination: PathLike, options: CopyOptions = {}): Promise<Summary> {
    return this.#copyOrMove('cp', source, destination, options);
  }

  /**
   * Like `cp`, then removes each source whose copy is complete and durable, unless it has changed meanwhile.
   *
   * @example
   * ```ts
   * await table.mv('s3://acme/incoming/*.csv', 'az://archive/2026/', { glob: true });
   * ```
   */
  async mv(source: PathLike | readonly PathLike[], destination: PathLike, options: CopyOptions = {}): Promise<Summary> {
    return this.#copyOrMove('mv', source, destination, options);
  }

  /**
   * Brings a copy up to date, copying only new and changed files.
   *
   * @example
   * ```ts
   * await table.sync('s3://acme/reports', './reports', { delete: true, exclude: ['*.tmp'] });
   * ```
   */
  async sync(source: PathLike, destination: PathLike, options: SyncOptions = {}): Promise<Summary> {
    requireOptions('sync', options, SYNC_OPTIONS);
    const backup = options.backupDir === undefined ? undefined : this.#place(options.backupDir);
    const ends = { source: this.#place(source), destination: this.#place(destination), backup };
    return (await import('../transfer/sync/synchronize.js')).synchronize(ends, await this.#criteria(options), options);
  }

  /**
   * Compares two trees or files, and changes nothing. Differences are counted; it throws if a file cannot be compared.
   *
   * @example
   * ```ts
   * const { missing, different } = await table.check('./reports', 's3://acme/reports', { onDifference: console.log });
   * ```
   */
  async check(source: PathLike, destination: PathLike, options: CheckOptions = {}): Promise<CheckSummary> {
    requireOptions('check', options, CHECK_OPTIONS);
    const ends = { source: this.#place(source), destination: this.#place(destination) };
    return (await import('../transfer/sync/check.js')).check(ends, await this.#criteria(options), options);
  }

  /**
   * Removes files. A link is removed itself, never its target.
   *
   * @example
   * ```ts
   * await table.rm('s3://acme/tmp', { recursive: true });
   * ```
   */
  async rm(path: PathLike | readonly PathLike[], options: RemoveOptions = {}): Promise<Summary> {
    requireOptions('rm', options, REMOVE_OPTIONS);
    const places = this.#places(path);
    const { remove, requireNamed } = await import('../operations/remove/arguments.js');
    if (options.recursive && !options.force) [path].flat().forEach(requireNamed);
    return remove(places, await this.#criteria(options), options);
  }

  /**
   * Makes a bucket, a container, or a directory and its parents. It succeeds if that already exists.
   *
   * @example
   * ```ts
   * await table.mkdir('s3://acme-reports');
   * ```
   */
  async mkdir(path: PathLike, options: CallOptions = {}): Promise<void> {
    requireOptions('mkdir', options, CALL_OPTIONS);
    const { makeDirectory } = await import('../operations/write/make-directory.js');
    await perform('mkdir', this.#place(path), options, (place, { call }) => makeDirectory(place, call));
  }

  /**
   * Removes an empty bucket, container or directory, and fails with `NOT_EMPTY` if it has contents.
   *
   * @example
   * ```ts
   * await table.rmdir('az://scratch');
   * ```
   */
  async rmdir(path: PathLike, options: CallOptions = {}): Promise<void> {
    requireOptions('rmdir', options, CALL_OPTIONS);
    const { removeEmptyDirectory } = await import('../operations/remove/empty-directory.js');
    await perform('rmdir', this.#place(path), options, (place, { call }) => removeEmptyDirectory(place, call));
  }

  /**
   * A link that reads or writes one file without credentials, until it expires.
   *
   * @example
   * ```ts
   * const link = await table.signedUrl('s3://acme/report.pdf', { expiresIn: 600 });
   * ```
   */
  async signedUrl(path: PathLike, options: SignOptions = {}): Promise<string> {
    requireOptions('signedUrl', options, SIGN_OPTIONS);
    return perform('signedUrl', this.#place(path), options, ({ backend, path: file }, { call }) => {
      const { method = 'GET', expiresIn = 3600 } = options;
      requireInteger('expiresIn', expiresIn, 1);
      if (expiresIn > LONGEST_SIGNATURE)
        throw new FilesystemError('INVALID_ARGUMENT', 'a signed link lasts seven days at most');
      if (!['GET', 'PUT'].includes(method))
        throw new FilesystemError('INVALID_ARGUMENT', 'the method must be GET or PUT');
      if (!backend.sign) throw new FilesystemError('UNSUPPORTED', 'this mount has no signed links; S3 and Azure do');
      if (file.namesDirectory)
        throw new FilesystemError('IS_DIRECTORY', 'a link can be signed only for a file, not for a directory');
      return backend.sign(file.key, { ...call, method, expiresIn });
    });
  }

  /** The unfinished uploads at or under a path, including any that is still running. */
  async uploads(path: PathLike, options: CallOptions = {}): Promise<PendingUpload[]> {
    return perform('uploads', this.#place(path), options, async ({ backend, path: { protocol, key } }, { call }) => {
      if (!backend.listUploads) throw new FilesystemError('UNSUPPORTED', 'this store does not list unfinished uploads');
      const uploads = await backend.listUploads(key, call);
      return uploads.map(({ id, started, key: target }) => ({ path: Path.exact(protocol, target), id, started }));
    });
  }

  /** Discards an unfinished upload and its parts. One that is still running then fails. */
  async abortUpload(upload: Pick<PendingUpload, 'path' | 'id'>, options: CallOptions = {}): Promise<void> {
    await perform('abortUpload', this.#place(upload.path), options, async ({ backend, path }, { call }) => {
      if (!backend.abortUpload) throw new FilesystemError('UNSUPPORTED', 'this store does not list unfinished uploads');
      await backend.abortUpload(path.key, upload.id, call);
    });
  }

  async #copyOrMove(
    operation: 'cp' | 'mv',
    source: PathLike | readonly PathLike[],
    destination: PathLike,
    options: CopyOptions,
  ): Promise<Summary> {
    requireOptions(operation, options, COPY_OPTIONS);
    const ends = [this.#places(source), this.#place(destination)] as const;
    const { copyOrMove } = await import('../transfer/plan/copy-or-move.js');
    return copyOrMove(operation, ...ends, await this.#criteria(options), options);
  }

  #criteria(options: SelectOptions & CallOptions): Promise<Criteria> {
    return compileCriteria(options, (path) => linesOfList(this.readFrom(path, { signal: options.signal })));
  }

  #place(path: PathLike): Place {
    return this.#mountFor(path).placeOfExisting(path);
  }

  #placeOfNew(path: PathLike): Place {
    return this.#mountFor(path).place(path);
  }

  #places(paths: PathLike | readonly PathLike[]): Place[] {
    return (Array.isArray(paths) ? (paths as PathLike[]) : [paths as PathLike]).map((path) => this.#place(path));
  }
}
