import assert from 'node:assert/strict';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { memoryFilesystem } from '../api/built-in-filesystems.js';
import { FilesystemTable } from '../api/table.js';
import { FilesystemError } from '../contract/errors.js';
import { AWKWARD_NAMES } from '../operations/probes/awkward-names.js';
import { assertSameBytes, bytesOf, type Cases, type Context, failsWith } from './context.js';

/** The filesystem beside an empty one at `beside://`. */
const tableOf = (t: Context, fs = t.fs): FilesystemTable =>
  new FilesystemTable().mount(fs.protocol, fs).mount('beside', memoryFilesystem());

async function withState(
  work: (options: { stateDirectory: string; onWarning: () => void }) => Promise<void>,
): Promise<void> {
  const stateDirectory = await mkdtemp(join(tmpdir(), 'crossmount-conformance-'));
  await work({ stateDirectory, onWarning: () => undefined }).finally(() => rm(stateDirectory, { recursive: true }));
}

export const transferCases: Cases = {
  async 'cp and mv keep awkward names exactly'(t) {
    await t.create(...AWKWARD_NAMES.map((name) => `d/${name}`));
    assert.equal((await t.fs.cp(t.at('d'), t.at('copy'), { recursive: true })).copied, AWKWARD_NAMES.length);
    await t.fs.mv(t.at('copy'), t.at('moved'), { recursive: true });
    for (const name of AWKWARD_NAMES) assert.equal(await t.content(`moved/${name}`), `d/${name}`);
    await t.assertOnly(...AWKWARD_NAMES.flatMap((name) => [`d/${name}`, `moved/${name}`]));
  },

  async 'every size travels in, across and out, with its attributes'(t) {
    const table = tableOf(t);
    const attributes = { contentType: 'application/x-thing', metadata: { 'build-id': 'é' } };
    for (const size of [0, 1, t.partSize, 2 * t.partSize + 1]) {
      const bytes = bytesOf(size);
      await table.write('beside://in', bytes, attributes);
      await table.cp('beside://in', t.at('a'));
      await table.cp(t.at('a'), t.at('b'));
      assert.equal((await table.mv(t.at('b'), 'beside://out')).bytes, size);
      assertSameBytes(await table.readFrom('beside://out').bytes(), bytes);
      const { contentType, metadata } = await table.readFrom('beside://out').status();
      if (t.can.attributes) assert.deepEqual({ contentType, metadata }, attributes);
    }
    await t.assertOnly('a');
  },

  async 'a directory receives a file by name, and noClobber spares what is there'(t) {
    await t.create('a', 'b', 'd/b');
    await t.fs.cp(t.at('a'), t.at('d'));
    await t.fs.cp(t.at('a'), t.at('e/'));
    assert.equal((await t.fs.mv(t.at('b'), t.at('d'), { noClobber: true })).skipped, 1);
    assert.equal(await t.content('d/b'), 'd/b');
    await t.assertOnly('a', 'b', 'd/a', 'd/b', 'e/a');
  },

  async 'nothing is copied or moved onto or into itself'(t) {
    await t.create('a', 'd/b');
    const table = tableOf(t).mount('again', t.fs.within(t.directory));
    await failsWith(table.mv(t.at('a'), t.at('a')), 'SAME_FILE');
    await failsWith(table.mv(t.at('a'), t.directory), 'SAME_FILE');
    await failsWith(table.mv(t.at('a'), 'again://a'), 'SAME_FILE');
    await failsWith(table.mv(t.at('d'), 'again://d', { recursive: true }), 'SAME_FILE');
    await failsWith(table.cp(t.at('d'), t.at('d/sub'), { recursive: true }), 'INVALID_PATH');
    await failsWith(table.sync('again://d', t.directory, { delete: true }), 'INVALID_PATH');
    assert.equal(await t.content('a'), 'a');
    await t.assertOnly('a', 'd/b');
  },

  async 'two sources never land on one file'(t) {
    await t.create('one/x', 'two/x');
    await failsWith(t.fs.mv([t.at('one/x'), t.at('two/x')], t.at('d/')), 'ALREADY_EXISTS');
    const kept = await Promise.all((await t.files()).map((name) => t.content(name)));
    assert.deepEqual(kept.sort(), ['one/x', 'two/x']);
  },

  async 'a source that changes during its move is kept'(t) {
    await t.fs.write(t.at('a'), 'old');
    const slow = memoryFilesystem().withLayer((inner) => ({
      ...inner,
      put: (key, payload, request) => t.fs.write(t.at('a'), 'new').then(() => inner.put(key, payload, request)),
    }));
    await failsWith(tableOf(t).mount('slow', slow).mv(t.at('a'), 'slow://a'), 'PRECONDITION_FAILED');
    assert.equal(await t.content('a'), 'new');
  },

  async 'keys that a disk would resolve are reported, and land nowhere'(t) {
    t.requires(!t.can.directories);
    await t.create('p/a', 'p//a');
    const table = tableOf(t);
    const { failures } = await failsWith(table.cp(t.at('p'), 'beside://out', { recursive: true }), 'INVALID_PATH');
    assert.deepEqual(
      failures.map(({ uri }) => uri),
      [t.at('p//a').uri],
    );
    assert.equal(await table.readFrom('beside://out/a').content(), 'p/a');
    assert.equal((await t.fs.rm(t.at('p'), { recursive: true })).deleted, 2);
  },

  async 'sync copies what differs, even at the same size, and then nothing'(t) {
    await withState(async (state) => {
      const table = tableOf(t);
      await t.create('d/extra');
      for (const name of ['same', 'edited']) await table.write(`beside://d/${name}`, 'one');
      assert.equal((await table.sync('beside://d', t.at('d'), state)).copied, 2);
      await table.write('beside://d/edited', 'two');
      const { copied, skipped, deleted } = await table.sync('beside://d', t.at('d'), { ...state, delete: true });
      assert.deepEqual([copied, skipped, deleted], [1, 1, 1]);
      assert.equal(await t.content('d/edited'), 'two');
      assert.equal((await table.sync(t.at('d'), 'beside://d', state)).copied, 0);
    });
  },

  async 'sync deletes nothing if its source is missing or its second page fails'(t) {
    await withState(async (state) => {
      await t.create('d/a', 'd/b');
      const broken = t.withFault((inner) => ({
        async list(key, request) {
          if (request.cursor !== undefined) throw new FilesystemError('PERMISSION_DENIED', 'no second page');
          return { entries: (await inner.list(key, request)).entries.slice(0, 1), cursor: 'more' };
        },
      }));
      const table = tableOf(t, broken);
      await table.write('beside://d/b', 'precious');
      await failsWith(table.sync(t.at('d'), 'beside://d', { ...state, delete: true }), 'PERMISSION_DENIED');
      await failsWith(
        tableOf(t)
          .mount('kept', table.for('beside'))
          .sync(t.at('none'), 'kept://d', { ...state, delete: true, force: true }),
        'NOT_FOUND',
      );
      assert.equal(await table.readFrom('beside://d/b').content(), 'precious');
    });
  },
};
