import type { PartContext, Sink, SinkWriter } from '@crossmount/etl';
import { RowError } from '@crossmount/etl-io';
import { ignore, invalid, type OptionKinds } from '@crossmount/filesystem/support';
import { setImmediate } from 'node:timers/promises';
import { connect, type Connection, type Database, requireDatabase } from '../connect/connection.js';
import type { BoundStatement } from '../statement/statement.js';
import { shown } from '../support/errors.js';
import type { Session } from '../transaction/session.js';
import { type CommitMode, transactionOn } from '../transaction/transaction.js';
import { bindAll, queriesOf, type SqlStatement } from './before-and-after.js';
import { withFirstRows } from './first-rows.js';
import type { Item, Loader } from './loader.js';

/** Options of `toSql` and `toTable`. */
export interface SqlSinkOptions {
  /** Default `run`: one transaction, committed when the run succeeds. */
  commit?: CommitMode;
  /** Runs in the transaction before the first row is written, and also when there is none. */
  before?: SqlStatement | readonly SqlStatement[];
  /** Runs in the transaction after the last row. */
  after?: SqlStatement | readonly SqlStatement[];
  /** Its name in graphs, counts and errors. */
  label?: string;
}

export const SINK_OPTIONS: OptionKinds<SqlSinkOptions> = {
  commit: 'string',
  before: 'checked',
  after: 'checked',
  label: 'string',
};

/** More would save few round trips, and rows that are held for longer cost the garbage collector dearly. */
const HELD_BYTES = 320 * 1024;
/** A send takes several round trips, each of which would otherwise wait for a whole batch to be encoded. */
const ROWS_A_TURN = 200;

/** A sink that writes in the run's transaction, and finds the very rows that the database refuses. */
export function sqlSink<R, Encoded>(
  database: Database,
  options: SqlSinkOptions & { label: string },
  open: (connection: Connection, commit: CommitMode, context: PartContext) => Promise<Loader<R, Encoded>>,
): Sink<R> {
  const { commit = 'run', label } = options;
  requireDatabase(database);
  if (!['run', 'batch'].includes(commit)) throw invalid(`commit is run or batch, not ${shown(commit)}`);
  const queries = { before: queriesOf(options.before), after: queriesOf(options.after) };
  return {
    label,
    async prepare(context) {
      const connection = await connect(database, context);
      const transaction = await transactionOn(connection, context);
      const [before, after] = [bindAll(queries.before, connection, commit), bindAll(queries.after, connection, commit)];
      const loader = await open(connection, commit, context);
      const runAll = async (session: Session, statements: BoundStatement[]): Promise<void> => {
        for (const { sql, parameters } of statements) await session.change(sql, parameters);
      };
      transaction.join({
        commit,
        disturbsReaders: before.length > 0,
        async setUp(session) {
          await loader.ensure?.(session);
          await runAll(session, before);
          if (before.length > 0) await loader.ensure?.(session);
        },
        tearDown: (session) => runAll(session, after),
      });

      let [held, bytes, count, sending] = [[] as Item<Encoded>[], 0, 0, Promise.resolve()];
      let inspected: Promise<void> | undefined;
      const inspect = (): Promise<void> => (inspected ??= transaction.write(async (each) => loader.inspect?.(each)));
      /** Waits only for the rows sent before, so that the database works while the next are read. */
      const sendHeld = async (): Promise<void> => {
        const items = held;
        [held, bytes] = [[], 0];
        await sending;
        if (items.length === 0) return;
        sending = transaction.write(async (session) => {
          for (const group of loader.groups(items)) await sendHalving(session, group, loader, context);
        });
        sending.catch(ignore);
      };
      const writer: SinkWriter<R> = {
        async write(rows) {
          await inspect();
          for (const row of rows) {
            const number = ++count;
            if (number % ROWS_A_TURN === 0) await setImmediate();
            try {
              const encoded = loader.encode(row);
              held.push({ row, number, encoded });
              bytes += loader.sizeOf(encoded);
            } catch (error) {
              await context.fail(row, error instanceof RowError ? naming(error, row, number) : error);
            }
          }
          const { mayDelayWrites } = transaction;
          if (!mayDelayWrites || bytes >= HELD_BYTES) await sendHeld();
          if (!mayDelayWrites) await sending;
        },
        async flush() {
          await inspect();
          await sendHeld();
          await sending;
          await transaction.flush();
        },
        finish: () => transaction.commit(),
        async abort() {
          await transaction.rollBack();
          await loader.undo?.();
        },
      };
      return loader.learn ? withFirstRows(writer, loader.learn, () => transaction.mayDelayWrites) : writer;
    },
  };
}

/**
 * Sends a refused group again in halves, until the refused rows are found. That also separates two rows with one key,
 * which PostgreSQL will not upsert in one statement.
 */
async function sendHalving<Encoded>(
  session: Session,
  items: Item<Encoded>[],
  loader: Pick<Loader<never, Encoded>, 'send'>,
  context: PartContext,
): Promise<void> {
  const refusal = await session.attempt(() => loader.send(session, items));
  const [first] = items;
  if (!refusal || !first) return;
  if (items.length === 1) return void (await context.fail(first.row, naming(refusal, first.row, first.number)));
  const middle = items.length >> 1;
  await sendHalving(session, items.slice(0, middle), loader, context);
  await sendHalving(session, items.slice(middle), loader, context);
}

function naming({ problem, code, cause, column, value }: RowError, record: unknown, row: number): RowError {
  return new RowError(`${problem}; the row is ${shown(record)}`, { code, cause, column, value, record, row });
}
