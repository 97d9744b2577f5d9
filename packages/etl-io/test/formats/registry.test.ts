import { readRows, registerFormat, writeRows } from '@crossmount/etl-io';
import { loadFstab } from '@crossmount/filesystem';
import { azureFactory } from '@crossmount/fs-azure';
import { s3Factory } from '@crossmount/fs-s3';
import { expect, it } from 'vitest';

const table = await loadFstab({ config: {}, factories: [s3Factory, azureFactory] });
const all = (uri, options) => readRows(table, uri, options).toArray();
const ONE = [{ id: 'a', note: 'x' }];

it("takes a format of the user's own, gzipped too", async () => {
  registerFormat({
    name: 'query',
    extensions: ['qs'],
    async *read(input) {
      for await (const chunk of input.chunks())
        yield { rows: [Object.fromEntries(new URLSearchParams(String(chunk)))] };
    },
    async *write(batches) {
      for await (const { rows } of batches) yield rows.map((row) => new URLSearchParams(row)).join();
    },
  });
  await writeRows(table, 'memory://a.QS.gz', ONE);
  expect(await all('memory://a.QS.gz')).toEqual(ONE);
});
