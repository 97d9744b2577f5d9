import { RowError, shown } from '../contract/errors.js';
import { fineTimeOf, keptJsonTexts } from '../contract/originals.js';
import { isRecord, isReordered, type Row } from '../contract/row.js';
import { base64 } from '../support/bytes.js';
import { compactJson, jsonTextOf } from './json-text.js';

const DEEPEST = 1000;

/**
 * Like `JSON.stringify`, but never loses a value silently. A bigint is written as a number, a Date as ISO text, bytes
 * as base64, a Map as an object and a Set as a list. A value that JSON cannot hold, such as NaN, is an error.
 *
 * @example
 * ```ts
 * stringifyJson({ id: 9007199254740993n, tags: new Set(['new']) }); // {"id":9007199254740993,"tags":["new"]}
 * ```
 */
export function stringifyJson(value: unknown): string {
  return isPlain(value, 0) ? JSON.stringify(value) : spell(value, 0);
}

/** Like `stringifyJson`, and an error names the column. `positions` give keys such as `2026` their place back. */
export function stringifyRow(row: Row, positions?: ReadonlyMap<string, number>): string {
  try {
    if (!positions || !isReordered(row)) return stringifyJson(row);
    const positionOf = (name: string): number => positions.get(name) ?? positions.size;
    return spellEntries(
      row,
      Object.entries(row).sort(([a], [b]) => positionOf(a) - positionOf(b)),
      0,
    );
  } catch (error) {
    if (!(error instanceof RowError)) throw error;
    throw new RowError(error.problem, { value: error.value, column: Object.keys(row).find((key) => fails(row[key])) });
  }
}

function fails(value: unknown): boolean {
  try {
    spell(value ?? null, 1);
    return false;
  } catch {
    return true;
  }
}

/** ISO text, with any digits that the Date's source had below a millisecond, and with no `Z` if that had no zone. */
export function isoText(date: Date): string {
  if (Number.isNaN(date.getTime())) throw new RowError('an invalid Date cannot be written', { value: date });
  const fine = fineTimeOf(date);
  if (!fine) return date.toISOString();
  const digits = String(fine.nanoseconds)
    .padStart(6, '0')
    .replace(/(?:000)+$/, '');
  return date.toISOString().slice(0, -1) + digits + (fine.isLocal ? '' : 'Z');
}

/** Whether `JSON.stringify` writes it exactly. */
function isPlain(value: unknown, depth: number): boolean {
  if (typeof value === 'string' || typeof value === 'boolean' || value === null) return true;
  if (typeof value === 'number') return Math.abs(value) <= Number.MAX_SAFE_INTEGER && !Object.is(value, -0);
  if (typeof value !== 'object' || depth > DEEPEST || keptJsonTexts(value)) return false;
  if (Array.isArray(value)) return value.every((item) => isPlain(item, depth + 1));
  if (Object.getPrototypeOf(value) !== Object.prototype) return false;
  for (const key in value) {
    const item = (value as Row)[key];
    if (typeof item !== 'string' && !isPlain(item, depth + 1)) return false;
  }
  return true;
}

function spell(value: unknown, depth: number): string {
  if (typeof value === 'string') return JSON.stringify(value);
  if (typeof value === 'bigint' || typeof value === 'boolean' || value === null) return String(value);
  if (typeof value === 'number' && Number.isFinite(value)) {
    // Without an exponent, a large float would read back as a bigint.
    if (Math.abs(value) > Number.MAX_SAFE_INTEGER) return value.toExponential();
    return Object.is(value, -0) ? '-0' : String(value);
  }
  if (depth > DEEPEST) throw new RowError('a value that holds itself, or is nested too deep, cannot be written');
  if (value instanceof Date) return `"${isoText(value)}"`;
  if (value instanceof Uint8Array) return `"${base64(value)}"`;
  if (Array.isArray(value) || value instanceof Set)
    return `[${Array.from(value as Iterable<unknown>, (item, index) => spellAt(value, index, item ?? null, depth + 1)).join()}]`;
  if (value instanceof Map) return spellEntries(value, mapEntries(value), depth);
  const { toJSON } = (value ?? {}) as { toJSON?: unknown };
  if (typeof toJSON === 'function') return spell(toJSON.call(value), depth + 1);
  if (isRecord(value)) return spellEntries(value, Object.entries(value), depth);
  throw new RowError(`${shown(value)} cannot be written as JSON; turn it into text or null first`, { value });
}

/** Spells `holder[key]`, as the JSON that it was read from if it still is that. */
export function spellAt(holder: object, key: string | number, item: unknown, depth: number): string {
  const text = jsonTextOf(holder, key);
  if (text !== undefined) return compactJson(text);
  return spell(item, depth);
}

function spellEntries(holder: object, entries: [string, unknown][], depth: number): string {
  let text = '';
  for (const [key, item] of entries) {
    if (item !== undefined) text += `${text && ','}${JSON.stringify(key)}:${spellAt(holder, key, item, depth + 1)}`;
  }
  return `{${text}}`;
}

/** A Map's entries, if its keys stay apart as text. */
export function mapEntries(map: ReadonlyMap<unknown, unknown>): [string, unknown][] {
  const entries = [...map].map(([key, item]): [string, unknown] => [String(key), item]);
  const hasPlainKeys = [...map.keys()].every((key) => ['string', 'number', 'bigint', 'boolean'].includes(typeof key));
  if (hasPlainKeys && new Map(entries).size === map.size) return entries;
  throw new RowError("a Map's keys must be text or numbers that differ as text", { value: map });
}
