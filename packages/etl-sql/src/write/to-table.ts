import type { Sink } from '@crossmount/etl';
import type { Schema } from '@crossmount/etl-io';
import { FilesystemError } from '@crossmount/filesystem';
import { invalid, type OptionKinds, requireOptions, unsupported } from '@crossmount/filesystem/support';
import type { Database } from '../connect/connection.js';
import { partsOf, tableLabel, type TableName } from '../statement/identifiers.js';
import { listOf } from '../support/column-names.js';
import { describeTable } from '../table/describe-table.js';
import { TYPE_MAP_KINDS } from './create/column-types.js';
import { CREATE_TABLE_OPTIONS, type CreateTableOptions, createTableSql } from './create/create-table.js';
import { TableMaker } from './create/table-maker.js';
import { planTable, type TablePlan } from './create/table-plan.js';
import { type OnConflict, requireOnConflict } from './insert/conflicts.js';
import { inserter, type Inserter, type Insertion } from './insert/inserter.js';
import type { FirstRows } from './loader.js';
import { SINK_OPTIONS, sqlSink, type SqlSinkOptions } from './sql-sink.js';

/** Options of `toTable`. */
export interface ToTableOptions extends SqlSinkOptions, CreateTableOptions {
  /** Default `error`. */
  onConflict?: OnConflict;
  /** Creates the table if it is not there: from a schema, or with `true` from the source's types and the first rows. */
  create?: Schema<unknown> | boolean;
}

const OPTIONS: OptionKinds<ToTableOptions> = {
  onConflict: 'checked',
  create: 'checked',
  ...CREATE_TABLE_OPTIONS,
  ...SINK_OPTIONS,
};

/**
 * Inserts rows in bulk. A column that a row lacks gets its default. A row with a column that the table lacks fails, and
 * `onError` applies.
 *
 * @example
 * ```ts
 * pipeline('load')
 *   .read(fromFile('s3://acme/people.csv'))
 *   .write(toTable('postgres://localhost/crm', 'people', { onConflict: { key: 'id' } }));
 * ```
 */
export function toTable(database: Database, table: TableName, options: ToTableOptions = {}): Sink<object> {
  const { onConflict = 'error', create, types = {} } = options;
  requireOptions('toTable', options, OPTIONS);
  if (options.types && !create) throw invalid('types needs create, which is true or the schema of the table to make');
  requireOptions('types', types, TYPE_MAP_KINDS);
  const { name } = partsOf(table);
  const label = tableLabel(table);
  requireOnConflict(onConflict);
  const settings = { ...options, label: options.label ?? `write ${label}` };
  const key = typeof onConflict === 'object' && 'key' in onConflict ? listOf(onConflict.key) : [];
  return sqlSink<object, Insertion>(database, settings, async (connection, commit, context) => {
    const { dialect } = connection;
    const maker = new TableMaker(connection, table);
    if (create && create !== true) {
      const creation = createTableSql(create, table, dialect, { types });
      maker.creation = () => creation;
      await maker.ensureApart();
    }
    let plan: TablePlan | undefined;
    let hasRows = true;
    async function learn(first: FirstRows): Promise<void> {
      hasRows = first.rows.length > 0;
      maker.creation = () => {
        plan ??= planTable(first, { dialect, key, types });
        return plan && createTableSql(plan.schema, table, dialect, { types });
      };
      await maker.ensureApart();
    }

    let rows: Inserter;
    return {
      learn: create === true ? learn : undefined,
      ensure: create ? (session) => maker.ensure({ run: session.change }) : undefined,
      async inspect(session) {
        // Another sink may have begun the transaction before this one knew its columns.
        if (create === true && dialect !== 'mysql') await maker.ensure({ run: session.change });
        const description = await describeTable(session, table, dialect);
        if (!description && !hasRows)
          return context.log.warn(`${label} was not created, as no row or source named a column`);
        if (!description) {
          const hint = name.includes('.')
            ? 'for a table in another schema, write [schema, name]'
            : 'to create it, give create: true, or a schema';
          const reason = create === true ? 'its first rows have no columns to make it from' : hint;
          throw new FilesystemError('NOT_FOUND', `there is no table ${label}; ${reason}`, { uri: connection.label });
        }
        if (!description.canRollBack && commit === 'run')
          throw unsupported(`the engine of ${label} cannot undo a failed run; use InnoDB, or commit: 'batch'`);
        rows = inserter(connection, table, description, onConflict, context.log.warn);
      },
      encode(row) {
        if (maker.hasMade) plan?.check(row);
        return rows.encode(row);
      },
      sizeOf: ({ bytes }) => bytes,
      groups: (items) => rows.groups(items),
      send: (session, items) => rows.send(session, items),
      undo: commit === 'run' ? () => maker.undo() : undefined,
    };
  });
}
