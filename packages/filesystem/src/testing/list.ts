import assert from 'node:assert/strict';
import { AWKWARD_NAMES } from '../operations/probes/awkward-names.js';
import { type Cases, collect, failsWith } from './context.js';

export const listCases: Cases = {
  async 'a listing gives children, or with recursive all descendants'(t) {
    t.requires(!t.can.unlisted);
    await t.create('d/a', 'd/sub/b', 'd/sub/deep/c', 'd2/x', 'd.txt');
    assert.deepEqual(await t.names(t.fs.list(t.at('d'))), ['d/a', 'd/sub/']);
    assert.deepEqual(await t.names(t.fs.list(t.at('d/'), { recursive: true })), [
      'd/a',
      'd/sub/',
      'd/sub/b',
      'd/sub/deep/',
      'd/sub/deep/c',
    ]);
  },

  async 'a listing agrees with the write and with status, and asks nothing per file'(t) {
    t.requires(!t.can.unlisted);
    const written = await t.seed.write(t.at('d/a'), 'abc');
    const blind = t.withFault(() => ({ status: () => assert.fail('status was called') }));
    const [listed] = await collect(blind.list(t.at('d')));
    assert.deepEqual([listed?.size, listed?.etag], [3, written.etag]);
    assert.equal((await t.fs.status(t.at('d/a')))?.etag, written.etag);
  },

  async 'listing a file gives that file, and listing nothing is NOT_FOUND'(t) {
    await t.create('name', 'name2');
    assert.deepEqual(await t.names(t.fs.list(t.at('name'))), ['name']);
    const code = t.can.unlisted ? 'UNSUPPORTED' : 'NOT_FOUND';
    await failsWith(collect(t.fs.list(t.at('nam'))), code);
    await failsWith(collect(t.fs.list(t.at('name/'))), code);
  },

  async 'awkward names are listed and read exactly'(t) {
    const names = AWKWARD_NAMES.flatMap((name) => [`files/${name}`, `directories/${name}/x`]);
    await t.create(...names);
    await t.assertOnly(...names);
    for (const name of names) assert.equal(await t.content(name), name);
    t.requires(!t.can.unlisted);
    assert.deepEqual(
      await t.names(t.fs.list(t.at('directories'))),
      AWKWARD_NAMES.map((name) => `directories/${name}/`).sort(),
    );
  },

  async 'patterns match, and a name that exists is no pattern'(t) {
    t.requires(!t.can.unlisted);
    await t.create('a.csv', 'b.csv', '.c.csv', 'a.txt', 'y=1/a.csv', 'y=2/deep/b.csv', 'r[1].csv', 'r1.csv', 'r2.csv');
    const glob = (pattern: string): Promise<string[]> => t.names(t.fs.glob(t.at(pattern)));
    assert.deepEqual(await glob('?.csv'), ['a.csv', 'b.csv']);
    assert.deepEqual(await glob('*c.csv'), ['.c.csv']);
    assert.deepEqual(await glob('a.{csv,txt}'), ['a.csv', 'a.txt']);
    assert.deepEqual(await glob('y=*/*.csv'), ['y=1/a.csv']);
    assert.deepEqual(await glob('**/b.csv'), ['b.csv', 'y=2/deep/b.csv']);
    assert.deepEqual(await glob('r[1].csv'), ['r[1].csv']);
    assert.deepEqual(await glob('r[2-9].csv'), ['r2.csv']);
    assert.deepEqual(await glob('*.json'), []);
  },

  async 'a pattern lists from its fixed start only'(t) {
    t.requires(!t.can.unlisted);
    await t.create('logs/2026/a.gz', 'logs/2025/b.gz', 'other/c.gz');
    const listed: string[] = [];
    const watched = t.withFault((inner) => ({ list: (key, request) => (listed.push(key), inner.list(key, request)) }));
    assert.deepEqual(await t.names(watched.glob(t.at('logs/2026/*.gz'))), ['logs/2026/a.gz']);
    assert.deepEqual(
      listed.filter((key) => !key.startsWith(t.at('logs/2026').key)),
      [],
    );
  },
};
