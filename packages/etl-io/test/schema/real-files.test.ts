import { inferSchema, readCsv } from '@crossmount/etl-io';
import { describe, expect, it } from 'vitest';
import { read, rowsOf } from '../reading.js';

const warning = (text) => [expect.stringContaining(text)];

describe('schemas', () => {
  it('are inferred with the order of day and month, for files that do not show it', async () => {
    const schema = await inferSchema(readCsv('a,b\n13/04/2026,4/13/2026 3:04 PM\n'));
    expect(await rowsOf('csv', 'a,b\n03/04/2026,3/4/2026 3:04 PM\n', { schema })).toEqual([
      { a: '2026-04-03', b: new Date('2026-03-04T15:04Z') },
    ]);
  });

  it('are inferred so that no currency is lost, and no code turns negative', async () => {
    const { columns } = await inferSchema(readCsv('a,b,c,d\n$5,(555),5-,(5.00)\n'));
    expect(columns.map(({ type }) => type)).toEqual(['string', 'string', 'string', 'decimal']);
  });

  it('warn of a nullable column that may be misspelt', async () => {
    const schema = { name: 'string', email: 'string?' };
    expect((await read('csv', 'name,emial\na,b\n', { schema })).warnings).toEqual(warning('no column "email"'));
    expect((await read('csv', 'name\na\n', { schema })).warnings).toEqual([]);
  });

  it("are not bypassed by choosing a column under the file's spelling", async () => {
    const reading = read('csv', 'Qty\n1\n', { schema: { qty: 'integer' }, columns: ['Qty'] });
    await expect(reading).rejects.toThrow('Available: "qty"');
  });

  it.each(['20260304T090000Z', 'Wed Mar 04 2026 10:00:00 GMT+0100 (CET)', '2026-03-04 10:00:00 +0100 CET'])(
    'understand %s',
    async (text) => {
      const rows = await rowsOf('csv', `at\n${text}\n`, { schema: { at: 'datetime' } });
      expect(rows).toEqual([{ at: new Date('2026-03-04T09:00Z') }]);
    },
  );
});
