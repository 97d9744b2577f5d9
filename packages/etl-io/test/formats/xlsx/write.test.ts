import { failure } from '#support/files';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { book, changed, column, links, number, partsOf, row, strictAndPrefixed, text } from './workbooks.js';

const SHEET = 'xl/worksheets/sheet1.xml';
const schemaOf = (type) => ({ columns: [{ name: 'a', type }] });

async function written(values, options) {
  const file = await book();
  await file.write(
    values.map((a) => ({ a })),
    options,
  );
  const rows = await file.read({ timeZone: options?.timeZone });
  return { values: rows.map(({ a }) => a), warnings: file.warnings, xml: (await file.parts())[SHEET] };
}

it('what is written reads back exactly', async () => {
  const awkward = fc.constantFrom(
    '_x0041',
    '_x000D_',
    '_',
    '\r',
    '\n',
    '\t',
    ' ',
    '\0',
    '\ud800',
    '\uffff',
    '<',
    '&',
    '"',
    '=',
    '😀',
  );
  const anyText = fc.oneof(fc.string({ unit: awkward }), fc.string({ unit: 'binary' }));
  const value = fc.oneof(
    anyText,
    fc.double({ noNaN: true, noDefaultInfinity: true }),
    fc.maxSafeInteger(),
    fc.boolean(),
    fc.constant(null),
    fc.date({ min: new Date('1900-03-01'), max: new Date('9999-12-31'), noInvalidDate: true }),
  );
  const name = fc.oneof(
    fc.constantFrom('__proto__', '2026', 'column_1'),
    anyText.filter((each) => each !== '' && each === each.trim()),
  );
  const tables = fc
    .uniqueArray(name, { minLength: 1, maxLength: 4 })
    .chain((names) =>
      fc.array(fc.tuple(...names.map((each) => fc.tuple(fc.constant(each), value))).map(Object.fromEntries)),
    );
  const property = fc.asyncProperty(tables, async (rows) => {
    const file = await book();
    await file.write(rows);
    expect((await file.read()).map(Object.entries)).toEqual(rows.map(Object.entries));
  });
  await fc.assert(property, { seed: 5, numRuns: 200 });
});

it('rows of only empty values are kept', async () => {
  expect((await written([null, '', ' ', 1, null])).values).toEqual([null, '', ' ', 1, null]);
});

it('text is never a formula, a number or a date', async () => {
  const values = ['=1+1', '+1', '007', '2026-01-01', 'TRUE'];
  const result = await written(values);
  expect(result).toMatchObject({ values, warnings: [] });
  expect(result.xml).not.toMatch(/<[fv]>/);
});

it.each([
  ['bigint', 999999999999999n, 999999999999999],
  ['decimal', '-1234.50', -1234.5],
  ['date', '2026-01-31', '2026-01-31'],
  ['time', '23:59:59.999', '23:59:59.999'],
  ['time', '00:00:00', '00:00:00'],
])('the %s %s is a number cell', async (type, value, expected) => {
  const result = await written([value], { schema: schemaOf(type) });
  expect(result).toMatchObject({ values: [expected], warnings: [], xml: expect.stringContaining('<v>') });
});

it.each([
  [1234567890123456n, {}, '1234567890123456'],
  ['0.1234567890123456', { schema: schemaOf('decimal') }, '0.1234567890123456'],
  ['1815-12-10', { schema: schemaOf('date') }, '1815-12-10'],
  ['01:02:03.000004', { schema: schemaOf('time') }, '01:02:03.000004'],
  [new Date('1815-12-10'), {}, '1815-12-10T00:00:00.000Z'],
  [new Date('2026-10-25T01:30Z'), { timeZone: 'Europe/Paris' }, '2026-10-25T01:30:00.000Z'],
  [NaN, {}, 'NaN'],
])('%s, which a cell would change, is text with one warning', async (value, options, expected) => {
  expect(await written([value, value], options)).toMatchObject({
    values: [expected, expected],
    warnings: [expect.stringMatching(/row 1, column "a".* written as text/)],
  });
});

it('a Date shows the clock of timeZone', async () => {
  const values = [new Date('2026-01-01T11:00Z')];
  expect(await written(values, { timeZone: 'Europe/Paris' })).toMatchObject({
    values,
    xml: expect.stringContaining('46023.5<'),
  });
});

it.each([
  [[{ a: 'x'.repeat(32_768) }], {}, 'row 1, column "a": it has 32768 characters'],
  [[{ a: new Date(NaN) }], {}, 'row 1, column "a": an invalid Date'],
  [[Object.fromEntries(Array.from({ length: 16_385 }, (_, index) => [`c${index}`, 1]))], {}, 'a sheet holds 16384'],
  [[{ a: 1 }], { sheet: 'a/b' }, 'cannot name a sheet'],
  [[{ a: 1 }], { sheet: 'x'.repeat(32) }, 'cannot name a sheet'],
  [[{ a: 1 }], { sheet: 2 }, 'must be a name'],
])('case %# is refused, and no file appears', async (rows, options, words) => {
  const file = await book();
  expect((await failure(file.write(rows, options))).message).toContain(words);
  expect(await file.exists()).toBe(false);
});

