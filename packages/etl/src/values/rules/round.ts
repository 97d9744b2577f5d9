import { invalid } from '@crossmount/filesystem/support';
import { shown } from '../shown.js';

const DECIMAL = /^([-+]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([-+]?\d{1,3}))?$/i;
const MOST_PLACES = 1000;

/** Rounds by the digits as they are written, with halves going away from zero. Text stays text, with `places` digits. */
export function rounder(places: number): (value: unknown) => unknown {
  if (!Number.isInteger(places) || places < 0 || places > MOST_PLACES)
    throw invalid(`round takes a count of places from 0 to ${MOST_PLACES}, not ${shown(places)}`);
  return (value) => {
    if (typeof value === 'bigint') return value;
    if (typeof value === 'number') return Number.isFinite(value) ? Number(rounded(String(value), places)) : value;
    if (typeof value === 'string') return value.trim() === '' ? value : rounded(value.trim(), places);
    throw notNumber(value);
  };
}

function rounded(text: string, places: number): string {
  const [, sign, whole = '', fraction = '', exponent = 0] = DECIMAL.exec(text) ?? [];
  if (sign === undefined) throw notNumber(text);
  const shift = places + Number(exponent) - fraction.length;
  const [digits, unit] = [BigInt(whole + fraction), 10n ** BigInt(Math.abs(shift))];
  const units = shift >= 0 ? digits * unit : (digits + unit / 2n) / unit;
  const padded = String(units).padStart(places + 1, '0');
  const size = places === 0 ? padded : `${padded.slice(0, -places)}.${padded.slice(-places)}`;
  return sign === '-' && units > 0n ? `-${size}` : size;
}

const notNumber = (value: unknown): TypeError =>
  new TypeError(`expected a number to round, not ${shown(value)}; cast('decimal') reads other spellings`);
