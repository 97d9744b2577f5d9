import { failure } from '#support/files';
import { readCsv, RowError } from '@crossmount/etl-io';
import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { cut, read, rowsOf, written } from '../reading.js';

const CLEAN = 'id,name,price\n1,"Zoë, Jr",2.50\n2,Bo,10\n';
const ROWS = [
  { id: '1', name: 'Zoë, Jr', price: '2.50' },
  { id: '2', name: 'Bo', price: '10' },
];
const separatedBy = (mark) => `id${mark}name${mark}price\n1${mark}Zoë, Jr${mark}2.50\n2${mark}Bo${mark}10\n`;

describe('files that read like the clean one, with no options', () => {
  it.each([
    ['a BOM', `\ufeff${CLEAN}`],
    ['UTF-16 LE', Buffer.from(`\ufeff${CLEAN}`, 'utf16le')],
    ['UTF-16 BE', Buffer.from(`\ufeff${CLEAN}`, 'utf16le').swap16()],
    ['gzip', gzipSync(CLEAN)],
    ['CRLF', CLEAN.replaceAll('\n', '\r\n')],
    ['CR', CLEAN.replaceAll('\n', '\r')],
    ['mixed line ends', 'id,name,price\r\n1,"Zoë, Jr",2.50\r2,Bo,10\n'],
    ['no last line end', CLEAN.trimEnd()],
    ['semicolons', separatedBy(';')],
    ['tabs', separatedBy('\t')],
    ['bars', separatedBy('|')],
    ['a sep= line', `sep=:\r\n${separatedBy(':')}`],
    ['spaces around a quoted value', CLEAN.replace('"Zoë, Jr"', ' "Zoë, Jr" ')],
    ['spaces around names', CLEAN.replace('id,name,price', ' id , name,price ')],
    ['blank and separator-only rows', `\n${CLEAN.replace('\n2', '\n\n,,\n  \n2')},,\n`],
    ['a trailing empty column', CLEAN.replaceAll('\n', ',\n')],
    ['rows that end in a separator', 'id,name,price\n1,"Zoë, Jr",2.50,\n2,Bo,10,\n'],
  ])('%s', async (_, input) => {
    expect(await read('csv', input)).toMatchObject({ rows: ROWS, warnings: [] });
    expect(await rowsOf('csv', cut(input))).toEqual(ROWS);
  });

  it.each([
    ['a title', `Sales report\n${CLEAN}`, 'line 2 is taken as the header'],
    ['a padded title and a gap', `Sales, 2026,\n,,\n${CLEAN}`, 'line 3 is taken as the header'],
    ['UTF-16 with no mark', Buffer.from(CLEAN, 'utf16le'), 'utf-16le'],
    ['a space after each separator', 'id, name, price\n1, "Zoë, Jr", 2.50\n2, Bo, 10\n', 'a space follows'],
  ])('%s, with a notice', async (_, input, notice) => {
    expect(await read('csv', input)).toMatchObject({ rows: ROWS, warnings: [expect.stringContaining(notice)] });
  });
});

it('keeps characters, quoted line ends and digits whole, one byte at a time', async () => {
  expect(await readCsv(cut('n\né😀\n')).toArray()).toEqual([{ n: 'é😀' }]);
  expect(await readCsv(cut('a,b\r\n1,2\r\n')).toArray()).toEqual([{ a: '1', b: '2' }]);
  expect(await readCsv(cut('a,b\n1,"x\n\ny"')).toArray()).toEqual([{ a: '1', b: 'x\n\ny' }]);
  expect(await readCsv('a,b\n9007199254740993,007').toArray()).toEqual([{ a: '9007199254740993', b: '007' }]);
});

