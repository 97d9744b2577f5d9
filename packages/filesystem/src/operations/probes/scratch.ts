import type { Entry } from '../../contract/backend.js';
import { childKey } from '../../contract/path.js';
import { randomId } from '../../support/digest.js';

const NAME = /(?:^|\/)\.crossmount-probe-[0-9a-f]{32}$/;
const LONGEST_PROBE = 10 * 60_000;

/** A new key for a file of at most one byte, which a probe writes and then removes. */
export const scratchKey = (directory: string): string => childKey(directory, `.crossmount-probe-${randomId()}`);

/** Listings leave such a file out, or a copy might take it along. One that was left behind shows up in time. */
export function isScratchInUse({ key, size, modified }: Entry): boolean {
  return size <= 1 && NAME.test(key) && Date.now() - (modified?.getTime() ?? 0) < LONGEST_PROBE;
}
