import { createDatabase } from '#support/databases';
import { collect } from '#support/files';
import { loadProject, pipeline, toCallback } from '@crossmount/etl';
import { sql } from 'kysely';
import { afterAll, inject } from 'vitest';
import { connect } from '../../src/connect/connection.js';
import { syncTables } from '../../src/sync/sync-tables.js';

export const SIDES = ['local', 'external'];

/** Each database is on each side once. */
export const PAIRINGS = [
  ['sqlite', 'postgres'],
  ['postgres', 'mysql'],
  ['mysql', 'sqlite'],
];

export const lacks = (...dialects) => dialects.some((dialect) => dialect !== 'sqlite' && !inject('servers')[dialect]);

const SERIAL = {
  sqlite: 'integer primary key autoincrement',
  postgres: 'serial primary key',
  mysql: 'integer primary key auto_increment',
};

const closers = [];
afterAll(() => Promise.all(closers.map((close) => close())));

/** A new database, with a connection of the test's own. */
export async function openDatabase(dialect) {
  const url = await createDatabase(dialect);
  const { db, pool } = await connect(url, {
    ...{ configuration: {}, signal: new AbortController().signal },
    ...{ conceal: () => undefined, shared: (key, open) => open() },
  });
  closers.push(() => pool.close());
  return { url, db, dialect };
}

const databases = {};
let tablesMade = 0;

async function makeTable(side, dialect, columns, name) {
  const { url, db } = await (databases[`${side} ${dialect}`] ??= openDatabase(dialect));
  const run = (text) => sql.raw(text.replaceAll('TABLE', sql.id(name).compile(db).sql)).execute(db);
  await run(`create table TABLE (${columns.replace('SERIAL', SERIAL[dialect])})`);
  return {
    ...{ url, db, name, run },
    insert: (...rows) => db.insertInto(name).values(rows).execute(),
    update: (where, values) =>
      db
        .updateTable(name)
        .set(values)
        .where((eb) => eb.and(where))
        .execute(),
    delete: (where = {}) =>
      db
        .deleteFrom(name)
        .where((eb) => eb.and(where))
        .execute(),
    rows: () =>
      db
        .selectFrom(name)
        .selectAll()
        .orderBy(sql`1`)
        .execute(),
    column: async (column) => (await db.selectFrom(name).select(column).execute()).map((row) => row[column]).sort(),
  };
}

/** Two new tables and a state. `columns` is SQL for both, or for each; SERIAL stands for a generated key. */
export async function rig([localDialect, externalDialect], columns, defaults = {}) {
  const name = defaults.local?.table ?? `people ${++tablesMade}`;
  const tables = {
    local: await makeTable('local', localDialect, columns.local ?? columns, name),
    external: await makeTable('external', externalDialect, columns.external ?? columns, name),
  };
  const project = await loadProject({ config: {}, store: 'memory://runs' });
  const state = `memory://${name}.sync`;

  /** Gives the error too, rather than throwing it. */
  async function attempt({ onError = 'throw', onEvent, wrap = (source) => source, ...given } = {}) {
    const options = { state, ...defaults, ...given };
    for (const side of SIDES)
      options[side] = { database: tables[side].url, table: name, key: 'id', ...defaults[side], ...given[side] };
    const events = [];
    const sink = toCallback((event) => (events.push(event), onEvent?.(event)));
    let error;
    const run = await project
      .run(
        pipeline('sync')
          .read(wrap(syncTables(options)))
          .onError(onError)
          .write(sink),
      )
      .catch((thrown) => (error = thrown).run);
    const done = events.map((event) => `${event.action} ${event.side}${event.conflict ? ' conflict' : ''}`);
    return { events, done, error, rejected: await collect(project.store.rejected(run)) };
  }

  async function sync(options) {
    const outcome = await attempt(options);
    if (outcome.error) throw outcome.error;
    return outcome;
  }
  return { ...tables, state, files: project.table, attempt, sync };
}

/** The same database, with calls before each statement and after it. Commits are not among them. */
export function watched(db, { before, after }) {
  return db.withPlugin({
    transformQuery: ({ node }) => (before?.(), node),
    transformResult: async ({ result }) => (await after?.(result), result),
  });
}

/**
 * Options under which a sync dies at one of its steps, and can do nothing from then on. There is a step before and
 * after each statement and each write of the state, so one lies on either side of every commit.
 */
export function dyingAt(step, tables) {
  let steps = 0;
  const tick = () => {
    if (steps++ >= step) throw new Error('killed');
  };
  const mortalFiles = (files) => ({
    resolve: (path) => files.resolve(path),
    for: (path) => files.for(path),
    readFrom: (...args) => files.readFrom(...args),
    async write(...args) {
      tick();
      const status = await files.write(...args);
      tick();
      return status;
    },
  });
  return {
    local: { database: watched(tables.local.db, { before: tick, after: tick }) },
    external: { database: watched(tables.external.db, { before: tick, after: tick }) },
    wrap: (source) => ({ read: (context) => source.read({ ...context, table: mortalFiles(context.table) }) }),
  };
}
