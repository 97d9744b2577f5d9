import { type ErrorCode, FilesystemError, messageOf } from '../../contract/errors.js';

const MEANINGS: Partial<Record<string, [ErrorCode, string]>> = {
  ENOENT: ['NOT_FOUND', 'no such file or directory'],
  EEXIST: ['ALREADY_EXISTS', 'it already exists'],
  EACCES: ['PERMISSION_DENIED', 'permission denied'],
  EPERM: ['PERMISSION_DENIED', 'the operation is not permitted'],
  EROFS: ['PERMISSION_DENIED', 'the disk is read-only'],
  EISDIR: ['IS_DIRECTORY', 'it is a directory'],
  ENOTDIR: ['NOT_DIRECTORY', 'a part of the path is a file, not a directory'],
  ENOTEMPTY: ['NOT_EMPTY', 'the directory is not empty'],
  ENOSPC: ['NO_SPACE', 'no space is left on the disk'],
  EDQUOT: ['NO_SPACE', 'the disk quota is used up'],
  EFBIG: ['NO_SPACE', 'the file is larger than the disk or the process allows'],
  ENAMETOOLONG: ['INVALID_PATH', 'the name is too long for the disk'],
  ELOOP: ['INVALID_PATH', 'its symbolic links form a loop'],
  EXDEV: ['UNSUPPORTED', 'it lies on another device'],
  EPIPE: ['ABORTED', 'the reader closed the pipe'],
  EMFILE: ['UNAVAILABLE', 'too many files are open; lower the concurrency or raise the limit (ulimit -n)'],
};

function errnoOf(error: unknown): string | undefined {
  return error instanceof FilesystemError ? undefined : (error as NodeJS.ErrnoException | undefined)?.code;
}

export const hasErrno = (error: unknown, ...codes: string[]): boolean => codes.includes(errnoOf(error) ?? '');

/** A path under a file does not exist either. */
export const isAbsent = (error: unknown): boolean => hasErrno(error, 'ENOENT', 'ENOTDIR');

export function fromSystemError(cause: unknown, where?: string): FilesystemError {
  if (cause instanceof FilesystemError) return cause;
  const [code, reason] = MEANINGS[errnoOf(cause) ?? ''] ?? ['UNEXPECTED', messageOf(cause)];
  return new FilesystemError(code, where ? `${reason} ${where}` : reason, { cause });
}

export function rethrow(error: unknown): never {
  throw fromSystemError(error);
}

/** For `catch`: gives `null` for a path that is not there. */
export function nullIfAbsent(error: unknown): null {
  if (isAbsent(error)) return null;
  throw error;
}
