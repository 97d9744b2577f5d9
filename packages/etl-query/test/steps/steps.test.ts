import { contents, failure } from '#support/files';
import { branch, fromFile, pipeline, toArray, toFile } from '@crossmount/etl';
import { defineSchema } from '@crossmount/etl-io';
import { aggregate, distinct, fromQuery, queryRows, sort } from '@crossmount/etl-query';
import fc from 'fast-check';
import { writeFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { bareDuckDb, given } from '../asking.js';

const ORDERS = 'id,city,amount\n007,Oslo,0.10\n2,Rome,10.00\n3,Oslo,0.20\n4,,9.00\n';
const schema = defineSchema({
  id: 'string',
  city: 'string?',
  amount: { type: 'decimal', metadata: { precision: 9, scale: 2 } },
});

function setUp(files = { 'orders.csv': ORDERS }) {
  const { table, root } = given(files);
  const run = (built, options) => built.run({ config: {}, table, store: 'memory://store', ...options });
  const through = async (source, ...steps) => {
    const out = [];
    await run(steps.reduce((chain, step) => chain.step(step), pipeline('test').read(source)).write(toArray(out)));
    return out;
  };
  return { root, run, through };
}

it('fromQuery takes params from the run, and sends broken rows to onError', async () => {
  const { run, root } = setUp({ 'orders.csv': `${ORDERS}5,Oslo\n` });
  const source = fromQuery(
    "select sum(amount) total from 'disk://orders.csv' where city = $city",
    ({ params }) => params,
  );
  const record = await run(
    pipeline('test', { params: { city: 'Oslo' } })
      .read(source)
      .onError('skip')
      .write(toFile('disk://out.csv')),
  );
  expect(contents(root)['out.csv']).toBe('total\n0.30\n');
  expect(record.steps[0]).toMatchObject({ out: 1, rejected: 1 });
  expect(record.files).toContainEqual({ action: 'read', uri: 'disk://orders.csv' });
});

it('queryRows types the text of a CSV file, through other steps, and joins it with a file', async () => {
  const { run, root } = setUp({ 'orders.csv': ORDERS, 'cities.json': '[{"city":"Oslo","land":"NO"}]' });
  await run(
    pipeline('test')
      .read(fromFile('disk://orders.csv'))
      .map((order) => ({ ...order, twice: 2 }))
      .step(
        queryRows(
          "select land, min(id) id, sum(amount * twice) total from rows join 'disk://cities.json' using (city) group by 1",
        ),
      )
      .write(toFile('disk://out.parquet')),
  );
  expect(await bareDuckDb(`select *, typeof(total) t from '${root}/out.parquet'`)).toEqual([
    { land: 'NO', id: '007', total: '0.60', t: 'DECIMAL(38,2)' },
  ]);
});

it('queryRows leaves the texts of other rows as they are, and refuses what is no row', async () => {
  const { through } = setUp();
  const rows = [{ n: '12', at: '2026-01-31T10:00:00+01:00', empty: '', when: new Date(5) }];
  expect(await through(rows, queryRows('from rows'))).toEqual(rows);
  expect((await failure(through([1], queryRows('from rows')))).message).toContain('a row must be an object');
});

it('queryRows answers for no rows, with or without known columns', async () => {
  const { through, run, root } = setUp();
  expect(await through([], queryRows('select count(*) n, sum(amount) total from rows'))).toEqual([
    { n: 0, total: null },
  ]);
  await run(
    pipeline('test')
      .read(fromFile('disk://orders.csv', { schema }))
      .filter(() => false)
      .write(
        branch(queryRows('from rows'), toFile('disk://all.csv')),
        branch(aggregate('city', { total: { sum: 'amount' } }), toFile('disk://totals.csv')),
        branch(sort('amount'), toFile('disk://sorted.csv')),
      ),
  );
  expect(contents(root)).toMatchObject({
    'all.csv': 'id,city,amount\n',
    'totals.csv': 'city,total\n',
    'sorted.csv': 'id,city,amount\n',
  });
});

it('in a run that remembers, each input is totalled once, and a run with nothing new writes nothing', async () => {
  const { run, root } = setUp({ 'in/a.csv': ORDERS });
  const seen = [];
  const totals = pipeline('totals')
    .read(fromFile('disk://in/', { schema, once: true }))
    .step(queryRows('select sum(amount) total from rows'))
    .write(
      toFile('disk://totals.csv', { saveMode: 'append' }),
      branch(queryRows('select total * 2 twice from rows'), toArray(seen)),
    );
  await run(totals);
  await run(totals);
  writeFileSync(`${root}/in/b.csv`, 'id,city,amount\n9,Oslo,1.00\n');
  await run(totals);
  expect([contents(root)['totals.csv'], seen]).toEqual([
    'total\n19.30\n1.00\n',
    [{ twice: '38.60' }, { twice: '2.00' }],
  ]);
});

it('a query that fails in a branch publishes no sink, and the input is loaded by the next run', async () => {
  const { run, root } = setUp({ 'in/a.csv': ORDERS });
  const job = (sql) =>
    pipeline('job')
      .read(fromFile('disk://in/', { once: true }))
      .write(toFile('disk://all.csv'), branch(queryRows(sql), toFile('disk://n.csv')));
  expect((await failure(run(job('select city::int from rows')))).message).toContain('Conversion Error');
  expect(Object.keys(contents(root))).toEqual(['in/a.csv']);
  await run(job('select count(*) n from rows'));
  expect(contents(root)).toMatchObject({ 'all.csv': ORDERS, 'n.csv': 'n\n4\n' });
});

it("a run's timeout interrupts a query", async () => {
  const endless = pipeline('test', { timeout: 0.5 })
    .read(fromQuery('select max(hash(i)) from range(1000000000000) t(i)'))
    .write();
  expect((await failure(setUp().run(endless))).message).toContain('it took more than 0.5 s');
});

it('sort and distinct give the very values that they were given, in the order that JavaScript would', async () => {
  const { through } = setUp();
  const row = fc.record(
    {
      a: fc.option(fc.integer({ min: -2, max: 2 })),
      b: fc.constantFrom('x', 'Y', ''),
      rest: fc.anything({ withDate: true, withBigInt: true, maxDepth: 1 }),
    },
    { requiredKeys: ['a', 'b'], noNullPrototype: true },
  );
  const compare = (one, other) => (one === other ? 0 : one === null ? 1 : other === null ? -1 : one < other ? -1 : 1);
  await fc.assert(
    fc.asyncProperty(fc.array(row), async (rows) => {
      expect(await through(rows, sort({ b: 'desc', a: 'asc' }))).toStrictEqual(
        rows.toSorted((one, other) => compare(other.b, one.b) || compare(one.a, other.a)),
      );
      expect(await through(rows, distinct(['a', 'b']))).toStrictEqual(
        rows.filter((one) => rows.find(({ a, b }) => a === one.a && b === one.b) === one),
      );
    }),
    { seed: 19, numRuns: 12 },
  );
});

it('sort takes numbers in text for numbers, and keeps the types and places of the rows', async () => {
  const { through, run, root } = setUp();
  expect((await through(fromFile('disk://orders.csv'), sort('amount'))).map(({ amount }) => amount)).toEqual([
    '0.10',
    '0.20',
    '9.00',
    '10.00',
  ]);
  const sorted = pipeline('test')
    .read(fromFile('disk://orders.csv', { schema }))
    .step(sort({ amount: 'desc' }));
  await run(sorted.write(toFile('disk://out.parquet')));
  expect(await bareDuckDb(`select id, typeof(amount) t from '${root}/out.parquet' limit 1`)).toEqual([
    { id: '2', t: 'DECIMAL(9,2)' },
  ]);
  const refused = await failure(
    run(sorted.write(toFile('disk://ids.csv', { schema: defineSchema({ city: 'integer' }) }))),
  );
  expect(refused.message).toMatch(/row 2, line 3.*disk:..orders.csv/);
});

it('distinct compares whole rows by default, and tells a number from its text', async () => {
  const rows = [
    { a: 1 },
    { a: '1' },
    { a: '1.0' },
    { a: 1 },
    { a: 1, b: [1] },
    { b: [1], a: 1 },
    { a: null },
    { a: '' },
  ];
  expect(await setUp().through(rows, distinct())).toEqual(rows.filter((_, at) => at !== 3 && at !== 5));
});

it('aggregate is exact, and gives each figure in the kind of value that went in', async () => {
  const { through } = setUp();
  const measures = {
    total: { sum: 'amount' },
    n: { count: '*' },
    most: { max: 'amount' },
    mean: { avg: 'amount' },
    ids: { countDistinct: 'id' },
  };
  expect(await through(fromFile('disk://orders.csv', { schema }), aggregate('city', measures))).toEqual([
    { city: 'Oslo', total: '0.30', n: 2, most: '0.20', mean: 0.15, ids: 2 },
    { city: 'Rome', total: '10.00', n: 1, most: '10.00', mean: 10, ids: 1 },
    { city: null, total: '9.00', n: 1, most: '9.00', mean: 9, ids: 1 },
  ]);
  const rows = [
    { key: '01', text: '9', big: 1n, n: 1 },
    { key: '01', text: '10', big: 2n, n: 2 },
  ];
  const all = { text: { sum: 'text' }, most: { max: 'text' }, big: { sum: 'big' }, 'a "b"': { sum: 'n' } };
  expect(await through(rows, aggregate(['key'], all))).toEqual([
    { key: '01', text: '19', most: '10', big: 3n, 'a "b"': 3 },
  ]);
  expect(await through(rows, aggregate([], { n: { count: '*' } }))).toEqual([{ n: 2 }]);
});

it('refuses a column that no row has, and arguments that say nothing', async () => {
  for (const step of [
    sort('amont'),
    distinct('amont'),
    aggregate('amont', {}),
    aggregate([], { total: { sum: 'amont' } }),
  ])
    expect((await failure(setUp().through([{ amount: 1 }], step))).message).toContain(
      'no row has a column "amont". Available: "amount"',
    );
  for (const make of [
    () => sort([]),
    () => sort({ a: 'down' }),
    () => distinct([]),
    () => aggregate('a', { a: { sum: 'b' } }),
    () => aggregate('a', { b: 'sum' }),
    () => queryRows('from rows', {}, { memory: 1 }),
  ])
    expect(make).toThrow(expect.objectContaining({ code: 'INVALID_ARGUMENT' }));
});

it("the steps take a file's empty cells for missing, and guess no decimal mark", async () => {
  const { through } = setUp({ 'a.csv': 'k,v\n10,1\n9,\n100,2\n9,3\n', 'b.csv': 'k;v\na;1.234\nb;500\n' });
  expect(await through(fromFile('disk://a.csv'), aggregate('k', { n: { count: 'v' } }))).toEqual(
    ['9', '10', '100'].map((k) => ({ k, n: 1 })),
  );
  expect((await failure(through(fromFile('disk://b.csv'), aggregate([], { n: { sum: 'v' } })))).message).toContain(
    'sum(VARCHAR)',
  );
  expect(
    await through(
      [10, 9, '', 2].map((v) => ({ v })),
      sort('v'),
    ),
  ).toEqual([2, 9, 10, ''].map((v) => ({ v })));
  expect(await through([{ v: { a: 1 } }, { v: { a: 1, b: null } }], distinct())).toHaveLength(2);
});
