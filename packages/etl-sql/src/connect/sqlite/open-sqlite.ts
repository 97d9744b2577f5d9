import { type Row, type RowFacts, withFacts } from '@crossmount/etl-io';
import { setTimeout as sleep } from 'node:timers/promises';
import { exactInteger, sqliteValue } from '../../statement/bound-values.js';
import { BATCH_BYTES, BATCH_ROWS, sizeOf } from '../../support/sizes.js';
import type { Link } from '../link/link.js';
import { loadDriver } from '../link/load-driver.js';
import { resultFacts, rowMaker, uniqueNames } from '../link/row-maker.js';
import { typeOf } from './types.js';

const LOCK_PATIENCE = 30_000;
const KEPT_STATEMENTS = 32;

interface Prepared {
  statement: {
    run(parameters: unknown[]): { changes: number; lastInsertRowid: number | bigint };
    iterate(parameters: unknown[]): Iterator<unknown>;
  };
  /** Absent for a statement that gives no rows. */
  makeRow?: (values: unknown[]) => Row;
  facts?: RowFacts;
}

const fromDriver = (value: unknown): unknown =>
  typeof value === 'bigint' ? exactInteger(value) : value instanceof ArrayBuffer ? Buffer.from(value) : value;

export async function openSqlite(path: string): Promise<Link> {
  const { default: Database } = await loadDriver(() => import('libsql'), 'SQLite', 'libsql');
  const database = new Database(path);
  const kept = new Map<string, Prepared>();
  const cursors = new Set<Iterator<unknown>>();

  function prepare(sql: string): Prepared {
    const statement = database.prepare(sql).safeIntegers(true);
    const columns = statement.columns();
    const names = uniqueNames(columns);
    if (names.length === 0) return { statement };
    const makeRow = rowMaker(names);
    const facts = resultFacts(
      names,
      columns.map(({ type }) => typeOf(type)),
    );
    return { statement: statement.raw(true), makeRow: (values) => makeRow(values.map(fromDriver)), facts };
  }

  /**
   * The driver's own waiting would block the thread, and with it any other run that holds the lock. `work` must try
   * the same statement again: one that met a lock stays active, and would keep the next lock that the link gets.
   */
  async function whenUnlocked<T>(work: () => T): Promise<T> {
    for (const deadline = Date.now() + LOCK_PATIENCE; ; await sleep(20)) {
      if (!database.open) throw new Error('the connection was closed');
      try {
        return work();
      } catch (error) {
        if (!/database is locked/.test(String(error)) || Date.now() > deadline) throw error;
      }
    }
  }

  function take(cursor: Iterator<unknown>, { makeRow, facts }: Prepared, isBatch: boolean): Row[] {
    const rows = withFacts<Row[]>([], facts);
    for (let bytes = 0; !isBatch || (rows.length < BATCH_ROWS && bytes < BATCH_BYTES);) {
      const next = cursor.next();
      if (next.done || !makeRow) return (cursors.delete(cursor), rows);
      bytes += sizeOf(next.value);
      rows.push(makeRow(next.value as unknown[]));
    }
    return rows;
  }

  /** The driver cannot close a cursor, which would keep its lock until it is collected; an interrupted one lets go. */
  function abandon(cursor: Iterator<unknown>): void {
    if (!cursors.delete(cursor)) return;
    (database as unknown as { interrupt(): void }).interrupt();
    try {
      while (!cursor.next().done);
    } catch {
      // That is the interruption.
    }
  }

  return {
    get isOpen() {
      return database.open;
    },
    run(sql, parameters = []) {
      let prepared = kept.get(sql);
      return whenUnlocked(() => {
        if (/^(begin|commit|rollback|savepoint|release)\b/.test(sql)) return (database.exec(sql), { rows: [] });
        prepared ??= prepare(sql);
        const { statement, makeRow } = prepared;
        const values = parameters.map(sqliteValue);
        kept.delete(sql);
        const rows = makeRow ? take(statement.iterate(values), prepared, false) : [];
        const result = makeRow ? undefined : statement.run(values);
        // The columns of a kept statement would be stale after a change of the schema.
        if (/^\s*(alter|drop|create)\b/i.test(sql)) kept.clear();
        else if (parameters.length > 0) kept.set(sql, prepared);
        if (kept.size > KEPT_STATEMENTS) kept.delete(kept.keys().next().value as string);
        return { rows, affected: result?.changes, insertId: result?.lastInsertRowid };
      });
    },
    async *stream(sql, parameters) {
      let prepared: Prepared | undefined;
      const { cursor, query, first } = await whenUnlocked(() => {
        const query = (prepared ??= prepare(sql));
        const cursor = query.statement.iterate(parameters.map(sqliteValue));
        cursors.add(cursor);
        try {
          return { cursor, query, first: take(cursor, query, true) };
        } catch (error) {
          cursors.delete(cursor);
          throw error;
        }
      });
      try {
        yield first;
        while (cursors.has(cursor)) yield take(cursor, query, true);
        if (!database.open) throw new Error('the connection was closed');
      } finally {
        abandon(cursor);
      }
    },
    async close() {
      if (!database.open) return;
      cursors.forEach(abandon);
      // The file itself stays open until its statements are collected.
      if (database.inTransaction) database.exec('rollback');
      database.close();
    },
  };
}
