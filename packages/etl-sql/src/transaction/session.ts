import { type Row, RowError } from '@crossmount/etl-io';
import { FilesystemError } from '@crossmount/filesystem';
import { ignore, unsupported } from '@crossmount/filesystem/support';
import type { Connection } from '../connect/connection.js';
import { beginStatement } from '../connect/kysely.js';
import type { Outcome } from '../connect/link/link.js';
import { STRICT_MODE } from '../connect/mysql/open-mysql.js';
import type { Lease } from '../connect/pool.js';

const ATTEMPT = 'savepoint crossmount_attempt';
const RENEW_ATTEMPT = `release ${ATTEMPT}; ${ATTEMPT}`;
const NESTED = 'savepoint crossmount_load';
const STRICT_SESSION = `set @crossmount_mode = @@sql_mode, @crossmount_zone = @@time_zone, ${STRICT_MODE}, time_zone = '+00:00'`;
const OWNERS_SESSION = 'set sql_mode = @crossmount_mode, time_zone = @crossmount_zone';
const DEFERRED_VIOLATIONS = `
  select m.name, count(*) as count from sqlite_master m, pragma_foreign_key_check(m.name)
  where m.type = 'table' and (m.sql like '%deferred%' or (select * from pragma_defer_foreign_keys)) group by 1`;

/** A leased connection, and the statements that control its transaction. Within the user's own, that is a savepoint. */
export class Session {
  #isInTransaction = false;
  /** The savepoint is set, and nothing has been written since. */
  #isMarked = false;
  #isAdjusted = false;
  #oldViolations: Row[] | undefined;

  constructor(
    private readonly lease: Lease,
    private readonly connection: Connection,
    private readonly signal: AbortSignal,
  ) {}

  readonly run = (sql: string, parameters?: readonly unknown[]): Promise<Outcome> => {
    this.signal.throwIfAborted();
    return this.lease.run(sql, parameters);
  };

  /** A write outside `attempt`, which no later refusal may undo. */
  readonly change = (sql: string, parameters?: readonly unknown[]): Promise<Outcome> => {
    this.#isMarked = false;
    return this.run(sql, parameters);
  };

  /** PostgreSQL's `COPY`, as all the work of an `attempt`. It renews the savepoint in the same round trip. */
  async copy(sql: string, data: Buffer): Promise<void> {
    this.signal.throwIfAborted();
    if (!this.lease.copy) throw unsupported(`${this.connection.label} has no COPY`);
    await this.lease.copy(`${sql}; ${RENEW_ATTEMPT}`, data);
    this.#isMarked = true;
  }

  async begin(): Promise<void> {
    if (this.#isInTransaction) return;
    const { dialect, pool, db } = this.connection;
    if (dialect === 'mysql' && pool.options.isBorrowed && !this.#isAdjusted) {
      await this.run(STRICT_SESSION);
      this.#isAdjusted = true;
    }
    await this.run(db.isTransaction ? NESTED : beginStatement(dialect));
    [this.#isInTransaction, this.#isMarked] = [true, false];
    if (dialect === 'sqlite') this.#oldViolations ??= (await this.run(DEFERRED_VIOLATIONS)).rows;
  }

  /** If the database refuses the values, undoes the work and gives that error. */
  async attempt(work: () => Promise<unknown>): Promise<RowError | undefined> {
    const refusal = await this.#guarded(async () => {
      this.#isMarked = false;
      await work();
    });
    if (refusal) return refusal;
    if (this.#isMarked) return undefined;
    const { dialect, pool } = this.connection;
    // Setting the next savepoint along with the release saves a round trip. MySQL replaces one of the same name.
    this.#isMarked = dialect === 'postgres' && !pool.options.isBorrowed;
    if (dialect !== 'mysql') await this.run(this.#isMarked ? RENEW_ATTEMPT : `release ${ATTEMPT}`);
    return undefined;
  }

  /** Only on PostgreSQL does a failed query spoil the transaction. */
  read(sql: string, parameters: readonly unknown[]): Promise<Row[] | RowError> {
    const query = async (): Promise<Row[]> => (await this.run(sql, parameters)).rows;
    if (this.#isInTransaction && this.connection.dialect === 'postgres') return this.#guarded(query);
    return query().catch(requireRefusal);
  }

  /** Fails now where the commit would. */
  async checkDeferred(): Promise<void> {
    const { dialect, db } = this.connection;
    if (db.isTransaction || dialect === 'mysql') return;
    if (dialect === 'postgres') return void (await this.run('set constraints all immediate'));
    const isNew = ({ name, count }: Row): boolean =>
      Number(count) > Number(this.#oldViolations?.find((old) => old.name === name)?.count ?? 0);
    const broken = (await this.run(DEFERRED_VIOLATIONS)).rows.find(isNew);
    if (broken) throw new RowError(`rows of ${String(broken.name)} break a deferred foreign key`);
  }

  async commit(): Promise<void> {
    if (!this.#isInTransaction) return;
    const { db, dialect, label } = this.connection;
    const mayGetLost = dialect !== 'sqlite' && this.lease.isOpen;
    try {
      await this.run(db.isTransaction ? `release ${NESTED}` : 'commit');
    } catch (cause) {
      if (!mayGetLost || !(cause instanceof FilesystemError) || cause.code !== 'UNAVAILABLE') throw cause;
      const reason = `${cause.reason}; the commit may have taken effect, so check the database before you run it again`;
      throw new FilesystemError('OUTCOME_UNKNOWN', reason, { operation: 'commit to', uri: label, cause });
    }
    this.#isInTransaction = false;
  }

  /** Rolls back what is not committed. That fails only where the transaction is gone already. */
  async end(): Promise<void> {
    const rollback = this.connection.db.isTransaction ? `rollback to ${NESTED}` : 'rollback';
    if (this.#isInTransaction) await this.lease.run(rollback).catch(ignore);
    if (this.#isAdjusted) await this.lease.run(OWNERS_SESSION).catch(ignore);
    this.lease.release();
  }

  async #guarded<T>(work: () => Promise<T>): Promise<T | RowError> {
    if (!this.#isMarked) await this.run(ATTEMPT);
    this.#isMarked = true;
    try {
      return await work();
    } catch (error) {
      const refusal = requireRefusal(error);
      // Without the savepoint, the refusal has ended the whole transaction.
      await this.run(`rollback to ${ATTEMPT}`).catch(() => Promise.reject(refusal));
      this.#isMarked = true;
      return refusal;
    }
  }
}

function requireRefusal(error: unknown): RowError {
  if (error instanceof RowError) return error;
  throw error;
}
