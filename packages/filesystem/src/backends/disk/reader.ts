import type { Stats } from 'node:fs';
import type { Download, ReadRequest } from '../../contract/backend.js';
import { changedWhileRead, isDirectory, notFound } from '../../contract/errors.js';
import { abortable, ignore } from '../../support/abort.js';
import { KiB } from '../../support/buffer-pool.js';
import { type Disk, entryOf, SMALL_FILE } from './disk.js';
import { fromSystemError, isAbsent, nullIfAbsent } from './system-errors.js';

const CHUNK = 256 * KiB;

export async function openFile(anyDisk: Disk, key: string, request: ReadRequest): Promise<Download> {
  const path = anyDisk.pathOf(key);
  const seen = await anyDisk.quick.stat(path).catch(nullIfAbsent);
  if (!seen) throw notFound();
  const disk = seen.isFile() && seen.size > 0 && seen.size <= SMALL_FILE ? anyDisk.quick : anyDisk;
  // Opening a pipe waits for its writer.
  const opening = disk.open(path, 'r');
  const fd = await abortable(opening, request.signal).catch((error: unknown) => {
    opening.then((late) => disk.close(late)).catch(ignore);
    throw isAbsent(error) ? notFound() : error;
  });
  let closing: Promise<void> | undefined;
  const close = (): Promise<void> => (closing ??= disk.close(fd).catch(ignore));
  try {
    const stats = await disk.fstat(fd);
    if (stats.isDirectory()) throw isDirectory();
    const entry = entryOf(disk, key, stats);
    if (!entry.special && (await isGenerated(disk, fd, stats))) entry.special = true;
    const body = entry.special ? readToEnd(disk, fd, request) : readVersion(disk, fd, stats, request);
    return { entry, body, close };
  } catch (error) {
    await close();
    throw error;
  }
}

/** Reads until the memory is full or the file ends, and gives the count. */
export async function readFully(disk: Disk, fd: number, into: Uint8Array, position: number): Promise<number> {
  let filled = 0;
  for (let count = -1; count !== 0 && filled < into.length; filled += count) {
    count = await disk.read(fd, into, filled, into.length - filled, position + filled);
  }
  return filled;
}

/** Files under /proc claim to be empty, and are not. */
async function isGenerated(disk: Disk, fd: number, stats: Stats): Promise<boolean> {
  if (stats.size > 0 || disk.annotations) return false;
  return (await disk.read(fd, Buffer.alloc(1), 0, 1, 0)) > 0 && (await disk.fstat(fd)).size === 0;
}

/** An open file outlives a replacement. An edit in place shows in its size or time, and is an error. */
async function* readVersion(disk: Disk, fd: number, opened: Stats, request: ReadRequest): AsyncGenerator<Uint8Array> {
  const { offset, length } = request.range ?? { offset: 0, length: opened.size };
  const into = request.into?.length === length ? request.into : undefined;
  const readAt = async (start: number): Promise<Uint8Array> => {
    const chunk = into ?? Buffer.allocUnsafe(Math.min(CHUNK, length - start));
    if ((await readFully(disk, fd, chunk, offset + start)) < chunk.length) throw changedWhileRead();
    return chunk;
  };
  // The next chunk is read while the caller works on this one.
  let ahead: Promise<Uint8Array> | undefined;
  try {
    for (let done = 0; done < length;) {
      const chunk = await (ahead ?? readAt(done));
      done += chunk.length;
      if (done < length) (ahead = readAt(done)).catch(ignore);
      else {
        const now = await disk.fstat(fd);
        if (now.size !== opened.size || now.mtimeMs !== opened.mtimeMs) throw changedWhileRead();
      }
      yield chunk;
    }
  } catch (error) {
    throw fromSystemError(error);
  } finally {
    await ahead?.catch(ignore);
  }
}

async function* readToEnd(disk: Disk, fd: number, { signal }: ReadRequest): AsyncGenerator<Uint8Array> {
  const scratch = Buffer.allocUnsafe(CHUNK);
  try {
    for (let count; (count = await abortable(disk.read(fd, scratch, 0, CHUNK, null), signal)) > 0;) {
      yield Buffer.from(scratch.subarray(0, count));
    }
  } catch (error) {
    throw fromSystemError(error);
  }
}
