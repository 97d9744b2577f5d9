import { decodeRows } from '@crossmount/etl-io';
import { describe, expect, it } from 'vitest';
import { cut, read, rowsOf, written } from '../reading.js';

describe('YAML', () => {
  it('reads a list, with anchors, block text and every digit', async () => {
    const text = `# people\n---\n- &base\n  id: 9007199254740993\n  zip: 007\n  note: |\n    - one\n\n    two\n- <<: *base\n  zip: +4930123456\n  note: no\n`;
    expect(await rowsOf('yaml', cut(text, [5]))).toEqual([
      { id: 9007199254740993n, zip: '007', note: '- one\n\ntwo\n' },
      { id: 9007199254740993n, zip: '+4930123456', note: 'no' },
    ]);
  });

  it('reads documents, a flow list and a pointer', async () => {
    const rows = [{ a: 1 }, { a: 2 }];
    expect(await rowsOf('yaml', 'a: 1\n---\na: 2\n...\n')).toEqual(rows);
    expect(await rowsOf('yaml', '[{a: 1},\n {a: 2}]')).toEqual(rows);
    expect(await rowsOf('yaml', 'items:\n- a: 1\n- a: 2\n', { pointer: '/items' })).toEqual(rows);
  });

  it.each([
    ['- &a {name: x, 2026: 1}\n- {<<: *a, 2025: 2}\n', undefined],
    ['d:\n- {name: x, 2026: 1}\n- {name: x, 2026: 1, 2025: 2}\n', '/d'],
  ])('keeps the order of the columns of %j', async (text, pointer) => {
    expect(await written('csv', decodeRows(text, { format: 'yaml', pointer }))).toBe('name,2026,2025\nx,1,\nx,1,2\n');
  });

  it('names the line of a bad item, and refuses a bomb', async () => {
    const { rows, invalid } = await read('yaml', '- a: 1\n- a: 2\n  a: 3\n- a: 4\n', { tolerant: true });
    expect([rows, invalid.map(({ line }) => line)]).toEqual([[{ a: 1 }, { a: 4 }], [3]]);
    const levels = Array.from({ length: 12 }, (_, i) => `l${i + 1}: &l${i + 1} [${Array(9).fill(`*l${i}`)}]`);
    await expect(read('yaml', ['l0: &l0 x', ...levels].join('\n'))).rejects.toThrow(/alias/);
    await expect(read('yaml', '- &a {self: *a}')).rejects.toMatchObject({ line: 1 });
  });
});
