import { failure } from '#support/files';
import { inferSchema, inferTextTypes, readRows, writeCsv, writeRows } from '@crossmount/etl-io';
import fc from 'fast-check';
import { text } from 'node:stream/consumers';
import { expect, it } from 'vitest';
import { given, lines } from '../asking.js';

it('types CSV without loss, and sums money exactly', async () => {
  const { ask, typesOf } = given({
    'a.csv':
      'zip,n,price,rate,far,day,at,ok,big,none\n' +
      '007,1,0.1,0.123456,1.5e30,2026-01-31,2026-01-31T10:00:00+01:00,true,99999999999999999999,\n' +
      '12,,0.2,1.5,2.5,2026-02-01,2026-01-31T11:00:00Z,FALSE,1,\n',
  });
  expect(await typesOf("'disk://a.csv'")).toEqual({
    ...{ zip: 'VARCHAR', n: 'BIGINT', price: 'DECIMAL(18,1)', rate: 'DECIMAL(38,6)', far: 'DOUBLE', day: 'DATE' },
    ...{ at: 'TIMESTAMP WITH TIME ZONE', ok: 'BOOLEAN', big: 'DECIMAL(38,0)', none: 'INTEGER' },
  });
  expect(
    await ask('select min(zip) zip, sum(price) price, count(n) n, min("at") "at", sum(big) big from \'disk://a.csv\''),
  ).toEqual([{ zip: '007', price: '0.3', n: 1, at: new Date('2026-01-31T09:00:00Z'), big: '100000000000000000000' }]);
});

it('reads a German export: its code page, separator, numbers and dates', async () => {
  const csv =
    'Kunde;Betrag;Tag\r\nZoë Müller;1.234,50;31.01.2026\r\nRené Façade;-0,25;01.02.2026\r\nZoë Müller;7;02.02.2026\r\n';
  const { ask, warnings } = given({ 'a.csv': Buffer.from(csv, 'latin1') });
  expect(
    await ask("select kunde, sum(betrag) total, max(tag) latest from 'disk://a.csv' group by 1 order by 1"),
  ).toEqual([
    { Kunde: 'René Façade', total: '-0.25', latest: '2026-02-01' },
    { Kunde: 'Zoë Müller', total: '1241.50', latest: '2026-02-02' },
  ]);
  expect(warnings).toEqual([expect.stringContaining('windows-1252')]);
});

it('leaves 1.234 as text if a column that the query does not use has a decimal comma, and warns only once', async () => {
  const { ask, warnings } = given({
    'a.tsv': Buffer.from('weight\tprice\tname\n1.234\t0,5\tZoë Müller\n2.001\t1,25\tRené Façade\n', 'latin1'),
    'b.tsv': 'weight\tprice\n1.234\t0.5\n',
  });
  expect(await ask("select typeof(weight) t from 'disk://a.tsv' limit 1")).toEqual([{ t: 'VARCHAR' }]);
  expect(await ask("select typeof(weight) t from 'disk://b.tsv'")).toEqual([{ t: 'DECIMAL(18,3)' }]);
  expect(warnings).toEqual([expect.stringContaining('windows-1252'), expect.stringContaining('are ambiguous')]);
});

it.each([
  ['a fraction', '0.125', 'DECIMAL(18,3)', '30000.125'],
  ['a huge number', '100000000000000000000', 'DECIMAL(38,0)', '100000000000000030000'],
])('takes in %s that comes late', async (_, late, type, total) => {
  const { ask, typesOf } = given({ 'a.csv': lines('id,n', 30_001, (n) => `${n},${n < 30_000 ? 1 : late}`) });
  expect((await typesOf("'disk://a.csv'")).n).toBe(type);
  expect(await ask("select sum(n) total from 'disk://a.csv'")).toEqual([{ total }]);
});

it.each(['n/a', '007'])('takes a column for text after a late %s, says so, and does not sum it', async (late) => {
  const { ask, warnings } = given({ 'a.csv': lines('id,n', 30_001, (n) => `${n},${n < 30_000 ? 1 : late}`) });
  expect((await failure(ask("select sum(n) from 'disk://a.csv'"))).message).toContain('sum(VARCHAR)');
  expect(warnings).toEqual([
    expect.stringContaining(`column "n" is text, and is compared as text, since its value number 30001 is "${late}"`),
  ]);
  expect(await ask('select sum(n) total from a', { tables: { a: { path: 'disk://a.csv', nulls: [late] } } })).toEqual([
    { total: 30_000 },
  ]);
});

