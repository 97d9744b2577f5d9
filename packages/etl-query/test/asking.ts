import { folder } from '#support/files';
import { DuckDBConnection } from '@duckdb/node-api';
import { FilesystemTable, localFilesystem, memoryFilesystem } from '@crossmount/filesystem';
import { query } from '@crossmount/etl-query';

/** These files in a folder that is `disk://`, beside an empty `memory://`. */
export function given(files = {}) {
  const root = folder(files);
  const table = new FilesystemTable().mount('disk', localFilesystem().within(root)).mount('memory', memoryFilesystem());
  const warnings = [];
  const rows = (sql, options) => query(table, sql, { onWarning: (message) => warnings.push(message), ...options });
  const ask = (sql, options) => rows(sql, options).toArray();
  const typesOf = async (from, options) =>
    Object.fromEntries(
      (await ask(`describe select * from ${from}`, options)).map((row) => [row.column_name, row.column_type]),
    );
  return { root, table, warnings, rows, ask, typesOf };
}

/** DuckDB by itself, as a second opinion. */
export async function bareDuckDb(sql) {
  const connection = await DuckDBConnection.create();
  await connection.run("set TimeZone = 'UTC'");
  return (await connection.runAndReadAll(sql)).getRowObjectsJson();
}

export const lines = (header, count, lineOf) =>
  `${[header, ...Array.from({ length: count }, (_, n) => lineOf(n))].join('\n')}\n`;
