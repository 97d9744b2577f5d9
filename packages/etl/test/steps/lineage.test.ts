import { contents, folder } from '#support/files';
import { fromFile, pipeline, route, rule, toFile } from '@crossmount/etl';
import { defineSchema, factsOf, readRows } from '@crossmount/etl-io';
import { localFilesystem } from '@crossmount/filesystem';
import { describe, expect, it } from 'vitest';
import { outcomeOf, raise } from '../running.js';

const HEADER = 'id,price,day,at,doc\n';
const ORDERS = `${HEADER}1,48.10,2026-01-01,2026-01-01T10:10:10.123456Z,"""123"""\n2,0.05,,,null\n3,7.00,2026-01-03,,[1.10]\n`;
const schema = defineSchema({
  id: { type: 'integer', metadata: { bits: 32 } },
  price: { type: 'decimal', metadata: { precision: 12, scale: 2 } },
  day: 'date?',
  at: 'datetime?',
  doc: 'json',
});
const ALL = { id: 'integer', price: 'decimal', day: 'date', at: 'datetime', doc: 'json' };

/** The types that a sink is told, and the CSV that it writes. */
async function told(build, text = ORDERS) {
  const root = folder({ 'in.csv': text });
  let facts;
  const listener = {
    prepare: () => ({ write: (rows) => (facts = factsOf(rows)), describe: (given) => (facts ??= given) }),
  };
  const chain = build(pipeline('test').read(fromFile(`${root}/in.csv`, { schema })));
  const { error } = await outcomeOf(chain.write(listener, toFile(`${root}/out.csv`)));
  expect(error).toBeUndefined();
  const types = Object.fromEntries(facts?.schema?.columns.map(({ name, type }) => [name, type]) ?? []);
  return { types, columns: facts?.schema?.columns, csv: contents(root)['out.csv'] };
}

describe('types and exact values', () => {
  it.each([
    ['no step', (chain) => chain],
    ['filter', (chain) => chain.filter(() => true)],
    ['match', (chain) => chain.match(defineSchema({ id: 'integer' }))],
    ['a map that copies', (chain) => chain.map((row) => ({ ...row }))],
    ['a concurrent map', (chain) => chain.map(async (row) => ({ ...row }), { concurrency: 3 })],
    ['flatMap', (chain) => chain.flatMap((row) => [{ ...row }])],
    ['a lookup that finds nothing', (chain) => chain.lookup({ key: ({ id }) => id, load: () => null })],
    ['an ignored error', (chain) => chain.onError('ignore').map(() => raise())],
  ])('pass through %s', async (_, build) => {
    expect(await told(build)).toMatchObject({ types: ALL, csv: ORDERS });
  });

  it.each([
    ['rename', (chain) => chain.rename({ id: 'key', at: 'when', doc: 'body' })],
    ['map', (chain) => chain.map(({ id, price, day, at, doc }) => ({ key: id, price, day, when: at, body: doc }))],
  ])('follow a column that %s gives a new name', async (_, build) => {
    const { types, columns, csv } = await told(build);
    expect(types).toEqual({ key: 'integer', price: 'decimal', day: 'date', when: 'datetime', body: 'json' });
    expect([columns[0].metadata, csv]).toEqual([{ bits: 32 }, ORDERS.replace(HEADER, 'key,price,day,when,body\n')]);
  });

  it('are not given to a column that is computed, changed in place or equal by chance', async () => {
    const computed = await told((chain) =>
      chain.map((row) => ({ ...row, id: row.id * 1000, doc: String(row.doc), note: null })),
    );
    expect(computed.types).toEqual({ price: 'decimal', day: 'date', at: 'datetime' });
    expect(computed.csv).toContain('Z,123,\n');
    const changed = await told((chain) => chain.map((row) => Object.assign(row, { day: 'soon', count: row.id })));
    expect(changed.types).toEqual({ id: 'integer', price: 'decimal', at: 'datetime', doc: 'json' });
  });

  it('bring back no column that a function has deleted', async () => {
    const { csv } = await told((chain) => chain.filter((row) => delete row.price && row.id === 2));
    expect(csv).toBe('id,day,at,doc\n2,,,null\n');
  });

  it('describe an empty result, unless a function would have made its rows', async () => {
    const none = await told((chain) => chain.filter(() => false).rename({ id: 'key' }, { optional: true }));
    expect([none.types.key, none.csv]).toEqual(['integer', HEADER.replace('id', 'key')]);
    expect(await told((chain) => chain, HEADER)).toMatchObject({ types: ALL, csv: HEADER });
    const mapped = await told((chain) => chain.map(({ id }) => ({ id })), HEADER);
    expect([mapped.types, mapped.csv]).toEqual([{}, '']);
  });
});

