import { decodeRows, inferSchema, readCsv } from '@crossmount/etl-io';
import { Readable } from 'node:stream';
import { expect, it } from 'vitest';
import { cut, written } from '../reading.js';

it('stops on an abort while the stream is silent', async () => {
  const controller = new AbortController();
  async function* silent() {
    yield 'a,b\n';
    await new Promise(() => controller.abort());
  }
  const rows = decodeRows(silent(), { format: 'csv', signal: controller.signal });
  await expect(rows.toArray()).rejects.toMatchObject({ code: 'ABORTED' });
});

it('refuses a second pass over a stream, which would find it empty, and reads text anew', async () => {
  for (const stream of [cut('a\n1\n'), Readable.from(['a\n1\n']), new Blob(['a\n1\n']).stream()]) {
    const rows = readCsv(stream);
    await inferSchema(rows);
    await expect(written('csv', rows)).rejects.toThrow('only once');
  }
  const rows = readCsv('a\n1\n');
  expect([await rows.toArray(), await rows.toArray()]).toEqual([[{ a: '1' }], [{ a: '1' }]]);
});
