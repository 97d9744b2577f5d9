import { failure } from '#support/files';
import { decodeRows, defineSchema, inferSchema, readRows, writeRows } from '@crossmount/etl-io';
import { memoryFilesystem } from '@crossmount/filesystem';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { chunkSizes, cut, read, rowsOf, SEEDED, textOf, written } from '../reading.js';

/** The rows that come before a failure, and that failure. */
async function until(text, options) {
  const rows = [];
  const reading = async () => {
    for await (const row of decodeRows(text, { format: 'csv', onWarning() {}, ...options })) rows.push(row);
  };
  return { rows, error: await failure(reading()) };
}

describe('separators', () => {
  const lines = ['May 1, 2026;1;Ada', 'May 2, 2026;2;Bo', 'May 3, 2026;3;Cy', 'May 4, 2026;4;Di'];

  it.each(
    [0, 1, 3].flatMap((index) => [
      [index, 'May 9, 2026;9'],
      [index, 'May 9, 2026;9;Ed;x'],
    ]),
  )('line %i as %j does not make the comma win', async (index, stray) => {
    const { rows, invalid, warnings } = await read('csv', lines.with(index, stray).join('\n'), {
      header: false,
      tolerant: true,
    });
    expect([rows.map(Object.values), invalid.map(({ line }) => line)]).toEqual([
      lines.toSpliced(index, 1).map((line) => line.split(';')),
      [index + 1],
    ]);
    expect(warnings).toEqual([expect.stringMatching(/";" is taken as the separator, though ","/)]);
  });

  it('decimal commas in every line do not win over a separator with one short row', async () => {
    const { rows } = await read('csv', 'a\t1,5\tx\nb\t2,5\nc\t3,5\tz\n', { header: false, tolerant: true });
    expect(rows.map(({ column_2: value }) => value)).toEqual(['1,5', '3,5']);
  });

  it.each(['1,2,10|20\n3,4,30|40\n5,6,50\n7,8,70|80\n', 'Ann,1;2;3\nBob,4;5;6\nCy,7;8\nDi,1;2;3\n'])(
    'lists of varying length in %j do not beat the comma',
    async (text) => {
      expect((await rowsOf('csv', text, { header: false })).map((row) => Object.values(row).join())).toEqual(
        text.trim().split('\n'),
      );
    },
  );

  it('another separator in every value is a warning, and in quotes is none', async () => {
    expect((await read('csv', 'id,tags\n1,a|b\n2,c|d\n3,e|f\n')).warnings).toEqual([
      expect.stringContaining('though "|"'),
    ]);
    expect((await read('csv', 'id,tags\n1,"a;b"\n2,"c;d"\n3,"e;f"\n')).warnings).toEqual([]);
  });

  it('no row comes before a header that most rows do not fit', async () => {
    const { rows, error } = await until('a,b\n1,2\n1,2,3\n1,2,3,4\n1,2,3\n');
    expect([rows, error.line, error.message]).toEqual([
      [],
      1,
      expect.stringContaining('most lines have another count'),
    ]);
  });
});

describe('comments', () => {
  const LOG = '# probe 9\n# in "mbar\nat,level\n1,"a\n# kept"\n# paused, "again\n2,b\n#';

  it('are an error that names the option, before any row', async () => {
    const { rows, error } = await until('# probe 9\n# in mbar\nat,level\n1,5\n# paused\n2,6\n');
    expect([rows, error.message]).toEqual([[], expect.stringContaining("--comment '#'")]);
    expect((await until('a,b\n1,2\n// note\n')).error.message).toContain("--comment '//'");
  });

  it.each(['#', '//', '§'])('that start with %s are passed over, however the text is cut', async (comment) => {
    const property = fc.asyncProperty(chunkSizes, fc.constantFrom('\n', '\r\n', '\r'), async (sizes, end) => {
      const spelt = (text) => text.replaceAll('#', comment).replaceAll('\n', end);
      const filler = Array(30_000).fill('0,0\n').join('');
      const { rows, warnings } = await read(
        'csv',
        [spelt(LOG), spelt(`\n${filler}`), ...cut(spelt('# "x\n3,c\n# y'), sizes)],
        { comment },
      );
      expect([rows.slice(0, 2), rows.at(-1), rows.length, warnings]).toEqual([
        [
          { at: '1', level: spelt('a\n# kept') },
          { at: '2', level: 'b' },
        ],
        { at: '3', level: 'c' },
        30_003,
        [],
      ]);
    });
    await fc.assert(property, { ...SEEDED, numRuns: 8 });
  });
});

