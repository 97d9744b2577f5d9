import { messageOf } from '@crossmount/filesystem/support';
import { type Kysely, type RawBuilder, sql } from 'kysely';
import type { Connection, Tables } from '../../connect/connection.js';
import { quotedTable, tableLabel, type TableName } from '../../statement/identifiers.js';
import { failedTo } from '../../support/errors.js';
import { isMissingTable } from '../side/refusals.js';
import { type PairChanges, restoredPair, type StoredPair, storedPair } from './pairs.js';
import { overtaken } from './state-file.js';

/** The row with this number is no receipt: it holds the turn of the sync that may write. */
const FENCE = sql.lit(0);

const PAGE = sql.lit(50);

type StoredChanges = Record<keyof PairChanges, StoredPair[]>;

/**
 * One sync's rows in a side's receipts table. A receipt commits with the rows that it tells of, so whatever is
 * interrupted, the next run knows exactly what was written and which keys were generated.
 */
export class Receipts {
  readonly #table: RawBuilder<unknown>;

  constructor(
    private readonly connection: Connection,
    private readonly name: TableName,
    private readonly sync: string,
  ) {
    this.#table = sql.raw(quotedTable(name, connection.dialect));
  }

  /** The latest turn that has begun here, or 0. */
  async turn(): Promise<number> {
    return (await this.#turnIfTable()) ?? 0;
  }

  /** Waits for an earlier turn's open transaction, and shuts out its later ones. */
  async begin(turn: number): Promise<void> {
    const { db, dialect } = this.connection;
    if ((await this.#turnIfTable()) === undefined) await this.#create();
    const unlessThere = dialect === 'mysql' ? sql`on duplicate key update turn = turn` : sql`on conflict do nothing`;
    await db.transaction().execute(async (transaction) => {
      await sql`insert into ${this.#table} (sync, receipt, turn)
        values (${this.sync}, ${FENCE}, 0) ${unlessThere}`.execute(transaction);
      await this.#raise(transaction, turn);
    });
  }

  /** Starts a transaction's work: locks the fence, and in SQLite the database, or throws if a later turn has begun. */
  async hold(transaction: Kysely<Tables>, turn: number): Promise<void> {
    await sql`update ${this.#table} set turn = turn where sync = ${this.sync} and receipt = ${FENCE}`.execute(
      transaction,
    );
    if ((await this.#turn(transaction)) !== turn) throw overtaken();
  }

  async add(transaction: Kysely<Tables>, turn: number, receipt: number, changes: PairChanges): Promise<void> {
    const stored: StoredChanges = { paired: changes.paired.map(storedPair), parted: changes.parted.map(storedPair) };
    const values = sql.join([this.sync, receipt, turn, asciiJson(stored)]);
    await sql`insert into ${this.#table} (sync, receipt, turn, pairs) values (${values})`.execute(transaction);
  }

  async *after(receipt: number): AsyncGenerator<[receipt: number, changes: PairChanges]> {
    for (let last = receipt; ;) {
      const { rows } = await sql<{ receipt: unknown; pairs: string }>`select receipt, pairs from ${this.#table}
        where sync = ${this.sync} and receipt > ${last} order by receipt limit ${PAGE}`.execute(this.connection.db);
      if (rows.length === 0) return;
      for (const row of rows) {
        const { paired, parted } = JSON.parse(row.pairs) as StoredChanges;
        last = Number(row.receipt);
        yield [last, { paired: paired.map(restoredPair), parted: parted.map(restoredPair) }];
      }
    }
  }

  /** Removes what the state of this turn includes. The fence rises first, so no older state can miss them unnoticed. */
  async clear(turn: number, receipt: number): Promise<void> {
    const { db } = this.connection;
    await this.#raise(db, turn);
    await sql`delete from ${this.#table}
      where sync = ${this.sync} and receipt > ${FENCE} and receipt <= ${receipt}`.execute(db);
  }

  async #raise(db: Kysely<Tables>, turn: number): Promise<void> {
    await sql`update ${this.#table} set turn = ${turn}
      where sync = ${this.sync} and receipt = ${FENCE} and turn < ${turn}`.execute(db);
  }

  async #turn(db: Kysely<Tables>): Promise<number> {
    const { rows } = await sql<{ turn: unknown }>`select turn from ${this.#table}
      where sync = ${this.sync} and receipt = ${FENCE}`.execute(db);
    return Number(rows[0]?.turn ?? 0);
  }

  async #turnIfTable(): Promise<number | undefined> {
    try {
      return await this.#turn(this.connection.db);
    } catch (error) {
      if (isMissingTable(error)) return undefined;
      throw error;
    }
  }

  async #create(): Promise<void> {
    const { db, dialect, label } = this.connection;
    const text = sql.raw(dialect === 'mysql' ? 'longtext' : 'text');
    const columns = sql`sync varchar(64) not null, receipt bigint not null, turn bigint not null, pairs ${text}`;
    const create = sql`create table if not exists ${this.#table} (${columns}, primary key (sync, receipt))`;
    try {
      await create.execute(db);
    } catch (cause) {
      // In PostgreSQL, the loser of two at once fails in spite of "if not exists".
      if ((await this.#turnIfTable()) !== undefined) return;
      const remedy = `Have an administrator create it with: ${create.compile(db).sql}`;
      throw failedTo(
        `Cannot make the table ${tableLabel(this.name)} in ${label}: ${messageOf(cause)}. ${remedy}`,
        cause,
      );
    }
  }
}

/** The other side's keys may have characters that this database's encoding lacks. */
const asciiJson = (value: unknown): string =>
  JSON.stringify(value).replace(/[^ -~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
