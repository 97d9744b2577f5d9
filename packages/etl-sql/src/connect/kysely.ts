import { ignore } from '@crossmount/filesystem/support';
import * as kysely from 'kysely';
import { bindParameter } from '../statement/bound-values.js';
import type { DialectName } from '../statement/dialects.js';
import type { Lease, Pool } from './pool.js';

const PARTS = {
  sqlite: [kysely.SqliteAdapter, kysely.SqliteQueryCompiler, kysely.SqliteIntrospector],
  postgres: [kysely.PostgresAdapter, kysely.PostgresQueryCompiler, kysely.PostgresIntrospector],
  mysql: [kysely.MysqlAdapter, kysely.MysqlQueryCompiler, kysely.MysqlIntrospector],
} as const;

/** On SQLite the write lock is taken at once, since waiting for it later can deadlock. */
export const beginStatement = (dialect: DialectName): string => (dialect === 'sqlite' ? 'begin immediate' : 'begin');

class LeasedConnection implements kysely.DatabaseConnection {
  constructor(
    readonly lease: Lease,
    private readonly bind: (value: unknown) => unknown,
  ) {}

  async executeQuery<R>(query: kysely.CompiledQuery): Promise<kysely.QueryResult<R>> {
    const { rows, affected, insertId } = await this.lease.run(query.sql, this.#parametersOf(query));
    return {
      rows: rows as R[],
      numAffectedRows: affected === undefined ? undefined : BigInt(affected),
      insertId: insertId === undefined ? undefined : BigInt(insertId),
    };
  }

  async *streamQuery<R>(query: kysely.CompiledQuery): AsyncIterableIterator<kysely.QueryResult<R>> {
    for await (const rows of this.lease.stream(query.sql, this.#parametersOf(query))) yield { rows: rows as R[] };
  }

  #parametersOf({ parameters }: kysely.CompiledQuery): unknown[] {
    return parameters.map(this.bind);
  }
}

/** A Kysely instance that works through the pool, which stays its owner's to close. */
export function kyselyOn<Tables>(pool: Pool, dialect: DialectName): kysely.Kysely<Tables> {
  const [Adapter, Compiler, Introspector] = PARTS[dialect];
  // The driver of a borrowed connection spells values in its own way.
  const bind = (value: unknown): unknown => (pool.options.isBorrowed ? value : bindParameter(value, dialect));
  const run = async (connection: kysely.DatabaseConnection, sql: string): Promise<void> =>
    void (await (connection as LeasedConnection).lease.run(sql));
  const savepoint =
    (command: string): kysely.Driver['savepoint'] =>
    (connection, name, compile) =>
      run(connection, `${command} ${compile(kysely.sql.id(name).toOperationNode(), kysely.createQueryId()).sql}`);
  const driver: kysely.Driver = {
    init: () => Promise.resolve(),
    destroy: () => Promise.resolve(),
    acquireConnection: async () => new LeasedConnection(await pool.lease(), bind),
    releaseConnection: async (connection) => (connection as LeasedConnection).lease.release(),
    async beginTransaction(connection, { isolationLevel, accessMode }) {
      const modes = [isolationLevel && `isolation level ${isolationLevel}`, accessMode].filter(Boolean).join();
      if (modes && dialect === 'mysql') await run(connection, `set transaction ${modes}`);
      await run(connection, dialect === 'postgres' ? `begin ${modes}` : beginStatement(dialect));
    },
    commitTransaction: (connection) => run(connection, 'commit'),
    // A rollback fails only where the transaction is gone already, and its error would hide the reason for that.
    rollbackTransaction: (connection) => run(connection, 'rollback').catch(ignore),
    savepoint: savepoint('savepoint'),
    rollbackToSavepoint: savepoint('rollback to'),
    releaseSavepoint: savepoint('release savepoint'),
  };
  return new kysely.Kysely({
    dialect: {
      createDriver: () => driver,
      createAdapter: () => new Adapter(),
      createQueryCompiler: () => new Compiler(),
      createIntrospector: (db) => new Introspector(db),
    },
  });
}
