import { decodeRows, readCsv, readJson } from '@crossmount/etl-io';
import { describe, expect, it } from 'vitest';
import { cut, read, rowsOf, written } from '../reading.js';

describe.each([
  ['json', (...objects) => `[\n${objects.join(',\n')}\n]\n`, 1],
  ['ndjson', (...objects) => `${objects.join('\n')}\n`, 0],
])('%s', (format, file, linesAbove) => {
  it('keeps every digit, there and back', async () => {
    const text = file('{"big":9007199254740993,"list":[-12345678901234567890],"text":"9007199254740993","float":0.1}');
    const rows = [{ big: 9007199254740993n, list: [-12345678901234567890n], text: '9007199254740993', float: 0.1 }];
    expect(await rowsOf(format, text)).toEqual(rows);
    expect(await rowsOf(format, cut(`${' '.repeat(40)}${text}`, [7]))).toEqual(rows);
    expect(await written(format, rows)).toBe(text);
    expect(await read(format, file('{"a":0.12345678901234567890123,"b":1e999,"c":0.10000000000000001}'))).toMatchObject(
      {
        rows: [{ a: '0.12345678901234567890123', b: '1e999', c: 0.1 }],
        warnings: [expect.stringContaining('kept as text')],
      },
    );
  });

  it('names a bad row, or passes it to onInvalid', async () => {
    const text = file('{"a":1}', '{"a":oops}', '7', '{"a":4}');
    await expect(read(format, text)).rejects.toMatchObject({ line: 2 + linesAbove, row: 2 });
    const { rows, invalid } = await read(format, text, { tolerant: true });
    expect([rows, invalid.map(({ record }) => record)]).toEqual([
      [{ a: 1 }, { a: 4 }],
      ['{"a":oops}', '7'],
    ]);
  });

  it('keeps the digits of a number that a float would make 0 or infinite', async () => {
    const rows = await rowsOf(
      format,
      file('{"a":1e-999}', '{"a":[-1E+999]}', '{"a":1.2345e-322}', '{"a":0,"b":1e200}'),
    );
    expect(rows).toEqual([{ a: '1e-999' }, { a: ['-1E+999'] }, { a: '1.2345e-322' }, { a: 0, b: 1e200 }]);
  });

  it.each(['{"a":1,"a":2}', '{"b":[{"a":{"x":1},"\\u0061" : 2}]}', '{"at":"1: 2","a":1,"a":1}'])(
    'warns of the repeated key in %s',
    async (text) =>
      expect(await read(format, file(text, text))).toMatchObject({
        rows: [JSON.parse(text), JSON.parse(text)],
        warnings: [expect.stringContaining('the key "a" more than once')],
      }),
  );

  it('takes no text, and no key of another object, for a repeated key', async () => {
    const row = { a: '{"a":1,"a":2}', b: { a: ' :' }, c: [{ a: 1 }, { a: 2 }] };
    expect(await read(format, file(JSON.stringify(row)))).toMatchObject({ rows: [row], warnings: [] });
  });

  it('keeps a name such as 2026 in its place', async () => {
    const text = file('{"name":"x","2026":"1","2025":"2"}');
    expect(await written(format, readCsv('name,2026,2025\nx,1,2\n'))).toBe(text);
    expect(await written(format, decodeRows(text, { format }))).toBe(text);
    const schema = { name: 'string', note: 'string?' };
    expect(await written('csv', decodeRows(text, { format, schema }))).toBe('name,note,2026,2025\nx,,1,2\n');
    expect(await written(format, [{ 1: 'b', z: 'a' }], { columns: ['z', '1'] })).toBe(file('{"z":"a","1":"b"}'));
  });

  it('takes __proto__ for data', async () => {
    const text = file('{"__proto__":{"admin":12345678901234567890}}');
    const rows = await rowsOf(format, text);
    expect(rows[0].admin).toBeUndefined();
    expect(await written(format, rows)).toBe(text);
  });

  it('has a spelling or an error for what JSON lacks', async () => {
    const row = { map: new Map([['k', 1n]]), set: new Set([1]), date: new Date(0), bytes: Uint8Array.of(255) };
    expect(await written(format, [row])).toBe(
      file('{"map":{"k":1},"set":[1],"date":"1970-01-01T00:00:00.000Z","bytes":"/w=="}'),
    );
    for (const value of [NaN, Infinity, /x/, () => 1, new Date(NaN), new WeakMap()])
      await expect(written(format, [{ ok: 1 }, { ok: 1, value }])).rejects.toMatchObject({ row: 2, column: 'value' });
  });

  it('refuses deep nesting and long records', async () => {
    await expect(read(format, file(`{"a":${'['.repeat(300)}${']'.repeat(300)}}`))).rejects.toThrow('limits.nesting');
    await expect(read(format, file('{"a":"0123456789"}'), { limits: { recordSize: 9 } })).rejects.toThrow(
      'limits.recordSize',
    );
  });
});

it('reads the list at a pointer, and says what is there when it leads nowhere', async () => {
  const text = '{"skip":[{"x":"]}\\""}], "a/b":[0,{"items":[{"n":1},{"n":2}]}], "next":null}';
  expect(await readJson(cut(text), { pointer: '/a~1b/1/items' }).toArray()).toEqual([{ n: 1 }, { n: 2 }]);
  await expect(read('json', text, { pointer: '/data' })).rejects.toThrow('no "data", only "skip", "a/b", "next"');
  expect((await read('json', text)).warnings).toEqual([expect.stringContaining('"/skip"')]);
});

it('reads a lone object, objects in a row, and a list of plain values', async () => {
  expect(await rowsOf('json', '{"a":1}')).toEqual([{ a: 1 }]);
  expect(await rowsOf('json', '{"a":1}\n{"a":2}')).toEqual([{ a: 1 }, { a: 2 }]);
  expect(await rowsOf('json', '[1,"x"]')).toEqual([{ value: 1 }, { value: 'x' }]);
});

it.each(['[{"a":1}', '[{"a":1},', '[{"a":1},]', '[{"a":1} {"a":2}]', '[{"a":1}] x', '[{"a":"x', 'id,name'])(
  '%j is never taken for a whole document',
  (text) => expect(read('json', text, { tolerant: true })).rejects.toMatchObject({ code: 'INVALID_DATA', line: 1 }),
);

it('tells JSON from NDJSON', () =>
  expect(read('ndjson', '[\n{"a":1}\n]')).rejects.toThrow('set format (--from) to json'));
