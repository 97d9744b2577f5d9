import type { RunContext, Witness } from '@crossmount/etl';
import { FilesystemError } from '@crossmount/filesystem';
import { addressOf, isConnectionName } from '../connect/address.js';
import { connect, type Connection, type Database } from '../connect/connection.js';
import { placeholder } from '../statement/dialects.js';
import { Session } from '../transaction/session.js';
import { TableMaker } from './create/table-maker.js';

const TABLE = 'crossmount_commits';

/**
 * A row for each commit of a run that remembers. The run inserts `committed` in its own transaction, and recovery
 * inserts `aborted`. They have one key, so only one of them ever succeeds.
 */
export class Receipts {
  readonly #maker: TableMaker;

  constructor(private readonly connection: Connection) {
    const engine = connection.dialect === 'mysql' ? ' engine = InnoDB' : '';
    this.#maker = new TableMaker(connection, TABLE);
    this.#maker.creation = () => [
      `create table ${TABLE} (id varchar(64) primary key, outcome varchar(9) not null)${engine}`,
    ];
  }

  /** Makes the table if it is missing, within the session's transaction where the database can. */
  ensureTable(session: Session): Promise<void> {
    return this.connection.dialect === 'mysql'
      ? this.#maker.ensureApart()
      : this.#maker.ensure({ run: session.change });
  }

  async add(session: Session, id: string): Promise<void> {
    if (await this.#insert(session, id, 'committed')) return;
    const reason = 'another run assumed that this one had died, and has discarded its commit';
    throw new FilesystemError('PRECONDITION_FAILED', reason, { operation: 'commit to', uri: this.connection.label });
  }

  async settle(id: string, signal: AbortSignal): Promise<boolean> {
    const { connection } = this;
    const session = new Session(await connection.pool.lease(), connection, signal);
    try {
      await session.begin();
      await this.ensureTable(session);
      const isAborted = await this.#insert(session, id, 'aborted');
      await session.commit();
      if (isAborted) return false;
      const { rows } = await session.run(`select outcome from ${TABLE} where id = ${this.#mark(1)}`, [id]);
      if (rows[0]) return rows[0].outcome === 'committed';
      throw new FilesystemError(
        'INVALID_DATA',
        `${TABLE} refuses this commit's receipt, but does not hold one; check the table's constraints and triggers`,
        { uri: connection.label },
      );
    } finally {
      await session.end();
    }
  }

  async forget(id: string): Promise<void> {
    await this.connection.pool.use((lease) => lease.run(`delete from ${TABLE} where id = ${this.#mark(1)}`, [id]));
  }

  /** False if the id has a receipt. */
  async #insert(session: Session, id: string, outcome: 'committed' | 'aborted'): Promise<boolean> {
    const sql = `insert into ${TABLE} (id, outcome) values (${this.#mark(1)}, ${this.#mark(2)})`;
    return !(await session.attempt(() => session.run(sql, [id, outcome])));
  }

  #mark(position: number): string {
    return placeholder(position, this.connection.dialect);
  }
}

/** A connection's name stays the same where its URL differs between machines. */
export async function witnessName(database: Database, context: RunContext): Promise<string> {
  if (typeof database !== 'string') return (await connect(database, context)).label;
  return isConnectionName(database) ? database : (await addressOf(database, context)).label;
}

export async function witnessOf(database: Database, context: RunContext): Promise<Witness> {
  const receipts = async (): Promise<Receipts> => new Receipts(await connect(database, context));
  return {
    name: await witnessName(database, context),
    settle: async (id) => (await receipts()).settle(id, context.signal),
    forget: async (id) => (await receipts()).forget(id),
  };
}
