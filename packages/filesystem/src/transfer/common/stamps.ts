import type { Entry } from '../../contract/backend.js';
import { sleep } from '../../support/abort.js';
import { digestOf } from '../../support/digest.js';

/** Stands for one version of an entry. A disk's change time shows an edit even if its modified time was set back. */
export function stampOf({ type, size, etag, changed, linkTarget }: Entry): string {
  return type === 'file' ? digestOf(size, etag, changed) : digestOf(type, linkTarget);
}

/**
 * Whether a copy may be put on record, to be passed over next time. A version newer than the listed one had no time to
 * settle, and nor had a written one that says so.
 */
export const isOnRecord = (listed: Entry, read: Entry, written: Entry): boolean =>
  read.etag !== undefined && !read.special && stampOf(listed) === stampOf(read) && written.settlesAt === undefined;

/**
 * Waits until a store's clock has moved on from a file's last change. An edit within the same tick would leave the
 * stamp as it is, so a file is read only once that can no longer happen.
 */
export async function untilSettled({ changed, settlesAt = 0 }: Entry, signal: AbortSignal | undefined): Promise<void> {
  if (settlesAt > Date.now()) await sleep(settlesAt - Date.now(), signal);
  if (changed === undefined) return;
  const tick = changed % 1000 === 0 ? 2000 : 20;
  const left = changed + tick - Date.now();
  if (left > 0) await sleep(Math.min(left, tick), signal);
}
