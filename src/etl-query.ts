import { type query as queryOfPackage, queryWith } from '@crossmount/etl-query';
import { loadConfiguration } from '@crossmount/filesystem';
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
export const query: typeof queryOfPackage = (files, sql, options = {}) =>
  queryWith(files, sql, options, { configuration: () => loadConfiguration(withBuiltIns({})) });
