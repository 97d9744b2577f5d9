import { type Part, PART_OPTIONS } from '@crossmount/etl';
import type { Row } from '@crossmount/etl-io';
import type { PathLike } from '@crossmount/filesystem';
import { invalid, type OptionKinds, requireInteger, requireOptions } from '@crossmount/filesystem/support';
import { type Expression, isExpression } from 'kysely';
import type { Database } from '../connect/connection.js';
import type { TableName } from '../statement/identifiers.js';
import { isNames, listOf } from '../support/column-names.js';

export const SIDES = ['local', 'external'] as const;
export type SideName = (typeof SIDES)[number];

export const OPERATIONS = ['insert', 'update', 'delete'] as const;
export type Operation = (typeof OPERATIONS)[number];

/** One of the two tables of `syncTables`. */
export interface SyncSide<R = Row> {
  database: Database;
  table: TableName;
  /** The column or columns that tell its rows apart. */
  key: string | readonly string[];
  /** The key column that this database fills in. A mapper's value for it is dropped. */
  generated?: string;
  /** The rows that take part: a function, or a Kysely `sql` condition. Others are neither copied nor touched. */
  filter?: ((row: R) => unknown) | Expression<unknown>;
  /** The table in which the sync notes its commits, made if it is missing. Default `crossmount_sync`. */
  receipts?: TableName;
}

const SIDE_OPTIONS: OptionKinds<SyncSide> = {
  ...{ database: 'checked', table: 'checked', key: 'checked' },
  ...{ generated: 'checked', filter: 'checked', receipts: 'checked' },
};

/** The column, columns or function by which `pairBy` identifies a row. A row whose value is null is never paired. */
export type Identity<R = Row> = string | readonly string[] | ((row: R) => unknown);

/** Options of `syncTables`. */
export interface SyncTablesOptions<Local = Row, External = Row> extends Part {
  local: SyncSide<Local>;
  external: SyncSide<External>;
  /** Gives the local columns of an external row. It is not async, and may be called more than once for a row. */
  toLocal?: (row: External) => Partial<Local>;
  /** Gives the external columns of a local row, like `toLocal`. By default both copy every column. */
  toExternal?: (row: Local) => Partial<External>;
  /** The file that holds which rows are paired, on any mount. */
  state: PathLike;
  /**
   * How to match rows that already exist on both sides, when no mapper supplies the key. `false` declares that there
   * are no such rows.
   */
  pairBy?: { local: Identity<Local>; external: Identity<External> } | false;
  /** The side that wins a conflict. Default `external`. */
  priority?: SideName;
  /** Switches off a direction, or some of its operations. */
  operations?: Partial<Record<'toLocal' | 'toExternal', boolean | Partial<Record<Operation, boolean>>>>;
  /**
   * Allows deleting all paired rows of one table because they are all gone from the other. By default that is an error.
   */
  allowDeleteAll?: boolean;
  /** Gives the events, and changes neither database nor the state. */
  dryRun?: boolean;
  /** The rows in one transaction. Default 500. */
  batchSize?: number;
}

const OPTIONS: OptionKinds<SyncTablesOptions> = {
  ...{ local: 'object', external: 'object', toLocal: 'function', toExternal: 'function', state: 'checked' },
  ...{ pairBy: 'checked', priority: 'string', operations: 'object' },
  ...{ allowDeleteAll: 'boolean', dryRun: 'boolean', batchSize: 'number', ...PART_OPTIONS },
};

/** What `syncTables` did about one row, or in a dry run would do. */
export interface SyncEvent {
  /** `pair` joins two rows that agree already. */
  action: Operation | 'pair' | 'skip';
  /** The side that was to be written. */
  side: SideName;
  localKey: Row | null;
  externalKey: Row | null;
  /** The columns that were written. */
  values: Row | null;
  /** The whole row that was updated or deleted. */
  before: Row | null;
  /** Both sides had changed, and the priority decided. */
  conflict: boolean;
  /** Why the row was skipped. */
  reason: 'changed meanwhile' | 'outside the filter' | 'switched off' | null;
}

function demand(holds: unknown, reason: string): void {
  if (!holds) throw invalid(`syncTables: ${reason}`);
}

function checkSide(name: SideName, side: SyncSide | undefined): void {
  demand(side?.database && isNames(side.table) && isNames(side.key), `${name} needs a database, a table and a key`);
  const { key, generated, filter } = side as SyncSide;
  requireOptions(name, side as SyncSide, SIDE_OPTIONS);
  demand(
    generated === undefined || listOf(key).includes(generated),
    `${name}.generated must name one of the key's columns: ${listOf(key).join(', ')}`,
  );
  demand(
    filter === undefined || typeof filter === 'function' || isExpression(filter),
    `${name}.filter must be a function of the row, or a condition made with Kysely's sql\`…\``,
  );
}

export function checkOptions(options: SyncTablesOptions): void {
  const { state, pairBy, priority = 'external', operations = {} } = options;
  requireOptions('syncTables', options, OPTIONS);
  for (const name of SIDES) {
    checkSide(name, options[name]);
    if (pairBy)
      demand(
        typeof pairBy[name] === 'function' || isNames(pairBy[name]),
        `pairBy.${name} must be a column, a list of columns or a function`,
      );
  }
  demand(state, 'state must be the path of a file that lasts from run to run, such as s3://bucket/crm.sync');
  demand(SIDES.includes(priority), 'priority is "external" or "local"');
  requireInteger('batchSize', options.batchSize, 1);
  requireOptions('operations', operations, { toLocal: 'checked', toExternal: 'checked' });
  for (const [direction, switches = true] of Object.entries<boolean | Partial<Record<Operation, boolean>> | undefined>(
    operations,
  ))
    if (typeof switches !== 'boolean')
      requireOptions(`operations.${direction}`, switches, { insert: 'boolean', update: 'boolean', delete: 'boolean' });
}
