import type { RowBatch } from '../contract/batch.js';
import { batchesOf, type Rows, RowStream } from '../contract/row-stream.js';
import type { Column, Schema } from '../contract/schema.js';
import { amended, lengthOf } from '../contract/vectors.js';
import { spellingWatcher } from './spellings.js';

/** The columns that a source shows at its start, and the types that it tells. */
export interface Outline {
  names: readonly string[];
  types: readonly Column[];
}

/** Reads no further than the first rows. */
export async function outlineOf(rows: Rows): Promise<Outline> {
  const names = new Set<string>();
  let types: readonly Column[] = [];
  for await (const batch of batchesOf(rows)) {
    for (const name of batch.columns ?? []) names.add(name);
    if (!batch.columns || batch.mayHaveMoreColumns)
      for (const row of batch.rows) for (const name of Object.keys(row)) names.add(name);
    types = batch.schema?.columns ?? types;
    if (lengthOf(batch) > 0) break;
  }
  return { names: [...names], types };
}

/** One source after another. Every batch tells the columns of all, since a writer settles them by the first. */
export function joinRows(
  sources: readonly Rows[],
  outlines: readonly Outline[],
  warn: (message: string) => void,
): Rows {
  const watchSpellings = spellingWatcher(warn);
  for (const { names } of outlines) watchSpellings(names);
  const all = [...new Set(outlines.flatMap(({ names }) => names))];
  const isInAll = (name: string): boolean => outlines.every(({ names }) => names.includes(name));
  const loosened = (column: Column): Column => (isInAll(column.name) ? column : { ...column, nullable: true });
  const told = outlines.flatMap(({ types }) => types);
  const firstTold = all.flatMap((wanted) => told.find(({ name }) => name === wanted) ?? []);

  function factsFor(
    { columns = [], schema }: RowBatch,
    own: Outline | undefined,
  ): Pick<RowBatch, 'columns' | 'schema'> {
    const has = new Set([...(own?.names ?? []), ...columns]);
    const types = [...(schema?.columns ?? []), ...firstTold.filter(({ name }) => !has.has(name))];
    const joined: Schema | undefined = types.length > 0 ? { columns: types.map(loosened) } : undefined;
    return { columns: [...new Set([...all, ...columns])], schema: joined };
  }

  return new RowStream(async function* () {
    for (const [index, rows] of sources.entries()) {
      let last: (Pick<RowBatch, 'columns' | 'schema'> & { facts: ReturnType<typeof factsFor> }) | undefined;
      for await (const batch of batchesOf(rows)) {
        const { columns, schema } = batch;
        if (!last || last.columns !== columns || last.schema !== schema)
          last = { columns, schema, facts: factsFor(batch, outlines[index]) };
        const mayHaveMoreColumns = !columns || batch.mayHaveMoreColumns;
        yield amended(batch, { ...last.facts, mayHaveMoreColumns, isTentative: true });
      }
    }
  });
}
