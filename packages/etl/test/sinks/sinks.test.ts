import { contents, folder } from '#support/files';
import { pipeline, route, toArray, toCallback, toConsole, toFile, toFiles, unpack } from '@crossmount/etl';
import { describe, expect, it } from 'vitest';
import { outcomeOf, raise } from '../running.js';

const from = (rows) => pipeline('test').read(rows);

it('publishes no sink until all have taken every row', async () => {
  const root = folder();
  const rows = [];
  const sinks = [toFile(`${root}/a.csv`), toArray(rows), toFiles(`${root}/{n}`, () => 'x'), toFile(`${root}/b.json`)];
  const { run } = await outcomeOf(
    from([{ n: 1 }, { n: NaN }])
      .onError('skip')
      .write(...sinks),
  );
  expect([run.status, run.error.step, contents(root), rows]).toEqual(['failed', `write ${root}/b.json`, {}, []]);
  await outcomeOf(from([{ n: 1 }]).write(...sinks));
  expect([contents(root), rows]).toEqual([{ 1: 'x', 'a.csv': 'n\n1\n', 'b.json': '[\n{"n":1}\n]\n' }, [{ n: 1 }]]);
});

it('refuses a sink that would replace what another writes', async () => {
  const twice = [1, 2].map(() => toFile('memory://a.csv', { saveMode: 'overwrite' }));
  expect((await outcomeOf(from([]).write(...twice))).error.message).toContain('another sink writes memory://a.csv');
});

it('stops reading while a sink stalls', async () => {
  let read = 0;
  function* endless() {
    for (;;) yield read++;
  }
  const stalling = toCallback(() => sleep(300).then(() => raise()));
  const { run } = await outcomeOf(
    from(endless)
      .map(async (n) => n, { concurrency: 4 })
      .write(stalling),
  );
  expect([run.status, read]).toEqual(['failed', 1000]);
});

it('routes to the first that takes a row, unpacks lists, and prints tables', async () => {
  const [small, even, tables] = [[], [], []];
  const routes = route({ when: (n) => n < 3, to: toArray(small) }, { when: (n) => n % 2 === 0, to: toArray(even) });
  const { rejected, counts } = await outcomeOf(
    from([
      [1, 2],
      [3, 4],
    ])
      .onError('skip')
      .write(unpack(routes)),
  );
  expect([small, even, rejected.map(({ row }) => row), counts[1][3]]).toEqual([[1, 2], [4], [3], 1]);
  expect((await outcomeOf(from([3]).write(routes))).error.message).toContain('no route takes the row');
  await outcomeOf(from([{ 'a\x1b': 1 }]).write(toConsole({ table: (rows) => tables.push(rows) })));
  expect(tables).toEqual([[{ 'a%1B': 1 }]]);
});

describe('toFiles', () => {
  const site = (root, pages, options) =>
    outcomeOf(
      from(pages)
        .onError('skip')
        .write(toFiles(`${root}/site/{category}/{slug}/`, ({ slug }) => slug, options)),
    );

  it('keeps values in their place, and never lets one row replace another', async () => {
    const root = folder();
    const pages = ['a', '..', '../x', '', null, 'b\\c', 'a'].map((slug) => ({ category: 'news', slug }));
    const { rejected } = await site(root, pages, { index: 'default.htm' });
    expect([contents(root), rejected.length]).toEqual([{ 'site/news/a/default.htm': 'a' }, 6]);
  });

  it('cleans what is stale, unless rows may be missing', async () => {
    const files = { 'site/old/gone/index.html': '', 'site/.git/HEAD': '', 'site/CNAME': '', 'outside.txt': '' };
    const root = folder(files);
    const options = { clean: true, keep: /^CNAME$/ };
    await site(root, [], options);
    const { log } = await site(root, [{ category: 'a', slug: 'b' }, {}], options);
    expect(log.map(({ message }) => message)).toContainEqual(
      expect.stringContaining('not cleaned, as rows were rejected'),
    );
    expect(contents(root)).toMatchObject(files);
    await site(root, [{ category: 'a', slug: 'c' }], options);
    expect(Object.keys(contents(root)).sort()).toEqual([
      'outside.txt',
      'site/.git/HEAD',
      'site/CNAME',
      'site/a/c/index.html',
    ]);
    const { error } = await outcomeOf(from([{ n: 1 }]).write(toFiles('memory://{n}', () => '', { clean: true })));
    expect(error.message).toContain('a folder of its own');
  });

  it('cleans nothing if all the rows went another route', async () => {
    const root = folder({ 'site/page': '' });
    const pages = toFiles(`${root}/site/{n}`, () => '', { clean: true });
    await outcomeOf(from([{ n: 1 }]).write(route({ when: () => false, to: pages }, { to: toArray([]) })));
    expect(contents(root)).toEqual({ 'site/page': '' });
  });
});
