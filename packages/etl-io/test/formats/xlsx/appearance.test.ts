import { expect, it } from 'vitest';
import { book, column, number, partsOf } from './workbooks.js';

const SHEET = 'xl/worksheets/sheet1.xml';

it('makes columns wide enough for wide characters, lists and the filter button', async () => {
  const file = await book();
  await file.write([{ a: '東京都千代田区のカタカナ', b: [100000, 200000], 'a very long header': 1 }]);
  const widths = [...(await file.parts())[SHEET].matchAll(/ width="(\d+)"/g)].map(([, width]) => Number(width));
  expect(widths).toEqual([26, 17, 24]);
});

it('freezes and filters nothing without a header', async () => {
  const file = await book();
  await file.write([{ a: 1 }], { header: false });
  expect(Object.values(await file.parts()).join()).not.toMatch(/frozen|Filter/);
});

it("keeps the header frozen, and extends a filter's range and its name", async () => {
  const file = await book();
  await file.write([{ a: 1 }]);
  await file.append([{ a: 2 }, { a: 3 }]);
  const parts = await file.parts();
  expect(parts[SHEET]).toMatch(/<pane ySplit="1"[^>]* state="frozen".*<autoFilter ref="A1:A4"\/>/);
  expect(parts['xl/workbook.xml']).toContain("'Sheet1'!$A$1:$A$4<");
});

it.each([
  '<autoFilter ref="A1:A2"/>',
  '<autoFilter ref="A1:A99"/>',
  '<customSheetViews><autoFilter ref="A1:A3"/></customSheetViews>',
])('leaves %s as it is', async (after) => {
  const file = await book(partsOf({ rows: column(number(1), number(2)), after }));
  await file.append([{ a: 3 }]);
  expect((await file.parts())[SHEET]).toContain(after);
});
