// Usage: duckdb-query.js SQL. Prints one line of JSON for each row.
import { DuckDBInstance } from '@duckdb/node-api';

const connection = await (await DuckDBInstance.create()).connect();
const result = await connection.runAndReadAll(process.argv[2]);
for (const row of result.getRowObjectsJson()) console.log(JSON.stringify(row));
