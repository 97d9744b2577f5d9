import { failure } from '#support/files';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { limitsOf } from '../../../src/contract/limits.js';
import { XmlScanner } from '../../../src/formats/xlsx/xml-scanner.js';
import { book, changed, column, number, partsOf, row, strictAndPrefixed, text, zipOf } from './workbooks.js';

const shared = (index) => `<c t="s"><v>${index}</v></c>`;

async function read(shape, options) {
  const file = await book(partsOf(shape));
  const rows = await file.read(options);
  return { rows, values: rows.map(({ a }) => a), warnings: file.warnings };
}

const refusal = async (content, options) => failure((await book(content)).read(options));

describe('text', () => {
  it.each([
    ['<r><rPr><b/></rPr><t>Bold</t></r>\n <r><t xml:space="preserve"> plain</t></r>', 'Bold plain'],
    ['<t>東京</t><rPh sb="0" eb="2"><t>トウキョウ</t></rPh><phoneticPr fontId="1"/>', '東京'],
    ['<t>a_x000D_\r\nb _x005F_x0041_</t>', 'a\r\nb _x0041_'],
    ['<t>&lt;&amp;amp;&#233;&#x1F600;<![CDATA[<&amp;>]]><!-- </t> --></t>', '<&amp;é😀<&amp;>'],
  ])('%j reads alike shared and inline', async (item, expected) => {
    const rows = column(shared(1), `<c t="inlineStr"><is>${item}</is></c>`);
    expect((await read({ strings: ['<t/>', item], rows })).values).toEqual([expected, expected]);
  });

  it('strings past those held in memory come back in any order', async () => {
    const item = (index) => `${index} é ${'word '.repeat(index % 80)}`;
    const strings = Array.from({ length: 90_000 }, (_, index) => `<t>${item(index)}</t>`);
    const indexes = [89_999, ...Array.from({ length: 9000 }, (_, index) => (index * 7919) % 90_000)];
    expect((await read({ strings, rows: column(...indexes.map(shared)) })).values).toEqual(indexes.map(item));
  });
});

describe('numbers and dates', () => {
  it.each([
    ['0.10000000000000001', 0, 0.1],
    ['7.0000000000000007E-2', 0, 0.07],
    ['9007199254740993', 0, 9007199254740993n],
    ['1.2345678901234567E+19', 0, 1.2345678901234567e19],
    ['0.25', '0.00%', 0.25],
    ['12', '0.0 "days"', 12],
    ['12', '[Red]#,##0\\ [$DM-407]', 12],
    ['12', '0 m', 12],
    ['12', 'General', 12],
    ['501', '00000', '00501'],
    ['123456', '00000', '123456'],
    ['12345678', '000\\-00\\-0000', '012-34-5678'],
    ['7', '"ID-"000', 'ID-007'],
    ['1.5', '00000', 1.5],
    ['46023', 14, '2026-01-01'],
    ['46023', '[$-F800]dddd\\,\\ mmmm\\ dd\\,\\ yyyy', '2026-01-01'],
    ['46023', 'mmm', '2026-01-01'],
    ['46023.5', 14, new Date('2026-01-01T12:00Z')],
    ['46023', 22, new Date('2026-01-01T00:00Z')],
    ['46023.999999999', 22, new Date('2026-01-02T00:00Z')],
    ['0.5', 'h:mm AM/PM', '12:00:00'],
    ['0.000017361111', 'mm:ss.0', '00:00:01.500'],
    ['1.5', '[h]:mm', '36:00:00'],
    ['1', 14, '1900-01-01'],
    ['59', 14, '1900-02-28'],
    ['61', 14, '1900-03-01'],
  ])('%s in the format %s is %s', async (value, format, expected) => {
    expect(await read({ formats: [format], rows: column(number(value, 1)) })).toMatchObject({
      values: [expected],
      warnings: [],
    });
  });

  it.each([
    [number('1234567890.12345678901'), '1234567890.12345678901', 'more digits'],
    [number('99999999999999.99'), '99999999999999.99', 'more digits'],
    [number('60', 1), '1900-02-29', 'never was'],
    [number('20260101', 1), 20260101, 'holds no date'],
    [number('1,5'), '1,5', 'read as text'],
    ['<c t="e"><f>1/0</f><v>#DIV/0!</v></c>', '#DIV/0!', 'an error'],
  ])('%s is kept, with one warning', async (cell, expected, words) => {
    const { values, warnings } = await read({ formats: [14], rows: column(cell, cell) });
    expect(values).toEqual([expected, expected]);
    expect(warnings).toEqual([expect.stringMatching(`cell A2 .*${words}`)]);
  });

  it('the 1904 system counts from 1904', async () => {
    const shape = {
      settings: '<workbookPr date1904="1"/>',
      formats: [14],
      rows: column(number(0, 1), number(44561, 1)),
    };
    expect((await read(shape)).values).toEqual(['1904-01-01', '2026-01-01']);
  });

  it('date-times are in timeZone, and a skipped one stays text', async () => {
    const shape = { formats: [22], rows: column(number(46023.5, 1), number(46110 + 2.5 / 24, 1)) };
    const { values, warnings } = await read(shape, { timeZone: 'Europe/Paris' });
    expect(values).toEqual([new Date('2026-01-01T11:00Z'), '2026-03-29T02:30:00']);
    expect(warnings).toEqual([expect.stringContaining('clocks skip')]);
  });

  it('ISO cells read like numbered ones', async () => {
    const cells = ['2026-01-01', '2026-01-01T12:30:00', '08:15:00.000', '2026-01-01T12:00:00+02:00'];
    const { values } = await read({ rows: column(...cells.map((iso) => `<c t="d"><v>${iso}</v></c>`)) });
    expect(values).toEqual(['2026-01-01', new Date('2026-01-01T12:30Z'), '08:15:00', new Date('2026-01-01T10:00Z')]);
  });
});

