import { failingAt, type PartContext, type Sink, type SinkWriter } from '@crossmount/etl';
import { factsOf, RowError } from '@crossmount/etl-io';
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
import { Receipts, witnessName, witnessOf } from './receipts.js';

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
  if (!['run', 'batch'].includes(commit)) throw invalid(`commit must be run or batch, not ${shown(commit)}`);
  const queries = { before: queriesOf(options.before), after: queriesOf(options.after) };
  return {
    label,
    canRehearse: commit === 'run',
    witnesses: async (context) => [await witnessOf(database, context)],
    async prepare(context) {
      if (context.commit) context.commit.appends = true;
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
      const inspect = (): Promise<void> => {
        if (context.commit?.isActive) requireOwnCommit(connection, commit);
        return (inspected ??= transaction.write(async (each) => loader.inspect?.(each)));
      };
      const abort = async (): Promise<void> => {
        await transaction.rollBack();
        await loader.undo?.();
      };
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
          const placeOf = factsOf(rows)?.placeOf;
          for (let index = 0; index < rows.length; index++) {
            const row = rows[index] as R;
            const number = ++count;
            if (number % ROWS_A_TURN === 0) await setImmediate();
            try {
              const encoded = loader.encode(row);
              held.push({ row, number, encoded, index, placeOf });
              bytes += loader.sizeOf(encoded);
            } catch (error) {
              await failingAt(context, placeOf?.(index)).fail(
                row,
                error instanceof RowError ? naming(error, row, number) : error,
              );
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
          if (!context.commit?.isActive || context.dryRun) return;
          const receipts = new Receipts(connection);
          await transaction.write((session) => receipts.ensureTable(session));
          await context.commit.enlist({
            name: await witnessName(database, context),
            owner: transaction,
            commitWith: (id) =>
              transaction.write((session) => receipts.add(session, id)).then(() => transaction.commit()),
            rollBack: abort,
          });
        },
        finish: () => context.commit?.isDecidedBy(transaction) || transaction.commit(),
        abort,
      };
      return loader.learn ? withFirstRows(writer, loader.learn, () => transaction.mayDelayWrites) : writer;
    },
  };
}

function requireOwnCommit({ db }: Connection, commit: CommitMode): void {
  const problem = 'a run that remembers commits its rows and its state together, so its sinks cannot';
  if (commit === 'batch') throw invalid(`${problem} have commit: 'batch'`);
  if (db.isTransaction) throw invalid(`${problem} write in your transaction; give the Kysely instance itself`);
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
  const { row, number, index, placeOf } = first;
  if (items.length === 1)
    return void (await failingAt(context, placeOf?.(index)).fail(row, naming(refusal, row, number)));
  const middle = items.length >> 1;
  await sendHalving(session, items.slice(0, middle), loader, context);
  await sendHalving(session, items.slice(middle), loader, context);
}

function naming({ problem, code, cause, column, value }: RowError, record: unknown, row: number): RowError {
  return new RowError(`${problem}; the row is ${shown(record)}`, { code, cause, column, value, record, row });
}
