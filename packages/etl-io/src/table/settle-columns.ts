import type { RowBatch } from '../contract/batch.js';
import { listed, RowError } from '../contract/errors.js';
import { roughSize, type Row } from '../contract/row.js';
import type { Column, Schema } from '../contract/schema.js';
import { lengthOf, rowAt, valuesOf, vectorsOf } from '../contract/vectors.js';
import { peek, release } from '../support/peek.js';

const SAMPLE_ROWS = 10_000;
const SAMPLE_BYTES = 16 * 1024 ** 2;

/** Rows for a format whose columns are fixed at its start. */
export interface Table {
  columns: readonly string[];
  /** The types of some or all columns, from the `schema` option or the file that the rows come from. */
  schema: Schema | undefined;
  /** Rows may not fit `schema`, other than in the columns of the `schema` option. */
  isTentative: boolean;
  /** The first rows, to choose the other columns' types by. `batches` gives them too. */
  sample: Row[];
  /** None is empty. It throws at a row with a value in any other column. */
  batches: AsyncIterable<RowBatch>;
}

/**
 * Settles the columns by looking ahead, unless an existing file has `fixed` them, and runs `write` with them.
 * However that ends, the rows' source is closed.
 */
export async function* withTable<Chunk>(
  source: AsyncIterable<RowBatch>,
  fixed: readonly string[] | undefined,
  write: (table: Table) => AsyncIterable<Chunk>,
): AsyncGenerator<Chunk> {
  const sample: Row[] = [];
  let size = 0;
  const isFull = (): boolean => sample.length >= SAMPLE_ROWS || size >= SAMPLE_BYTES;
  const { head, all } = await peek(source, (batch) => {
    for (let index = 0; index < lengthOf(batch) && !isFull(); index++) {
      const row = rowAt(batch, index);
      sample.push(row);
      size += roughSize(row);
    }
    return isFull();
  });
  try {
    const isTentative = head.some((batch) => batch.isTentative);
    const schema = isTentative ? agreedTypes(head) : head.find((batch) => batch.schema)?.schema;
    const columns = fixed ?? columnsOf(head, sample);
    head.length = 0;
    yield* write({ columns, schema, isTentative, sample, batches: within(all, columns, fixed !== undefined) });
  } finally {
    await release(all);
  }
}

/** Each column's first told type, unless a batch has values in it and tells none. */
function agreedTypes(head: readonly RowBatch[]): Schema | undefined {
  const filled = head.filter((batch) => lengthOf(batch) > 0);
  const told = new Map<string, Column>();
  const batches = filled.length > 0 ? filled : head;
  for (const schema of new Set(batches.map((batch) => batch.schema)))
    for (const column of schema?.columns ?? []) if (!told.has(column.name)) told.set(column.name, column);
  for (const batch of filled) {
    const typed = new Set(batch.schema?.columns.map(({ name }) => name));
    for (const name of told.keys())
      if (!typed.has(name) && valuesOf(batch, name).some((value) => (value ?? null) !== null)) told.delete(name);
  }
  return told.size > 0 ? { columns: [...told.values()] } : undefined;
}

function columnsOf(head: readonly RowBatch[], sample: readonly Row[]): string[] {
  const columns = new Set([...new Set(head.map((batch) => batch.columns ?? []))].flat());
  for (const row of sample) for (const name of Object.keys(row)) columns.add(name);
  return [...columns];
}

async function* within(
  batches: AsyncIterable<RowBatch>,
  columns: readonly string[],
  isExisting: boolean,
): AsyncGenerator<RowBatch> {
  const known = new Set(columns);
  const problem = isExisting
    ? `the file has no such column, only ${listed(columns)}; leave it out with columns (--columns), or write to a new file`
    : 'it first appears after the columns were written; name every column in columns (--columns) or a schema';
  let count = 0;
  for await (const batch of batches) {
    if (vectorsOf(batch)?.names.every((name) => known.has(name))) {
      count += lengthOf(batch);
      if (lengthOf(batch) > 0) yield batch;
      continue;
    }
    for (const row of batch.rows) {
      count++;
      let index = 0;
      for (const name in row) {
        if (name === columns[index++] || known.has(name) || row[name] === undefined) continue;
        throw new RowError(problem, { row: count, column: name, value: row[name], record: row });
      }
    }
    if (batch.rows.length > 0) yield batch;
  }
}