it('a formula gives its stored result, or a warning', async () => {
  const cells = [
    '<c><f>1+1</f><v>2</v></c>',
    '<c t="str"><f>"x"</f><v>x</v></c>',
    '<c t="b"><v>0</v></c>',
    '<c><f>2+2</f><v/></c>',
  ];
  const { rows, warnings } = await read({ rows: row(...['a', 'b', 'c', 'd'].map(text)) + row(...cells) });
  expect(rows).toEqual([{ a: 2, b: 'x', c: false, d: null }]);
  expect(warnings).toEqual([expect.stringContaining('cell D2 (and any like it) has a formula with no result')]);
});

describe('layout', () => {
  const at = (reference, value) => text(value).replace('<c', `<c r="${reference}"`);

  it('a table is found below a title and right of a margin, and no stray value is lost', async () => {
    const filler = Array.from({ length: 120 }, (_, index) => row(at(`B${index + 6}`, 'x'), number(1)));
    const rows = [row(at('A1', 'Sales report')), row(at('B3', 'name'), text('n')), row(at('C5', 'only')), ...filler];
    const result = await read({ rows: rows.join('') + row(at('A200', 'left'), at('E200', 'right')) });
    expect(result.rows[0]).toEqual({ name: null, n: 'only' });
    expect(result.rows.at(-1)).toEqual({ name: null, n: null, column_1: 'left', column_5: 'right' });
  });

  it('skipLines counts the rows of the sheet', async () => {
    const rows = row(text('x'), text('y')) + row() + row(text('a')) + row(number(1));
    expect((await read({ rows }, { skipLines: 2 })).rows).toEqual([{ a: 1 }]);
    expect((await read({ rows }, { skipLines: 3, header: ['b'] })).rows).toEqual([{ b: 1 }]);
  });

  it('merged cells in the table get a warning', async () => {
    const after = '<mergeCells><mergeCell ref="A2:A3"/></mergeCells>';
    const { values, warnings } = await read({
      rows: row(text('a'), text('b')) + row(text('x'), number(1)) + row('<c/>', number(2)),
      after,
    });
    expect(values).toEqual(['x', null]);
    expect(warnings).toEqual([expect.stringContaining('A2:A3 are merged')]);
  });

  it('strict, prefixed and UTF-16 parts read like plain ones', async () => {
    const parts = partsOf({ strings: ['<t>é</t>'], formats: [14], rows: column(shared(0), number(46023, 1)) });
    for (const variant of [strictAndPrefixed(parts), changed(parts, (xml) => Buffer.from(`\ufeff${xml}`, 'utf16le'))])
      expect(await (await book(variant)).read()).toEqual([{ a: 'é' }, { a: '2026-01-01' }]);
  });
});

