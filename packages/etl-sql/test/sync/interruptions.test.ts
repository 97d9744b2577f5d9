import { start } from '#support/command';
import { folder } from '#support/files';
import fc from 'fast-check';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { built } from '../databases.js';
import { dyingAt, lacks, PAIRINGS, rig, SIDES } from './rig.js';

/** A row's `token` never changes, so it shows which rows are one whatever their keys. */
const COLUMNS = 'id SERIAL, token integer not null, value integer';

const KEYS = {
  generated: { local: { generated: 'id' }, external: { generated: 'id' }, pairBy: false },
  carried: {
    ...{ local: { key: 'token' }, external: { key: 'token' } },
    toLocal: ({ token, value }) => ({ token, value }),
    toExternal: ({ token, value }) => ({ token, value }),
  },
};

/** Stops for good when it reads back the copy of one row, which is then written and not committed. */
const STALLING_SYNC = `
  import { writeSync } from 'node:fs';
  import { pipeline, toArray } from ${built('etl')};
  import { syncTables } from ${built('etl-sql')};
  const [settings, token] = process.argv.slice(2).map((text) => JSON.parse(text));
  const stall = (row) => {
    if (row.token !== token) return row;
    writeSync(1, 'written');
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);
  };
  const sync = syncTables({ ...settings, [token < 50 ? 'toLocal' : 'toExternal']: stall });
  await pipeline('sync').read(sync).write(toArray([])).run();
`;

const edit = fc.record({
  action: fc.constantFrom('insert', 'update', 'update', 'delete'),
  side: fc.constantFrom(...SIDES),
  choice: fc.nat(20),
});

const round = fc.record({
  edits: fc.array(edit, { maxLength: 6, size: 'max' }),
  editsMeanwhile: fc.array(edit, { maxLength: 2 }),
  deathAt: fc.noBias(fc.integer({ min: 0, max: 150 })),
});

async function contents(table) {
  return (await table.rows()).map(({ token, value }) => [token, value]).sort(([one], [other]) => one - other);
}

/** Makes edits, each with a value of its own, and notes them for each token. */
function editor(tables) {
  const histories = new Map();
  let value = 0;
  async function perform({ action, side, choice }) {
    const rows = await contents(tables[side]);
    const [token] = action === 'insert' ? [histories.size] : (rows[choice % rows.length] ?? []);
    if (token === undefined) return;
    histories.set(token, [...(histories.get(token) ?? []), { action, side, value: ++value }]);
    if (action === 'insert') await tables[side].insert({ token, value });
    else await tables[side][action]({ token }, { value });
  }
  return { histories, perform };
}

/** The values that a row may end with, however the syncs fell. Undefined stands for deleted. */
function allowedEnds(history, priority) {
  const endOf = ({ action, value }) => (action === 'delete' ? undefined : value);
  const last = history.at(-1);
  const rival = history.findLast(({ side, action }) => side === priority && action !== 'insert');
  return last.side === priority || !rival ? [endOf(last)] : [endOf(last), endOf(rival)];
}

for (const dialects of PAIRINGS)
  describe.skipIf(lacks(...dialects))(`interrupted syncTables, ${dialects.join(' with ')}`, () => {
    it('converges, and neither loses, doubles nor revives a row', async () => {
      const scenario = fc.record({
        keys: fc.constantFrom('generated', 'generated', 'carried'),
        priority: fc.constantFrom(...SIDES),
        rounds: fc.array(round, { minLength: 3, maxLength: 6 }),
      });
      const holds = async ({ keys, priority, rounds }) => {
        const tables = await rig(dialects, COLUMNS, { ...KEYS[keys], priority, batchSize: 2, allowDeleteAll: true });
        const { histories, perform } = editor(tables);
        for (const side of [...SIDES, ...SIDES]) await perform({ action: 'insert', side });
        for (const { edits, editsMeanwhile, deathAt } of rounds) {
          for (const each of edits) await perform(each);
          const due = [...editsMeanwhile];
          const onEvent = () => (due.length > 0 ? perform(due.shift()) : undefined);
          const { error } = await tables.attempt({ ...dyingAt(deathAt, tables), onEvent });
          expect(error?.message ?? 'killed').toMatch(/killed/);
        }
        await tables.sync();
        expect((await tables.sync()).events).toEqual([]);
        const rows = await contents(tables.local);
        expect(await contents(tables.external)).toEqual(rows);
        const values = new Map(rows);
        expect(values.size).toBe(rows.length);
        for (const [token, history] of histories) expect(allowedEnds(history, priority)).toContain(values.get(token));
      };
      await fc.assert(fc.asyncProperty(fc.noBias(scenario), holds), { seed: 7, numRuns: 10, endOnFailure: true });
    });

    it('neither loses nor doubles a row when its process is killed within a transaction', async () => {
      const directory = folder({ 'sync.mjs': STALLING_SYNC });
      const settings = { ...KEYS.generated, state: join(directory, 'state'), batchSize: 10 };
      const tables = await rig(dialects, COLUMNS, settings);
      const rows = Array.from({ length: 100 }, (_, token) => ({ token, value: token }));
      await tables.local.insert(...rows.slice(0, 50));
      await tables.external.insert(...rows.slice(50));
      for (const side of SIDES)
        settings[side] = { ...settings[side], database: tables[side].url, table: tables[side].name, key: 'id' };
      for (const token of [25, 75]) {
        const { child, done, until } = start(process.execPath, ['sync.mjs', JSON.stringify(settings), token], {
          cwd: directory,
        });
        await until((output) => output !== '').finally(() => child.kill('SIGKILL'));
        expect(await done).toMatchObject({ code: 'SIGKILL', stdout: 'written', stderr: '' });
      }
      expect((await tables.sync()).done).toEqual(Array(30).fill('insert local'));
      for (const side of SIDES) expect(await contents(tables[side])).toEqual(rows.map(Object.values));
    });
  });

it('syncTables survives death at every step, though the row is edited and its key is wanted before the next run', async () => {
  let step = 0;
  for (let isKilled = true; isKilled; step++) {
    const tables = await rig(['sqlite', 'sqlite'], COLUMNS, { ...KEYS.generated, operations: { toLocal: false } });
    await tables.local.insert({ token: 1, value: 1 });
    isKilled = (await tables.attempt(dyingAt(step, tables))).error !== undefined;
    await tables.external.insert({ token: 2, value: 2 });
    await tables.local.update({ token: 1 }, { value: 3 });
    await tables.sync();
    expect(await contents(tables.external), `step ${step}`).toEqual([
      [1, 3],
      [2, 2],
    ]);
  }
  expect(step).toBeGreaterThan(30);
});
