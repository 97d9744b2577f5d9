// How one version of a file is told from another.
import type { Entry, WriteRequest } from './backend.js';

/** Metadata that tells a write from any other, so that one whose reply was lost can be recognised. */
export const WRITE_ID = 'crossmountwrite';

export const writeIdOf = (entry: Entry | null): string | undefined => entry?.metadata?.[WRITE_ID];

export function isVersion(entry: Entry, version: Entry | undefined): boolean {
  return !version || entry.special === true || (entry.etag === version.etag && entry.size === version.size);
}

export const isConditional = ({ ifAbsent, ifMatch }: WriteRequest): boolean =>
  ifAbsent === true || ifMatch !== undefined;
