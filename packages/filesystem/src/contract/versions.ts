// How one version of a file is told from another.
import type { Entry, WriteRequest } from './backend.js';

/** Metadata that tells a write from any other, so that one whose reply was lost can be recognised. */
export const WRITE_ID = 'crossmountwrite';

export const writeIdOf = (entry: Entry | null): string | undefined => entry?.metadata?.[WRITE_ID];

export function isVersion(entry: Entry, version: Entry | undefined): boolean {
  if (!version || (entry.special && version.special)) return true;
  // A web server may leave the length out of any one reply.
  return entry.etag === version.etag && (entry.special ? entry.etag !== undefined : entry.size === version.size);
}

export const isConditional = ({ ifAbsent, ifMatch }: WriteRequest): boolean =>
  ifAbsent === true || ifMatch !== undefined;

const DAY = 86_400_000;

/**
 * `settlesAt` for a time that a server has just told. The wait counts from now, since that server's clock may be off
 * by as much as a time zone.
 */
export function settlingOf(modified: number | undefined): number | undefined {
  const now = Date.now();
  return modified === undefined || now - modified > DAY ? undefined : now + (modified % 1000 === 0 ? 1100 : 20);
}
