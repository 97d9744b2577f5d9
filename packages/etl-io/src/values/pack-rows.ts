import { deserialize, serialize } from 'node:v8';
import {
  type FineTime,
  fineTimeOf,
  type JsonTexts,
  keepJsonText,
  keptJsonTexts,
  withFineTime,
} from '../contract/originals.js';
import type { Row } from '../contract/row.js';

/** Serializing keeps the identity of objects, so each original finds its value again. */
interface Packed {
  rows: readonly Row[];
  times: [Date, FineTime][];
  texts: [object, JsonTexts][];
}

const DEEPEST = 1000;

/** Rows as bytes for a temporary file of this process, with the originals of their values. */
export function packRows(rows: readonly Row[]): Buffer {
  const packed: Packed = { rows, times: [], texts: [] };
  const visit = (value: unknown, depth: number): void => {
    if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value) || depth > DEEPEST) return;
    if (value instanceof Date) {
      const fine = fineTimeOf(value);
      return void (fine && packed.times.push([value, fine]));
    }
    const texts = keptJsonTexts(value);
    if (texts) packed.texts.push([value, texts]);
    for (const item of value instanceof Map ? value.values() : Object.values(value)) visit(item, depth + 1);
  };
  visit(rows, 0);
  return serialize(packed);
}

export function unpackRows(bytes: Uint8Array): Row[] {
  const { rows, times, texts } = deserialize(bytes) as Packed;
  for (const [date, fine] of new Map(times)) withFineTime(date, fine);
  for (const [holder, kept] of texts) for (const [key, text] of kept) keepJsonText(holder, key, text);
  return rows as Row[];
}
