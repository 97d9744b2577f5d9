import { failure } from '#support/files';
import { decodeRows, defineSchema, emitTypeScript, inferSchema, parseSchema, rowMatcher } from '@crossmount/etl-io';
import ts from 'typescript';
import * as v from 'valibot';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { read, rowsOf, written } from '../reading.js';

/** Reads values as one column of a CSV file. */
async function column(type, values, { delimiter = ',', ...options } = {}) {
  const text = `k${delimiter}v\n${values.map((value) => `k${delimiter}"${value}"\n`).join('')}`;
  return (await rowsOf('csv', text, { schema: defineSchema({ v: type }), ...options })).map((row) => row.v);
}

it.each([
  [
    'integer',
    ['12', '+3', '007', '12.0', '1,234,567', '(5)', '−6', '7-', '１２', '1e3'],
    [12, 3, 7, 12, 1234567, -5, -6, -7, 12, 1000],
  ],
  ['integer', ['1,234', '5'], [1234, 5]],
  ['bigint', ['9007199254740993', "1'000"], [9007199254740993n, 1000n]],
  ['float', ['1.234', '2', '.5', '1.5E-3', 'NaN'], [1.234, 2, 0.5, 0.0015, NaN]],
  ['float', ['1.234', '2,5', '1 234,5'], [1234, 2.5, 1234.5]],
  [
    'decimal',
    ['$1,234.50', '-$0.10', '1,234', '12,34,567.00', '0.12345678901234567890'],
    ['1234.50', '-0.10', '1234', '1234567.00', '0.12345678901234567890'],
  ],
  ['decimal', ['1.234,50 €', '1,234'], ['1234.50', '1.234']],
  ['boolean', ['TRUE', 'no', '1', ' f '], [true, false, true, false]],
  [
    'date',
    [
      '2026-03-04',
      '2026/3/4',
      '20260304',
      '4 March 2026',
      'Wed, Mar 4th, 2026',
      '04-Mar-26',
      '2026年3月4日',
      '2026-03-04 00:00:00',
      '4.3.2026',
    ],
    Array(9).fill('2026-03-04'),
  ],
  ['date', ['03/04/2026', '13/04/2026'], ['2026-04-03', '2026-04-13']],
  ['date', ['03/04/2026', '04/13/2026'], ['2026-03-04', '2026-04-13']],
  [{ type: 'date', format: 'MMDDYY' }, ['030426', '2026-01-02'], ['2026-03-04', '2026-01-02']],
  [{ type: 'date', format: 'excel' }, ['46085'], ['2026-03-04']],
  ['time', ['9:05', '12:00:01.250 AM', '3pm'], ['09:05:00', '00:00:01.250', '15:00:00']],
  [
    'datetime',
    ['2026-03-04T10:00:00+0130', '2026-03-04 8:30 AM', 'Wed, 04 Mar 2026 08:30:00 GMT'],
    Array(3).fill(new Date('2026-03-04T08:30Z')),
  ],
  ['uuid', ['{123E4567-E89B-12D3-A456-426614174000}'], ['123e4567-e89b-12d3-a456-426614174000']],
  ['string?', [' a ', ''], [' a ', null]],
  ['string', [''], ['']],
  ['json', ['[1,""a""]', ''], [[1, 'a'], null]],
  [{ type: 'list', of: 'date?' }, ['[""4 Mar 2026"",null]'], [['2026-03-04', null]]],
  [{ type: 'map', of: 'bigint' }, ['{""a"":1}'], [{ a: 1n }]],
])('%j reads %j', async (type, values, expected) => expect(await column(type, values)).toEqual(expected));

it.each([
  ['integer', ['9007199254740993'], 'use the bigint type'],
  ['integer', ['1.5'], 'fraction'],
  ['integer', ['1.234'], '--decimal-mark'],
  ['integer', ['1.000'], '--decimal-mark'],
  ['integer', ['10²'], 'expected integer'],
  ['integer', ['1,2,3'], 'expected integer'],
  ['integer', [''], 'nullable'],
  ['integer?', ['N/A'], '--null'],
  ['bigint', ['1.23457E+17'], 'may have rounded'],
  ['float', ['9007199254740993'], 'would lose digits'],
  ['float', ['1,234'], '--decimal-mark'],
  ['float', ['1.5', '2.5', '3,5'], 'decimal mark is "."'],
  ['float', ['5%'], 'percentage'],
  ['decimal', ['$1', '€1'], 'earlier values are in $'],
  ['date', ['03/04/2026'], 'DD/MM/YYYY or MM/DD/YYYY'],
  ['date', ['13/04/2026', '14/04/2026', '04/15/2026'], 'have the day first'],
  ['date', ['2026-02-29'], 'no such day'],
  ['date', ['2026-03-04 10:00'], 'use the datetime type'],
  ['date', ['46085'], 'to excel'],
  ['time', ['24:00'], 'expected time'],
  ['boolean', ['maybe'], 'expected boolean'],
])('%s refuses the last of %j', async (type, values, text) => {
  const error = await failure(column(type, values));
  expect(error).toMatchObject({ row: values.length, line: values.length + 1, column: 'v', value: values.at(-1) });
  expect(error.message).toContain(text);
});

