import type { SinkWriter } from '@crossmount/etl';
import { describedBatches, factsOf, RowError, type RowFacts, type Rows, type SourcePlace } from '@crossmount/etl-io';
import { FilesystemError } from '@crossmount/filesystem';
import { abortable, ignore, throwIfAborted } from '@crossmount/filesystem/support';
import { connect } from '../connect/connection.js';
import { tableLabel, type TableName } from '../statement/identifiers.js';
import { describeTable } from '../table/describe-table.js';
import { toTable } from '../write/to-table.js';
import { type DirectOptions, DirectRun } from './direct-run.js';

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
  let count = 0;
  const run = new DirectRun(options, (given, place) => {
    const error = located(given, place);
    if (!onInvalid || !(error instanceof RowError)) throw error;
    return onInvalid(error);
  });
  const { context } = run;
  let writer: SinkWriter<object> | undefined;

  async function prepare(): Promise<{ sink: SinkWriter<object>; isCreated: boolean }> {
    const { pool, dialect, label } = await connect(database, context);
    const isCreated = !(await pool.use((lease) => describeTable(lease, table, dialect)));
    if (isCreated && !create) {
      const reason = `there is no table ${tableLabel(table)}; --create makes it`;
      throw new FilesystemError('NOT_FOUND', reason, { operation: 'write', uri: label });
    }
    const sink = toTable(database, table, { create: isCreated || undefined, onConflict: key && { key } });
    return { sink: await sink.prepare(context), isCreated };
  }

  try {
    const { sink, isCreated } = await abortable(prepare(), context.signal);
    writer = sink;
    let facts: RowFacts | undefined;
    for await (const list of describedBatches(rows, true)) {
      facts = factsOf(list) ?? {};
      count += list.length;
      if (list.length > 0) await sink.write(list);
      throwIfAborted(signal);
    }
    if (facts) await sink.describe?.(facts);
    await sink.flush?.();
    throwIfAborted(signal);
    run.ignoreSignal();
    await sink.finish?.();
    return { rows: count - context.rejectedCount(), isCreated };
  } catch (error) {
    const isInterrupted = context.signal.aborted;
    run.stop();
    await Promise.resolve(writer?.abort?.()).catch(ignore);
    if (isInterrupted) throwIfAborted(signal);
    throw error;
  } finally {
    await run.close();
  }
}

/** A sink knows a row only by its count, and the user by its place in the source. */
function located(error: unknown, place: SourcePlace | undefined): unknown {
  if (!(error instanceof RowError) || !place) return error;
  const { problem, code, cause, column, value, record } = error;
  return new RowError(problem, { ...place, operation: 'load', code, cause, column, value, record });
}
