import { RowError } from '@crossmount/etl-io';
import { invalid, requireOptions } from '@crossmount/filesystem/support';
import type { DialectName } from '../../statement/dialects.js';
import { quoted, quotedList } from '../../statement/identifiers.js';
import { isNames, listOf } from '../../support/column-names.js';
import { shown } from '../../support/errors.js';
import { columnFinder, type TableDescription } from '../../table/describe-table.js';

/**
 * What to do when the table already has a row with the same unique key: fail (`error`), keep the existing row (`skip`),
 * or update it. `update` lists the columns to change; by default all of the new row's columns except the key.
 */
export type OnConflict =
  | 'error'
  | 'skip'
  | { key: string | readonly string[]; update?: readonly string[] }
  | { constraint: string; update?: readonly string[] };

export function requireOnConflict(given: OnConflict): void {
  if (given === 'error' || given === 'skip') return;
  const upsert = Object(given) as Record<'key' | 'constraint' | 'update', unknown>;
  const { key, constraint } = upsert;
  const hasTarget = key === undefined ? typeof constraint === 'string' : isNames(key) && constraint === undefined;
  if (hasTarget) return requireOptions('onConflict', upsert, { key: 'checked', constraint: 'string', update: 'list' });
  throw invalid(`onConflict is 'error', 'skip', { key: [...] } or { constraint: name }, not ${shown(given)}`);
}

/** Gives what follows `VALUES` in an insert of some columns. */
export function conflictClause(
  onConflict: OnConflict,
  table: TableDescription,
  dialect: DialectName,
): (columns: readonly string[]) => string {
  const quote = (name: string): string => quoted(name, dialect);
  if (onConflict === 'error') return () => '';
  if (onConflict === 'skip') {
    // INSERT IGNORE and OR IGNORE would also drop or bend rows that are wrong in other ways.
    const any = quote(table.columns[0]?.name ?? '');
    return () => (dialect === 'mysql' ? ` on duplicate key update ${any} = ${any}` : ' on conflict do nothing');
  }

  const find = columnFinder(table, dialect);
  const nameOf = (name: string): string => {
    const column = find(name);
    if (!column) throw invalid(`onConflict (--key) names ${shown(name)}, and the table has no such column`);
    return column.name;
  };
  const wanted = 'key' in onConflict ? listOf(onConflict.key).map(nameOf) : onConflict.constraint;
  const key = uniqueKey(wanted, table).map(nameOf);
  const allowed = onConflict.update?.map(nameOf);
  return (columns) => {
    const updated = columns.filter((name) => (allowed ? allowed.includes(name) : !key.includes(name))).map(quote);
    if (dialect === 'mysql') {
      const changes = updated.map((name) => `${name} = values(${name})`);
      return ` on duplicate key update ${[sameKeyGuard(key.map(quote)), ...changes].join(', ')}`;
    }
    const changes = updated.map((name) => `${name} = excluded.${name}`).join(', ');
    return ` on conflict (${quotedList(key, dialect)}) do ${changes ? `update set ${changes}` : 'nothing'}`;
  };
}

function uniqueKey(wanted: string | string[], { uniqueKeys }: TableDescription): string[] {
  const found = uniqueKeys.find(({ name, columns }) =>
    typeof wanted === 'string'
      ? name === wanted
      : columns.length === wanted.length && columns.every((column) => wanted.includes(column)),
  );
  if (found) return found.columns;
  const available = uniqueKeys.map(({ name, columns }) => `${name} (${columns.join(', ')})`).join('; ') || 'none';
  throw invalid(
    `onConflict (--key) needs a primary key or a unique index, and ${shown(wanted)} is neither; create a unique index on it first. Available: ${available}`,
  );
}

/** MySQL updates the row that clashes on any unique key. If that is another key, this overflows and so stops it. */
function sameKeyGuard(key: readonly string[]): string {
  const isSame = key.map((name) => `${name} <=> values(${name})`).join(' and ');
  return `${key[0]} = if(~0 + (not (${isSame})) > 0, ${key[0]}, null)`;
}

/** Says what that overflow means. */
export function explainedOverflow(error: unknown): unknown {
  if (!(error instanceof RowError) || !/^BIGINT UNSIGNED value is out of range in '\(?~/.test(error.problem))
    return error;
  return new RowError('it duplicates another row on a unique key other than that of onConflict', {
    cause: error.cause,
  });
}
