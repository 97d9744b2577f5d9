import type { ValueType } from '@crossmount/etl-io';
import { withNativeType } from '../../statement/native-types.js';
import { resultType } from '../link/row-maker.js';

/**
 * The first four are SQLite's own rules for a column's affinity. No size is told, as none is enforced, and a timestamp
 * is a string, as SQLite compares its spelling.
 */
const TYPES: [RegExp, ValueType][] = [
  [/int/, resultType('integer', { bits: 64 })],
  [/char|clob|text/, resultType('string')],
  [/blob/, resultType('bytes')],
  [/real|floa|doub/, resultType('float')],
  [/^bool/, resultType('integer', { bits: 64 })],
  [/^(numeric|decimal)/, resultType('float')],
  [/^date$/, resultType('date')],
  [/time|json|uuid/, resultType('string')],
];

/** What a column's declared type suggests, for any value may be in any column. An expression has none. */
export function typeOf(declared: string | null | undefined): ValueType | undefined {
  const name = declared?.toLowerCase() ?? '';
  const [, type] = TYPES.find(([pattern]) => pattern.test(name)) ?? [];
  return type && (/^(integer|text|blob|real)$/.test(name) ? type : withNativeType(type, 'sqlite', name));
}
