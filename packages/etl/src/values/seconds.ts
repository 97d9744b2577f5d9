import { invalid } from '@crossmount/filesystem/support';
import { shown } from './shown.js';

/** Node fires a longer timer at once. */
const MOST_SECONDS = 24 * 86_400;

/** Refuses a time that no timer can keep. */
export function requireSeconds(name: string, value: number | undefined, { mayBeZero = false } = {}): void {
  if (value === undefined) return;
  if (typeof value === 'number' && value <= MOST_SECONDS && (value > 0 || (mayBeZero && value === 0))) return;
  throw invalid(`${name} must be ${mayBeZero ? '0 or more' : 'above 0'} seconds, up to 24 days, not ${shown(value)}`);
}
