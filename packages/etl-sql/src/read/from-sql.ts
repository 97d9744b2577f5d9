import { begunCommit, type Part, PART_OPTIONS, type RunContext, type Source } from '@crossmount/etl';
import { factsOf, type Row, type RowFacts, withFacts } from '@crossmount/etl-io';
import { ignore, invalid, onAbort, type OptionKinds, requireOptions } from '@crossmount/filesystem/support';
import type { Compilable, Kysely } from 'kysely';
import { isDeepStrictEqual } from 'node:util';
import { connect, type Connection, type Database, requireDatabase, type Tables } from '../connect/connection.js';
import { bindParameter } from '../statement/bound-values.js';
import { type SqlParams, Statement } from '../statement/statement.js';
import { shown } from '../support/errors.js';
import { DrainableCursor } from '../transaction/drainable-cursor.js';
import { transactionOn } from '../transaction/transaction.js';
import { Increment, type IncrementalOptions, requireIncremental } from './incremental.js';

/** Options of `fromSql`. */
export interface FromSqlOptions extends Part {
  /**
   * Runs the query once for each of these sets of parameters. A set of named parameters is merged into the shared
   * `params`.
   */
  each?: readonly SqlParams[] | ((context: RunContext) => Iterable<SqlParams> | AsyncIterable<SqlParams>);
  /** Gives only the rows that earlier runs have not loaded. */
  incremental?: IncrementalOptions;
}

const OPTIONS: OptionKinds<FromSqlOptions> = { each: 'checked', incremental: 'object', ...PART_OPTIONS };

/** A query built with Kysely, or a function that builds one on the run's connection. */
export type KyselyQuery<R> = Compilable<R> | ((db: Kysely<Tables>, context: RunContext) => Compilable<R>);

/**
 * The rows of a query, streamed through a cursor. A list fills `IN (:name)`.
 *
 * @example
 * ```ts
 * pipeline('export')
 *   .read(fromSql('crm', 'select * from orders where status in (:open)', { open: ['new', 'paid'] }))
 *   .write(toFile('s3://acme/orders.parquet'));
 * ```
 */
export function fromSql<R = Row>(
  database: Database,
  query: string,
  params?: SqlParams,
  options?: FromSqlOptions,
): Source<R>;
/**
 * The rows of a Kysely query, streamed through a cursor.
 *
 * @example
 * ```ts
 * fromSql('crm', (db) => db.selectFrom('orders').selectAll().where('status', '=', 'paid'));
 * ```
 */
export function fromSql<R>(database: Database, query: KyselyQuery<R>): Source<R>;
export function fromSql(
  database: Database,
  query: string | KyselyQuery<Row>,
  params?: SqlParams,
  options: FromSqlOptions = {},
): Source<Row> {
  const { each, incremental, label = 'read SQL', before, after } = options;
  requireOptions('fromSql', options, OPTIONS);
  requireDatabase(database);
  if (typeof query !== 'string' && typeof query !== 'function' && !('compile' in Object(query)))
    throw invalid(`fromSql takes SQL or a Kysely query, not ${shown(query)}`);
  if (typeof query !== 'string' && (params || each))
    throw invalid('a Kysely query carries its own parameters; leave out params and each');
  if (each && typeof each !== 'function' && !Array.isArray(each))
    throw invalid('each takes a list of parameter sets, or a function that gives them');
  if (each && Array.isArray(params))
    throw invalid('with the option each, only named parameters can be shared; give params as an object');
  if (incremental) requireIncremental(incremental);
  if (incremental && (each || typeof query !== 'string'))
    throw invalid('incremental takes one query in SQL; it cannot be used with a Kysely query or the option each');
  return {
    ...{ label, before, after },
    async *read(context) {
      const connection = await connect(database, context);
      const increment =
        incremental && new Increment(incremental, params, connection.dialect, await begunCommit(context));
      const { readers } = await transactionOn(connection, context);
      const sets = typeof each === 'function' ? each(context) : (each ?? [params ?? {}]);
      const cursor = new DrainableCursor(
        asOneResult(
          typeof query === 'string'
            ? textBatches(connection, query, sets, params, context.signal, increment)
            : kyselyBatches(connection, typeof query === 'function' ? query(connection.db, context) : query),
        ),
      );
      // A cancelled run may leave this generator waiting for ever.
      const stopListening = onAbort(context.signal, () => void cursor.close().catch(ignore));
      readers.add(cursor);
      try {
        for (let read, count = 0; (read = await cursor.next());) {
          const rows = increment?.newRows(read) ?? read;
          const first = count + 1;
          count += rows.length;
          yield withFacts(rows, { ...factsOf(rows), placeOf: (index) => ({ row: first + index }) });
        }
        increment?.remember();
      } finally {
        stopListening();
        readers.delete(cursor);
        await cursor.close();
      }
    },
  };
}

/** Batches of the same columns get the very same facts, and an empty one is left only of an empty result. */
async function* asOneResult(batches: AsyncIterable<Row[]>): AsyncGenerator<Row[]> {
  let known: RowFacts | undefined;
  let isEmpty = true;
  for await (const rows of batches) {
    if (!isDeepStrictEqual(factsOf(rows), known)) known = factsOf(rows);
    if (rows.length === 0) continue;
    isEmpty = false;
    yield withFacts(rows, known);
  }
  if (isEmpty && known) yield withFacts([], known);
}

async function* textBatches(
  { pool, dialect }: Connection,
  query: string,
  sets: Iterable<SqlParams> | AsyncIterable<SqlParams>,
  shared: SqlParams | undefined,
  signal: AbortSignal,
  increment: Increment | undefined,
): AsyncGenerator<Row[]> {
  const statement = new Statement(query, dialect);
  const lease = await pool.lease();
  try {
    for await (const set of sets) {
      signal.throwIfAborted();
      const bound = statement.bind(shared && !Array.isArray(set) ? { ...shared, ...set } : set);
      const { sql, parameters } = increment?.narrow(bound) ?? bound;
      yield* lease.stream(sql, parameters);
    }
  } finally {
    lease.release();
  }
}

async function* kyselyBatches({ pool, dialect, db }: Connection, query: Compilable<Row>): AsyncGenerator<Row[]> {
  const { sql, parameters, queryId } = query.compile();
  const values = parameters.map((value) => bindParameter(value, dialect));
  const lease = await pool.lease();
  try {
    for await (const rows of lease.stream(sql, values)) {
      let result = { rows };
      for (const plugin of db.getExecutor().plugins) result = await plugin.transformResult({ result, queryId });
      yield result.rows;
    }
  } finally {
    lease.release();
  }
}
