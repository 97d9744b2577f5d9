import { RowError } from '@crossmount/etl-io';
import { messageOf } from '@crossmount/filesystem/support';
import type { Connection } from '../../connect/connection.js';

/** A row that cannot be synced, for a reason that is not the database's. */
export class Refusal extends Error {
  override readonly name = 'Refusal';
}

/** Tests the driver's own code, on the error and on what caused it. */
function hasDriverCode(error: unknown, pattern: RegExp): boolean {
  if (typeof error !== 'object' || error === null) return false;
  const { code, cause } = error as { code?: unknown; cause?: unknown };
  return pattern.test(String(code)) || hasDriverCode(cause, pattern);
}

const AT_ODDS_WITH_ANOTHER_ROW =
  /^(2350[35]$|SQLITE_CONSTRAINT_(FOREIGNKEY|UNIQUE)|ER_(DUP_ENTRY|NO_REFERENCED_ROW|ROW_IS_REFERENCED))/;

/** The fault lies with a row, not with the table or the connection, so the transaction is sure not to have committed. */
export const isRefusal = (error: unknown, { pool }: Connection): boolean =>
  error instanceof Refusal || pool.options.explain(error) instanceof RowError;

/** A foreign key or a unique index, which another row's change may satisfy. */
export const mayPassLater = (error: unknown): boolean => hasDriverCode(error, AT_ODDS_WITH_ANOTHER_ROW);

export const isMissingTable = (error: unknown): boolean =>
  hasDriverCode(error, /^(42P01|ER_NO_SUCH_TABLE)$/) || messageOf(error).includes('no such table');
