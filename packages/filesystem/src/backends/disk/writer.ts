import type { Stats } from 'node:fs';
import type { Entry, PartPosition, Payload, ResumedUpload, Upload, WriteRequest } from '../../contract/backend.js';
import { alreadyExists, etagMismatch, isDirectory } from '../../contract/errors.js';
import { abortable, ignore, throwIfAborted } from '../../support/abort.js';
import { nodePath } from '../../support/builtins.js';
import { randomId } from '../../support/digest.js';
import { type Disk, entryOf, etagOf, SMALL_FILE } from './disk.js';
import { resolveLinks } from './links.js';
import { flushDirectories, inDirectory, publish } from './publish.js';
import { readFully } from './reader.js';
import { hasErrno, nullIfAbsent, rethrow } from './system-errors.js';
import { isTemporary, requireOrdinaryName, temporaryName } from './temporary-names.js';

/** These stand for a descriptor that is already open, even when it leads to an ordinary file. */
const DESCRIPTOR = /^\/(?:dev\/(?:stdout|stderr|fd\/\d+)|proc\/[^/]+\/fd\/\d+)$/;

interface Target {
  key: string;
  path: string;
  old: Stats | null;
}

export async function startWrite(anyDisk: Disk, key: string, request: WriteRequest, size = Infinity): Promise<Upload> {
  const target = await findTarget(anyDisk.quick, key, request);
  if (isStream(target)) return writeInPlace(anyDisk, target, request);
  const disk = Math.max(size, target.old?.size ?? 0) <= SMALL_FILE ? anyDisk.quick : anyDisk;
  const id = temporaryName();
  const staged = siblingOf(target.path, id);
  const mode = (target.old?.mode ?? request.mode ?? 0o666) & 0o777;
  const fd = await inDirectory(disk, staged, () => disk.open(staged, 'wx', mode));
  return new StagedFile(disk, target, request, id, fd);
}

export async function resumeWrite(
  disk: Disk,
  key: string,
  id: string,
  request: WriteRequest,
): Promise<ResumedUpload | null> {
  const target = await findTarget(disk, key, request);
  if (!isTemporary(id) || isStream(target)) return null;
  const fd = await disk.open(siblingOf(target.path, id), 'r+').catch((error: unknown) => {
    return hasErrno(error, 'EACCES') ? null : nullIfAbsent(error);
  });
  return fd === null ? null : new StagedFile(disk, target, request, id, fd);
}

export const siblingOf = (path: string, name: string): string => nodePath.join(nodePath.dirname(path), name);

/** Follows a link to the file that is to be replaced, and fails early where a condition already does not hold. */
export async function findTarget(disk: Disk, key: string, { ifAbsent, ifMatch }: WriteRequest): Promise<Target> {
  let path = disk.pathOf(key);
  requireOrdinaryName(path);
  let old = await disk.lstat(path).catch(nullIfAbsent);
  if (old?.isSymbolicLink()) {
    old = await disk.stat(path).catch(nullIfAbsent);
    if (!isStream({ key, path, old })) path = await resolveLinks(disk, path);
  }
  if (old?.isDirectory()) throw isDirectory();
  if (ifAbsent && old) throw alreadyExists();
  if (ifMatch !== undefined && (!old || etagOf(disk, old) !== ifMatch)) throw etagMismatch();
  return { key, path, old };
}

export const isStream = ({ path, old }: Target): boolean => old !== null && (!old.isFile() || DESCRIPTOR.test(path));

/** A temporary sibling of the target, which takes its name once it is whole. */
class StagedFile implements ResumedUpload {
  readonly #path: string;
  #isOpen = true;

  constructor(
    private readonly disk: Disk,
    private readonly target: Target,
    private readonly request: WriteRequest,
    readonly id: string,
    private readonly fd: number,
  ) {
    this.#path = siblingOf(target.path, id);
  }

  putPart({ offset }: PartPosition, payload: Payload): Promise<void> {
    return writeAll(this.disk, this.fd, payload.chunks(), offset).catch(rethrow);
  }

  holds(): boolean {
    return true;
  }

  async readBack({ offset }: PartPosition, into: Uint8Array): Promise<void> {
    into.fill(0, await readFully(this.disk, this.fd, into, offset).catch(rethrow));
  }