it('a short row names pad, which fills it and leaves a long one wrong', async () => {
  expect((await until('a,b,c\n1,2\n')).error.message).toContain('--pad');
  const { rows, invalid } = await read('csv', 'a,b,c\n1,2,3\n4\n5,6,7,8\n', { pad: true, tolerant: true });
  expect([rows.map(Object.values), invalid.length]).toEqual([
    [
      ['1', '2', '3'],
      ['4', '', ''],
    ],
    1,
  ]);
});

it('skipFooter leaves out the last records, whatever they hold', async () => {
  const text = 'a;b\n1;2\n3;4\n\nTotal;6;x\n"made by, us\n\n';
  expect(await read('csv', cut(text), { skipFooter: 2 })).toMatchObject({
    rows: [{ a: '1' }, { a: '3' }],
    warnings: [],
  });
  expect((await failure(read('csv', text, { skipFooter: 5000 }))).code).toBe('INVALID_ARGUMENT');
});

it('a header of several rows is joined, and an upper word covers the columns to its right', async () => {
  const text = 'Sales report,,,,\n\n,2025,,2026,\nRegion,Q1,Q2,Q1,Q2\nNorth,1,2,3,4\n';
  const expected = [{ Region: 'North', '2025 Q1': '1', '2025 Q2': '2', '2026 Q1': '3', '2026 Q2': '4' }];
  expect(await rowsOf('csv', text, { headerRows: 2 })).toEqual(expected);
  expect(await rowsOf('csv', text, { headerRows: 2, skipLines: 2 })).toEqual(expected);
  expect(await rowsOf('csv', 'id,mass,note\n,kg,\n1,2,x\n', { headerRows: 2 })).toEqual([
    { id: '1', 'mass kg': '2', note: 'x' },
  ]);
});

it.each([
  ['id,name\n,\n1,a\n2,b\n', ['id', 'name']],
  ['Staff list\nname,city\nfull,town\nAnn,Oslo\nBob,Rome\n', ['name full', 'city town']],
  ['Sales report,,\nid,2026,\n,Q1,Q2\n1,2,3\n4,5,6\n', ['id', '2026 Q1', '2026 Q2']],
])('a header of two rows in %j takes no title and no data', async (text, names) => {
  expect((await rowsOf('csv', text, { headerRows: 2 })).map(Object.keys)).toEqual([names, names]);
});

it('a table among notes is found in a sheet, and the notes below it are named', async () => {
  const cells = [
    ['Read this'],
    ['and', null, null, null, 'this'],
    ['as', 'well', 'as', null, 'these'],
    ['last', null, null, null, 'words'],
    ['Name', 'Job', 'Age', 'Town', 'Team'],
    ...[1, 2, 3].map((age) => ['Ann', 'cook', age, 'Oslo', 'red']),
    ['Some'],
    [null, null, 'more below'],
  ];
  const files = memoryFilesystem();
  await writeRows(
    files,
    'a.xlsx',
    cells.map((row) => Object.fromEntries(row.map((cell, index) => [`c${index}`, cell]))),
    { header: false },
  );
  const bytes = await files.readFrom('a.xlsx').bytes();
  expect((await read('xlsx', bytes)).warnings).toEqual([
    expect.stringContaining('line 5 is taken'),
    expect.stringMatching(/2 rows from line 9 .*skipFooter/),
  ]);
  expect((await rowsOf('xlsx', bytes, { skipFooter: 2 })).map(({ Age }) => Age)).toEqual([1, 2, 3]);
});

describe("Excel's text formulas", () => {
  const TEXT = 'id,zip\n="042","=""00210"""\n';

  it('stay as they are, with a warning', async () => {
    expect(await read('csv', cut(TEXT))).toMatchObject({
      rows: [{ id: '="042"', zip: '="00210"' }],
      warnings: [expect.stringContaining('--excel-text')],
    });
    expect((await read('csv', 'a,b\n"<a href=""x"">",y="2"\n')).warnings).toEqual([]);
  });

  it('are never inferred to be numbers', async () => {
    const schema = await inferSchema(decodeRows(TEXT, { format: 'csv', onWarning() {} }));
    expect(await rowsOf('csv', TEXT, { schema })).toEqual([{ id: '042', zip: '00210' }]);
  });

  it('are text under the option, and values in a typed column', async () => {
    expect(await read('csv', TEXT, { excelText: true })).toMatchObject({
      rows: [{ id: '042', zip: '00210' }],
      warnings: [],
    });
    expect(await rowsOf('csv', TEXT, { schema: defineSchema({ id: 'integer', zip: 'string' }) })).toEqual([
      { id: 42, zip: '00210' },
    ]);
  });
});

