import type { PartContext, Source } from '@crossmount/etl';
import type { Row } from '@crossmount/etl-io';
import { invalid, unsupported } from '@crossmount/filesystem/support';
import { connect, withPooledDb } from '../connect/connection.js';
import { tableLabel } from '../statement/identifiers.js';
import { refuseAccidents } from './accidents.js';
import type { Events } from './changes/writer.js';
import { checkOptions, type SideName, type SyncEvent, type SyncTablesOptions } from './options.js';
import { Reconciliation } from './reconciliation.js';
import { Side } from './side/side.js';
import { SyncedTable } from './side/synced-table.js';
import { Ledger } from './state/ledger.js';
import { StateFile } from './state/state-file.js';
import { type Survey, survey } from './survey.js';

/**
 * Syncs two tables both ways, and gives an event for each row once its change is committed.
 *
 * @example
 * ```ts
 * const changes = syncTables({
 *   local: { database: 'sqlite:./app.db', table: 'people', key: 'id' },
 *   external: { database: 'crm', table: 'contacts', key: 'id' },
 *   state: 's3://acme/crm.sync',
 * });
 * pipeline('crm').read(changes).write(toFile('run://output/changes.ndjson'));
 * ```
 */
export function syncTables<Local = Row, External = Row>(
  options: SyncTablesOptions<Local, External>,
): Source<SyncEvent> {
  const untyped = options as unknown as SyncTablesOptions;
  checkOptions(untyped);
  const {
    local,
    external,
    label = `sync ${tableLabel(local.table)} with ${tableLabel(external.table)}`,
    before,
    after,
  } = options;
  return {
    label,
    before,
    after,
    read: (context) => synchronize(context.dryRun ? { ...untyped, dryRun: true } : untyped, context),
  };
}

async function* synchronize(options: SyncTablesOptions, context: PartContext): Events {
  const file = new StateFile(context.table, options.state, context.signal);
  const open = async (name: SideName): Promise<Side> => {
    const connection = await connect(options[name].database, context);
    if (connection.db.isTransaction)
      throw invalid(`syncTables commits batch by batch, so ${name}.database cannot be a transaction`);
    const side = new Side(name, options, await SyncedTable.open(withPooledDb(connection), options[name]));
    if (side.isWritable && !side.table.canRollBack)
      throw unsupported(`${side.table.label} has no transactions, which a sync needs; convert it to InnoDB`);
    return side;
  };
  const sides = { local: await open('local'), external: await open('external') };
  const ledger = await Ledger.open(file, sides, options.dryRun ?? false);
  const scan = (name: SideName): Promise<Survey> =>
    survey(sides[name], ledger.pairs, options.pairBy ? options.pairBy[name] : undefined, context);
  const surveys = { local: await scan('local'), external: await scan('external') };
  await ledger.requireTurn();
  await refuseAccidents(options, sides, ledger.pairs, surveys);
  yield* new Reconciliation(options, sides, ledger, surveys, context).run();
  await ledger.save();
}
