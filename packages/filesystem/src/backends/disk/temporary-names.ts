import { FilesystemError } from '../../contract/errors.js';
import { foldName } from '../../contract/path.js';
import { nodeOs, nodePath } from '../../support/builtins.js';
import { digestOf, randomId } from '../../support/digest.js';
import { hasErrno } from './system-errors.js';

const SCRATCH = /^\.crossmount-(?:[0-9a-f]{8}-\d+-[0-9a-f]{16}\.tmp|[0-9a-f]{32}\.lock)$/;

let hostTag: string | undefined;
const thisHost = (): string => (hostTag ??= digestOf(nodeOs().hostname()).slice(0, 8));

/** The name of a file being written or of a lock. Listings leave these out. */
export const isScratch = (name: string): boolean => name.startsWith('.crossmount-') && SCRATCH.test(name);

export const isTemporary = (name: string): boolean => isScratch(name) && name.endsWith('.tmp');

export function requireOrdinaryName(path: string): void {
  if (isScratch(nodePath.basename(path))) {
    throw new FilesystemError(
      'INVALID_PATH',
      'names of this form are reserved for temporary files; choose another name',
    );
  }
}

/** What ended writers left is never listed, so a directory with only these names counts as empty. */
export function areLeftOver(names: readonly string[]): boolean {
  if (!names.every(isScratch)) return false;
  if (!names.some((name) => isTemporary(name) && !isOrphan(name))) return true;
  throw new FilesystemError(
    'NOT_EMPTY',
    'it holds the temporary file of an unfinished write; if nothing is writing there, remove that with fs uploads --abort',
  );
}

/** It names its writer, so that a file left by a killed process can be told from one in use. */
export const temporaryName = (): string => `.crossmount-${thisHost()}-${process.pid}-${randomId().slice(-16)}.tmp`;

/** Names that a case-blind disk takes for one share their lock. */
export const lockName = (name: string): string => `.crossmount-${digestOf(foldName(name))}.lock`;

export function isOrphan(temporary: string): boolean {
  const [, host, pid] = temporary.split('-');
  if (host !== thisHost()) return false;
  try {
    // Signal 0 only asks whether the process exists.
    return !process.kill(Number(pid), 0);
  } catch (error) {
    return hasErrno(error, 'ESRCH');
  }
}
