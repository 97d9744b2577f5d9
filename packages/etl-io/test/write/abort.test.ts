import { contents, folder } from '#support/files';
import { writeRows } from '@crossmount/etl-io';
import { loadFstab } from '@crossmount/filesystem';
import { expect, it } from 'vitest';

const table = await loadFstab({ config: {} });

it.each(['csv', 'ndjson.gz', 'parquet'])('an abort ends a write of %s whose source is silent', async (extension) => {
  const controller = new AbortController();
  async function* silent() {
    yield { n: 1 };
    await new Promise(() => controller.abort());
  }
  const root = await folder();
  const writing = writeRows(table, `${root}/a.${extension}`, silent(), { signal: controller.signal });
  await expect(writing).rejects.toMatchObject({ code: 'ABORTED' });
  expect(await contents(root)).toEqual({});
});
