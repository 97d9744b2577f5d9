import { factsOf, type Row, RowError, type RowFacts, withFacts } from '@crossmount/etl-io';

/** The URI of the file that a list of rows was read from. */
export const fileOf = (rows: readonly Row[]): string | undefined => factsOf(rows)?.placeOf?.(0).uri;

/** Adds a column with each row's file. */
export async function* withFileColumn(lists: AsyncIterable<Row[]>, name: string): AsyncGenerator<Row[]> {
  let [given, extended]: (RowFacts | undefined)[] = [];
  for await (const rows of lists) {
    const [facts = {}, uri] = [factsOf(rows), fileOf(rows)];
    const { columns, schema, placeOf } = facts;
    if (!given || given.columns !== columns || given.schema !== schema) {
      given = facts;
      const typed = schema && { columns: [...schema.columns, { name, type: 'string' as const }] };
      extended = { columns: columns && [...columns, name], schema: typed };
    }
    for (const row of rows) {
      if (Object.hasOwn(row, name))
        throw new RowError('the file has this column already; give fileColumn another name', {
          operation: 'read',
          uri,
          column: name,
        });
      row[name] = uri;
    }
    yield withFacts(rows, { ...facts, ...extended, placeOf });
  }
}
