import type { Sink } from '@crossmount/etl';
import { type Row, RowError } from '@crossmount/etl-io';
import { requireOptions } from '@crossmount/filesystem/support';
import type { Database } from '../connect/connection.js';
import { caseBinder, casesOf, type RowQuery } from '../statement/row-query.js';
import type { BoundStatement } from '../statement/statement.js';
import { chunks } from '../support/chunks.js';
import { onceEach } from '../support/errors.js';
import { sizeOf } from '../support/sizes.js';
import { jsonParameters } from './json-parameters.js';
import { SINK_OPTIONS, sqlSink, type SqlSinkOptions } from './sql-sink.js';
import { requireTransactional } from './transactional.js';

/** How many statements share a savepoint. When one is refused, the others are run again. */
const GROUP_ROWS = 64;
const BELOW_MICROSECONDS = /^\d{4}-\d\d-\d\d[T ][\d:]{8}\.\d{6}0*[1-9]\d*Z?$/;

const isTooFine = (value: unknown): boolean => typeof value === 'string' && BELOW_MICROSECONDS.test(value);

/**
 * Runs a statement for each row. With a list of cases, a row that matches no case fails, and `onError` applies.
 *
 * @example
 * ```ts
 * pipeline('prices')
 *   .read(fromFile('s3://acme/prices.csv'))
 *   .write(toSql('sqlite:./shop.db', 'update products set price = :price where sku = :sku'));
 * ```
 */
export function toSql<R = Row>(database: Database, query: RowQuery<R>, options: SqlSinkOptions = {}): Sink<R> {
  requireOptions('toSql', options, SINK_OPTIONS);
  const cases = casesOf(query);
  return sqlSink<R, BoundStatement>(
    database,
    { ...options, label: options.label ?? 'write SQL' },
    async (connection, commit, context) => {
      for (const each of cases) requireTransactional(each.query, connection, commit);
      const statementOf = caseBinder(cases, connection.dialect, context);
      // MySQL has tables that do not roll back, where a statement must never run twice.
      const size = connection.dialect === 'mysql' ? 1 : GROUP_ROWS;
      const parametersOf = jsonParameters(connection.dialect);
      const warn = onceEach(context.log.warn);
      return {
        encode(row) {
          const statement = statementOf(row);
          if (connection.dialect !== 'sqlite' && statement?.parameters.some(isTooFine))
            warn('a timestamp has more than 6 digits of a second, which only a text column keeps');
          if (statement) return statement;
          throw new RowError('no case takes the row; add a last case with no "when", or filter such rows out');
        },
        sizeOf: ({ sql, parameters }) => sql.length + sizeOf(parameters),
        groups: (items) => chunks(items, size),
        async send(session, items) {
          for (const { encoded } of items) await session.run(encoded.sql, await parametersOf(session, encoded));
        },
      };
    },
  );
}
