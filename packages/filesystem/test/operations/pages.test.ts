import { collect } from '#support/files';
import { FilesystemError } from '@crossmount/filesystem';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { pagesOf } from '../../src/operations/list/pages.js';

const PAGE = 400;
const numbered = (prefix, length) => Array.from({ length }, (_, n) => `${prefix}${n}`);

/** Lists keys by S3's rules. `refuse` may give an error's code for a request. */
function bucketOf(keys, refuse = () => undefined) {
  const sorted = [...new Set(keys)].sort();
  const counts = { requests: 0, open: 0, mostOpen: 0 };
  async function list(directory, { recursive, cursor = 0 }) {
    counts.requests++;
    counts.mostOpen = Math.max(counts.mostOpen, ++counts.open);
    await new Promise(setImmediate);
    counts.open--;
    const code = refuse(directory, recursive);
    if (code) throw new FilesystemError(code, 'refused');
    const prefix = directory && `${directory}/`;
    const entries = new Map();
    for (const key of sorted.filter((one) => one.startsWith(prefix))) {
      const folder = recursive ? '' : key.slice(0, key.indexOf('/', prefix.length) + 1);
      if (folder) entries.set(folder, { key: folder, type: 'directory', implied: true });
      else entries.set(key, { key, type: key.endsWith('/') ? 'directory' : 'file' });
    }
    const end = cursor + PAGE;
    return { entries: [...entries.values()].slice(cursor, end), cursor: end < entries.size ? end : undefined };
  }
  const listed = async (directory) =>
    (
      await collect(pagesOf({ list, capabilities: { listsFoldersAtOnce: true } }, directory, { recursive: true }))
    ).flatMap(({ entries }) => entries.map(({ key }) => key));
  return { sorted, counts, listed };
}

const WIDE = numbered('d/f', 20).flatMap((folder) => numbered(`${folder}/`, PAGE));

it('any keys come once each and in order, as from one listing', async () => {
  const name = fc.string({ unit: fc.constantFrom('a', 'b', '/', '/', '.', '-', '0'), maxLength: 5 });
  const group = fc.tuple(name, fc.constantFrom(0, 1, 250, 399, 400, 401, 900));
  const property = fc.asyncProperty(
    fc.constantFrom('', 'd'),
    fc.array(group, { maxLength: 8 }),
    async (directory, groups) => {
      const prefix = directory && `${directory}/`;
      const keys = groups.flatMap(([start, count]) =>
        count ? numbered(`${prefix}${start}/`, count) : [prefix + start],
      );
      const bucket = bucketOf(keys.filter(Boolean));
      expect((await bucket.listed(directory)).join()).toBe(bucket.sorted.join());
    },
  );
  await fc.assert(property, { seed: 23, numRuns: 400 });
});

it('large folders are listed at once, and small ones cost no further request', async () => {
  const wide = bucketOf(WIDE);
  expect(await wide.listed('d')).toEqual(wide.sorted);
  expect(wide.counts).toMatchObject({ requests: 22, mostOpen: 17 });
  const narrow = bucketOf(numbered('d/f', 200).flatMap((folder) => numbered(`${folder}/`, 10)));
  await narrow.listed('d');
  expect(narrow.counts.requests).toBe(2000 / PAGE);
});

it.each([
  ['a delimiter', (_, recursive) => !recursive],
  ['a longer prefix', (directory) => directory !== 'd'],
])('a policy that denies %s gets one listing', async (_, isDenied) => {
  const bucket = bucketOf(WIDE, (...request) => isDenied(...request) && 'PERMISSION_DENIED');
  expect(await bucket.listed('d')).toEqual(bucket.sorted);
});

it('a folder that fails ends the listing with its error', async () => {
  const bucket = bucketOf(WIDE, (directory) => directory === 'd/f7' && 'UNAVAILABLE');
  await expect(bucket.listed('d')).rejects.toMatchObject({ code: 'UNAVAILABLE' });
});
