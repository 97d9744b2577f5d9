import { expect, it } from 'vitest';
import { cut, rowsOf, written } from '../reading.js';

it('reads and writes lines, blank ones too', async () => {
  const rows = await rowsOf('text', cut('a\r\n\rb'));
  expect(rows).toEqual([{ line: 'a' }, { line: '' }, { line: 'b' }]);
  expect(await written('text', rows)).toBe('a\n\nb\n');
  await expect(written('text', [{ a: 1, b: 2 }])).rejects.toThrow('one value');
  await expect(written('text', [{ a: 'x\ny' }])).rejects.toThrow('line break');
});
