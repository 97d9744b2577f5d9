import { BEGINS, ENDS, type Link } from '../link/link.js';

/** How a link gives transactions their settings. `run` and `stream` are for a statement that is in none. */
export interface Scoping extends Pick<Link, 'run' | 'stream'> {
  /** Runs this `begin` statement, and applies the settings. */
  begin(sql: string): Promise<unknown>;
}

/** The SQLSTATEs of `vacuum` and its like, and of a procedure that commits. By then the server has undone the attempt. */
const NEEDS_NO_TRANSACTION = ['25001', '2D000'];

export const needsNoTransaction = (error: unknown): boolean =>
  NEEDS_NO_TRANSACTION.includes(String((error as { code?: unknown }).code));

/**
 * Gives each transaction the settings, and leaves none in the session. Behind a pooler the next transaction may get
 * another session, and this one goes to another client.
 */
export function withLocalSettings(link: Link, scoping: Scoping): Link {
  let isInTransaction = false;
  return {
    get isOpen() {
      return link.isOpen;
    },
    isEncrypted: link.isEncrypted,
    copy: link.copy,
    close: () => link.close(),
    async run(sql, parameters) {
      if (ENDS.test(sql)) {
        isInTransaction = false;
        return link.run(sql);
      }
      if (isInTransaction) return link.run(sql, parameters);
      if (BEGINS.test(sql)) {
        isInTransaction = true;
        await scoping.begin(sql);
        return { rows: [] };
      }
      return scoping.run(sql, parameters).catch((error: unknown) => {
        if (needsNoTransaction(error)) return link.run(sql, parameters);
        throw error;
      });
    },
    async *stream(sql, parameters) {
      if (isInTransaction) return void (yield* link.stream(sql, parameters));
      let hasRows = false;
      try {
        for await (const rows of scoping.stream(sql, parameters)) {
          hasRows = true;
          yield rows;
        }
      } catch (error) {
        if (hasRows || !needsNoTransaction(error)) throw error;
        yield* link.stream(sql, parameters);
      }
    },
  };
}
