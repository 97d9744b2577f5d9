import type { Summary } from './summary.js';

/** Why an operation failed. A later release may add codes. */
export type ErrorCode =
  | 'NOT_FOUND'
  | 'ALREADY_EXISTS'
  | 'PRECONDITION_FAILED'
  | 'PERMISSION_DENIED'
  | 'IS_DIRECTORY'
  | 'NOT_DIRECTORY'
  | 'NOT_EMPTY'
  | 'SAME_FILE'
  | 'INVALID_PATH'
  | 'INVALID_ARGUMENT'
  | 'INVALID_CONFIG'
  | 'NOT_MOUNTED'
  | 'UNSUPPORTED'
  | 'CORRUPT'
  | 'INVALID_DATA'
  | 'LIMIT_EXCEEDED'
  | 'NO_SPACE'
  | 'UNAVAILABLE'
  | 'OUTCOME_UNKNOWN'
  | 'SOURCE_FAILED'
  | 'INCOMPLETE'
  | 'ABORTED'
  | 'UNEXPECTED';

/** What a `FilesystemError` can carry beside its code and reason. */
export interface ErrorDetails {
  operation?: string;
  uri?: string;
  retryable?: boolean;
  declined?: boolean;
  affectsMount?: boolean;
  /** @internal The milliseconds that the server has asked us to wait. */
  retryAfter?: number;
  cause?: unknown;
  failures?: readonly FilesystemError[];
  summary?: Summary;
}

const VERBS: Partial<Record<string, string>> = {
  cp: 'copy',
  mv: 'move',
  rm: 'remove',
  status: 'inspect',
  glob: 'list',
  append: 'append to',
  signedUrl: 'sign',
  uploads: 'list the uploads of',
  abortUpload: 'abort the upload of',
  mkdir: 'make',
  rmdir: 'remove',
  du: 'list',
};

/** The one error class. A backend gives a code and a reason; `Filesystem` adds the operation and the URI. */
export class FilesystemError extends Error {
  override readonly name = 'FilesystemError';
  readonly code: ErrorCode;
  /** What went wrong, without the operation and the URI that `message` starts with. */
  readonly reason: string;
  readonly operation: string | undefined;
  readonly uri: string | undefined;
  /** The same call may succeed later. */
  readonly retryable: boolean;
  /** The server turned the request away, as when it throttles, so it is sure to have had no effect. */
  readonly declined: boolean;
  /** No path on the mount can work, as with a wrong secret or a missing bucket. */
  readonly affectsMount: boolean;
  /** One error for each path that failed in `cp`, `mv`, `sync`, `rm` or a listing. */
  readonly failures: readonly FilesystemError[];
  /** What `cp`, `mv`, `sync` or `rm` did in spite of the failures. */
  readonly summary: Summary | undefined;
  /** @internal */
  declare readonly retryAfter?: number;

  constructor(code: ErrorCode, reason: string, details: ErrorDetails = {}) {
    const { operation, uri, cause } = details;
    const action = operation === undefined ? 'use' : (VERBS[operation] ?? operation);
    super(uri === undefined ? reason : `Cannot ${action} ${uri}: ${reason}`, cause === undefined ? {} : { cause });
    this.code = code;
    this.reason = reason;
    this.operation = operation;
    this.uri = uri;
    this.retryable = details.retryable ?? code === 'UNAVAILABLE';
    this.declined = details.declined ?? false;
    this.affectsMount = details.affectsMount ?? code === 'INVALID_CONFIG';
    this.failures = details.failures ?? [];
    this.summary = details.summary;
    if (details.retryAfter) this.retryAfter = details.retryAfter;
  }
}

export function hasCode(error: unknown, ...codes: ErrorCode[]): boolean {
  return error instanceof FilesystemError && codes.includes(error.code);
}

/** True for a missing file, false for a missing bucket. */
export function isMissing(error: unknown): boolean {
  return error instanceof FilesystemError && error.code === 'NOT_FOUND' && !error.affectsMount;
}