describe("a value that a file sink's schema refuses", () => {
  const cents = defineSchema({ price: { type: 'decimal', metadata: { precision: 6, scale: 2 } } });
  const input = { 'in.csv': 'id,price\n1,1.50\nbroken\n2,2.00\n\n3,100.125\n4,4.25\n' };
  const reading = (root) =>
    pipeline('test')
      .read(fromFile(`${root}/in.csv`))
      .filter(({ id }) => id !== '1')
      .map(async (row) => ({ ...row }), { concurrency: 2 });

  it.each(['csv', 'parquet', 'xlsx'])('is an error of its row in %s, at its place in the source', async (type) => {
    const root = folder(input);
    const sink = route(
      { when: ({ id }) => id !== '2', to: toFile(`${root}/a.${type}`, { schema: cents }) },
      { to: toFile(`${root}/b.csv`) },
    );
    const { run, rejected, counts } = await outcomeOf(reading(root).onError('skip').write(sink));
    expect([run.status, counts.at(-1)]).toEqual(['succeeded', [3, 2, 0, 1]]);
    expect(rejected[1].row).toEqual({ id: '3', price: '100.125' });
    expect(rejected[1].error.message).toMatch(
      /a\.\w+: row 4, line 6, column "price": expected decimal, found "100.125"; its scale is 2.*read from file:.*in\.csv/,
    );
  });

  it('is still read by that schema, so that a step can round it', async () => {
    const root = folder({ 'in.csv': 'price\n100.125\n' });
    const rows = pipeline('test').read(fromFile(`${root}/in.csv`, { schema: cents }));
    const rounded = rows.convert({ price: rule().round(2) }).write(toFile(`${root}/a.csv`, { schema: cents }));
    for (const chain of [rounded, rows.write(toFile(`${root}/b.parquet`))])
      expect((await outcomeOf(chain)).error).toBeUndefined();
    expect(contents(root)['a.csv']).toBe('price\n100.13\n');
    expect(await readRows(localFilesystem(), `${root}/b.parquet`).toArray()).toEqual([{ price: '100.125' }]);
  });

  it('fails the run by default, and passes once it is rounded', async () => {
    const root = folder({ 'in.csv': input['in.csv'].replace('broken\n', '') });
    const sink = toFile(`${root}/out.csv`, { schema: cents });
    const { error } = await outcomeOf(reading(root).write(sink));
    expect([error.message, contents(root)['out.csv']]).toEqual([expect.stringContaining('row 3, line 5'), undefined]);
    await outcomeOf(
      reading(root)
        .convert({ price: rule().round(2) })
        .write(sink),
    );
    expect(contents(root)['out.csv']).toBe('price,id\n2.00,2\n100.13,3\n4.25,4\n');
  });
});

it('a decimal with no scale can be appended to Parquet with more digits than the first run had', async () => {
  const root = folder({ '1.csv': 'n\n1.5\n', '2.csv': 'n\n1.25\n' });
  for (const name of ['1.csv', '2.csv']) {
    const rows = pipeline('test').read(fromFile(`${root}/${name}`, { schema: defineSchema({ n: 'decimal' }) }));
    expect((await outcomeOf(rows.write(toFile(`${root}/all.parquet`, { saveMode: 'append' })))).error).toBeUndefined();
  }
  expect(await readRows(localFilesystem(), `${root}/all.parquet`).toArray()).toEqual([{ n: '1.5' }, { n: '1.25' }]);
});
