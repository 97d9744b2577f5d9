import type { SinkWriter } from '@crossmount/etl';
import { describedBatches, factsOf, RowError, type RowFacts, type Rows, withFacts } from '@crossmount/etl-io';
import { FilesystemError } from '@crossmount/filesystem';
import { abortable, ignore, messageOf, throwIfAborted } from '@crossmount/filesystem/support';
import { connect } from '../connect/connection.js';
import { quotedTable, tableLabel, type TableName } from '../statement/identifiers.js';
import { describeTable } from '../table/describe-table.js';
import { toTable } from '../write/to-table.js';
import { type DirectOptions, DirectRun } from './direct-run.js';

/** More than a sink holds unsent. */
const ROWS_REMEMBERED = 1_000_000;

export interface LoadOptions extends DirectOptions {
  /** Makes the table from the rows' types, if it is not there. */
  create?: boolean;
  /** A row that has the values of an existing one in these columns updates it. */
  key?: readonly string[];
  /** Takes each row that the database refuses, and the load goes on. */
  onInvalid?: (error: RowError) => unknown;
}

export interface Loaded {
  rows: number;
  isCreated: boolean;
}

/** Loads all the rows into a table, or after a failure or the signal none. */
export async function loadRows(database: string, table: TableName, rows: Rows, options: LoadOptions): Promise<Loaded> {
  const { create, key, onInvalid, signal } = options;
  const places = new Places();
  const run = new DirectRun(options, (given) => {
    const error = places.locate(given);
    if (!onInvalid || !(error instanceof RowError)) throw error;
    return onInvalid(error);
  });
  const { context } = run;
  let writer: SinkWriter<object> | undefined;
  let mayLeaveTable = false;

  async function prepare(): Promise<{ sink: SinkWriter<object>; isCreated: boolean }> {
    const { pool, dialect, label } = await connect(database, context);
    const isCreated = !(await pool.use((lease) => describeTable(lease, table, dialect)));
    if (isCreated && !create) {
      const reason = `there is no table ${tableLabel(table)}; --create makes it`;
      throw new FilesystemError('NOT_FOUND', reason, { operation: 'write', uri: label });
    }
    mayLeaveTable = isCreated && dialect === 'mysql';
    const sink = toTable(database, table, { create: isCreated || undefined, onConflict: key && { key } });
    return { sink: await sink.prepare(context), isCreated };
  }

  try {
    const { sink, isCreated } = await abortable(prepare(), context.signal);
    writer = sink;
    let facts: RowFacts | undefined;
    for await (const list of describedBatches(rows)) {
      const { placeOf, ...told } = factsOf(list) ?? {};
      places.add(list.length, placeOf);
      facts = told;
      if (list.length > 0) await sink.write(withFacts(list, told));
      throwIfAborted(signal);
    }
    if (facts) await sink.describe?.(facts);
    await sink.flush?.();
    throwIfAborted(signal);
    run.ignoreSignal();
    await sink.finish?.();
    mayLeaveTable = false;
    return { rows: places.count - context.rejectedCount(), isCreated };
  } catch (error) {
    const isInterrupted = context.signal.aborted;
    run.stop();
    await Promise.resolve(writer?.abort?.()).catch(ignore);
    if (isInterrupted) throwIfAborted(signal);
    throw error;
  } finally {
    await run.close();
    if (mayLeaveTable) await dropIfEmpty(database, table, options);
  }
}

/** MySQL commits a new table at once. Another program may have begun to use it, so it is checked under a lock. */
async function dropIfEmpty(database: string, table: TableName, options: DirectOptions): Promise<void> {
  const run = new DirectRun({ ...options, signal: undefined });
  const name = quotedTable(table, 'mysql');
  try {
    const { pool } = await connect(database, run.context);
    await pool.use(async (lease) => {
      if (!(await describeTable(lease, table, 'mysql'))) return;
      await lease.run('set lock_wait_timeout = 30');
      await lease.run(`lock tables ${name} write`);
      if ((await lease.run(`select 1 from ${name} limit 1`)).rows.length === 0) await lease.run(`drop table ${name}`);
    });
  } catch (error) {
    options.onWarning(`the new table ${tableLabel(table)} may be left behind, empty: ${messageOf(error)}`);
  } finally {
    await run.close();
  }
}

/** Where the latest rows were read. A sink knows a row only by its count. */
class Places {
  count = 0;
  readonly #lists: { before: number; placeOf: RowFacts['placeOf'] }[] = [];

  add(length: number, placeOf: RowFacts['placeOf']): void {
    while ((this.#lists[1]?.before ?? Infinity) < this.count - ROWS_REMEMBERED) this.#lists.shift();
    this.#lists.push({ before: this.count, placeOf });
    this.count += length;
  }

  locate(error: unknown): unknown {
    if (!(error instanceof RowError) || error.row === undefined) return error;
    const { row, problem, code, cause, column, value, record } = error;
    const list = this.#lists.findLast(({ before }) => before < row);
    const place = list?.placeOf?.(row - list.before - 1);
    return place ? new RowError(problem, { ...place, operation: 'load', code, cause, column, value, record }) : error;
  }
}