/** True if the credentials work, but not for this path or request. */
export function isDenied(error: unknown): error is FilesystemError {
  return error instanceof FilesystemError && error.code === 'PERMISSION_DENIED' && !error.affectsMount;
}

/** For `catch`: gives nothing for a missing file. A missing bucket stays an error. */
export function unlessMissing(error: unknown): undefined {
  if (isMissing(error)) return undefined;
  throw error;
}

/** Credentials that may only write cannot look. */
export function nullIfBlind(error: unknown): null {
  if (isDenied(error)) return null;
  throw error;
}

/** Any other failure, such as an outage or a wrong secret, would meet the next request too. */
export function isOfOneRequest(error: unknown): error is FilesystemError {
  return error instanceof FilesystemError && !error.retryable && !error.affectsMount && error.code !== 'ABORTED';
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function amended(error: FilesystemError, details: ErrorDetails, reason = error.reason): FilesystemError {
  const { operation, uri, retryable, declined, affectsMount, cause, failures, summary } = error;
  const kept = { operation, uri, retryable, declined, affectsMount, cause, failures, summary };
  return new FilesystemError(error.code, reason, { ...kept, ...details });
}

/** Turns anything thrown into a `FilesystemError` that says where it happened. The innermost place wins. */
export function located(error: unknown, operation: string, uri: string): FilesystemError {
  if (!(error instanceof FilesystemError)) {
    return new FilesystemError('UNEXPECTED', messageOf(error), { operation, uri, cause: error });
  }
  return error.uri === undefined ? amended(error, { operation, uri }) : error;
}

/** A single failure keeps its message; several are listed, under their common code or `INCOMPLETE`. */
export function combined(failures: readonly FilesystemError[], operation: string, summary?: Summary): FilesystemError {
  const [first] = failures;
  if (first && failures.length === 1) return amended(first, { failures, summary });
  const lines = failures.slice(0, 10).map((failure) => `\n  ${failure.message}`);
  if (failures.length > lines.length) lines.push(`\n  and ${failures.length - lines.length} more`);
  const code = first && failures.every((failure) => failure.code === first.code) ? first.code : 'INCOMPLETE';
  const retryable = failures.every((failure) => failure.retryable);
  return new FilesystemError(code, `${failures.length} paths failed:${lines.join('')}`, {
    operation,
    retryable,
    failures,
    summary,
  });
}

export const invalid = (reason: string): FilesystemError => new FilesystemError('INVALID_ARGUMENT', reason);

export const invalidConfig = (reason: string): FilesystemError => new FilesystemError('INVALID_CONFIG', reason);

export const unsupported = (reason: string): FilesystemError => new FilesystemError('UNSUPPORTED', reason);

export const notFound = (): FilesystemError => new FilesystemError('NOT_FOUND', 'no such file or directory');

export const isDirectory = (): FilesystemError => new FilesystemError('IS_DIRECTORY', 'it is a directory');

export const notEmpty = (): FilesystemError => new FilesystemError('NOT_EMPTY', 'the directory is not empty');

export const changedWhileRead = (): FilesystemError =>
  new FilesystemError('PRECONDITION_FAILED', 'the file changed while it was being read');

export const etagMismatch = (): FilesystemError =>
  new FilesystemError('PRECONDITION_FAILED', 'the file changed or was removed, so its ETag no longer matches');

export const alreadyExists = (): FilesystemError => new FilesystemError('ALREADY_EXISTS', 'it already exists');

/** Refuses a number that is not a whole one of at least `minimum`. */
export function requireInteger(name: string, value: number | undefined, minimum: number): void {
  if (value === undefined || (Number.isSafeInteger(value) && value >= minimum)) return;
  const bound = Number.isFinite(minimum) ? ` of at least ${minimum}` : '';
  throw new FilesystemError('INVALID_ARGUMENT', `${name} must be a whole number${bound}, not ${value}`);
}
