import type { Row, Rows } from '@crossmount/etl-io';
import { type QueryOptions, queryWith } from '@crossmount/etl-query';
import { type FileOperations, loadConfiguration } from '@crossmount/filesystem';
import { withBuiltIns } from './built-in.js';

export { aggregate, distinct, fromQuery, queryRows, sort } from '@crossmount/etl-query';
export type { Measure, QueryOptions, QueryParams, QueryPartOptions, QueryTable } from '@crossmount/etl-query';

/**
 * The rows of a query over files on any mount. Each pass over them runs it anew.
 *
 * @example
 * ```ts
 * const totals = query(table, "select city, sum(amount) from 's3://acme/orders/' group by city");
 * await writeRows(table, 'totals.xlsx', totals);
 * ```
 */
export function query<R = Row>(files: FileOperations, sql: string, options: QueryOptions = {}): Rows<R> {
  return queryWith(files, sql, options, { configuration: () => loadConfiguration(withBuiltIns({})) });
}
