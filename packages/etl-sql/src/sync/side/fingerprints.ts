import type { Row } from '@crossmount/etl-io';
import { invalid } from '@crossmount/filesystem/support';
import { hash } from 'node:crypto';

// Keys and hashes are stored, so a change to any spelling here needs a new version of the state.

/** A row's key as JSON text, from which its values can be had again exactly. */
export type Key = string;

/** One row of a pair, as it was when last synced. */
export interface Version {
  key: Key;
  /** Of the row as stored. Empty while some of its columns are still to be sent. */
  hash: string;
  /** Of each column that its mapper gave. */
  columns: string;
}

type Tagged = [tag: string, content: unknown];

function tagged(value: unknown): unknown {
  if (typeof value === 'bigint') return Number.isSafeInteger(Number(value)) ? Number(value) : ['bigint', `${value}`];
  if (typeof value === 'number') return Number.isFinite(value) ? value : ['number', `${value}`];
  if (typeof value !== 'object' || value === null) return value ?? null;
  if (value instanceof Date) return ['date', value.getTime()];
  if (value instanceof Uint8Array) return ['bytes', Buffer.from(value).toString('base64')];
  if (Array.isArray(value) || value instanceof Set) return ['list', Array.from(value as Iterable<unknown>, tagged)];
  if (value instanceof Map) return ['map', [...value].map(tagged)];
  const { toJSON } = value as { toJSON?: unknown };
  if (typeof toJSON === 'function') return tagged(toJSON.call(value));
  const names = Object.keys(value).sort();
  return ['object', names.map((name) => [name, tagged((value as Row)[name])])];
}

function untagged(value: unknown): unknown {
  if (!Array.isArray(value)) return value;
  const [tag, content] = value as Tagged;
  if (tag === 'bigint') return BigInt(content as string);
  if (tag === 'number') return Number(content);
  if (tag === 'date') return new Date(content as number);
  if (tag === 'bytes') return Buffer.from(content as string, 'base64');
  throw invalid('a key must be made of text, numbers, dates or bytes, not of lists or objects');
}

export const exactText = (value: unknown): string => JSON.stringify(tagged(value));

export const encodeKey = (values: readonly unknown[]): Key => JSON.stringify(values.map(tagged));

export const decodeKey = (key: Key): unknown[] => (JSON.parse(key) as unknown[]).map(untagged);

/** One text for `1`, `1n`, `'1'` and `true`, which is how the three databases may give one value. */
function looseText(value: unknown): string {
  if (typeof value === 'boolean') return value ? '"1"' : '"0"';
  return exactText(typeof value === 'number' || typeof value === 'bigint' ? String(value) : value);
}

export const looseKey = (values: readonly unknown[]): string => values.map(looseText).join();

export const isAlike = (one: unknown, other: unknown): boolean => looseText(one) === looseText(other);

export const isNull = (value: unknown): boolean => value === null || value === undefined;

/** The digest is cut before it is text, since a slice of a string keeps the whole in memory. */
export const digest = (text: string, bytes = 15): string =>
  hash('sha256', text, 'buffer').toString('base64url', 0, bytes);

export const rowHash = (row: Row): string => digest(exactText(row));

const columnHash = (entry: [string, unknown]): string => digest(exactText(entry), 6);

/** Eight characters for each column and its value. */
export const columnHashes = (values: Row): string => Object.entries(values).map(columnHash).join('');

/** The columns whose values are not those that the hashes were made of. */
export const changedColumns = (values: Row, hashes: string): Row =>
  pick(values, (column, value) => !hashes.includes(columnHash([column, value])));

export const pick = (row: Row, keeps: (column: string, value: unknown) => boolean): Row =>
  Object.fromEntries(Object.entries(row).filter(([column, value]) => keeps(column, value)));

export const isEmpty = (row: Row): boolean => Object.keys(row).length === 0;
