import { type ErrorCode, FilesystemError } from '@crossmount/filesystem';
import { explained, messageOf } from '@crossmount/filesystem/support';

/** By the protocol's status. Most servers have only 2, 3, 8 and the catch-all 4. */
const MEANINGS: Partial<Record<number, [ErrorCode, string]>> = {
  2: ['NOT_FOUND', 'no such file or directory'],
  3: ['PERMISSION_DENIED', 'permission denied'],
  5: ['INVALID_PATH', 'the server does not take this name or request; the name may be too long'],
  6: ['UNAVAILABLE', 'the server has no connection to its files'],
  7: ['UNAVAILABLE', 'the server has lost the connection to its files'],
  8: ['UNSUPPORTED', 'the server does not implement this request'],
  10: ['NOT_FOUND', 'no such file or directory'],
  11: ['ALREADY_EXISTS', 'it already exists'],
  12: ['PERMISSION_DENIED', "the server's disk is read-only"],
  14: ['NO_SPACE', "no space is left on the server's disk"],
  15: ['NO_SPACE', 'the quota is used up'],
};

export const connectionLost = (cause?: unknown): FilesystemError =>
  new FilesystemError('UNAVAILABLE', `the connection failed (${cause === undefined ? 'closed' : messageOf(cause)})`, {
    cause,
  });

/** An error with no status is the connection's. */
export function translate(cause: Error & { code?: unknown }): FilesystemError {
  if (typeof cause.code !== 'number') return connectionLost(cause);
  const known = MEANINGS[cause.code];
  if (known && /^(?:no such file|permission denied)/i.test(cause.message))
    return new FilesystemError(...known, { cause });
  const [code, reason] = known ?? [
    'UNEXPECTED',
    'the server refused it; its disk may be full, or something is in the way',
  ];
  return new FilesystemError(code, explained(reason, cause.message.slice(0, 300), 'Failure'), { cause });
}