it('settles a doubt by an option, by another column, or by a row far down', async () => {
  await expect(column('float', ['1.234'], { delimiter: ';' })).rejects.toThrow('--decimal-mark');
  expect(await column('float', ['1.234'], { decimalMark: ',' })).toEqual([1234]);
  expect(await column('date', ['03/04/2026'], { dateFormat: 'DD/MM/YYYY' })).toEqual(['2026-04-03']);
  expect(await column('integer?', ['n/a'], { nulls: ['n/a'] })).toEqual([null]);
  const schema = defineSchema({ a: 'float', b: 'float' });
  expect(await rowsOf('csv', 'a;b\n1.234;2,5\n', { schema })).toEqual([{ a: 1234, b: 2.5 }]);
  expect((await column('date', [...Array(20_000).fill('03/04/2026'), '04/13/2026']))[0]).toBe('2026-03-04');
});

it.each([
  ['float', '1.234', '1.5', { decimalMark: '.' }, '--decimal-mark'],
  ['decimal', '12.000', '0.125', { decimalMark: '.' }, '--decimal-mark'],
  ['date', '03.04.2026', '13.04.2026', { dateFormat: 'DD.MM.YYYY' }, '--date-format'],
])('tells of its guess at the %s %s, unless a value or an option settles it', async (v, lone, other, option, flag) => {
  const warningsOf = async (text, options) => (await read('csv', text, { schema: { v }, ...options })).warnings;
  expect(await warningsOf(`v\n${lone}\n`)).toEqual([expect.stringContaining(flag)]);
  expect(await warningsOf(`v\n${lone}\n${other}\n`)).toEqual([]);
  expect(await warningsOf(`v\n${lone}\n`, option)).toEqual([]);
});

it('places a time in its zone, and refuses one that never was', async () => {
  const timeZone = 'Europe/Paris';
  expect(await column('datetime', ['2026-07-01 12:00'], { timeZone })).toEqual([new Date('2026-07-01T10:00Z')]);
  await expect(column('datetime', ['2026-03-29 02:30'], { timeZone })).rejects.toThrow('whose clocks skip it');
  const { warnings } = await read('csv', 'v\n2026-07-01 12:00:00.0001\n', { schema: defineSchema({ v: 'datetime' }) });
  expect(warnings).toEqual([expect.stringContaining('millisecond'), expect.stringContaining('UTC')]);
});

describe('columns', () => {
  const schema = defineSchema({ id: 'integer', unitPrice: 'decimal', note: 'string?' });

  it('match in any case and order, and others pass unless it is strict', async () => {
    const text = 'Unit Price,extra,ID\n1.50,x,1\n';
    const [row] = await rowsOf('csv', text, { schema });
    expect(Object.entries(row)).toEqual(Object.entries({ id: 1, unitPrice: '1.50', note: null, extra: 'x' }));
    await expect(read('csv', text, { schema, strict: true, tolerant: true })).rejects.toThrow('no column "extra"');
    await expect(read('ndjson', '{"id":1,"unitPrice":1,"x":1}', { schema, strict: true })).rejects.toMatchObject({
      column: 'x',
    });
    await expect(read('csv', 'id\n1\n', { schema, tolerant: true })).rejects.toThrow('needs "unitPrice"');
    expect(await rowsOf('csv', 'id\n1\n', { schema, columns: ['id'] })).toEqual([{ id: 1 }]);
  });

  it('count refused and broken rows alike', async () => {
    const { rows, invalid } = await read('csv', 'id,unitPrice\nx,1\n2\n3,1\n4,y\n', { schema, tolerant: true });
    expect([rows.map(({ id }) => id), invalid.map(({ row }) => row)]).toEqual([[3], [1, 2, 4]]);
    expect(invalid[2].record).toEqual({ id: '4', unitPrice: 'y' });
  });

  it('are named down to a nested value', () => {
    const lines = { type: 'list', of: { type: 'structure', columns: { qty: 'integer' } } };
    const matcher = rowMatcher(defineSchema({ lines }));
    expect(() => matcher.match({ lines: [{ qty: 1 }, { qty: 'x' }] })).toThrow(
      'column "lines[1].qty": expected integer, found "x"',
    );
  });

  it('are checked and ordered on writing too', async () => {
    expect(await written('csv', [{ unitPrice: 1.5, id: '1' }], { schema })).toBe('id,unitPrice,note\n1,1.5,\n');
    expect(await written('csv', [], { schema })).toBe('id,unitPrice,note\n');
    await expect(written('json', [{ id: 'x', unitPrice: 1 }], { schema })).rejects.toMatchObject({
      row: 1,
      column: 'id',
    });
  });
});

