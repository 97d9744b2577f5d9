import type { Row } from '@crossmount/etl-io';

/** An object whose properties can be columns. */
export const isRow = (value: unknown): value is Row =>
  typeof value === 'object' && value !== null && !(Symbol.iterator in value) && !(value instanceof Date);

/** A row without a `constructor` column must not give the inherited one. */
export const valueIn = (row: Row, name: string): unknown => (Object.hasOwn(row, name) ? row[name] : undefined);
