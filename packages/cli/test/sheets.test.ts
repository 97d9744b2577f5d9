import { fs, succeeds } from '#support/command';
import { folder } from '#support/files';
import { expect, it } from 'vitest';

it('lists the sheets of a workbook, and converts them all', async () => {
  const cwd = folder({ 'a.csv': 'id\n1\n', 'b.csv': 'note,id\nx,2\n' });
  await fs(['convert', 'a.csv', 'book.xlsx', '--to-sheet', 'May'], { cwd });
  await fs(['convert', 'b.csv', 'book.xlsx', '--to-sheet', 'June', '--save-mode', 'append'], { cwd });
  expect(await succeeds(fs(['sheets', 'book.xlsx'], { cwd }))).toMatch(/2 │ June │ visible +│ worksheet/);
  expect((await succeeds(fs(['sheets', 'book.xlsx', '--format=json'], { cwd }))).split('\n')[0]).toBe(
    '{"name":"May","number":1,"visibility":"visible","kind":"worksheet"}',
  );
  const all = await fs(['convert', 'book.xlsx', '-', '--to', 'csv', '--sheet', '*'], { cwd });
  expect(all).toMatchObject({ code: 0, stdout: 'sheet,id,note\nMay,1,\nJune,2,x\n' });
});