describe('sheets', () => {
  const sheet = (name, state) => ({ name, state, rows: column(text(name)) });
  const sheets = [sheet('Old', 'hidden'), sheet('Sales'), sheet('1'), { name: 'Empty' }];

  it.each([
    ['sales', 'Sales'],
    [1, 'Old'],
    ['1', '1'],
    ['2', 'Sales'],
  ])('%j chooses %s', async (wanted, name) => {
    expect(await read({ sheets }, { sheet: wanted })).toMatchObject({ values: [name], warnings: [] });
  });

  it('the default is the first visible, with a warning only if another has values', async () => {
    expect(await read({ sheets })).toMatchObject({ values: ['Sales'], warnings: [expect.stringContaining('--sheet')] });
    expect(await read({ sheets: sheets.toSpliced(2, 1) })).toMatchObject({ values: ['Sales'], warnings: [] });
  });

  it('a wrong choice lists them', async () => {
    expect((await refusal(partsOf({ sheets }), { sheet: 9 })).message).toContain('"Old", "Sales", "1", "Empty"');
  });
});

describe('refusals', () => {
  it.each([
    [Buffer.from('d0cf11e0a1b11ae10000', 'hex'), 'cut short'],
    [Buffer.from('\ufeff<html><table>'), 'HTML'],
    [{ 'a.csv': 'a' }, 'no workbook'],
    [{ 'content.xml': '<a/>' }, 'OpenDocument'],
    [partsOf({ rows: column(shared(3)) }), 'the text of cell A2 is missing'],
    [partsOf({ rows: '<row r="2"/><row r="1"/>' }), 'row 1 comes after row 2'],
    [partsOf({ rows: row('<c r="A1"><v>1</v></c><c r="A1"><v>2</v></c>') }), 'two values'],
    [partsOf({ rows: '<row><c></row>' }), 'out of place'],
    [partsOf({ rows: column(text('&nbsp;')) }), 'is not XML'],
    [changed(partsOf({}), (xml) => xml.replace('</worksheet>', '')), 'ends early'],
    [changed(partsOf({}), (xml) => xml.replace('<sst', '<!DOCTYPE sst [<!ENTITY a "b">]><sst')), 'DTD'],
  ])('case %# says what is wrong', async (content, words) => {
    expect((await refusal(content)).message).toMatch(new RegExp(`memory://book.xlsx.*${words}`));
  });

  it('a download that was cut short is an error', async () => {
    expect((await refusal((await zipOf(partsOf({}))).subarray(0, 900))).message).toContain('cut short');
  });

  it.each([
    [{ rows: row(text('a'), text('b'), text('c')) }, { columns: 2 }],
    [{ rows: column(text('x'.repeat(101))) }, { recordSize: 100 }],
    [{ rows: column(text('x'.repeat(300_000))) }, { recordSize: 100 }],
    [{ strings: [`<t>${'x'.repeat(60)}</t>`], rows: row(shared(0), shared(0)) }, { recordSize: 100 }],
  ])('case %# is past a limit', async (shape, limits) => {
    expect((await refusal(partsOf(shape), { limits })).code).toBe('LIMIT_EXCEEDED');
  });
});

it('where the XML is cut into pieces never matters', () => {
  const xml = `<?xml version="1.0"?>\r\n<x:a xmlns:r="u" r = 'a>"b'><!-- <b> --><b r="&amp;"/>1&lt;\r\n2<![CDATA[]]]]></x:a >\n`;
  const property = fc.property(fc.array(fc.nat(xml.length)), (cuts) => {
    let seen = '';
    const handler = {
      open: (name, tag) => (seen += `(${name} ${tag.attribute('r')} ${xml[tag.start]}${xml[tag.end - 1]}`),
      text: (piece) => (seen += piece),
      close: (name) => (seen += `${name})`),
    };
    const scanner = new XmlScanner(handler, limitsOf());
    [0, ...cuts].sort((a, b) => a - b).forEach((cut, index, all) => scanner.write(xml.slice(cut, all[index + 1])));
    scanner.finish();
    expect(seen).toBe('\n(a a>"b <>(b & <>b)1<\n2]]a)');
  });
  fc.assert(property, { seed: 5, numRuns: 500 });
});
