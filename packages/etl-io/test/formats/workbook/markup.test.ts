import { decodeRows, registerFormat } from '@crossmount/etl-io';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { ods, read, rowsOf } from './kinds.js';

const valuesOf = async (bytes, options) => (await rowsOf(bytes, { header: false, ...options })).map(Object.values);
const cell = (attributes, content = '') => `<table-cell ${attributes}>${content}</table-cell>`;
const row = (cells, times = 1) => `<table-row number-rows-repeated="${times}">${cells}</table-row>`;
const float = (value, times = 1) => cell(`value-type="float" value="${value}" number-columns-repeated="${times}"`);

describe('ods', () => {
  it('reads text, times, errors and formulas', async () => {
    const cells = [
      cell('value-type="string"', '<annotation><p>note</p></annotation><p>a<s c="2"/><span>b</span><tab/></p><p>c</p>'),
      cell('value-type="date" date-value="2026-03-29T02:30:00"'),
      cell('value-type="time" time-value="-PT36H00M00.25S"'),
      cell('formula="of:=1/0" value-type="string" string-value=""', '<p>#DIV/0!</p>'),
      cell('formula="of:=1+1"'),
      cell('formula="of:=TRUE()" value-type="float" value="1"'),
    ];
    const { rows, warnings } = await read(ods(row(cells.join(''))), { header: false });
    expect(rows.map(Object.values)).toEqual([
      ['a  b\t\nc', new Date('2026-03-29T02:30Z'), '-36:00:00.250', '#DIV/0!', null, true],
    ]);
    expect(warnings).toEqual([expect.stringContaining('an error'), expect.stringContaining('no result')]);
  });

  it('gives a repeated cell the style of each column', async () => {
    const styles =
      '<number-style name="N"><number min-integer-digits="3"/></number-style><style name="code" family="table-cell" data-style-name="N"/>';
    const columns = '<table-column/><table-column default-cell-style-name="code"/>';
    expect(await valuesOf(ods(columns + row(float(7, 3)), styles))).toEqual([[7, '007', 7]]);
  });

  it('expands any repeats within any range', async () => {
    const runs = (item) => fc.array(fc.tuple(item, fc.integer({ min: 1, max: 3 })), { minLength: 1, maxLength: 4 });
    const expand = (pairs) => pairs.flatMap(([item, times]) => Array(times).fill(item));
    const property = fc.asyncProperty(runs(runs(fc.nat(9))), fc.nat(3), fc.nat(2), async (table, top, left) => {
      const xml = table.map(([cells, times]) =>
        row(cells.map(([value, count]) => float(value, count)).join(''), times),
      );
      const got = await valuesOf(ods(xml.join('')), { range: `${'ABC'[left]}${top + 1}:E6` });
      const wanted = expand(table)
        .slice(top, 6)
        .map((cells) => expand(cells).slice(left, 5));
      expect(got.map((cells) => cells.filter((value) => value !== null))).toEqual(
        wanted.filter(({ length }) => length > 0),
      );
    });
    await fc.assert(property, { seed: 18, numRuns: 60 });
  });

  it('passes over any count of empty repeats', async () => {
    const empty = cell('number-columns-repeated="2000000000"');
    expect(await valuesOf(ods(row(float(1) + empty) + row(empty, 2e9) + row(float(2))))).toEqual([[1], [2]]);
  });

  it('gives repeated rows in small batches', async () => {
    const rows = decodeRows(await ods(row(float(1, 100), 30_000)), { format: 'ods', header: false });
    for await (const batch of rows.batches()) return expect(batch.length).toBeLessThan(200);
    expect.unreachable();
  });

  it.each([
    ['limits.expansion', row(float(1, 1000), 1e9)],
    ['limits.columns', row(float(1, 1e9))],
    ['limits.recordSize', row(cell('value-type="string"', '<p><s c="2000000000"/></p>'))],
    ['damaged', row(float(1), -1)],
  ])('refuses with %s', async (problem, rows) => {
    await expect(read(ods(rows))).rejects.toThrow(problem);
  });

  it('refuses a password', async () => {
    await expect(read(ods('', '', { 'META-INF/manifest.xml': '<m><encryption-data/></m>' }))).rejects.toThrow(
      'has a password',
    );
  });
});

