import type { Sink } from '@crossmount/etl';
import type { Schema } from '@crossmount/etl-io';
import { FilesystemError } from '@crossmount/filesystem';
import { ignore, invalid, type OptionKinds, requireOptions, unsupported } from '@crossmount/filesystem/support';
import type { Database } from '../connect/connection.js';
import type { Link } from '../connect/link/link.js';
import type { DialectName } from '../statement/dialects.js';
import { partsOf, tableLabel, type TableName } from '../statement/identifiers.js';
import { describeTable } from '../table/describe-table.js';
import { CREATE_TABLE_OPTIONS, type CreateTableOptions, createTableSql } from './create/create-table.js';
import { type OnConflict, requireOnConflict } from './insert/conflicts.js';
import { inserter, type Inserter, type Insertion } from './insert/inserter.js';
import { SINK_OPTIONS, sqlSink, type SqlSinkOptions } from './sql-sink.js';

const CREATING = 'savepoint crossmount_create';

/** Options of `toTable`. */
export interface ToTableOptions extends SqlSinkOptions, CreateTableOptions {
  /** Default `error`. */
  onConflict?: OnConflict;
  /** Creates the table from this schema if it is not there. */
  create?: Schema<unknown>;
}

const OPTIONS: OptionKinds<ToTableOptions> = {
  onConflict: 'checked',
  create: 'checked',
  ...CREATE_TABLE_OPTIONS,
  ...SINK_OPTIONS,
};

/**
 * Inserts rows in bulk. A column that a row lacks gets its default, and one that the table lacks is the row's error.
 *
 * @example
 * ```ts
 * pipeline('load')
 *   .read(fromFile('s3://acme/people.csv'))
 *   .write(toTable('postgres://localhost/crm', 'people', { onConflict: { key: 'id' } }));
 * ```
 */
export function toTable(database: Database, table: TableName, options: ToTableOptions = {}): Sink<object> {
  const { onConflict = 'error', create, types } = options;
  requireOptions('toTable', options, OPTIONS);
  if (types && !create) throw invalid('types needs create, the schema of the table to make');
  const { name } = partsOf(table);
  const label = tableLabel(table);
  requireOnConflict(onConflict);
  const settings = { ...options, label: options.label ?? `write ${label}` };
  return sqlSink<object, Insertion>(database, settings, async (connection, commit) => {
    const { dialect, pool, db } = connection;
    const creation = create && createTableSql(create, table, dialect, { types });
    const ensure = async (link: Pick<Link, 'run'>): Promise<void> => {
      if (!creation || (await describeTable(link, table, dialect))) return;
      if (dialect === 'mysql' && db.isTransaction)
        throw unsupported(`MySQL would commit your transaction to create ${label}; create it before`);
      await createUnlessMade(link, creation, table, dialect);
    };
    // MySQL commits when it creates a table, so that must be over before the transaction begins.
    if (dialect === 'mysql' && creation) await pool.use(ensure);

    let rows: Inserter;
    return {
      ensure: (session) => ensure({ run: session.change }),
      async inspect(session) {
        const description = await describeTable(session, table, dialect);
        if (!description) {
          const hint = name.includes('.') ? 'name one in another schema as [schema, name]' : 'give create a schema';
          throw new FilesystemError('NOT_FOUND', `there is no table ${label}; ${hint}`, { uri: connection.label });
        }
        if (!description.canRollBack && commit === 'run')
          throw unsupported(`the engine of ${label} cannot undo a failed run; use InnoDB, or commit: 'batch'`);
        rows = inserter(connection, table, description, onConflict);
      },
      encode: (row) => rows.encode(row),
      sizeOf: ({ bytes }) => bytes,
      groups: (items) => rows.groups(items),
      send: (session, items) => rows.send(session, items),
    };
  });
}

/** Another run may be making the same table. On SQLite it cannot, as this one holds the write lock. */
async function createUnlessMade(
  link: Pick<Link, 'run'>,
  creation: readonly string[],
  table: TableName,
  dialect: DialectName,
): Promise<void> {
  if (dialect === 'postgres') await link.run(CREATING);
  try {
    for (const sql of creation) await link.run(sql);
  } catch (error) {
    if (dialect === 'postgres') await link.run(`rollback to ${CREATING}`).catch(ignore);
    if (dialect === 'sqlite' || !(await describeTable(link, table, dialect).catch(ignore))) throw error;
  }
}
