import { invalid, requireOptions } from '@crossmount/filesystem/support';
import type { Connection } from '../connect/connection.js';
import { type BoundStatement, type SqlParams, Statement } from '../statement/statement.js';
import { shown } from '../support/errors.js';
import type { CommitMode } from '../transaction/transaction.js';
import { requireTransactional } from './transactional.js';

/** SQL, alone or with its parameters. */
export type SqlStatement = string | { query: string; params?: SqlParams };

type Query = Exclude<SqlStatement, string>;

/** What `before` or `after` holds. */
export function queriesOf(given: SqlStatement | readonly SqlStatement[] = []): Query[] {
  return [given].flat().map((each) => {
    if (typeof each === 'string') return { query: each };
    if (typeof (each as Partial<Query> | null)?.query !== 'string')
      throw invalid(`before and after take SQL or { query, params }, not ${shown(each)}`);
    requireOptions('a statement', each, { query: 'string', params: 'checked' });
    return each;
  });
}

export function bindAll(queries: readonly Query[], connection: Connection, commit: CommitMode): BoundStatement[] {
  return queries.map(({ query, params }) => {
    requireTransactional(query, connection, commit);
    return new Statement(query, connection.dialect).bind(params);
  });
}