it.each([
  ['zod', z.object({ id: z.number().int(), price: z.number().optional(), day: z.date(), mail: z.email() })],
  [
    'zod, async',
    z
      .object({ id: z.coerce.number(), price: z.number().optional(), day: z.coerce.date(), mail: z.email() })
      .refine(async () => true),
  ],
  [
    'valibot',
    v.object({ id: v.number(), price: v.optional(v.number()), day: v.date(), mail: v.pipe(v.string(), v.email()) }),
  ],
])('%s validates, after the same matching and conversion', async (_, schema) => {
  const text = 'MAIL;Day;ID;Price\na@b.co;13.04.2026;1;2,5\nb@b.co;01.05.2026;2;\nnone;01.05.2026;3;\n';
  const { rows, invalid } = await read('csv', text, { schema, tolerant: true });
  expect(rows).toEqual([
    { id: 1, price: 2.5, day: new Date('2026-04-13'), mail: 'a@b.co' },
    { id: 2, day: new Date('2026-05-01'), mail: 'b@b.co' },
  ]);
  expect(invalid).toMatchObject([{ row: 3, line: 4, column: 'mail', value: 'none' }]);
});

it('says what is wrong with a schema', () => {
  expect(() => parseSchema({ id: 'int' })).toThrow('at column "id": there is no type "int". Available: string');
  expect(() => parseSchema({ columns: [{ name: 'a', type: 'list' }] })).toThrow('needs "of"');
  expect(() => parseSchema({ a: { type: 'time', format: 'HHmm' } })).toThrow('the type time has no "format"');
  expect(() => parseSchema({ a: { type: 'date', nulable: true } })).toThrow('no key "nulable"');
});

describe('inference', () => {
  const typesOf = async (format, text) => {
    const schema = await inferSchema(decodeRows(text, { format }));
    await read(format, text, { schema, strict: true });
    return Object.fromEntries(schema.columns.map(({ name, type, nullable }) => [name, type + (nullable ? '?' : '')]));
  };

  it('types text only where nothing is lost or in doubt, and its schema reads the file', async () => {
    const columns = {
      integer: ['1', '-2'],
      bigint: ['1', '9007199254740993'],
      float: ['1.5', '2'],
      decimal: ['1.50', '2'],
      'boolean?': ['true', ''],
      date: ['03/04/2026', '13/04/2026'],
      datetime: ['2026-01-01T10:00:00Z', '2026-01-02'],
      time: ['10:00:00', '11:00:00'],
      string: ['007', '12'],
      'string?': ['+4930123', ''],
    };
    const text = [Object.keys(columns), ...[0, 1].map((i) => Object.values(columns).map((values) => values[i]))].join(
      '\n',
    );
    expect(await typesOf('csv', text)).toEqual(Object.fromEntries(Object.keys(columns).map((type) => [type, type])));
    expect(await typesOf('csv', 'a;b;c\n03/04/2026;1,5;1.2.3\n')).toEqual({ a: 'string', b: 'decimal', c: 'string' });
  });

  it('follows nested values, and keeps JSON text as text', async () => {
    const text = '{"a":"1","b":[{"c":1}],"d":1,"e":1}\n{"a":"2","b":[{"c":1.5}],"d":"x"}';
    expect(await typesOf('ndjson', text)).toEqual({ a: 'string', b: 'list', d: 'json', e: 'integer?' });
  });

  it('emits a type and a class that compile, whatever the names', async () => {
    const schema = defineSchema({
      'Unit "price"': 'decimal?',
      constructor: 'integer',
      '2026': { type: 'list', of: 'date?' },
    });
    expect(emitTypeScript(schema)).toBe(
      'export type Row = {\n  "2026": (string | null)[];\n  "Unit \\"price\\"": string | null;\n  constructor: number;\n};\n',
    );
    const { outputText, diagnostics } = ts.transpileModule(emitTypeScript(schema, { as: 'class', name: 'Order' }), {
      reportDiagnostics: true,
      compilerOptions: { target: 'es2022', module: 'es2022' },
    });
    const Order = new Function(`${outputText.replace('export ', '')}; return Order`)();
    const order = new Order({ 'Unit "price"': '1.50', constructor: 1, 2026: [] });
    order.constructor_ = 2;
    expect([diagnostics, order.unitPrice, await written('ndjson', [order])]).toEqual([
      [],
      '1.50',
      expect.stringContaining('"constructor":2'),
    ]);
  });
});
