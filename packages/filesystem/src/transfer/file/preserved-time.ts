// A file's modified time in a bucket's metadata, spelt as rclone does.
import type { Capabilities, Entry } from '../../contract/backend.js';

const SECONDS = /^(-?\d{1,12})(?:\.(\d+))?$/;
const DATE = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(?:\.\d+)?(?:Z|[+-]\d\d:\d\d)$/;

/** Either spelling is read from any store, since metadata travels between them. Digits below a millisecond are cut. */
export function storedTime({ metadata }: Entry): Date | undefined {
  const text = metadata?.mtime ?? '';
  const [, whole, fraction = ''] = SECONDS.exec(text) ?? [];
  const time = new Date(whole ? Number(whole + fraction.padEnd(3, '0').slice(0, 3)) : DATE.test(text) ? text : NaN);
  return Number.isNaN(time.getTime()) ? undefined : time;
}

/** A spelling that is already the store's own stays, with all its digits. */
export function timeMetadata({ spellsTimeAsDate }: Capabilities, time: Date, source: Entry): { mtime: string } {
  const kept = source.metadata?.mtime ?? '';
  if ((spellsTimeAsDate ? DATE : SECONDS).test(kept) && storedTime(source)) return { mtime: kept };
  return { mtime: spellsTimeAsDate ? time.toISOString() : String(time.getTime() / 1000) };
}