describe('percentages', () => {
  const as = (type, ...values) =>
    rowsOf('csv', `n;rate\n${values.map((value) => `1;${value}\n`).join('')}`, {
      schema: defineSchema({ rate: type }),
    });

  it('are exact fractions with the format percent, which the error names', async () => {
    expect((await failure(as('decimal', '3%'))).message).toContain("format: 'percent'");
    const decimals = await as({ type: 'decimal', format: 'percent' }, '3%', '0,07 %', '-250%', '(1,5%)', '0');
    expect(decimals.map(({ rate }) => rate)).toEqual(['0.03', '0.0007', '-2.50', '-0.015', '0.00']);
    expect(await as({ type: 'float', format: 'percent' }, '1.1%')).toMatchObject([{ rate: 0.011 }]);
  });

  it('need their sign', async () => {
    expect((await failure(as({ type: 'float', format: 'percent' }, '12'))).message).toContain('no % sign');
  });
});

it("names that differ in case between a folder's files are a warning, and a schema joins them", async () => {
  const [files, warnings] = [memoryFilesystem(), []];
  await files.write('d/a.csv', 'sku,unit price\nA,1\n');
  await files.write('d/b.csv', 'SKU,Unit_Price\nB,2\n');
  const onWarning = (text) => warnings.push(text);
  const schema = defineSchema({ sku: 'string', 'unit price': 'integer' });
  expect(await readRows(files, 'd', { schema, onWarning }).toArray()).toEqual([
    { sku: 'A', 'unit price': 1 },
    { sku: 'B', 'unit price': 2 },
  ]);
  await readRows(files, 'd', { onWarning }).toArray();
  expect(warnings).toEqual([expect.stringMatching(/"sku" and "SKU", "unit price" and "Unit_Price" .*--schema/)]);
});

describe('fixed-width text', () => {
  const REPORT = 'id  name      sum\n--- --------- ---\n007 Zoë 😀     12\n\n8   Bo\n(2 rows)\n';

  it('is cut by characters, without its rule and footer', async () => {
    expect(await read('fixed-width', REPORT, { widths: [4, 10, 3], skipFooter: 1 })).toMatchObject({
      rows: [
        { id: '007', name: 'Zoë 😀', sum: '12' },
        { id: '8', name: 'Bo', sum: '' },
      ],
      warnings: [],
    });
  });

  it('loses no text beyond its last column', async () => {
    const { rows, invalid } = await read('fixed-width', 'ab\nabc\na\tb\n', {
      widths: [1, 1],
      header: ['x', 'y'],
      tolerant: true,
    });
    expect([rows, invalid.map(({ line }) => line)]).toEqual([[{ x: 'a', y: 'b' }], [2, 3]]);
  });

  it.each([[undefined], [[]], [[0]], [[1.5]]])('refuses the widths %j', async (widths) => {
    expect((await failure(read('fixed-width', 'a', { widths }))).message).toContain('--widths');
  });

  it('refuses a line past the limit', async () => {
    expect(
      (await failure(read('fixed-width', 'x'.repeat(200), { widths: [1], limits: { recordSize: 100 } }))).code,
    ).toBe('LIMIT_EXCEEDED');
  });

  it('gives back any cells, however the text is cut', async () => {
    const cell = textOf(['a', '0', 'é', '😀', ',', '"'], 4);
    const table = fc.array(
      fc.tuple(
        cell.map((text) => `k${text}`),
        cell,
        cell,
      ),
      { minLength: 1 },
    );
    const property = fc.asyncProperty(table, chunkSizes, fc.constantFrom('\n', '\r\n'), async (records, sizes, end) => {
      const text = records
        .map((cells) => cells.map((each) => each + ' '.repeat(5 - [...each].length)).join(''))
        .join(end);
      expect(
        (await rowsOf('fixed-width', cut(text, sizes), { widths: [5, 5, 5], header: false })).map(Object.values),
      ).toEqual(records);
    });
    await fc.assert(property, SEEDED);
  });
});

