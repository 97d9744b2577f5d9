import { FilesystemError } from '@crossmount/filesystem';
import { messageOf } from '@crossmount/filesystem/support';
import { type FileHandle, open, unlink } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const CHUNK = 256 * 1024;

/** A temporary file that has no name, so that not even a kill leaves it behind. */
export class ScratchFile {
  size = 0;

  private constructor(readonly handle: FileHandle) {}

  static async create(): Promise<ScratchFile> {
    const path = join(tmpdir(), `crossmount-${crypto.randomUUID()}`);
    const handle = await open(path, 'ax+', 0o600).catch(explain);
    await unlink(path);
    return new ScratchFile(handle);
  }

  /** Gives the offset at which the bytes lie. Calls must not overlap. */
  async append(bytes: Uint8Array): Promise<number> {
    await this.handle.appendFile(bytes).catch(explain);
    this.size += bytes.length;
    return this.size - bytes.length;
  }

  async read(offset: number, length: number): Promise<Uint8Array> {
    const bytes = Buffer.allocUnsafe(Math.max(0, Math.min(length, this.size - offset)));
    for (let filled = 0; filled < bytes.length;) {
      const { bytesRead } = await this.handle.read(bytes, filled, bytes.length - filled, offset + filled);
      if (bytesRead === 0) explain(new Error('a file was cut short'));
      filled += bytesRead;
    }
    return bytes;
  }

  async *chunks(offset: number, length: number): AsyncGenerator<Uint8Array> {
    const end = Math.min(offset + length, this.size);
    for (let start = offset; start < end; start += CHUNK) yield await this.read(start, Math.min(CHUNK, end - start));
  }

  close(): Promise<void> {
    return this.handle.close();
  }
}

export function temporaryFolderError(cause: unknown): FilesystemError {
  const code = /ENOSPC|No space left/.test(messageOf(cause)) ? 'NO_SPACE' : 'UNEXPECTED';
  const reason = `the temporary folder ${tmpdir()} failed (set TMPDIR to use another): ${messageOf(cause)}`;
  return new FilesystemError(code, reason, { cause });
}

function explain(cause: unknown): never {
  throw temporaryFolderError(cause);
}