it('asks for a code page that is in doubt, showing how each would read, and reads it when given', async () => {
  const input = Buffer.from('name,price\nx,1\npièce,\x802\n', 'latin1');
  const error = await failure(read('csv', input));
  expect(error).toMatchObject({ line: 3, message: expect.stringMatching(/--encoding.*windows-1252 reads "pièce"/) });
  expect((await rowsOf('csv', input, { encoding: 'windows-1252' }))[1]).toEqual({ name: 'pièce', price: '€2' });
  await expect(read('csv', input, { encoding: 'klingon' })).rejects.toThrow('there is no encoding');
});

it('warns of totals, units and a repeated header, and keeps those rows', async () => {
  const { rows, warnings } = await read('csv', 'item,weight\n,kg\nx,1\ny,2\nTotal,3\n');
  expect(rows).toHaveLength(4);
  expect(warnings).toEqual([expect.stringMatching(/line 2 .* units/), expect.stringMatching(/line 5 .* totals/)]);
  expect((await read('csv', 'a,b\nx,y\na,b\n')).warnings).toEqual([expect.stringContaining('header is repeated')]);
});

describe('broken rows', () => {
  it.each([
    ['a,b\n1,"x\n2,y\n', 2, 'a quote is not closed'],
    ['a,b\n1\n2,3,4\n', 2, 'it has 1 field, but there are 2 columns'],
    ['a,b\n"1\n\n",2\n3,4,5\n6,7\n', 5, 'it has 3 fields'],
    ['a,b\n1,"say \\"hi\\" now"\n', 2, '--escape'],
    ['```csv\na,b\n```', 1, 'Markdown'],
  ])('%j is an error with its line', async (input, line, text) => {
    const error = await failure(read('csv', input));
    expect(error).toBeInstanceOf(RowError);
    expect(error).toMatchObject({ code: 'INVALID_DATA', line, message: expect.stringContaining(text) });
  });

  it('go to onInvalid, and an open quote costs only its own line', async () => {
    const { rows, invalid } = await read('csv', 'a,b\n1,"x\n2,y\n3\n4,"z"\n', { tolerant: true });
    expect(rows).toEqual([
      { a: '2', b: 'y' },
      { a: '4', b: 'z' },
    ]);
    expect(invalid.map(({ line, row, record }) => [line, row, record])).toEqual([
      [2, 1, '1,"x'],
      [4, 3, '3'],
    ]);
  });

  it('come after the good rows before them', async () => {
    const seen = [];
    const reading = async () => {
      for await (const row of readCsv('a,b\n1,2\n3\n')) seen.push(row);
    };
    await expect(reading()).rejects.toThrow('line 3');
    expect(seen).toEqual([{ a: '1', b: '2' }]);
  });

  it('end the reading where the header is one', async () => {
    await expect(read('csv', 'a,"b\nx,y\nz,w\n', { tolerant: true })).rejects.toMatchObject({ line: 1 });
  });
});

it('loses no column to a repeated, empty or special name', async () => {
  const [row] = await rowsOf('csv', 'a,a,,__proto__,a_2\n1,2,3,4,5\n');
  expect(Object.entries(row)).toEqual(
    ['a', 'a_3', 'column_3', '__proto__', 'a_2'].map((name, i) => [name, `${i + 1}`]),
  );
});

it('takes a dialect, names, and lines to skip', async () => {
  const options = { delimiter: '::', quote: "'", escape: '\\', header: ['x', 'y'], skipLines: 1 };
  expect(await rowsOf('csv', cut("'open\r\n'it\\'s'::2\n"), options)).toEqual([{ x: "it's", y: '2' }]);
  expect(await rowsOf('tsv', '"a\t5"\n', { quote: false, header: false })).toEqual([
    { column_1: '"a', column_2: '5"' },
  ]);
  expect(await rowsOf('csv', 'a,b\n 1 ," 2 "\n', { trim: true, columns: ['b', 'a'] })).toEqual([{ b: ' 2 ', a: '1' }]);
  await expect(read('csv', CLEAN, { columns: ['nme'] })).rejects.toThrow('no column "nme". Available: "id"');
});

