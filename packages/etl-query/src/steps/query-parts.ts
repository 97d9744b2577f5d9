import type { Source, Step } from '@crossmount/etl';
import type { Row, RowFacts } from '@crossmount/etl-io';
import { requireQuery } from '../run/job.js';
import { inputOf, QUERY_PART_OPTIONS, type QueryPartOptions, resultIn, type RunParams, split } from './in-run.js';

/**
 * The rows of a query over files on any mount.
 *
 * @example
 * ```ts
 * pipeline('totals')
 *   .read(fromQuery("select city, sum(amount) as total from 'orders/' where year = $year group by city", { year: 2026 }))
 *   .write(toFile('totals.xlsx'));
 * ```
 */
export function fromQuery<R = Row>(sql: string, params: RunParams = {}, options: QueryPartOptions = {}): Source<R> {
  const [part, settings] = split('fromQuery', options, QUERY_PART_OPTIONS, 'read query');
  requireQuery(sql, params, settings);
  return { ...part, read: (context) => resultIn(context, { ...settings, sql, params }) as AsyncIterable<R[]> };
}

/**
 * A step that collects all incoming rows as the table `rows`, then runs the query and passes its result on.
 *
 * @example
 * ```ts
 * pipeline('orders')
 *   .read(fromFile('orders.csv'))
 *   .step(queryRows("select name, sum(amount) as total from rows join 'crm.xlsx' using (id) group by name"));
 * ```
 */
export function queryRows<Out = Row>(
  sql: string,
  params: RunParams = {},
  options: QueryPartOptions = {},
): Step<object, Out> {
  const [part, settings] = split('queryRows', options, QUERY_PART_OPTIONS, 'query');
  requireQuery(sql, params, settings);
  const isFromText = (_: string, batch: RowFacts): boolean => batch.fromText !== undefined;
  return {
    ...part,
    open: (context) =>
      async function* (lists) {
        const batches = await inputOf(context, lists);
        if (!batches) return;
        const input = { batches, isFromText, keepsText: true };
        yield* resultIn(context, { ...settings, sql, params, input }) as AsyncIterable<Out[]>;
      },
  };
}