  complete(): Promise<Entry> {
    return this.#publish().catch(rethrow);
  }

  async abort(): Promise<void> {
    await this.suspend().catch(ignore);
    await this.disk.unlink(this.#path).catch(nullIfAbsent).catch(rethrow);
  }

  async suspend(): Promise<void> {
    if (!this.#isOpen) return;
    this.#isOpen = false;
    await this.disk.close(this.fd).catch(rethrow);
  }

  async #publish(): Promise<Entry> {
    const { disk, fd, request } = this;
    const { key, path, old } = this.target;
    const seconds = (request.modified?.getTime() ?? freshTime(old)) / 1000;
    // Node takes a negative number for the present, so a time before 1970 goes as a date.
    const time = seconds < 0 ? new Date(seconds * 1000) : seconds;
    // Some disks let nobody set a time, which is no reason to lose the file.
    if (!Number.isNaN(seconds)) await disk.futimes(fd, time, time).catch(ignore);
    if (old) await this.#inherit(old);
    if (request.durable ?? old !== null) await disk.fsync(fd);
    const own = await disk.fstat(fd);
    const { contentType, metadata, headers } = request;
    disk.annotations?.set(own.ino, { etag: randomId(), contentType, metadata, headers });
    const written = entryOf(disk, key, own);
    // A network disk may report a failed write only on closing.
    await this.suspend();
    throwIfAborted(request.signal);
    await publish(disk, this.#path, path, request, old !== null);
    if (request.durable) await flushDirectories(disk, path);
    // Naming the file moved its change time.
    const named = await disk.lstat(path).then((stats) => entryOf(disk, key, stats), ignore);
    return named && named.etag === written.etag ? named : written;
  }

  async #inherit(old: Stats): Promise<void> {
    const { disk, fd } = this;
    const own = await disk.fstat(fd);
    if (own.uid !== old.uid || own.gid !== old.gid) {
      // Only root may give a file away, but any member may keep its group.
      await disk.fchown(fd, old.uid, old.gid).catch(() => disk.fchown(fd, own.uid, old.gid).catch(ignore));
    }
    if (own.mode !== old.mode) await disk.fchmod(fd, old.mode & 0o7777);
  }
}

/**
 * A disk's clock ticks slowly and inodes are reused, so two versions could share an ETag. A time that is later than
 * the old file's, with a random fraction, keeps them apart.
 */
function freshTime(old: Stats | null): number {
  const now = Date.now() + Math.random() * 0.4;
  const justAfterOld = (old?.mtimeMs ?? 0) + 0.01;
  return justAfterOld > now && justAfterOld < now + 1000 ? justAfterOld : now;
}

/** A device or pipe cannot be replaced, so it gets its parts directly and in order. */
async function writeInPlace(disk: Disk, { key, path, old }: Target, { signal }: WriteRequest): Promise<Upload> {
  const opening = disk.open(path, old?.isFile() ? 'a' : 'w');
  const fd = await abortable(opening, signal).catch((error: unknown) => {
    opening.then((late) => disk.close(late)).catch(ignore);
    throw error;
  });
  let lastPart = Promise.resolve();
  let closing: Promise<void> | undefined;
  const close = (): Promise<void> => (closing ??= lastPart.catch(ignore).then(() => disk.close(fd).catch(rethrow)));
  return {
    id: '',
    putPart: (_position, payload, call) =>
      abortable(
        (lastPart = lastPart.then(() => writeAll(disk, fd, payload.chunks(), null).catch(rethrow))),
        call.signal,
      ),
    complete: ({ size }) => close().then(() => ({ key, type: 'file', size, special: true })),
    abort: () => Promise.resolve(void close().catch(ignore)),
  };
}

export async function writeAll(
  disk: Disk,
  fd: number,
  chunks: ReturnType<Payload['chunks']>,
  offset: number | null,
  onBytes?: (count: number) => void,
): Promise<void> {
  let position = offset;
  for await (const chunk of chunks) {
    for (let start = 0; start < chunk.length;) {
      const written = await disk.write(fd, chunk, start, chunk.length - start, position);
      start += written;
      onBytes?.(written);
      if (position !== null) position += written;
    }
  }
}
