import { folder } from '#support/files';
import { azureService, createBucket, createContainer, s3Settings } from '#support/stores';
import { S3Client } from '@aws-sdk/client-s3';
import { azureFilesystem } from '@crossmount/fs-azure';
import { s3Filesystem } from '@crossmount/fs-s3';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, inject, it } from 'vitest';
import { syncTables } from '../../src/sync/sync-tables.js';
import { openDatabase, rig } from './rig.js';

const SQLITE = ['sqlite', 'sqlite'];
const COLUMNS = 'id integer primary key, name text';

async function synced() {
  const tables = await rig(SQLITE, COLUMNS);
  await tables.local.insert({ id: 1, name: 'a' }, { id: 2, name: 'b' });
  await tables.sync();
  return { ...tables, text: await tables.files.readFrom(tables.state).content() };
}

describe('the state of syncTables', () => {
  it('is read in version 1, with the receipt of an interrupted run', async () => {
    const fixture = (name) => readFileSync(new URL(`../fixtures/sync-v1/${name}`, import.meta.url), 'utf8');
    const side = { table: 'people', generated: 'id' };
    const tables = await rig(SQLITE, 'id SERIAL, name text, photo blob, score real', { local: side, external: side });
    const { local, external, files, state, sync } = tables;
    const ann = { name: 'Änn', photo: Buffer.from([0, 255]), score: 0.5 };
    await local.insert({ id: 2n ** 60n, ...ann }, { id: 2, name: 'Bob' }, { id: 3, name: 'Cy' });
    await external.insert({ id: 2, ...ann }, { id: 1, name: 'Bob' }, { id: 3, name: 'Cy' });
    const receipts = JSON.parse(fixture('receipts.json'));
    for (const name of ['local', 'external']) {
      await tables[name].run('create table receipts (sync, receipt, turn, pairs, primary key (sync, receipt))');
      await tables[name].db.insertInto('receipts').values(receipts[name]).execute();
    }
    await files.write(state, fixture('people.sync'));
    await local.update({ id: 2 }, { score: 1 });
    const { events } = await sync({ local: { receipts: 'receipts' }, external: { receipts: 'receipts' } });
    expect(events).toMatchObject([{ action: 'update', externalKey: { id: 1 }, values: { score: 1 }, conflict: false }]);
  });

  it.each([
    ['empty', () => '', /damaged/],
    ['cut short', (text) => text.replace(/\{"sha256.*\n/, ''), /damaged/],
    ['without a line', (text) => text.replace(/\n\[.*/, ''), /damaged/],
    ['altered', (text) => text.replace('"[2]"', '"[3]"'), /damaged/],
    ['doubled', (text) => text + text, /damaged/],
    ['of another kind', () => 'id,name\n', /not the state of a table sync/],
    ['of a later version', (text) => text.replace('"version":1', '"version":2'), /upgrade Crossmount/],
  ])('is refused, and kept, when it is %s', async (_, spoil, message) => {
    const { files, state, text, attempt } = await synced();
    await files.write(state, spoil(text));
    expect((await attempt({ onError: 'skip' })).error.message).toMatch(message);
    expect(await files.readFrom(state).content()).toBe(spoil(text));
  });

  it('is refused for another table, key or database', async () => {
    const { attempt, external } = await synced();
    const other = await rig(SQLITE, COLUMNS);
    for (const local of [{ table: other.local.name }, { key: 'name' }])
      expect((await attempt({ local })).error.message).toMatch(/give each sync its own/);
    const { url, db } = await openDatabase('sqlite');
    await db.schema.createTable(external.name).addColumn('id', 'integer').execute();
    expect((await attempt({ external: { database: url } })).error.message).toMatch(
      /external database lacks the receipts/,
    );
  });

  it('is refused when it is an old copy', async () => {
    const { files, state, text, sync, attempt } = await synced();
    await sync();
    await files.write(state, text);
    expect((await attempt()).error.message).toMatch(/old copy/);
  });

  it('is refused in the directory of a run', async () => {
    const { attempt } = await synced();
    expect((await attempt({ state: 'run://people.sync' })).error.message).toMatch(/choose a path that lasts/);
  });

  it('needs no receipts on a side that is only read, nor anywhere in a dry run', async () => {
    const { local, sync, files, state } = await rig(SQLITE, COLUMNS, { local: { receipts: 'unmade' } });
    await local.insert({ id: 1, name: 'a' });
    expect((await sync({ dryRun: true })).done).toEqual(['insert external']);
    expect(await files.status(state)).toBeNull();
    expect((await sync({ operations: { toLocal: false } })).done).toEqual(['insert external']);
    await expect(local.run('select * from unmade')).rejects.toThrow(/no such table/);
  });
});

const STORES = {
  disk: undefined,
  s3: async (server) => s3Filesystem({ bucket: await createBucket(server), client: new S3Client(s3Settings(server)) }),
  azure: async (server) => azureFilesystem({ container: await createContainer(server), client: azureService(server) }),
};

for (const [name, open] of Object.entries(STORES))
  describe.skipIf(name === 's3' && !inject('servers').s3)(`the state of syncTables on ${name}`, () => {
    async function stored() {
      const state = open ? 'store://crm/people.sync' : join(folder(), 'people.sync');
      const side = { generated: 'id' };
      const tables = await rig(SQLITE, 'id SERIAL, name text', { local: side, external: side, state, batchSize: 1 });
      if (open) tables.files.mount('store', await open(inject('servers')[name]));
      await tables.local.insert({ name: 'a' }, { name: 'b' }, { name: 'c' });
      return { ...tables, state };
    }

    it('lasts from run to run', async () => {
      const { local, sync, files, state } = await stored();
      expect((await sync()).done).toHaveLength(3);
      await local.delete({ name: 'b' });
      expect((await sync()).done).toEqual(['delete external']);
      expect((await sync()).done).toEqual([]);
      expect(await files.readFrom(state).content()).toMatch(/^(.+\n){4}$/);
    });

    it('keeps apart syncs that start at once, without a state and with one', async () => {
      const { local, external, sync, attempt } = await stored();
      for (const next of ['d', 'e']) {
        const outcomes = await Promise.all([1, 2, 3].map(() => attempt()));
        for (const { error } of outcomes) expect(error?.message ?? 'another sync').toMatch(/another sync/);
        await local.insert({ name: next });
      }
      await sync();
      expect([await local.column('name'), await external.column('name')]).toEqual(Array(2).fill([...'abcde']));
    });
  });

describe('the options of syncTables', () => {
  const side = { database: 'sqlite::memory:', table: 'people', key: 'id' };

  it.each([
    [{ dryrun: true }, /has no option "dryrun"/],
    [{ dryRun: 'false' }, /true or false/],
    [{ state: undefined }, /state must be the path/],
    [{ priority: 'remote' }, /priority is/],
    [{ local: { ...side, key: [] } }, /local needs a database, a table and a key/],
    [{ local: { ...side, generated: true } }, /local.generated must name/],
    [{ external: { ...side, filter: 'active = 1' } }, /external.filter must be a function/],
    [{ operations: { toLocal: { deletes: false } } }, /has no option "deletes"/],
    [{ toLocal: { name: 'full_name' } }, /toLocal of syncTables must be a function/],
    [{ pairBy: { local: 'mail' } }, /pairBy.external must be a column/],
  ])('refuses %j', (options, message) => {
    expect(() => syncTables({ local: side, external: side, state: 'memory://state', ...options })).toThrow(message);
  });

  it.each([
    [{ toExternal: async (row) => row }, /toExternal cannot be async/],
    [{ local: { filter: async () => false } }, /filter cannot be async/],
    [{ toExternal: ({ name }) => ({ name }) }, /gives no id; map it/],
    [{ toExternal: () => null }, /use a filter/],
    [{ local: { key: 'di' } }, /Cannot read people/],
  ])('fails a run, and writes no row, for a mistake: %#', async (options, message) => {
    const { local, external, attempt } = await rig(SQLITE, COLUMNS);
    await local.insert({ id: 1, name: 'a' });
    expect((await attempt(options)).error.message).toMatch(message);
    expect(await external.rows()).toEqual([]);
  });
});
