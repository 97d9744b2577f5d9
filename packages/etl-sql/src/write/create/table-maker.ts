import { ignore, unsupported } from '@crossmount/filesystem/support';
import type { Connection } from '../../connect/connection.js';
import type { Link } from '../../connect/link/link.js';
import { quotedTable, tableLabel, type TableName } from '../../statement/identifiers.js';
import { describeTable } from '../../table/describe-table.js';

const CREATING = 'savepoint crossmount_create';
/** The seconds to wait for others who use a table that is to be dropped. */
const DROP_PATIENCE = 2;

type Runner = Pick<Link, 'run'>;

/** Creates one run's table if it is missing. */
export class TableMaker {
  /** Gives the statements, once they are known. */
  creation: () => readonly string[] | undefined = () => undefined;
  hasMade = false;

  constructor(
    private readonly connection: Connection,
    private readonly table: TableName,
  ) {}

  async ensure(link: Runner): Promise<void> {
    const { dialect, db } = this.connection;
    if (await describeTable(link, this.table, dialect)) return;
    const creation = this.creation();
    if (!creation) return;
    if (dialect === 'mysql' && db.isTransaction)
      throw unsupported(
        `MySQL would commit your transaction to create ${tableLabel(this.table)}; create it before the run`,
      );
    if (dialect === 'postgres') await link.run(CREATING);
    try {
      for (const sql of creation) await link.run(sql);
      this.hasMade = true;
    } catch (error) {
      // Another run may be making the same table. On SQLite it cannot, as this one holds the write lock.
      if (dialect === 'postgres') await link.run(`rollback to ${CREATING}`).catch(ignore);
      if (dialect === 'sqlite' || !(await describeTable(link, this.table, dialect).catch(ignore))) throw error;
    }
  }

  /** MySQL commits when it creates a table, so there that is done outside the run's transaction. */
  async ensureApart(): Promise<void> {
    if (this.connection.dialect === 'mysql') await this.connection.pool.use((lease) => this.ensure(lease));
  }

  /** Drops what MySQL's rollback has left, unless it has rows by now. The lock keeps others from adding any meanwhile. */
  async undo(): Promise<void> {
    if (this.connection.dialect !== 'mysql' || !this.hasMade) return;
    const target = quotedTable(this.table, 'mysql');
    await this.connection.pool.use(async ({ run }) => {
      await run(`set @crossmount_wait = @@lock_wait_timeout, lock_wait_timeout = ${DROP_PATIENCE}`);
      try {
        await run(`lock tables ${target} write`);
        if ((await run(`select 1 from ${target} limit 1`)).rows.length === 0) await run(`drop table ${target}`);
      } finally {
        await run('unlock tables');
        await run('set lock_wait_timeout = @crossmount_wait');
      }
    });
  }
}
