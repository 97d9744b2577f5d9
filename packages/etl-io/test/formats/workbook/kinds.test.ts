import { listSheets } from '@crossmount/etl-io';
import { FilesystemTable, memoryFilesystem } from '@crossmount/filesystem';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { book, links, partsOf, row, text, number, zipOf } from '../xlsx/workbooks.js';
import { KINDS, read as readAsItIs, rowsOf, written } from './kinds.js';

/** Without the warning that XML is no workbook. */
async function read(bytes, options) {
  const { rows, warnings } = await readAsItIs(bytes, options);
  return { rows, warnings: warnings.filter((warning) => !warning.includes('XML Spreadsheet 2003')) };
}

const formatted = (v, z) => ({ t: 'n', v, z });
const NOTES = [['Report'], [], [null, 'a', 'b', 'note'], [null, 1, 2, 'x'], [null, 3, 4], ['end', 'of', 'it']];

describe.each(KINDS)('%s', (kind) => {
  it('reads each kind of value', async () => {
    const cells = ['007', 'é 😀', 1.5, -7, true, formatted(501, '00000'), formatted(46053, 'yyyy-mm-dd')];
    const bytes = written(kind, { S: [['a'], ...cells.map((cell) => [cell])] });
    const values = (await rowsOf(bytes)).map(({ a }) => a);
    expect(values).toEqual(['007', 'é 😀', 1.5, -7, true, '00501', '2026-01-31']);
  });

  it('warns of merged cells within what is read', async () => {
    const bytes = written(
      kind,
      {
        S: [
          ['a', 'b', 'c'],
          [1, null, 2],
          [3, 4, 5],
        ],
      },
      { merges: ['A2:B2'] },
    );
    expect((await read(bytes)).warnings).toEqual([expect.stringContaining('A2:B2 are merged')]);
    expect(await read(bytes, { range: 'C1:C' })).toEqual({ rows: [{ c: 2 }, { c: 5 }], warnings: [] });
  });

  it('reads a range', async () => {
    const bytes = written(kind, { First: [['z'], [0]], "Q'1": NOTES });
    const rows = [
      { a: 1, b: 2 },
      { a: 3, b: 4 },
    ];
    expect(await read(bytes, { range: "'Q''1'!$B$3:$C$5" })).toEqual({ rows, warnings: [] });
    expect(await rowsOf(bytes, { sheet: 2, range: 'b3:c' })).toEqual([...rows, { a: 'of', b: 'it' }]);
    expect(await rowsOf(bytes, { sheet: 2, range: 'B3:C5', skipLines: 2, header: ['x', 'y'] })).toEqual([
      { x: 3, y: 4 },
    ]);
    expect((await read(bytes, { sheet: 1, range: 'F9:G10' })).warnings).toEqual(['the range F9:G10 has no values']);
    await expect(read(bytes, { sheet: 1, range: "'Q''1'!A1:B2" })).rejects.toThrow('is on the sheet');
  });

  it('reads every sheet, with the columns of all', async () => {
    const bytes = written(kind, {
      A: [['x'], [1]],
      Empty: [],
      B: [
        ['y', 'x'],
        [2, 3],
      ],
    });
    expect(await read(bytes, { sheet: '*' })).toEqual({
      rows: [
        { sheet: 'A', x: 1, y: null },
        { sheet: 'B', x: 3, y: 2 },
      ],
      warnings: [expect.stringContaining('not every sheet has "y"')],
    });
    expect(await rowsOf(bytes, { sheet: 'a', sheetColumn: 'from' })).toEqual([{ from: 'A', x: 1 }]);
    await expect(read(bytes, { sheet: '*', sheetColumn: 'y' })).rejects.toThrow('"B" has a column "y" of its own');
    expect((await read(bytes)).warnings).toEqual([expect.stringContaining('also has "Empty", "B"')]);
  });

  it('gives any block of any table as it was written', async () => {
    const cell = fc.oneof(
      fc.integer(),
      fc.integer().map((n) => n / 100),
      fc.integer().map((n) => n / 7),
      fc.boolean(),
      fc.stringMatching(/^[a-zé<&"я0]{1,9}$/),
    );
    const table = fc.array(fc.array(cell, { minLength: 4, maxLength: 4 }), { minLength: 1, maxLength: 8 });
    const property = fc.asyncProperty(table, fc.nat(7), fc.nat(3), fc.boolean(), async (rows, start, left, bookSST) => {
      const top = start % rows.length;
      const range = `${'ABCD'[left]}${top + 1}:D`;
      const got = await rowsOf(written(kind, { S: rows }, { bookSST }), { header: false, range });
      expect(got.map(Object.values)).toEqual(rows.slice(top).map((cells) => cells.slice(left)));
    });
    await fc.assert(property, { seed: 18, numRuns: 15 });
  });

  it('holds to the limits of a row', async () => {
    const bytes = written(kind, { S: [['a', 'b', 'c'], ['x'.repeat(200)]] });
    await expect(read(bytes, { limits: { columns: 2 } })).rejects.toThrow('limits.columns');
    await expect(read(bytes, { limits: { recordSize: 100 } })).rejects.toThrow('limits.recordSize');
  });
});

describe.each(['xlsx', 'biff8', 'xlsb'])('%s', (kind) => {
  it('reads times, errors and the 1904 calendar', async () => {
    const cells = [
      formatted(1.5, 'yyyy-mm-dd hh:mm'),
      formatted(1.5, '[h]:mm'),
      formatted(0.25, 'hh:mm'),
      { t: 'e', v: 0x2a },
    ];
    const bytes = written(kind, { S: [['a', 'b', 'c', 'd'], cells] }, { date1904: true });
    expect(await read(bytes, { timeZone: 'Asia/Tokyo' })).toEqual({
      rows: [{ a: new Date('1904-01-02T03:00Z'), b: '36:00:00', c: '06:00:00', d: '#N/A' }],
      warnings: [expect.stringContaining('cell D2 (and any like it) holds an error')],
    });
  });

  it('lists hidden sheets, and passes over them', async () => {
    const bytes = written(kind, { Old: [['a'], [1]], New: [['a'], [2]] }, { hidden: ['Old'] });
    const table = new FilesystemTable().mount('memory', memoryFilesystem());
    await table.write('memory://in/book.dat', bytes);
    expect(await listSheets(table, 'memory://in/book.dat')).toEqual([
      { name: 'Old', number: 1, visibility: 'hidden', kind: 'worksheet' },
      { name: 'New', number: 2, visibility: 'visible', kind: 'worksheet' },
    ]);
    expect(await rowsOf(bytes)).toEqual([{ a: 2 }]);
    expect(await rowsOf(bytes, { sheet: '*' })).toEqual([{ sheet: 'New', a: 2 }]);
    await table.write('memory://in/other.dat', bytes);
    await expect(listSheets(table, 'memory://in/')).rejects.toThrow('only one workbook');
  });
});

it.each(['xlsx', 'xlsb', 'ods', 'xlml'])('reads a named range of %s', async (kind) => {
  const bytes = written(
    kind,
    { First: [['z'], [0]], Notes: NOTES },
    { names: [{ Name: 'Sales', Ref: 'Notes!$B$3:$C$4' }] },
  );
  expect(await read(bytes, { range: 'sales' })).toEqual({ rows: [{ a: 1, b: 2 }], warnings: [] });
  await expect(read(bytes, { range: 'Costs' })).rejects.toThrow('or one of "Sales"');
});

it("takes a sheet's own name before the workbook's, and refuses what is no block", async () => {
  const names = [
    { Name: 'Part', Ref: 'A!$A$1:$A$2' },
    { Name: 'Part', Ref: 'B!$A$1:$A$2', Sheet: 1 },
    { Name: 'Two', Ref: 'A!$A$1:$A$2,A!$C$1:$C$2' },
  ];
  const bytes = written('xlsx', { A: [['a'], [1]], B: [['a'], [2]] }, { names });
  expect(await rowsOf(bytes, { range: 'Part' })).toEqual([{ a: 1 }]);
  expect(await rowsOf(bytes, { range: 'B!Part' })).toEqual([{ a: 2 }]);
  expect(await rowsOf(bytes, { range: 'Part', sheet: '*' })).toEqual([
    { sheet: 'A', a: 1 },
    { sheet: 'B', a: 2 },
  ]);
  await expect(read(bytes, { range: 'Two' })).rejects.toThrow('not one block');
  await expect(read(bytes, { range: 'A0:B' })).rejects.toThrow('give cells such as');
});

it.each([
  ['totalsRowCount="1"', [{ a: 1 }]],
  ['headerRowCount="0"', [{ column_1: 'a' }, { column_1: 1 }, { column_1: 9 }]],
])('reads an Excel table with %s', async (attribute, rows) => {
  const parts = {
    ...partsOf({
      rows: [text('note'), text('a'), number(1), number(9), text('more')].map((cell) => row(cell)).join(''),
    }),
    'xl/worksheets/_rels/sheet1.xml.rels': links(['table', '../tables/table1.xml']),
    'xl/tables/table1.xml': `<table displayName="Orders" ref="A2:A4" ${attribute}/>`,
  };
  expect(await rowsOf(zipOf(parts), { range: 'Orders' })).toEqual(rows);
});

it.each(['biff8', 'xlsb', 'ods', 'xlml', 'html', 'csv'])(
  'refuses to append to %s, and leaves it as it is',
  async (kind) => {
    const bytes = written(kind, { S: [['a'], [1]] });
    const file = await book(bytes);
    await expect(file.append([{ a: 2 }])).rejects.toThrow('appended only to an xlsx workbook');
    expect(await file.bytes()).toEqual(Buffer.from(bytes));
  },
);
