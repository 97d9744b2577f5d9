import { contents, folder } from '#support/files';
import { writeRows } from '@crossmount/etl-io';
import { loadFstab } from '@crossmount/filesystem';
import { expect, it } from 'vitest';

const table = await loadFstab({ config: {} });

it("appends in the order of the file's header, even with header: false", async () => {
  const root = await folder({ 'a.csv': 'a,b\n1,2\n' });
  await writeRows(table, `${root}/a.csv`, [{ b: 4, a: 3 }], { saveMode: 'append', header: false });
  expect(await contents(root)).toEqual({ 'a.csv': 'a,b\n1,2\n3,4\n' });
});

it('warns when it appends decimal points to decimal commas', async () => {
  const root = await folder({ 'a.csv': 'a;b\n1,5;x\n' });
  const warnings = [];
  const onWarning = (text) => warnings.push(text);
  await writeRows(table, `${root}/a.csv`, [{ a: 2.125, b: 'y' }], { saveMode: 'append', onWarning });
  expect(warnings).toEqual([expect.stringContaining('decimal commas in "a"')]);
});