describe('writing for people', () => {
  const GERMAN = { decimalMark: ',', dateFormat: 'DD.MM.YYYY' };
  const schema = defineSchema({ price: 'decimal', day: 'date', version: 'string', weight: 'float', at: 'datetime' });
  const ROW = {
    price: '-1234.50',
    day: '2026-03-01',
    version: '1.10',
    weight: 0.5,
    at: new Date('2026-07-01T10:30:00Z'),
  };

  it('spells numbers and dates by their types, leaves text alone, and reads back', async () => {
    const options = { ...GERMAN, schema, timeZone: 'Europe/Berlin' };
    const text = await written('csv', [ROW], options);
    expect(text).toBe('price;day;version;weight;at\n-1234,50;01.03.2026;1.10;0,5;01.07.2026 12:30:00\n');
    expect(await rowsOf('csv', text, options)).toEqual([ROW]);
  });

  it('gives a day no time, quotes a mark that is the separator, and warns of what it cuts or cannot tell', async () => {
    const warnings = [];
    const options = {
      decimalMark: ',',
      dateFormat: 'D/M/YYYY HH:mm',
      delimiter: ',',
      onWarning: (text) => warnings.push(text),
    };
    const row = { day: '2026-03-01', at: new Date(1000), weight: 1.5, loose: '2.5' };
    expect(await written('csv', [row], { ...options, schema: defineSchema({ day: 'date' }) })).toBe(
      'day,at,weight,loose\n1/3/2026,1/1/1970 00:00,"1,5",2.5\n',
    );
    expect(warnings).toEqual([expect.stringContaining('finer part'), expect.stringContaining('"loose" is text')]);
  });

  it('a character that the code page lacks is an error of its row, and nothing is written', async () => {
    const files = memoryFilesystem();
    const error = await failure(
      writeRows(files, 'a.csv', [{ name: 'Zoë' }, { name: 'Łukasz' }], { encoding: 'windows-1252' }),
    );
    expect([error, await files.status('a.csv')]).toMatchObject([
      { row: 2, column: 'name', message: expect.stringContaining('U+0141') },
      null,
    ]);
  });

  it.each([
    ['DD.MM.YY', 'the century'],
    ['DD.MM.YYYY HH:mm', 'when the clocks go back'],
  ])('the format %s warns of what it loses', async (dateFormat, loss) => {
    const warnings = [];
    const options = { dateFormat, timeZone: 'Europe/Berlin', onWarning: (text) => warnings.push(text) };
    await written('csv', [{ at: new Date('2026-10-25T01:30:00Z') }], options);
    expect(warnings).toContainEqual(expect.stringContaining(loss));
  });

  it.each([
    [{ dateFormat: 'DD.MM.YYYY hh:mm' }, /needs A/],
    [{ encoding: 'ascii' }, /ascii has no "é"/],
    [{ encoding: 'latin1' }, /latin1 has no "€"/],
  ])('%j is refused', (options, message) => expect(written('csv', [{ a: 'é €' }], options)).rejects.toThrow(message));

  it('warns of adding decimal commas to points', async () => {
    const [files, warnings] = [memoryFilesystem(), []];
    await files.write('a.csv', 'a;n\nx;1.5\n');
    await writeRows(files, 'a.csv', [{ a: 'y', n: 2.125 }], {
      saveMode: 'append',
      decimalMark: ',',
      onWarning: (text) => warnings.push(text),
    });
    expect(warnings).toEqual([expect.stringContaining('has decimal points in "n"')]);
  });

  it('UTF-16 gets one byte-order mark, also after an append', async () => {
    const files = memoryFilesystem();
    for (const name of ['é', '😀'])
      await writeRows(files, 'a.tsv', [{ name, n: 1 }], { encoding: 'utf-16', saveMode: 'append' });
    expect(Buffer.from(await files.readFrom('a.tsv').bytes()).toString('utf16le')).toBe('\ufeffname\tn\né\t1\n😀\t1\n');
  });
});

it("an HTML table's footer comes last, and what is not read exactly is a warning", async () => {
  const page =
    '<table><thead><tr><td>n<tfoot><tr><td>Total</tfoot><tbody><tr><td>a<tr><td x:num="1.25">1.3</table><tr><td>lost';
  const { rows, warnings } = await read('xls', page);
  expect(rows.map(({ n }) => n)).toEqual(['a', '1.3', 'Total']);
  expect(warnings).toEqual(
    expect.arrayContaining([expect.stringContaining('outside any table'), expect.stringContaining('may be rounded')]),
  );
});
