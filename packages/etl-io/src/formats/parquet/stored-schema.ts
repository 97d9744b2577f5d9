import { ignore } from '@crossmount/filesystem/support';
import type { KeyValue } from 'hyparquet';
import { RowError } from '../../contract/errors.js';
import type { ReadContext } from '../../contract/format.js';
import { limitsOf } from '../../contract/limits.js';
import { isRecord } from '../../contract/row.js';
import type { Column, ValueType } from '../../contract/schema.js';
import { parseJsonWithin } from '../../values/parse-json.js';
import { stringifyJson } from '../../values/stringify-json.js';
import { mapParts } from './type-walk.js';

const KEY = 'crossmount.schema';
const VERSION = 1;

/** Our schema as an entry of a file's metadata, since Parquet's own cannot tell `integer` from `bigint`. */
export function storeSchema(columns: readonly Column[]): KeyValue {
  const stored = columns.map((column) => mapParts(column, withoutEmptyMetadata));
  return { key: KEY, value: stringifyJson({ version: VERSION, columns: stored }) };
}

function withoutEmptyMetadata(type: ValueType): ValueType {
  return Object.keys(type.metadata ?? {}).length > 0 ? type : { ...type, metadata: undefined };
}

/** The columns that `storeSchema` stored, unchecked. */
export function storedColumns(entries: readonly KeyValue[] | undefined, context: ReadContext): unknown {
  const text = entries?.find(({ key }) => key === KEY)?.value;
  if (text === undefined) return undefined;
  try {
    // The user's limits are for the data, which is nested less deep than its description.
    const stored = parseJsonWithin(text, { limits: limitsOf({ nesting: 1024 }), warn: ignore });
    if (isRecord(stored) && stored.version === VERSION) return stored.columns;
  } catch (error) {
    if (!(error instanceof RowError)) throw error;
  }
  context.warn(`its ${KEY} metadata is damaged or from a later release, so 64-bit integers are read as bigint`);
  return undefined;
}
