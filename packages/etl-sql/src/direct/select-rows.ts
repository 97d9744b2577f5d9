import { amended, batchFrom, lengthOf, type RowBatch, type Rows, RowStream } from '@crossmount/etl-io';
import { FilesystemError } from '@crossmount/filesystem';
import { abortable, ignore, throwIfAborted } from '@crossmount/filesystem/support';
import { existsSync } from 'node:fs';
import { addressOf } from '../connect/address.js';
import { connect } from '../connect/connection.js';
import { fromSql } from '../read/from-sql.js';
import type { DialectName } from '../statement/dialects.js';
import { quotedTable, type TableName } from '../statement/identifiers.js';
import { Statement } from '../statement/statement.js';
import { transactionOn } from '../transaction/transaction.js';
import { type DirectOptions, DirectRun } from './direct-run.js';

/** On PostgreSQL it is a transaction, as a pooler would pass a session's setting on to other clients. */
const READ_ONLY: Record<DialectName, string> = {
  postgres: 'begin read only',
  mysql: 'set session transaction read only',
  sqlite: 'pragma query_only = on',
};

export interface SelectOptions extends DirectOptions {
  /** The label of the database that the rows are loaded into. */
  loadedInto?: string;
}

/** The rows of a table or a query, read on a connection of their own that can change nothing. */
export function selectRows(
  database: string,
  what: { table: TableName } | { query: string },
  options: SelectOptions,
): Rows {
  return new RowStream(async function* () {
    // A source warns of what a parsed JSON value lacks, and these rows go on with its text.
    const run = new DirectRun({ ...options, onWarning: ignore });
    const { context } = run;
    try {
      const { dialect, target, label } = await addressOf(database, context);
      // The driver would create it.
      if (dialect === 'sqlite' && target !== ':memory:' && !existsSync(target))
        throw new FilesystemError('NOT_FOUND', 'there is no such file', { operation: 'read', uri: label });
      const connection = await connect(database, context);
      // The pool has this one link, so the query gets it too.
      const { batches } = await abortable(
        connection.pool.use((lease) => lease.run(READ_ONLY[dialect]).then(() => lease)),
        context.signal,
      );
      const { readers } = await transactionOn(connection, context);
      const query = 'query' in what ? what.query : `select * from ${quotedTable(what.table, dialect)}`;
      if (batches) {
        const { sql, parameters } = new Statement(query, dialect).bind({});
        return yield* numbered(batches(sql, parameters), context.signal);
      }
      for await (const rows of fromSql(database, query).read(context)) {
        // A reader of a SQLite file keeps its writer waiting, so the rest moves to a temporary file.
        if (dialect === 'sqlite' && label === options.loadedInto) for (const reader of readers) await reader.drain();
        yield batchFrom(rows, [...rows]);
      }
      // A cursor that the signal has closed ends like a whole one.
      throwIfAborted(options.signal);
    } catch (error) {
      throwIfAborted(options.signal);
      throw error;
    } finally {
      await run.close();
    }
  });
}

/** A database's types are tentative, as a `numeric` may hold NaN. */
async function* numbered(batches: AsyncIterable<RowBatch>, signal: AbortSignal): AsyncGenerator<RowBatch, void> {
  let count = 0;
  for await (const batch of batches) {
    signal.throwIfAborted();
    const first = count + 1;
    count += lengthOf(batch);
    yield amended(batch, { isTentative: true, placeOf: (index) => ({ row: first + index }) });
  }
}
