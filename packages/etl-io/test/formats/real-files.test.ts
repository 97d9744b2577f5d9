import { describe, expect, it } from 'vitest';
import { cut, read, rowsOf, written } from '../reading.js';

const warning = (text) => [expect.stringContaining(text)];
const times = (length, make) => Array.from({ length }, (_, index) => make(index));

describe('the header', () => {
  it.each([
    '1,Alice,3.50\n2,Bob,4.50\n',
    '"01/02/2026","-12.50","*","COFFEE"\n"01/03/2026","-1.50","*","TEA"\n',
    'Alice,2026-01-02\nBob,2026-01-03\n',
    'al@acme.com\nbo@acme.com\n',
    'Al,Paris\nBo,Rome\nCy,Paris\n',
    'SKU-9,bolt\nSKU-10,nut\n',
    'Al,true\nBo,false\n',
  ])('of %j is said to look like data', async (input) => {
    expect((await read('csv', input)).warnings).toEqual(warning('--no-header'));
  });

  it.each([
    'col1,col2\nval1,val2\n',
    'name,2025,2026\nx,1,2\n',
    'name,2026-01-01\nx,5\n',
    'place,lat,1/22/20\nRome,41.9,0\n',
  ])('of %j is not doubted', async (input) => expect((await read('csv', input)).warnings).toEqual([]));

  it.each([',a,b\n\nx,y,z\nq,r,s\n', 'a,b,\r\r\nx,y,z\r\r\nq,r,s\r\r\n'])('of %j is no title', async (input) => {
    expect(await rowsOf('csv', input)).toHaveLength(2);
  });

  it.each([
    '# made by x, y, z\n# today\nid,n\n1,"2,5"\n',
    'Sales, January, 2026\nid;n\n1;2,5\n',
    'Report\nid;n\n1;2,5\nEnd of report\n',
  ])('is found in %j', async (input) => {
    expect(await rowsOf('csv', input, { tolerant: true })).toEqual([{ id: '1', n: '2,5' }]);
  });

  it.each(['', 'x', 'xx'])('may be quoted and longer than the sample, with %j in front', async (start) => {
    const line = times(3000, (index) => `"${index === 0 ? start : ''}a long name ${index}"`).join(';');
    expect(Object.keys((await rowsOf('csv', `${line}\n${line}\n`))[0])).toHaveLength(3000);
  });

  it('is noticed again in files that were joined with their byte-order marks', async () => {
    expect((await read('csv', '\ufeff"a","b"\n1,2\n'.repeat(2))).warnings).toEqual(warning('header is repeated'));
  });
});

describe('the separator', () => {
  it.each([
    ['1,50', '1.234,00'],
    ['Doe, Jane', 'Roe, Al'],
  ])('is none in one column of %j', async (...values) => {
    expect(await read('csv', `Value\n${values.join('\n')}\n`)).toMatchObject({
      rows: values.map((Value) => ({ Value })),
      warnings: warning('one column'),
    });
  });

  it('takes the space after it along, also beside a value with escaped quotes', async () => {
    expect(await read('csv', 'a, b, c\n1, x,"say ""hi"""\n')).toMatchObject({
      rows: [{ a: '1', b: 'x', c: 'say "hi"' }],
      warnings: warning('a space follows'),
    });
  });

  it('is not the mark in sentences, and in a TSV file is the tab where that fits', async () => {
    expect(await rowsOf('csv', 'Title\nHome | Acme\nShop | Acme\n')).toHaveLength(2);
    expect(await rowsOf('csv', 'a;Preis, netto, EUR\nA, B;1,5\n')).toEqual([{ a: 'A, B', 'Preis, netto, EUR': '1,5' }]);
    expect(await rowsOf('tsv', 'x,y,z\tn\n1,2,3\t4\n')).toEqual([{ 'x,y,z': '1,2,3', n: '4' }]);
  });
});

it('reads TSV whose quotes are plain text, and warns where two of them may have joined rows', async () => {
  expect(await read('tsv', cut('id\ttitle\n1\t"Weird Al" Yankovic\n2\t"Heroes"\n'))).toMatchObject({
    rows: [{ title: '"Weird Al" Yankovic' }, { title: '"Heroes"' }],
    warnings: warning('plain text'),
  });
  const joined = 'id\ttitle\n1\t"Heroes\n2\tsingle 12"\n';
  expect((await read('tsv', joined)).warnings).toEqual(warning('--no-quote'));
  expect((await read('tsv', joined, { quote: '"' })).warnings).toEqual([]);
});

it('warns of a padded footer, advises on a short one, and drops a closing Ctrl-Z', async () => {
  expect((await read('csv', 'a,b,c\n1,2,3\nMade on 1 May,,\n')).warnings).toEqual(warning('footer'));
  await expect(read('csv', 'a,b,c\n1,2,3\nMade on 1 May\n')).rejects.toThrow('--skip-invalid');
  expect(await rowsOf('csv', 'a,b\r\n1,2\r\n\x1a')).toEqual([{ a: '1', b: '2' }]);
});

it('refuses a web page, and writes what looks like one so that it reads back', async () => {
  await expect(read('csv', '<!DOCTYPE html>\n<html>\n</html>\n')).rejects.toThrow('web page');
  const rows = [{ '<html>': '\x1a' }];
  expect(await rowsOf('csv', await written('csv', rows))).toEqual(rows);
});

it('knows Cyrillic UTF-16 with no mark', async () => {
  const input = Buffer.from('Фамилия,Отчество\nИванов,Иваныч', 'utf16le');
  expect(await rowsOf('csv', input)).toEqual([{ Фамилия: 'Иванов', Отчество: 'Иваныч' }]);
});

describe('answers of APIs', () => {
  it('get the pointer of their longest list suggested', async () => {
    const { warnings } = await read('json', '{"links":[{"a":1}],"data":{"items":[{"a":1},{"a":2}]}}');
    expect(warnings).toEqual(warning('"/data/items"'));
  });

  it('are read page after page', async () => {
    const rows = [{ a: 1 }, { a: 2 }];
    expect(await rowsOf('json', '[{"a":1}][{"a":2}]')).toEqual(rows);
    expect(await rowsOf('ndjson', '{"d":[{"a":1}]}\n{"d":[{"a":2}]}\n', { pointer: '/d' })).toEqual(rows);
  });
});

describe('YAML', () => {
  it('takes linear time over a list with many anchors', async () => {
    const text = times(3000, (id) => `- &a${id}\n  id: ${id}\n  first: ${id === 0 ? 'null' : '*a0'}\n`).join('');
    expect((await rowsOf('yaml', text)).at(-1)).toEqual({ id: 2999, first: { id: 0, first: null } });
  });

  it('resolves anchors that are chained or defined again, and takes none from text', async () => {
    const text = '- v: &x 1\n- v: &y [*x]\n- v: &x 2\n- v: "Q &x"\n- v: [*x, *y]\n';
    expect((await rowsOf('yaml', text)).at(-1)).toEqual({ v: [2, [1]] });
  });

  it('keeps every digit of a hexadecimal number', async () => {
    expect(await rowsOf('yaml', '- v: 0xFFFFFFFFFFFFFFFF\n')).toEqual([{ v: 2n ** 64n - 1n }]);
  });
});
