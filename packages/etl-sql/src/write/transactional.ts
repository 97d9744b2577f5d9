import { invalid, unsupported } from '@crossmount/filesystem/support';
import type { Connection } from '../connect/connection.js';
import { outlineOf } from '../statement/tokens.js';
import { shown } from '../support/errors.js';
import type { CommitMode } from '../transaction/transaction.js';

const CONTROLS_TRANSACTION = /^(begin(?! not atomic)|start|commit|end|rollback|abort)\b/;
const COMMITS_ON_MYSQL =
  /^(truncate|alter|rename|lock|analyze|optimize|repair|grant|revoke|flush|(create|drop)(?! temporary))\b/;

/** Refuses SQL that would break the promise of all or nothing. */
export function requireTransactional(sql: string, { dialect, db }: Connection, commit: CommitMode): void {
  const outline = outlineOf(sql, dialect);
  if (CONTROLS_TRANSACTION.test(outline))
    throw invalid(`${shown(sql)} cannot be run, as the sink begins and ends the transaction; see its commit option`);
  if (dialect === 'mysql' && (commit === 'run' || db.isTransaction) && COMMITS_ON_MYSQL.test(outline))
    throw unsupported(
      `MySQL commits at ${shown(sql)}, so a failed run could not be undone; use delete for truncate, or commit: 'batch'`,
    );
}