it('refuses what is past a limit without reading on', async () => {
  function* endless(start, unit) {
    yield start;
    for (;;) yield unit.repeat(10_000);
  }
  const past = { code: 'LIMIT_EXCEEDED', line: 2 };
  await expect(read('csv', endless('a,b\n1,"', 'x\n'), { tolerant: true })).rejects.toMatchObject(past);
  await expect(read('csv', endless('a,b\n', 'x,'))).rejects.toMatchObject(past);
  await expect(read('csv', CLEAN, { limits: { recordSize: 5 } })).rejects.toThrow('limits.recordSize');
  await expect(
    read('text', gzipSync(Buffer.alloc(40e6, `${'x'.repeat(999)}\n`)), { limits: { expansion: 50 } }),
  ).rejects.toThrow('limits.expansion');
});

it('refuses gzip that is cut short or has data after it', async () => {
  const packed = gzipSync(CLEAN);
  await expect(read('csv', packed.subarray(0, -4))).rejects.toThrow('cut short');
  await expect(read('csv', Buffer.concat([packed, Buffer.from('3,Al,1\n')]))).rejects.toThrow('gzip');
  await expect(read('csv', Buffer.concat([packed, Buffer.from('\x003,Al,1\n')]))).rejects.toThrow('gzip');
});

describe('writing', () => {
  it('spells every kind of value, and quotes an all-empty record', async () => {
    const row = { a: 2n ** 64n, b: new Date(0), c: null, d: new Map([['k', [1]]]), e: NaN, f: true };
    expect(await written('csv', [row, { c: '' }])).toBe(
      'a,b,c,d,e,f\n18446744073709551616,1970-01-01T00:00:00.000Z,,"{""k"":[1]}",NaN,true\n"","","","","",""\n',
    );
  });

  it('neutralises formulas only, and counts them', async () => {
    const harmless = ['-5', '-1.5e-3', '+1 (555) 010-9999', '@alice', '-', 'a=b', '-$3.50', '-12%'];
    const formulas = ['=1+1', '@SUM(A1)', '+A1', "-2+3+cmd|'x'!A0", '\t=1'];
    const rows = [...harmless, ...formulas].map((value) => ({ value }));
    const warnings = [];
    const back = await rowsOf('csv', await written('csv', rows, { onWarning: (text) => warnings.push(text) }));
    expect(back.map(({ value }) => value)).toEqual([...harmless, ...formulas.map((text) => `'${text}`)]);
    expect(warnings).toEqual([expect.stringMatching(/^5 cells/)]);
    expect(await rowsOf('csv', await written('csv', rows, { escapeFormulas: false }))).toEqual(rows);
  });

  it('takes in a column that appears later, or refuses one that is too late', async () => {
    expect(await written('csv', [{ a: 1 }, { b: 2 }])).toBe('a,b\n1,\n,2\n');
    const rows = [...Array.from({ length: 10_500 }, () => ({ a: 1 })), { a: 1, b: 2 }];
    await expect(written('csv', rows)).rejects.toMatchObject({ row: 10_501, column: 'b' });
    expect(await written('csv', rows, { columns: ['a', 'b'] })).toMatch(/^a,b\n1,\n[^]*1,2\n$/);
  });

  it("keeps the source's order of columns, and its header when it has no rows", async () => {
    expect(await written('csv', readCsv('name,2026,2025\nx,1,2\n'))).toBe('name,2026,2025\nx,1,2\n');
    expect(await written('tsv', readCsv('a,b\n'), { bom: true, lineEnd: '\r\n' })).toBe('\ufeffa\tb\r\n');
  });

  it('writes what a generator held at the time, though it reuses its object', async () => {
    function* counting() {
      for (const row = { n: 1 }; row.n < 3; row.n++) yield row;
    }
    expect(await written('csv', counting())).toBe('n\n1\n2\n');
    await expect(written('csv', [{ n: 1 }, [2]])).rejects.toThrow('row 2: a row must be an object');
  });
});
