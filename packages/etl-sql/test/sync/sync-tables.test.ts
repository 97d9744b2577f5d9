import { sql } from 'kysely';
import { describe, expect, it, vi } from 'vitest';
import { lacks, PAIRINGS, rig, SIDES, watched } from './rig.js';

const PEOPLE = 'id integer primary key, name varchar(40) not null, active integer default 1';
const GENERATED = { local: { generated: 'id' }, external: { generated: 'id' } };
const people = (...names) => names.map((name, index) => ({ id: index + 1, name }));

for (const dialects of PAIRINGS)
  describe.skipIf(lacks(...dialects))(`syncTables, ${dialects.join(' with ')}`, () => {
    async function synced(...names) {
      const tables = await rig(dialects, PEOPLE);
      await tables.external.insert(...people(...names));
      await tables.sync();
      return tables;
    }

    it('carries inserts, updates and deletes both ways, and then rests', async () => {
      const { local, external, sync } = await synced('Ann', 'Bob', 'Cy', 'Di');
      await local.insert({ id: 5, name: "O'Hara; --😀" });
      await external.insert({ id: 6, name: 'Flo' });
      await local.update({ id: 1 }, { name: 'Anna' });
      await external.update({ id: 2 }, { name: 'Bobby' });
      await local.delete({ id: 3 });
      await external.delete({ id: 4 });
      const { done, events } = await sync();
      expect(done).toEqual(
        ['delete', 'update', 'insert'].flatMap((action) =>
          (action === 'insert' ? SIDES.toReversed() : SIDES).map((side) => `${action} ${side}`),
        ),
      );
      expect(events[2]).toEqual({
        ...{ action: 'update', side: 'local', localKey: { id: 2 }, externalKey: { id: 2 }, values: { name: 'Bobby' } },
        ...{ before: { id: 2, name: 'Bob', active: 1 }, conflict: false, reason: null },
      });
      expect(await local.column('name')).toEqual(['Anna', 'Bobby', 'Flo', "O'Hara; --😀"]);
      expect(await external.rows()).toEqual(await local.rows());
      expect((await sync()).done).toEqual([]);
    });

    it.each([
      [undefined, ['external 1', 'external 3']],
      ['local', ['local 1', 'local 2']],
    ])('settles conflicts, also of edit and delete, with the priority %s', async (priority, names) => {
      const { local, external, sync } = await synced('a', 'b', 'c');
      for (const id of [1, 2]) await local.update({ id }, { name: `local ${id}` });
      for (const id of [1, 3]) await external.update({ id }, { name: `external ${id}` });
      await external.delete({ id: 2 });
      await local.delete({ id: 3 });
      const loser = priority ? 'external' : 'local';
      const { done } = await sync({ priority });
      expect(done).toEqual(['delete', 'update', 'insert'].map((action) => `${action} ${loser} conflict`));
      expect([await local.column('name'), await external.column('name')]).toEqual([names, names]);
    });

    it('neither echoes nor spreads what a mapper loses', async () => {
      let clock = 0;
      const { local, external, sync } = await rig(
        dialects,
        {
          local: 'id integer primary key, nick text, city text, note text, stamp integer',
          external: 'id integer primary key, name text, city text, stamp integer',
        },
        {
          toLocal: ({ id, name, city }) => ({ id, nick: name.slice(0, 4), city, stamp: clock++ }),
          toExternal: ({ id, nick, city }) => ({ id, name: nick, city, stamp: clock++ }),
          priority: 'local',
        },
      );
      await external.insert({ id: 1, name: 'Alexandra', city: 'Oslo' });
      await sync();
      await local.update({ id: 1 }, { city: 'Rome', note: 'mine' });
      expect((await sync()).done).toEqual(['update external']);
      await local.update({ id: 1 }, { city: 'Bern' });
      await external.update({ id: 1 }, { city: 'Riga' });
      await sync();
      expect((await sync()).done).toEqual([]);
      expect(await external.rows()).toMatchObject([{ name: 'Alexandra', city: 'Bern' }]);
      expect(await local.rows()).toMatchObject([{ nick: 'Alex', city: 'Bern', note: 'mine' }]);
    });

    it('keeps the edits of columns that travel one way, and hands back a generated key', async () => {
      const { local, external, sync } = await rig(
        dialects,
        {
          local: 'id SERIAL, note text, score integer, remote integer, seen integer',
          external: 'id SERIAL, note text, score integer default 5',
        },
        { ...GENERATED, toLocal: ({ id, score }) => ({ remote: id, score }), toExternal: ({ note }) => ({ note }) },
      );
      await local.insert({ id: 70, note: 'old' });
      expect((await sync()).done).toEqual(['insert external', 'update local']);
      await local.update({}, { note: 'new' });
      await external.update({}, { score: 9 });
      await sync();
      expect(await local.rows()).toEqual([{ id: 70, note: 'new', score: 9, remote: 1, seen: null }]);
      expect(await external.rows()).toEqual([{ id: 1, note: 'new', score: 9 }]);
      await local.update({}, { seen: 1 });
      expect((await sync()).done).toEqual([]);
    });

    it('pairs rows that both sides have, where both generate keys', async () => {
      const { local, external, sync, attempt } = await rig(dialects, 'id SERIAL, mail text, name text', GENERATED);
      const rows = (...pairs) => pairs.map(([mail, name]) => ({ mail, name }));
      await local.insert(...rows(['a', 'Ann'], ['b', 'Bob'], ['c', 'Cy'], ['x', 'X1'], ['x', 'X2']));
      await external.insert(...rows(['d', 'Di'], ['b', 'Bobby'], ['a', 'Ann'], ['x', 'X3']));
      expect((await attempt()).error.message).toMatch(/say in pairBy which rows are the same/);
      const { done, rejected } = await sync({
        pairBy: { local: 'mail', external: (row) => row.mail },
        onError: 'skip',
      });
      expect(done).toEqual(['pair local', 'update local conflict', 'insert external', 'insert local']);
      expect(rejected.map(({ row }) => row.name)).toEqual(['X1', 'X2', 'X3']);
      expect(await local.column('name')).toEqual(['Ann', 'Bobby', 'Cy', 'Di', 'X1', 'X2']);
      expect(await external.column('name')).toEqual(['Ann', 'Bobby', 'Cy', 'Di', 'X3']);
    });

    it('pairs by a composite key that one mapper carries, and follows a change of it', async () => {
      const { local, external, sync } = await rig(
        dialects,
        {
          local: 'id SERIAL, shop varchar(9), code varchar(9), name text',
          external: 'shop varchar(9), code bigint, name text, primary key (shop, code)',
        },
        { local: { generated: 'id' }, external: { key: ['shop', 'code'] } },
      );
      await local.insert({ shop: 'a', code: '007', name: 'mine' }, { shop: 'b', code: '9007199', name: 'new' });
      await external.insert({ shop: 'a', code: 7, name: 'theirs' });
      const options = { toExternal: ({ shop, code, name }) => ({ shop, code, name }) };
      expect((await sync(options)).done).toEqual(['update local conflict', 'insert external']);
      await local.update({ shop: 'b' }, { shop: 'c' });
      expect((await sync(options)).events).toMatchObject([{ externalKey: { shop: 'c', code: 9007199 } }]);
      expect(await external.column('name')).toEqual(['new', 'theirs']);
      expect((await sync(options)).done).toEqual([]);
    });

    it('tells apart keys beyond 2^53, over several batches', async () => {
      const { local, external, sync } = await rig(dialects, 'id bigint primary key, name text');
      await local.insert(...Array.from({ length: 1100 }, (_, index) => ({ id: 2n ** 60n + BigInt(index), name: 'a' })));
      await sync();
      await external.delete({ id: 2n ** 60n + 1n });
      await local.update({ id: 2n ** 60n + 2n }, { name: 'b' });
      expect((await sync()).done).toEqual(['delete local', 'update external']);
      expect(await external.rows()).toEqual(await local.rows());
    });

    it.each([
      ['SQL', sql`active = ${1}`],
      ['a function', (row) => row.active === 1],
    ])('leaves alone what is outside a filter in %s', async (_, filter) => {
      const { local, external, sync } = await synced('a', 'b', 'c');
      const options = { local: { filter }, external: { filter } };
      await local.update({}, { active: 0 });
      await local.insert({ id: 4, name: 'private', active: 0 }, { id: 5, name: 'hidden', active: 0 });
      await external.insert({ id: 4, name: 'public' });
      await external.update({ id: 2 }, { name: 'B' });
      await external.delete({ id: 3 });
      expect((await sync(options)).events).toMatchObject([{ action: 'skip', reason: 'outside the filter' }]);
      expect(await local.column('name')).toEqual(['a', 'b', 'c', 'hidden', 'private']);
      expect(await external.column('name')).toEqual(['B', 'a', 'public']);
      await local.update({ id: 2 }, { active: 1 });
      await sync(options);
      expect(await local.column('name')).toContain('B');
    });

    it('holds back what is switched off, until it is switched on', async () => {
      const { local, external, sync } = await synced('a', 'b');
      await local.delete({ id: 1 });
      await local.insert({ id: 3, name: 'c' });
      await external.update({ id: 2 }, { name: 'B' });
      const operations = { toLocal: false, toExternal: { delete: false } };
      expect((await sync({ operations })).done).toEqual(['insert external']);
      expect((await sync({ operations: { toExternal: false, toLocal: { update: false } } })).done).toEqual([]);
      expect((await sync()).done).toEqual(['delete external', 'update local']);
    });

    it('foresees in a dry run what a real one does, and changes nothing', async () => {
      const { local, external, sync, files, state } = await synced('a', 'b', 'c');
      await local.delete({ id: 1 });
      await local.insert({ id: 4, name: 'd' });
      await external.update({ id: 2 }, { name: 'B' });
      const receipts = ({ db }) => db.selectFrom('crossmount_sync').selectAll().execute();
      const everything = () =>
        Promise.all([local.rows(), external.rows(), receipts(local), receipts(external), files.status(state)]);
      const before = await everything();
      const { events } = await sync({ dryRun: true });
      expect(await everything()).toEqual(before);
      expect(events).toHaveLength(3);
      expect((await sync()).events).toEqual(events);
    });

    it('deletes nothing for a side that is unreadable, or empty unless allowed', async () => {
      const { local, external, sync, attempt } = await synced('a', 'b');
      await external.run('alter table TABLE rename to moved');
      expect((await attempt({ onError: 'skip' })).error.cause).toMatchObject({
        code: 'NOT_FOUND',
        message: expect.stringMatching(/Cannot read people/),
      });
      await external.run('alter table moved rename to TABLE');
      await external.delete();
      expect((await attempt({ onError: 'skip' })).error.message).toMatch(/would delete 2 .* set allowDeleteAll/);
      expect(await local.column('name')).toEqual(['a', 'b']);
      await sync({ allowDeleteAll: true });
      expect(await local.rows()).toEqual([]);
    });

    it.each(['update', 'delete'])('does not %s a row that is edited after it was read', async (action) => {
      const { local, external, sync } = await synced('a', 'b');
      await (action === 'update' ? local.update({ id: 1 }, { name: 'mine' }) : local.delete({ id: 1 }));
      let reads = 0;
      const after = ({ rows }) =>
        rows[0]?.name === 'a' && ++reads === 2 ? external.update({ id: 1 }, { name: 'theirs' }) : undefined;
      const { events } = await sync({ external: { database: watched(external.db, { after }) } });
      expect(events).toMatchObject([{ action: 'skip', side: 'external', reason: 'changed meanwhile' }]);
      await sync();
      expect([await local.column('name'), await external.column('name')]).toEqual(Array(2).fill(['b', 'theirs']));
    });

    it('fails the rows that a mapper or the database refuses, and tries them again in the next run', async () => {
      const columns = { local: 'id SERIAL, name text', external: 'id SERIAL, name text not null' };
      const { local, external, sync, attempt } = await rig(dialects, columns, GENERATED);
      await local.insert(...['a', null, 'c', 'odd', 'e'].map((name) => ({ name })));
      const toExternal = (row) => (row.name === 'odd' ? JSON.parse('{') : row);
      expect((await attempt({ toExternal })).error.message).toMatch(/local row \[4\] .* toExternal failed/);
      const { rejected } = await sync({ toExternal, onError: 'skip' });
      expect(rejected.map(({ row }) => row.id)).toEqual([4, 2]);
      expect(await external.column('name')).toEqual(['a', 'c', 'e']);
      await local.update({ id: 2 }, { name: 'b' });
      await sync();
      expect(await external.column('name')).toEqual(['a', 'b', 'c', 'e', 'odd']);
    });

    it('sends wide rows in statements that a server takes', async () => {
      const type = (dialect) => `id integer primary key, body ${dialect === 'mysql' ? 'mediumtext' : 'text'}`;
      const { local, external, sync } = await rig(dialects, { local: type(dialects[0]), external: type(dialects[1]) });
      for (const id of [1, 2, 3, 4, 5]) await local.insert({ id, body: 'x'.repeat(1e6) });
      await sync();
      expect((await external.rows()).map(({ body }) => body.length)).toEqual(Array(5).fill(1e6));
    });

    it('finds an order that a foreign key allows', async () => {
      const columns = 'id integer primary key, boss integer';
      const { local, external, sync } = await rig(dialects, {
        local: columns,
        external: `${columns}, foreign key (boss) references TABLE (id)`,
      });
      await local.insert({ id: 1, boss: 2 }, { id: 2, boss: 3 }, { id: 3, boss: null });
      await sync({ batchSize: 1 });
      expect(await external.rows()).toEqual(await local.rows());
    });

    it('refuses a key that is not unique', async () => {
      const { local, external, attempt } = await rig(dialects, 'id integer, name text');
      await local.insert({ id: 1, name: 'a' }, { id: 1, name: 'b' });
      expect((await attempt()).error.message).toMatch(/several rows with the key \[1\]/);
      expect(await external.rows()).toEqual([]);
    });

    it('stops when a second sync starts, which finishes its work', async () => {
      const { local, external, sync, attempt } = await rig(dialects, 'id SERIAL, name text', GENERATED);
      await local.insert({ name: 'a' }, { name: 'b' }, { name: 'c' });
      const first = await attempt({ batchSize: 1, onEvent: () => sync() });
      expect(first.error.message).toMatch(/another sync with this state has started/);
      expect(await external.column('name')).toEqual(['a', 'b', 'c']);
    });

    it('does not take the rows that a second sync has just copied for twins', async () => {
      const { local, external, files, sync, attempt } = await rig(dialects, 'id SERIAL, name text', GENERATED);
      await local.insert({ name: 'a' }, { name: 'b' }, { name: 'c' });
      const { write } = files;
      vi.spyOn(files, 'write').mockImplementationOnce(async (...given) => {
        const status = await write.apply(files, given);
        await sync();
        return status;
      });
      const first = await attempt({
        wrap: (source) => ({ ...source, read: (context) => source.read({ ...context, table: files }) }),
      });
      expect(first.error.message).toMatch(/another sync with this state has started/);
      expect(await external.column('name')).toEqual(['a', 'b', 'c']);
    });

    it('makes no duplicates when syncs start at once', async () => {
      const side = { generated: 'id', receipts: `unmade ${crypto.randomUUID()}` };
      const { local, external, sync, attempt } = await rig(dialects, 'id SERIAL, name text', {
        local: side,
        external: side,
      });
      await local.insert({ name: 'a' }, { name: 'b' }, { name: 'c' });
      const outcomes = await Promise.all([1, 2, 3].map(() => attempt({ batchSize: 1 })));
      for (const { error } of outcomes) expect(error?.message ?? 'another sync').toMatch(/another sync/);
      await sync();
      expect([await local.column('name'), await external.column('name')]).toEqual(Array(2).fill(['a', 'b', 'c']));
    });
  });
