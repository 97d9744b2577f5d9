import { base64 } from '../support/bytes.js';
import { isoText, stringifyJson } from './stringify-json.js';

/** A value where only text will do. Null is empty, a Date is ISO text, bytes are base64, and the nested is JSON. */
export function cellText(value: unknown): string {
  if (typeof value === 'string') return value;
  if (value === null || value === undefined) return '';
  if (typeof value === 'number') return Object.is(value, -0) ? '-0' : String(value);
  if (typeof value === 'boolean' || typeof value === 'bigint') return String(value);
  if (value instanceof Date) return isoText(value);
  if (value instanceof Uint8Array) return base64(value);
  const json = stringifyJson(value);
  return json.startsWith('"') ? (JSON.parse(json) as string) : json;
}
