import { requireInteger, requireOptions } from '@crossmount/filesystem/support';
import { type MatchOptions, SPELLING_OPTIONS } from '../contract/options.js';
import { batchesOf, type RowSource } from '../contract/row-stream.js';
import type { Column, Schema } from '../contract/schema.js';
import { lengthOf } from '../contract/vectors.js';
import { valueSurvey } from './shape.js';

/** Options of `inferSchema`. */
export interface InferOptions extends Omit<MatchOptions, 'strict'> {
  /** Looks at no more rows than this. Default: all. */
  sample?: number;
}

/**
 * The narrowest schema that all the rows fit. A column of text gets another type only if every value converts without
 * losing digits and without ambiguity.
 *
 * @example
 * ```ts
 * const schema = await inferSchema(readRows(table, 'orders.csv'), { sample: 10_000 });
 * await writeRows(table, 'orders.parquet', readRows(table, 'orders.csv', { schema }));
 * ```
 */
export async function inferSchema(rows: RowSource, options: InferOptions = {}): Promise<Schema> {
  requireOptions('inferSchema', options, { sample: 'number', ...SPELLING_OPTIONS });
  requireInteger('sample', options.sample, 1);
  const root = valueSurvey(options);
  const declared = new Map<string, Column>();
  let left = options.sample ?? Infinity;
  for await (const batch of batchesOf(rows)) {
    for (const column of batch.schema?.columns ?? []) declared.set(column.name, column);
    root.addBatch(batch, left);
    if ((left -= lengthOf(batch)) <= 0) break;
  }
  return { columns: root.columns().map((column) => declared.get(column.name) ?? column) };
}
