import { isRecord, type Row, valueReader } from '../../contract/row.js';
import type { ValueType } from '../../contract/schema.js';

/** A type with `change` applied to each of its parts, inner ones first, and to the values that each part has. */
export function mapParts(
  type: ValueType,
  change: (part: ValueType, values: readonly unknown[]) => ValueType,
  values: readonly unknown[] = [],
): ValueType {
  if ('of' in type) return change({ ...type, of: mapParts(type.of, change, values.flatMap(itemsOf)) }, values);
  if (type.type !== 'structure') return change(type, values);
  const records = values.filter(isRecord);
  const columns = type.columns.map((column) => ({
    name: column.name,
    ...mapParts(column, change, records.map(valueReader(column.name))),
  }));
  return change({ ...type, columns }, values);
}

export function partsOf(type: ValueType): ValueType[] {
  if ('of' in type) return [type, ...partsOf(type.of)];
  return type.type === 'structure' ? [type, ...type.columns.flatMap(partsOf)] : [type];
}

export function itemsOf(value: unknown): unknown[] {
  if (Array.isArray(value)) return value;
  if (value instanceof Set || value instanceof Map) return [...(value.values() as Iterable<unknown>)];
  return isRecord(value) ? Object.values(value) : [];
}

export const withMetadata = (type: ValueType, added: Row): ValueType => ({
  ...type,
  metadata: { ...type.metadata, ...added },
});

export function withoutMetadata(type: ValueType, ...keys: string[]): ValueType {
  const { metadata: given, ...bare } = type;
  const metadata = { ...given };
  for (const key of keys) Reflect.deleteProperty(metadata, key);
  return Reflect.ownKeys(metadata).length > 0 ? { ...bare, metadata } : bare;
}