it('gives the values that converting with inferred types gives, whatever the cells', async () => {
  const cell = (...choices) => fc.oneof(fc.constantFrom(...choices), fc.constantFrom(...choices, ''));
  const pools = [
    ['1', '-20', '300', ' 4'],
    ['0.50', '-1.25', '10.00', '1,234.50'],
    ['1,5', '2,25', '1.000,75'],
    ['1.234', '2.500'],
    ['007', '12', '+44'],
    ['2026-01-31', '31/12/2025', '01/02/2026'],
    ['true', 'FALSE'],
    ['10:00:00', '23:59:59.5'],
    ['2026-01-31 10:00:00', '2026-01-31T10:00:00.5Z'],
    ['\ufeffx', 'a"b', 'ü\nß', "o'clock", 'a text of more than twelve bytes', '9007199254740993'],
  ];
  const tables = fc
    .array(
      fc.subarray(pools, { minLength: 1, maxLength: 2 }).chain((some) => fc.subarray(some.flat(), { minLength: 1 })),
      { minLength: 1, maxLength: 3 },
    )
    .chain((columns) =>
      fc.array(fc.tuple(...columns.map((values) => cell(...values))), { minLength: 1, maxLength: 5 }),
    );
  const { ask, table } = given();
  const plain = (value) =>
    /^-?[1-9]?\d*\.?\d+$/.test(String(value)) && !/^0\d/.test(value)
      ? String(value)
          .replace(/(\.\d*?)0+$/, '$1')
          .replace(/\.$/, '')
      : value;
  const comparable = (rows) => rows.map((row) => Object.values(row).map((value) => plain(value === '' ? null : value)));
  await fc.assert(
    fc.asyncProperty(tables, async (cells) => {
      const rows = cells.map((values, id) => ({
        id: `r${id}`,
        ...Object.fromEntries(values.map((value, at) => [`c${at}`, value])),
      }));
      await table.write('memory://a.csv', await text(writeCsv(rows, { escapeFormulas: false })));
      const quiet = { onWarning: () => undefined };
      const { schema, decimalMark } = await inferTextTypes([readRows(table, 'memory://a.csv', quiet)], {});
      const converted = await readRows(table, 'memory://a.csv', { schema, decimalMark, ...quiet }).toArray();
      expect(comparable(await ask("from 'memory://a.csv'"))).toEqual(comparable(converted));
    }),
    { seed: 19, numRuns: 60 },
  );
});

it('types JSON by all its rows: late columns, late fractions, nested values and mixed ones', async () => {
  const early = Array.from({ length: 12_000 }, (_, id) =>
    JSON.stringify({ id, n: 1, code: 5, tags: [], at: { city: 'Oslo' } }),
  );
  const late = '{"id":12345678901234567890123,"n":0.5,"code":"A7","tags":["x"],"at":{"zip":"007"},"extra":true}';
  const { ask, typesOf, warnings } = given({ 'a.ndjson': [...early, late].join('\n') });
  expect(await typesOf("'disk://a.ndjson'")).toEqual({
    ...{ id: 'DECIMAL(38,0)', n: 'DOUBLE', code: 'VARCHAR', tags: 'VARCHAR[]' },
    ...{ at: 'STRUCT(city VARCHAR, zip VARCHAR)', extra: 'BOOLEAN' },
  });
  expect(warnings).toEqual([expect.stringContaining('column "code" mixes integer and string values')]);
  expect(
    await ask('select max(id) id, sum(n) n, max("at".zip) zip, count(extra) extra from \'disk://a.ndjson\''),
  ).toEqual([{ id: '12345678901234567890123', n: 12_000.5, zip: '007', extra: 1 }]);
});

it('types the text within XML', async () => {
  const { ask } = given({
    'a.xml':
      '<o><r id="1"><line><p>0.10</p></line><line><p>0.20</p></line></r><r id="2"><line><p>1.00</p></line></r></o>',
  });
  expect(await ask("select id, sum(l.p) total from 'disk://a.xml', unnest(line) u(l) group by id order by id")).toEqual(
    [
      { id: 1, total: '0.30' },
      { id: 2, total: '1.00' },
    ],
  );
});