describe('append', () => {
  it('appends in turn equal one write', async () => {
    const rows = Array.from({ length: 6000 }, (_, id) => ({ id, name: `é😀${id}`, at: new Date(1.7e12 + id) }));
    const file = await book();
    await file.append(rows.slice(0, 3000));
    await file.append(rows.slice(3000, 5000).map(({ at, ...rest }) => ({ at, ...rest })));
    const styles = (await file.parts())['xl/styles.xml'];
    await file.append(rows.slice(5000));
    expect(await file.read()).toEqual(rows);
    expect((await file.parts())['xl/styles.xml']).toBe(styles);
  });

  it('keeps the other parts, and follows the styles, the table and the date system', async () => {
    const rows = row(text('day'), text('price')) + row(number(44561, 1), number(5, 2));
    const before = {
      ...partsOf({
        sheets: [
          { name: 'Notes', rows: column(text('note')) },
          { name: 'Data', rows, after: '<pageMargins/>' },
        ],
        formats: ['d/m/yy', '#,##0.00'],
        settings: '<workbookPr date1904="true"/>',
      }),
      'xl/worksheets/_rels/sheet2.xml.rels': links(['table', '../tables/table1.xml']),
      'xl/tables/table1.xml': '<table ref="A1:B2"><autoFilter ref="A1:B2"/></table>',
      'xl/media/image.png': 'picture',
    };
    const file = await book(before);
    await file.append([{ price: 6, day: '2026-01-02' }], {
      sheet: 2,
      schema: { columns: [{ name: 'day', type: 'date' }] },
    });
    const added = '<row r="3"><c r="A3" s="1"><v>44562</v></c><c r="B3" s="2"><v>6</v></c></row>';
    expect(await file.parts()).toEqual({
      ...before,
      'xl/worksheets/sheet2.xml': before['xl/worksheets/sheet2.xml']
        .replace('<dimension ref="A1"/>', '')
        .replace(rows, rows + added),
      'xl/tables/table1.xml': '<table ref="A1:B3"><autoFilter ref="A1:B3"/></table>',
      'xl/workbook.xml': before['xl/workbook.xml'].replace('calcId="1"', '$& fullCalcOnLoad="1"'),
    });
  });

  it('fills rows that have only formatting, and never one with a formula', async () => {
    const empty = (line) => `<row r="${line}"><c s="0"/></row>`;
    const file = await book(partsOf({ rows: column(number(1), '<c t="str"><f>""</f><v/></c>') + empty(4) + empty(9) }));
    await file.append([{ a: 2 }, { a: 3 }]);
    expect((await file.parts())[SHEET].match(/<f>|(?<=row r=")\d+/g)).toEqual(['<f>', '4', '5', '9']);
    expect(await file.read()).toEqual([{ a: 1 }, { a: 2 }, { a: 3 }]);
  });

  it('goes under a header that has a title and a margin, and warns of a totals row', async () => {
    const table = [['name', 'n'].map(text), [text('x'), number(1)], [text('Total'), number(1)]];
    const file = await book(
      partsOf({ rows: row(text('Report')) + row() + table.map((cells) => row('<c/>', ...cells)).join('') }),
    );
    await file.append([{ n: 2, name: 'y' }]);
    expect(file.warnings).toContainEqual(expect.stringContaining('the new rows go below it'));
    expect((await file.read()).at(-1)).toEqual({ name: 'y', n: 2 });
  });

  const plain = partsOf({});
  const styleless = Object.fromEntries(Object.entries(plain).filter(([name]) => name !== 'xl/styles.xml'));
  it.each([
    ['plain', plain],
    ['strict', strictAndPrefixed(plain)],
    ['UTF-16', changed(plain, (xml) => Buffer.from(`\ufeff<?xml version="1.0" encoding="UTF-16"?>${xml}`, 'utf16le'))],
    ['styleless', { ...styleless, 'xl/_rels/workbook.xml.rels': links(['worksheet', 'worksheets/sheet1.xml']) }],
    ['wrongly linked', styleless],
  ])('an empty sheet or a new one of a %s workbook gets a header', async (_, parts) => {
    const file = await book(parts);
    const rows = [{ a: new Date(0) }];
    for (const sheet of ['Data', 'R&D', 'Data', 'R&D']) await file.append(rows, { sheet });
    for (const sheet of ['Data', 'R&D']) expect(await file.read({ sheet })).toEqual([...rows, ...rows]);
    expect(file.warnings).toEqual([expect.stringContaining('no sheet "R&D", so it is added')]);
    expect((await file.parts())[SHEET]).not.toContain('UTF-16');
  });

  it.each([
    [column(number(1)), { b: 1 }, 'no such column'],
    [`${column()}<row r="1048576">${number(1)}</row>`, { a: 1 }, 'a sheet holds 1048576 rows'],
  ])('case %# is refused, and the file stays as it was', async (rows, added, words) => {
    const file = await book(partsOf({ rows }));
    const before = await file.bytes();
    expect((await failure(file.append([added]))).message).toContain(words);
    expect(await file.bytes()).toEqual(before);
  });
});
