import { folder } from '#support/files';
import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { expect, inject, it } from 'vitest';
import { read, written } from '../workbook/kinds.js';
import { book } from './workbooks.js';

const withLibreOffice = it.skipIf(!inject('tools').libreoffice);
const profile = pathToFileURL(folder());

/** What LibreOffice saves a file as. */
async function convert(name, content, filter) {
  const cwd = folder({ [name]: content });
  const options = [`-env:UserInstallation=${profile}`, '--headless', '--convert-to', filter, '--outdir', 'out', name];
  await promisify(execFile)('soffice', options, { cwd, env: { ...process.env, LC_ALL: 'C.UTF-8' } });
  return readFileSync(join(cwd, 'out', name.replace(/\w+$/, filter.split(':')[0])));
}

const AS_SHOWN = 'csv:Text - txt - csv (StarCalc):44,34,76';

withLibreOffice('LibreOffice shows what we write', async () => {
  const columns = Object.entries({ day: 'date', time: 'time', price: 'decimal' }).map(([name, type]) => ({
    name,
    type,
  }));
  const at = new Date('2026-03-04T05:06:07Z');
  const file = await book();
  await file.write(
    [
      {
        day: '2026-03-04',
        time: '05:06:07',
        price: '1.50',
        at,
        id: 123456789012345,
        text: '=1+1',
        more: ' é😀<&_x0041_\n',
        ok: true,
      },
    ],
    { schema: { columns } },
  );
  expect(String(await convert('ours.xlsx', await file.bytes(), AS_SHOWN))).toBe(
    'day,time,price,at,id,text,more,ok\n2026-03-04,05:06:07,1.50,2026-03-04 05:06:07,123456789012345,=1+1," é😀<&_x0041_\n",TRUE\n',
  );
});

const cell = (attributes, content = '') => `<table:table-cell ${attributes}>${content}</table:table-cell>`;
const words = (text, more = '') => cell(`office:value-type="string" ${more}`, `<text:p>${text}</text:p>`);
const day = (iso) => cell(`table:style-name="day" office:value-type="date" office:date-value="${iso}"`);
const amount = (value, more = '') => cell(`office:value-type="float" office:value="${value}" ${more}`);
const line = (...cells) => `<table:table-row>${cells.join('')}</table:table-row>`;
const NAMESPACES = {
  office: 'office',
  table: 'table',
  text: 'text',
  style: 'style',
  number: 'datastyle',
  fo: 'xsl-fo-compatible',
};
const REPORT = `<?xml version="1.0" encoding="UTF-8"?>
<office:document office:mimetype="application/vnd.oasis.opendocument.spreadsheet" office:version="1.2"
  ${Object.entries(NAMESPACES)
    .map(([prefix, name]) => `xmlns:${prefix}="urn:oasis:names:tc:opendocument:xmlns:${name}:1.0"`)
    .join(' ')}>
<office:automatic-styles>
  <number:date-style style:name="N1"><number:day/><number:text>.</number:text><number:month/><number:text>.</number:text><number:year number:style="long"/></number:date-style>
  <number:number-style style:name="N2"><number:number number:decimal-places="0" number:min-integer-digits="5"/></number:number-style>
  <style:style style:name="day" style:family="table-cell" style:data-style-name="N1"/>
  <style:style style:name="zip" style:family="table-cell" style:data-style-name="N2"/>
  <style:style style:name="bold" style:family="text"><style:text-properties fo:font-weight="bold"/></style:style>
</office:automatic-styles>
<office:body><office:spreadsheet><table:table table:name="Report">
  ${line(words('Members', 'table:number-columns-spanned="4"'))}${line(cell(''))}
  ${line(...['name', 'born', 'zip', 'fee'].map((name) => words(name)))}
  ${line(words('<text:span text:style-name="bold">Ada</text:span> L'), day('1815-12-10'), amount(501, 'table:style-name="zip"'), amount(0.1))}
  ${line(words('Bo'), day('1900-01-15'), words('02134'), cell('table:formula="=2*3"'))}
</table:table></office:spreadsheet></office:body></office:document>`;

withLibreOffice('we read what LibreOffice writes, and it shows what we append to that', async () => {
  const file = await book(await convert('report.fods', REPORT, 'xlsx'));
  expect(await file.read()).toEqual([
    { name: 'Ada L', born: '1815-12-10', zip: '00501', fee: 0.1 },
    { name: 'Bo', born: '1900-01-15', zip: '02134', fee: 6 },
  ]);
  expect(file.warnings).toEqual([expect.stringContaining('line 3 is taken as the header')]);

  await file.append([{ fee: 7, name: 'Cy', born: new Date('2000-01-02T03:04:05Z') }]);
  await file.append([{ a: 1 }], { sheet: 'More' });
  const bytes = await file.bytes();
  expect(String(await convert('more.xlsx', bytes, AS_SHOWN))).toContain(
    '\nBo,15.1.1900,02134,6\nCy,2000-01-02 03:04:05,,7\n',
  );
  expect(await (await book(await convert('more.xlsx', bytes, 'xlsx'))).read({ sheet: 'More' })).toEqual([{ a: 1 }]);
});

withLibreOffice.each(['xls', 'ods', 'fods'])(
  'we read the %s that LibreOffice saves as we read the xlsx',
  async (kind) => {
    const codes = ['yyyy-mm-dd', 'yyyy-mm-dd hh:mm', '[h]:mm', '000-00-0000', '0.00%', '#,##0;(#,##0)'];
    const cells = [
      ...codes.map((z) => ({ t: 'n', v: z.includes('h') ? 46053.25 : 46053, z })),
      { t: 'n', v: 0.5, z: 'hh:mm' },
    ];
    const more = [
      { t: 'e', v: 7, f: '1/0' },
      { t: 's', v: 'ab', f: '"a"&"b"' },
      true,
      ` two  lines\n${'я'.repeat(9000)}`,
    ];
    const sheets = {
      Old: [['z'], [0]],
      'Q 1': [['title'], [], ['a', 'b'], ...[...cells, ...more].map((cell) => [cell, 1])],
    };
    const original = written('xlsx', sheets, { hidden: ['Old'], names: [{ Name: 'Part', Ref: "'Q 1'!$A$3:$A$5" }] });
    const saved = await convert('book.xlsx', original, kind);
    for (const options of [{ sheet: '*', timeZone: 'Europe/Paris' }, { range: 'Part' }])
      expect(await read(saved, options)).toEqual(await read(original, options));
  },
);

withLibreOffice('LibreOffice finds our filters, after an append too, and our bold headers', async () => {
  const file = await book();
  await file.write([{ a: 1, b: 2 }], { sheet: "Jo's" });
  await file.append([{ a: 3 }]);
  await file.append([{ c: 4 }], { sheet: 'More' });
  const saved = await (await book(await convert('ours.xlsx', await file.bytes(), 'xlsx'))).parts();
  expect(saved['xl/worksheets/sheet1.xml']).toMatch(/<autoFilter ref="A1:B3"/);
  expect(saved['xl/worksheets/sheet2.xml']).toMatch(/<c r="A1" s="[1-9]".*<autoFilter ref="A1:A2"/);
  expect(saved['xl/styles.xml']).toContain('<b val="true"/>');
});