it('joins files whose columns and types differ, and changes no number to do so', async () => {
  const { ask, table, warnings } = given({
    'in/a.csv': 'id,price,zip\n1,0.10,007\n',
    'huge/a.csv': 'price\n9007199254740993\n',
  });
  await writeRows(table, 'disk://in/b.xlsx', [{ price: 0.5, id: 2, zip: 12, note: 'x' }]);
  expect(await ask("from 'disk://in/*.{csv,xlsx}'")).toEqual([
    { id: 1, price: 0.1, zip: '007', note: null },
    { id: 2, price: 0.5, zip: '12', note: 'x' },
  ]);
  expect(warnings).toEqual([
    expect.stringMatching(
      /"zip" is taken as VARCHAR, since it is VARCHAR in disk:..in.a.csv and BIGINT in disk:..in.b.xlsx/,
    ),
  ]);
  await writeRows(table, 'disk://huge/b.xlsx', [{ price: 0.5 }]);
  expect((await failure(ask("select sum(price) from 'disk://huge/*.{csv,xlsx}'"))).message).toContain(
    'a float would change 9007199254740993',
  );
});

it('keeps apart columns whose names SQL cannot tell apart', async () => {
  const { ask, warnings } = given({ 'a.json': '[{"id":1,"ID":2,"":3,"a\\"b":4,"__proto__":5,"file_index":6}]' });
  expect(JSON.stringify(await ask("from 'disk://a.json'"))).toBe(
    '[{"id":1,"ID_1":2,"_1":3,"a\\"b":4,"__proto__":5,"file_index":6}]',
  );
  expect(warnings).toHaveLength(2);
  expect(await ask("select id_1 as n from 'disk://a.json'")).toEqual([{ n: 2 }]);
});

it('answers over a file with no rows, or with a column that has no values', async () => {
  const { ask } = given({ 'header.csv': 'city,amount\n', 'blank.csv': 'city,amount\nOslo,\n', 'none.json': '[]' });
  for (const [name, n] of [
    ['header.csv', 0],
    ['blank.csv', 1],
    ['none.json', 0],
  ])
    expect(
      await ask(`select count(*) n, sum(amount) total, max(length(city)) + null longest from 'disk://${name}'`),
    ).toEqual([{ n, total: null, longest: null }]);
  expect((await failure(ask("select amont from 'disk://header.csv'"))).message).toContain('"amont" not found');
});

it('applies a schema and reader options, and refuses or skips the rows that break them', async () => {
  const { ask } = given({ 'a.txt': '# note\n7|12%\nx|1%\n' });
  const schema = {
    columns: [
      { name: 'id', type: 'integer' },
      { name: 'rate', type: 'decimal', format: 'percent' },
    ],
  };
  const tables = { a: { path: 'disk://a.txt', delimiter: '|', comment: '#', header: ['id', 'rate'], schema } };
  expect(await failure(ask('select sum(rate) from a', { tables }))).toMatchObject({ line: 3, column: 'id' });
  const refused = [];
  expect(await ask('select sum(rate) r from a', { tables, onInvalid: (error) => refused.push(error.line) })).toEqual([
    { r: '0.12' },
  ]);
  expect(refused).toEqual([3]);
});

it('splits instants into days in its time zone', async () => {
  const { ask } = given({ 'a.csv': 'id,seen\n1,2026-01-31T23:30:00Z\n2,2026-01-31 23:30:00\n' });
  const days = async (timeZone) =>
    (await ask("select seen::date d from 'disk://a.csv'", { timeZone })).map(({ d }) => d);
  expect(await days()).toEqual(['2026-01-31', '2026-01-31']);
  expect(await days('Europe/Oslo')).toEqual(['2026-02-01', '2026-01-31']);
});

it("does not read one file's numbers by the decimal mark of another", async () => {
  const { ask, warnings } = given({ 'in/a.csv': 'id;v\n1;1.234,5\n', 'in/b.csv': 'id,v\n2,1.234\n' });
  expect(await ask("select v from 'disk://in/'")).toEqual([{ v: '1.234,5' }, { v: '1.234' }]);
  expect(warnings).toEqual([expect.stringContaining('are ambiguous')]);
});

it('lets a column with no values change the type of no other, and calls it text where it stands alone', async () => {
  const { ask, rows } = given({
    'header.csv': 'id,n\n',
    'a.csv': 'id,n\n1,19.90\n2,7.00\n',
    'blank.csv': 'id,n\n1,\n',
    'none.csv': '',
  });
  expect(await ask("select max(n) n from (from 'disk://header.csv' union all from 'disk://a.csv')")).toEqual([
    { n: '19.90' },
  ]);
  expect(await ask("from 'disk://none.csv' union all by name from 'disk://blank.csv'")).toEqual([{ id: 1, n: null }]);
  expect((await inferSchema(rows("from 'disk://blank.csv'"))).columns.map(({ type }) => type)).toEqual([
    'integer',
    'string',
  ]);
  expect(await ask("select year(n::date) y, upper(n) u from 'disk://blank.csv'")).toEqual([{ y: null, u: null }]);
});
