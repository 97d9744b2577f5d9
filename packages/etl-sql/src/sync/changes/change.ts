import { type Row, RowError } from '@crossmount/etl-io';
import type { Operation, SyncEvent } from '../options.js';
import { changedColumns, columnHashes, isAlike, isEmpty, pick } from '../side/fingerprints.js';
import { Refusal } from '../side/refusals.js';
import type { Side } from '../side/side.js';
import type { Seen } from '../side/synced-table.js';
import { type Pair, pairOf } from '../state/pairs.js';

/** One row to write. */
export interface Change {
  action: Operation;
  from: Side;
  to: Side;
  /** Absent in a delete. */
  source?: Seen;
  /** The row that the decision was made on. Absent in an insert. */
  target?: Seen;
  /** Absent where the rows are not paired yet. */
  pair?: Pair;
  /** All that the mapper gave, and the part of it to write. */
  mapped: Row;
  values: Row;
  isConflict: boolean;
}

/** A row that cannot be synced. */
export interface Failure {
  row: Row;
  error: Error;
}

export function failure(side: Side, seen: Seen, cause: Error): Failure {
  const message = `Cannot sync the ${side.name} row ${seen.key} of ${side.table.name}: ${cause.message}`;
  return { row: seen.row, error: new RowError(message, { cause }) };
}

/**
 * What the winner of a conflict writes: each column that differs, unless the loser's value stands for the winner's
 * already. That spares a full name from its own abbreviation.
 */
export function overruling(from: Side, to: Side, mapped: Row, target: Seen, pair: Pair | undefined): Row {
  const edited = pair ? changedColumns(mapped, pair[from.name].columns) : {};
  const differing = pick(
    mapped,
    (column, value) =>
      !isAlike(value, target.row[column]) && (!to.table.keyColumns.includes(column) || column in edited),
  );
  if (isEmpty(differing)) return differing;
  const there = to.map(target.row);
  const andBack = there instanceof Refusal ? there : from.map(there);
  if (andBack instanceof Refusal) return differing;
  const read = to.columnsRead(target.row);
  return pick(
    differing,
    (column, value) => !(read.has(column) && column in andBack && isAlike(andBack[column], value)),
  );
}

/**
 * What the written row still owes its source: columns that travel only the other way, so that the write says nothing
 * about them. These are the loser's edits after a conflict, and in a new pair whatever fills a null.
 */
function owedColumns({ from, to, pair, isConflict }: Change, source: Seen, mappedBack: Row): Row {
  if (!from.accepts('update') || (pair && !isConflict)) return {};
  const candidates = pair
    ? changedColumns(mappedBack, pair[to.name].columns)
    : pick(mappedBack, (column) => source.row[column] === null);
  const differing = pick(candidates, (column, value) => !isAlike(value, source.row[column]));
  if (isEmpty(differing)) return differing;
  const read = from.columnsRead(source.row);
  return pick(differing, (column) => !read.has(column) && !from.table.keyColumns.includes(column));
}

/** The pair once its target is stored like this. Taking the target as stored is what keeps a write from echoing. */
export function pairAfter(change: Change, source: Seen, stored: Seen): Pair {
  const { from, to } = change;
  const mappedBack = to.map(stored.row);
  const version = to.version(stored, mappedBack);
  if (!(mappedBack instanceof Refusal)) {
    const owed = owedColumns(change, source, mappedBack);
    if (!isEmpty(owed))
      Object.assign(version, { hash: '', columns: columnHashes(pick(mappedBack, (column) => !(column in owed))) });
  }
  return pairOf(from.name, from.version(source, change.mapped), version);
}

export function eventOf(change: Change, outcome: { stored?: Seen; reason?: SyncEvent['reason'] } = {}): SyncEvent {
  const { action, from, to, source, target, pair, values, isConflict } = change;
  const { stored, reason = null } = outcome;
  const keyOf = (side: Side): Row | null => {
    const key = (side === from ? source : (stored ?? target))?.key ?? pair?.[side.name].key;
    if (key !== undefined) return side.table.keyRow(key);
    return side.table.hasKey(values) ? pick(values, (column) => side.table.keyColumns.includes(column)) : null;
  };
  const onlyPairs = action === 'update' && isEmpty(values);
  const isWritten = !reason && !onlyPairs;
  return {
    action: reason ? 'skip' : onlyPairs ? 'pair' : action,
    side: to.name,
    localKey: keyOf(from.name === 'local' ? from : to),
    externalKey: keyOf(from.name === 'local' ? to : from),
    values: isWritten && action !== 'delete' ? values : null,
    before: isWritten ? (target?.row ?? null) : null,
    conflict: isConflict && !onlyPairs,
    reason,
  };
}
