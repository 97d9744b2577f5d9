import type { RowBatch } from '../contract/batch.js';
import { listed, RowError } from '../contract/errors.js';
import type { ReadContext } from '../contract/format.js';
import type { DecodeOptions } from '../contract/read-options.js';
import { copyJsonTexts } from '../contract/originals.js';
import { foldName, rowBuilder, valueReader } from '../contract/row.js';
import type { AnySchema } from '../contract/schema.js';
import { columnBatch, factsOfBatch, lengthOf, vectorOf, vectorsOf } from '../contract/vectors.js';
import { parseSchema } from './define.js';
import { matchBatches } from './match-batches.js';
import { isStandard, Matcher } from './matcher.js';
import { Reading } from './reading.js';

/**
 * Applies `schema` and `columns`. A reader ignores the sizes of the schema's types, so that a program can read a value,
 * round it, and write it with the same schema.
 */
export function shaped(
  source: AsyncIterable<RowBatch>,
  { options, limits, warn }: Pick<ReadContext, 'options' | 'limits' | 'warn'>,
  direction: 'read' | 'write' = 'read',
): AsyncIterable<RowBatch> {
  const { schema, columns } = options;
  const matching = { ...options, ignoresSizes: direction === 'read' };
  const matcher = schema && new Matcher(chosenPart(schema, options), new Reading(matching, limits, warn));
  const matched = matcher ? matchBatches(source, matcher) : source;
  return columns ? pickColumns(matched, columns, warn) : matched;
}

/** Columns that are dropped need not be checked, or even be there. */
function chosenPart(schema: AnySchema, { columns, strict }: Pick<DecodeOptions, 'columns' | 'strict'>): AnySchema {
  if (!columns || strict || isStandard(schema)) return schema;
  const wanted = new Set(columns.map(foldName));
  return { columns: parseSchema(schema).columns.filter(({ name }) => wanted.has(foldName(name))) };
}

/** Keeps only the named columns, in that order. A row that lacks one has null for it. */
async function* pickColumns(
  batches: AsyncIterable<RowBatch>,
  columns: readonly string[],
  warn: (message: string) => void,
): AsyncGenerator<RowBatch> {
  const build = rowBuilder(columns);
  const readers = columns.map(valueReader);
  let unseen = columns;
  let hasRows = false;
  for await (const batch of batches) {
    const { columns: header, schema } = batch;
    unseen = unseen.filter((name) => !header?.includes(name) && !batch.rows.some((row) => Object.hasOwn(row, name)));
    if (header && !batch.mayHaveMoreColumns && unseen.length > 0)
      throw new RowError(`there is no column ${listed(unseen)}. Available: ${listed(header)}`);
    hasRows ||= lengthOf(batch) > 0;
    const facts = {
      ...factsOfBatch(batch),
      columns,
      schema: schema && { columns: schema.columns.filter(({ name }) => columns.includes(name)) },
    };
    const vectors = vectorsOf(batch);
    yield vectors && columns.every((name) => vectors.names.includes(name))
      ? columnBatch({ ...vectors, names: columns, values: columns.map((name) => vectorOf(batch, name)) }, facts)
      : {
          ...facts,
          rows: batch.rows.map((row) => copyJsonTexts(row, build(readers.map((read) => read(row) ?? null)))),
        };
  }
  if (hasRows && unseen.length > 0) warn(`no row has a column ${listed(unseen)}`);
}
