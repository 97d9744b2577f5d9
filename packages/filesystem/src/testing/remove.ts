import assert from 'node:assert/strict';
import { FilesystemError } from '../contract/errors.js';
import { payloadOf } from '../operations/common/payload.js';
import { AWKWARD_NAMES } from '../operations/probes/awkward-names.js';
import { type Cases, collect, failsWith } from './context.js';

export const removeCases: Cases = {
  async 'rm removes a file; nothing is NOT_FOUND, and a directory needs recursive'(t) {
    await t.create('a', 'd/b');
    assert.equal((await t.fs.rm(t.at('a'))).deleted, 1);
    await failsWith(t.fs.rm(t.at('a')), 'NOT_FOUND');
    await failsWith(t.fs.rm(t.at('d')), 'IS_DIRECTORY');
    assert.equal((await t.fs.rm(t.at('d'), { recursive: true, dryRun: true })).deleted, 1);
    await t.assertOnly('d/b');
  },

  async 'rm -r takes a directory whose file has been replaced'(t) {
    await t.create('d/a');
    await t.fs.write(t.at('d/a'), 'again');
    await t.fs.rm(t.at('d'), { recursive: true });
    assert.equal(await t.fs.status(t.at('d')), null);
  },

  async 'rm -r takes many files and spares the neighbours'(t) {
    await t.create('d2/x', 'd.txt', ...Array.from({ length: t.manyFiles }, (_, index) => `d/${index}`));
    assert.equal((await collect(t.fs.list(t.at('d')))).length, t.manyFiles);
    assert.equal((await t.fs.rm(t.at('d'), { recursive: true })).deleted, t.manyFiles);
    assert.equal(await t.fs.status(t.at('d')), null);
    await t.assertOnly('d2/x', 'd.txt');
  },

  async 'awkward names go in one bulk delete, and their lookalikes stay'(t) {
    const going = AWKWARD_NAMES.filter((name) => name !== 'a b');
    await t.create('a b', 'padded', ...going.map((name) => `d/${name}`), 'e/a b', 'e/a%20b', 'e/a+b');
    await t.fs.rm(t.at('d'), { recursive: true });
    await t.fs.rm(t.at('e/a[%+]*'), { glob: true });
    await t.assertOnly('a b', 'padded', 'e/a b');
  },

  async 'a pattern is expanded only when asked'(t) {
    await t.create('report1.csv');
    await failsWith(t.fs.rm(t.at('report[1].csv')), 'NOT_FOUND');
    await failsWith(t.fs.mv(t.at('report[1].csv'), t.at('x/')), 'NOT_FOUND');
    await t.assertOnly('report1.csv');
  },

  async 'a key that is refused in a bulk delete is named, and the others go'(t) {
    await t.create('d/a', 'd/locked', 'd/z');
    const guarded = t.withFault((inner) => ({
      async delete(removals, call) {
        const failures = await inner.delete(
          removals.filter(({ key }) => !key.endsWith('locked')),
          call,
        );
        const denied = removals.filter(({ key }) => key.endsWith('locked'));
        return [
          ...failures,
          ...denied.map(({ key }) => ({ key, error: new FilesystemError('PERMISSION_DENIED', 'denied') })),
        ];
      },
    }));
    const { failures } = await failsWith(guarded.rm(t.at('d'), { recursive: true }), 'PERMISSION_DENIED');
    assert.deepEqual(
      failures.map(({ uri }) => uri),
      [t.at('d/locked').uri],
    );
    await t.assertOnly('d/locked');
  },

  async 'a file beside its namesake directory, and a folder marker, are listed as what they are and removed'(t) {
    t.requires(!t.can.directories);
    await t.create('p/x', 'p/x/y', 'p/noextension');
    await t.backend.put(`${t.at('p/d').key}/`, payloadOf(new Uint8Array()), {});
    assert.deepEqual(await t.names(t.fs.list(t.at('p'))), ['p/d/', 'p/noextension', 'p/x', 'p/x/']);
    assert.deepEqual(await t.names(t.fs.list(t.at('p'), { recursive: true })), [
      'p/d/',
      'p/noextension',
      'p/x',
      'p/x/',
      'p/x/y',
    ]);
    assert.deepEqual(await collect(t.fs.list(t.at('p/d'))), []);
    assert.deepEqual(
      [(await t.fs.status(t.at('p/x')))?.type, (await t.fs.status(t.at('p/x/')))?.type],
      ['file', 'directory'],
    );
    await t.fs.rm(t.at('p'), { recursive: true });
    assert.equal(await t.fs.status(t.at('p')), null);
  },
};
