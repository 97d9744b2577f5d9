import type { Row } from '@crossmount/etl-io';
import { unsupported } from '@crossmount/filesystem/support';
import { CompiledQuery, type Kysely, SelectQueryNode, sql } from 'kysely';
import { sqliteValue } from '../../statement/bound-values.js';
import type { DialectName } from '../../statement/dialects.js';
import { BATCH_ROWS } from '../../support/sizes.js';
import { BEGINS, ENDS, type Link } from './link.js';

/** Tells the dialect from the SQL that the instance compiles, which works with any driver and any copy of Kysely. */
export function dialectOf(db: Kysely<unknown>): DialectName {
  const { sql: text } = sql`${sql.id('a')}${0}`.compile(db.withoutPlugins());
  const dialect = ({ '"a"?': 'sqlite', '"a"$1': 'postgres', '`a`?': 'mysql' } as const)[text];
  if (dialect) return dialect;
  throw unsupported('the Kysely instance must be one for SQLite, PostgreSQL or MySQL');
}

export interface BorrowedLink extends Link {
  /** Sets the statement that runs before the connection goes back, however it comes to be closed. */
  undoWith(sql: string): void;
}

/** One connection of the user's own Kysely instance. Closing it gives it back, with no transaction of ours open. */
export function borrowLink(db: Kysely<unknown>, dialect: DialectName): Promise<BorrowedLink> {
  return new Promise((resolve, reject) => {
    db.getExecutor()
      .provideConnection(async (connection) => {
        const cursors = new Set<AsyncIterator<unknown>>();
        let isOpen = true;
        let undo: string | undefined;
        const compiled = (text: string, parameters: readonly unknown[]): CompiledQuery => {
          if (!isOpen) throw new Error('the connection was closed');
          return CompiledQuery.raw(text, dialect === 'sqlite' ? parameters.map(sqliteValue) : [...parameters]);
        };
        await new Promise<void>((giveBack) =>
          resolve({
            get isOpen() {
              return isOpen;
            },
            async run(text, parameters = []) {
              const query = compiled(text, parameters);
              if (dialect === 'postgres' && BEGINS.test(text)) undo = 'rollback';
              else if (ENDS.test(text)) undo = undefined;
              const { rows, numAffectedRows } = await connection.executeQuery<Row>(query);
              return { rows, affected: numAffectedRows };
            },
            async *stream(text, parameters) {
              // Kysely's SQLite driver streams only what is marked as a select.
              const query = { ...compiled(text, parameters), query: SelectQueryNode.create() };
              const cursor = connection.streamQuery<Row>(query, BATCH_ROWS);
              const rows: Row[] = [];
              cursors.add(cursor);
              try {
                for await (const result of cursor) if (rows.push(...result.rows) >= BATCH_ROWS) yield rows.splice(0);
              } finally {
                cursors.delete(cursor);
              }
              yield rows;
            },
            undoWith: (sql) => void (undo = sql),
            async close() {
              isOpen = false;
              giveBack();
            },
          }),
        );
        await Promise.allSettled([...cursors].map(async (cursor) => cursor.return?.()));
        if (undo) await connection.executeQuery(CompiledQuery.raw(undo));
      })
      .catch(reject);
  });
}
