import type { Kysely } from 'kysely';
import type { Tables } from '../../connect/connection.js';
import type { SyncEvent } from '../options.js';
import { encodeKey, rowHash } from '../side/fingerprints.js';
import { Refusal } from '../side/refusals.js';
import type { Side } from '../side/side.js';
import type { Seen } from '../side/synced-table.js';
import type { PairChanges, Pairs } from '../state/pairs.js';
import { type Change, eventOf, pairAfter } from './change.js';

/** Changes of one kind to one side. */
export interface Batch {
  to: Side;
  action: Change['action'];
  changes: readonly Change[];
}

export interface Written extends PairChanges {
  events: SyncEvent[];
}

/** Writes a batch within a transaction, and reads back what was stored. One refused row fails it all. */
export async function writeBatch(db: Kysely<Tables>, batch: Batch, pairs: Pairs, isDryRun: boolean): Promise<Written> {
  const written: Written = { paired: [], parted: [], events: [] };
  const present = await lockTargets(db, batch);
  const changes = batch.changes.filter((change, index) => {
    const reason = obstacle(change, present[index], pairs);
    if (reason) written.events.push(eventOf(change, { reason }));
    return !reason;
  });
  const stored = isDryRun ? changes.map(foreseen) : await execute(db, { ...batch, changes });
  for (const [index, change] of changes.entries()) {
    const row = stored[index];
    if (change.source && row) written.paired.push(pairAfter(change, change.source, row));
    else if (change.pair) written.parted.push(change.pair);
    written.events.push(eventOf(change, { stored: row }));
  }
  return written;
}

const targetKeys = (changes: readonly Change[]): string[] => changes.flatMap(({ target }) => target?.key ?? []);

/** The row that each change would hit, as it is now and will stay until the commit. */
async function lockTargets(db: Kysely<Tables>, { to, action, changes }: Batch): Promise<(Seen | undefined)[]> {
  const { table, options } = to;
  if (action === 'insert') {
    const keys = changes.map(({ values }) => table.keyValues(values));
    return options.generated === undefined ? table.find(keys, db) : [];
  }
  const keys = targetKeys(changes);
  const rows = await table.fetch(keys, db);
  return keys.map((key) => rows.get(key));
}

function obstacle({ to, target, pair }: Change, present: Seen | undefined, pairs: Pairs): SyncEvent['reason'] {
  if (!target && present && pairs.get(to.name, present.key))
    throw new Refusal(
      `its mapper gives the key ${present.key}, but the row with that key is already paired with another row`,
    );
  if (present?.isInFilter === false) return 'outside the filter';
  // A postponed change may have lost its row to another pair.
  const isSamePair = !pair || pairs.get(to.name, pair[to.name].key) === pair;
  return isSamePair && present?.hash === target?.hash ? null : 'changed meanwhile';
}

function foreseen({ action, to: { table }, target, values }: Change): Seen | undefined {
  const row = { ...target?.row, ...values };
  if (action === 'delete' || !table.hasKey(row)) return undefined;
  return { key: encodeKey(table.keyValues(row)), hash: rowHash(row), row, isInFilter: true };
}

/** Gives the rows as stored, or none after a delete. */
async function execute(db: Kysely<Tables>, { to: { table }, action, changes }: Batch): Promise<(Seen | undefined)[]> {
  if (action === 'delete') {
    await table.delete(db, targetKeys(changes));
    if ((await table.fetch(targetKeys(changes), db)).size === 0) return [];
    throw new Refusal(`${table.label} kept the row that was deleted; check its triggers and policies`);
  }
  const rows = changes.map(({ target, values }) => ({ ...target?.row, ...values }));
  const keys = action === 'insert' ? await table.insert(db, rows) : rows.map((row) => table.keyValues(row));
  for (const { target, values } of changes) if (target) await table.update(db, target.key, values);
  const stored = await table.find(keys, db);
  if (stored.includes(undefined) || new Set(stored).size < stored.length)
    throw new Refusal(
      `${table.label} does not keep the key as it is given; make the mapper return the key exactly as the column stores it`,
    );
  return stored;
}