describe('what is only called a workbook', () => {
  it('reads HTML as text', async () => {
    const page = `<META charset=windows-1252><style>td{}</style><TABLE><tr><td><table border=1>
      <tr><th>id<th title="a>b">name<th>note
      <tr><td rowspan=2>007<td> <b>Jos\xe9</b>\n &amp; \x80<br>two<td>&nbsp;<!-- <td> -->
      <tr><td>1 < 2<td><p>a</p> <p>b</p></table></table>`;
    expect(await read(Buffer.from(page, 'latin1'))).toEqual({
      rows: [
        { id: '007', name: 'José & €\ntwo', note: null },
        { id: null, name: '1 < 2', note: 'a\nb' },
      ],
      warnings: [expect.stringContaining('it is HTML'), expect.stringContaining('A2:A3 are merged')],
    });
  });

  it('reads any table of HTML, and each as a sheet', async () => {
    const table = fc.array(fc.array(fc.stringMatching(/^[a0<>&"é;]{1,6}$/), { minLength: 2, maxLength: 2 }), {
      minLength: 1,
    });
    const property = fc.asyncProperty(table, fc.boolean(), async (rows, closes) => {
      const cells = (texts) =>
        texts.map((text) => `<td>${text.replaceAll('&', '&amp;').replaceAll('<', '&lt;')}${closes ? '</td>' : ''}`);
      const page = `Report <table><tr><td>x</table><table>${rows.map((texts) => `<tr>${cells(texts).join('\n')}`).join('')}</table>`;
      expect(await valuesOf(page, { sheet: 'Table2' })).toEqual(rows);
    });
    await fc.assert(property, { seed: 18, numRuns: 50 });
  });

  it('warns of HTML that is cut short', async () => {
    expect((await read('<table><tr><td>a<tr><td>1')).warnings[0]).toContain('may be cut short');
  });

  it('reads a single file web page', async () => {
    const head = 'MIME-Version: 1.0\r\nContent-Type: multipart/related; boundary="B"\r\n\r\n--B\r\n';
    const part = 'Content-Transfer-Encoding: quoted-printable\r\nContent-Type: text/html; charset="utf-8"\r\n\r\n';
    expect(await valuesOf(`${head}${part}<table x=3D1><tr><td>caf=C3=\r\n=A9</table>\r\n--B--`)).toEqual([['café']]);
  });

  it.each([
    ['commas', 'id,n\n007,1\n'],
    ['tabs in UTF-16', Buffer.from('\ufeffid\tn\r\n007\t1\r\n', 'utf16le')],
  ])('reads text with %s as CSV', async (_, content) => {
    const { rows, warnings } = await read(content);
    expect(rows).toEqual([{ id: '007', n: '1' }]);
    expect(warnings[0]).toContain('read as CSV');
    await expect(read(content, { range: 'A1:B2' })).rejects.toThrow('range does not apply');
  });

  it('reads XML Spreadsheet 2003', async () => {
    const xml = `<?xml version="1.0"?><Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet">
      <Style ss:ID="d"><NumberFormat ss:Format="Short Date"/></Style><Style ss:ID="h"><NumberFormat ss:Format="[h]:mm"/></Style>
      <Worksheet ss:Name="Old"><WorksheetOptions><Visible>SheetHidden</Visible></WorksheetOptions></Worksheet>
      <Worksheet ss:Name="S"><Table><Column ss:StyleID="d"/><Row ss:Index="3">
        <Cell><Data ss:Type="DateTime">2026-01-31T00:00:00.000</Data></Cell>
        <Cell ss:Index="3" ss:StyleID="h"><Data ss:Type="DateTime">1900-01-01T12:00:00.000</Data></Cell>
        <Cell><Data ss:Type="String">0<B>07</B></Data><Comment><Data>note</Data></Comment></Cell>
      </Row></Table></Worksheet></Workbook>`;
    expect(await read(xml, { header: ['a', 'b', 'c', 'd'] })).toEqual({
      rows: [{ a: '2026-01-31', b: null, c: '36:00:00', d: '007' }],
      warnings: [expect.stringContaining('XML Spreadsheet 2003')],
    });
  });

  it('hands other XML to the format of that name', async () => {
    registerFormat({
      name: 'xml',
      extensions: [],
      async *read(input) {
        for await (const chunk of input.chunks()) yield { rows: [{ xml: Buffer.from(chunk).toString() }] };
      },
    });
    expect(await read('<orders/>')).toEqual({
      rows: [{ xml: '<orders/>' }],
      warnings: [expect.stringContaining('it is XML')],
    });
  });

  it.each([
    ['no table', '<!DOCTYPE html><p>Please sign in'],
    ['it is JSON', '{"error": 403}'],
    ['not a workbook', '%PDF-1.7\n'],
  ])('refuses: %s', async (problem, content) => {
    await expect(read(content)).rejects.toThrow(problem);
  });
});
