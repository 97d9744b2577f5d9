import type { RowBatch } from '../contract/batch.js';
import { listed, RowError } from '../contract/errors.js';
import { roughSize, type Row } from '../contract/row.js';
import type { Schema } from '../contract/schema.js';
import { peek, release } from '../support/peek.js';

const SAMPLE_ROWS = 10_000;
const SAMPLE_BYTES = 16 * 1024 ** 2;

/** Rows for a format whose columns are fixed at its start. */
export interface Table {
  columns: readonly string[];
  /** The types of some or all columns, from the `schema` option or the file that the rows come from. */
  schema: Schema | undefined;
  /** The first rows, to choose the other columns' types by. `batches` gives them too. */
  sample: Row[];
  /** It throws at a row with a value in any other column. */
  batches: AsyncIterable<Row[]>;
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
  const { head, all } = await peek(source, ({ rows }) => {
    for (let index = 0; index < rows.length && !isFull(); index++) {
      sample.push(rows[index] as Row);
      size += roughSize(rows[index]);
    }
    return isFull();
  });
  try {
    const schema = head.find((batch) => batch.schema)?.schema;
    const columns = fixed ?? columnsOf(head, sample);
    head.length = 0;
    yield* write({ columns, schema, sample, batches: within(all, columns, fixed !== undefined) });
  } finally {
    await release(all);
  }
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
): AsyncGenerator<Row[]> {
  const known = new Set(columns);
  const problem = isExisting
    ? `the file has no such column, only ${listed(columns)}`
    : 'it first appears after the columns were written; name them all in columns (--columns) or a schema';
  let count = 0;
  for await (const { rows } of batches) {
    for (const row of rows) {
      count++;
      let index = 0;
      for (const name in row) {
        if (name === columns[index++] || known.has(name) || row[name] === undefined) continue;
        throw new RowError(problem, { row: count, column: name, value: row[name], record: row });
      }
    }
    if (rows.length > 0) yield rows;
  }
}
