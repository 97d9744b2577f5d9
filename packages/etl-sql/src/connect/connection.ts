import type { RunContext } from '@crossmount/etl';
import { invalid, onAbort } from '@crossmount/filesystem/support';
import type { Kysely } from 'kysely';
import type { DialectName } from '../statement/dialects.js';
import { onceEach } from '../support/errors.js';
import { addressOf } from './address.js';
import { failureOf } from './failures.js';
import { kyselyOn } from './kysely.js';
import { type BorrowedLink, borrowLink, dialectOf } from './link/borrowed-link.js';
import type { Link } from './link/link.js';
import { openMysql } from './mysql/open-mysql.js';
import { Pool, type PoolOptions } from './pool.js';
import { losslessBorrower } from './postgres/lossless-borrower.js';
import { openPostgres } from './postgres/open-postgres.js';
import { openSqlite } from './sqlite/open-sqlite.js';

/** Tables of any names, with columns of any names. */
export type Tables = Record<string, Record<string, unknown>>;

/** A Kysely instance or transaction, whatever its tables. */
export type AnyKysely = Pick<Kysely<unknown>, 'isTransaction' | 'destroy' | 'introspection'>;

/** A URL (`sqlite:./app.db`, `postgres://…`, `mysql://…`), a name under `etl.connections`, or your Kysely instance. */
export type Database = string | AnyKysely;

/**
 * One run's access to a database. Through a URL, an integer is a number where that is exact and otherwise a bigint;
 * decimals, dates, times and timestamps are text; and errors are `FilesystemError`s, a `RowError` for refused values.
 */
export interface Connection {
  db: Kysely<Tables>;
  dialect: DialectName;
  /** Names the database, without a password. */
  label: string;
  pool: Pool;
}

type Opener = (target: string, signal: AbortSignal, warn?: (message: string) => void) => Promise<Link>;

export const OPENERS: Record<DialectName, Opener> = { sqlite: openSqlite, postgres: openPostgres, mysql: openMysql };

export function requireDatabase(database: unknown): void {
  if (typeof database === 'string' ? database !== '' : 'getExecutor' in Object(database)) return;
  throw invalid('a database must be a URL, a name under etl.connections, or a Kysely instance');
}

/** The same connection for all parts of a run. It is closed at the run's end, unless it is the user's own. */
export async function connect(database: Database, context: RunContext): Promise<Connection> {
  requireDatabase(database);
  if (typeof database === 'string') {
    const { dialect, target, label } = await addressOf(database, context);
    const warn = onceEach((message) => context.log.warn(message));
    const open: PoolOptions['open'] = (signal) => OPENERS[dialect](target, signal, warn);
    const links = { open, isSingle: dialect === 'sqlite', isBorrowed: false };
    return share(`etl-sql ${target}`, context, { dialect, label }, links);
  }
  const own = database as Kysely<unknown>;
  const dialect = dialectOf(own);
  const isSingle = dialect === 'sqlite' || own.isTransaction;
  const borrow = (): Promise<BorrowedLink> => borrowLink(own, dialect);
  const links = { open: dialect === 'postgres' ? losslessBorrower(borrow) : borrow, isSingle, isBorrowed: true };
  return share(own, context, { dialect, label: `${dialect} (Kysely)`, db: database as Kysely<Tables> }, links);
}

/** Makes `db` query through the pool. The user's own instance would lack the settings that PostgreSQL needs. */
export function withPooledDb(connection: Connection): Connection {
  const { db, dialect, pool } = connection;
  if (dialect !== 'postgres' || !pool.options.isBorrowed) return connection;
  const { plugins } = db.getExecutor();
  return { ...connection, db: plugins.reduce((own, each) => own.withPlugin(each), kyselyOn<Tables>(pool, dialect)) };
}

function share(
  key: unknown,
  context: RunContext,
  { dialect, label, db }: Pick<Connection, 'dialect' | 'label'> & Partial<Connection>,
  links: Omit<PoolOptions, 'explain'>,
): Promise<Connection> {
  const open = (): Connection => {
    const pool = new Pool({ ...links, explain: (error) => failureOf(error, dialect, label) });
    onAbort(context.signal, () => void pool.interrupt());
    return { dialect, label, pool, db: db ?? kyselyOn(pool, dialect) };
  };
  return context.shared(key, open, ({ pool }) => pool.close());
}
