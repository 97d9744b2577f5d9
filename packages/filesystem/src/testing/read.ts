import assert from 'node:assert/strict';
import { FilesystemError } from '../contract/errors.js';
import { assertSameBytes, bytesOf, type Cases, collect, failsWith } from './context.js';

export const readCases: Cases = {
  async 'status describes a file, a directory and nothing'(t) {
    await t.seed.write(t.at('d/a.csv'), 'x,y\n');
    const file = await t.fs.status(t.at('d/a.csv'));
    assert.deepEqual([file?.type, file?.size, file?.contentType, file?.metadata], ['file', 4, 'text/csv', {}]);
    assert.equal(file?.path.uri, t.at('d/a.csv').uri);
    assert.ok(file.etag);
    assert.ok(Math.abs(Number(file.modified) - Date.now()) < 3_600_000);
    assert.equal((await t.fs.status(t.at('d')))?.type, t.can.unlisted ? undefined : 'directory');
    for (const absent of ['d/a', 'd/a.csv/', 'd/a.csv/x', 'e']) assert.equal(await t.fs.status(t.at(absent)), null);
  },

  async 'reading nothing is NOT_FOUND, and says where'(t) {
    const error = await failsWith(t.content('missing'), 'NOT_FOUND');
    assert.deepEqual([error.operation, error.uri, error.retryable], ['read', t.at('missing').uri, false]);
  },

  async 'reading a directory is IS_DIRECTORY'(t) {
    t.requires(!t.can.unlisted);
    await t.create('d/a');
    await failsWith(t.content('d'), 'IS_DIRECTORY');
    await failsWith(t.fs.readFrom(t.at('d')).read({ offset: 1 }), 'IS_DIRECTORY');
  },

  async 'ranges are clamped to the file'(t) {
    await t.create('0123456789');
    await t.seed.write(t.at('empty'), '');
    const read = async (name: string, offset: number, length?: number): Promise<string> =>
      Buffer.from(await t.fs.readFrom(t.at(name)).read({ offset, length })).toString();
    const expected = [
      [2, 3, '234'],
      [0, 1, '0'],
      [8, 100, '89'],
      [10, 1, ''],
      [99, 1, ''],
      [-3, 2, '78'],
      [3, 0, ''],
    ] as const;
    for (const [offset, length, text] of expected) assert.equal(await read('0123456789', offset, length), text);
    assert.equal(await read('0123456789', -99), '0123456789');
    assert.equal(await read('empty', 0, 5), '');
    assert.equal(await read('empty', -5), '');
  },

  async 'lines and streams give the same content'(t) {
    const text = 'é😀\r\n\nlast';
    await t.seed.write(t.at('a'), text);
    const source = t.fs.readFrom(t.at('a'));
    assert.deepEqual(await collect(source.lines()), ['é😀', '', 'last']);
    assert.equal(Buffer.concat(await collect<Buffer>(source.toNodeStream())).toString(), text);
    assert.equal(await new Response(source.toWebStream()).text(), text);
  },

  async 'all reads of a source see one version'(t) {
    await t.seed.write(t.at('a'), 'first');
    const source = t.fs.readFrom(t.at('a'));
    await source.read({ length: 2 });
    await t.seed.write(t.at('a'), 'other');
    await failsWith(source.read({ offset: 2 }), 'PRECONDITION_FAILED');
    await failsWith(source.content(), 'PRECONDITION_FAILED');
  },

  async 'a file replaced during a read gives one whole version or an error'(t) {
    const old = bytesOf(3 * 1024 * 1024);
    await t.seed.write(t.at('a'), old);
    const chunks: Uint8Array[] = [];
    try {
      for await (const chunk of t.fs.readFrom(t.at('a'))) {
        if (chunks.push(chunk) === 1) await t.seed.write(t.at('a'), bytesOf(old.length));
      }
    } catch (error) {
      return assert.ok(error instanceof FilesystemError);
    }
    assertSameBytes(Buffer.concat(chunks), old);
  },

  async 'a body that breaks halfway is resumed at its offset, or is an error'(t) {
    const bytes = bytesOf(100_000);
    await t.seed.write(t.at('a'), bytes);
    const offsets: number[] = [];
    const flaky = t.withFault((inner) => ({
      async read(key, request) {
        const download = await inner.read(key, request);
        if (offsets.push(request.range?.offset ?? 0) > 1) return download;
        async function* body(): AsyncGenerator<Uint8Array> {
          yield Buffer.concat(await collect(download.body)).subarray(0, 50_000);
        }
        return { entry: download.entry, body: body(), close: () => download.close() };
      },
    }));
    const reading = flaky.readFrom(t.at('a')).bytes();
    if (!t.can.remote) return void (await failsWith(reading, 'CORRUPT'));
    assertSameBytes(await reading, bytes);
    assert.deepEqual(offsets, [0, 50_000]);
  },

  async 'reads that stop early leave the filesystem usable'(t) {
    await t.seed.write(t.at('a'), bytesOf(2 * 1024 * 1024));
    for (let count = 0; count < 60; count++) {
      const chunks = t.fs.readFrom(t.at('a'))[Symbol.asyncIterator]();
      assert.equal((await chunks.next()).done, false);
      await chunks.return?.();
    }
    assert.equal((await t.fs.readFrom(t.at('a')).bytes()).length, 2 * 1024 * 1024);
  },

  async 'a signal that has fired ends each call'(t) {
    await t.create('a');
    const options = { signal: AbortSignal.abort() };
    await failsWith(t.fs.status(t.at('a'), options), 'ABORTED');
    await failsWith(t.fs.readFrom(t.at('a'), options).content(), 'ABORTED');
    await failsWith(collect(t.fs.list(t.directory, options)), 'ABORTED');
    await failsWith(t.fs.rm(t.at('a'), options), 'ABORTED');
    await failsWith(t.fs.cp(t.at('a'), t.at('b'), options), 'ABORTED');
    await t.assertOnly('a');
  },

  async 'a signed link reads the file, or signing is UNSUPPORTED'(t) {
    await t.create('a b+c');
    const signing = t.fs.signedUrl(t.at('a b+c'), { expiresIn: 60 });
    if (!t.backend.sign) return void (await failsWith(signing, 'UNSUPPORTED'));
    assert.equal(await (await fetch(await signing)).text(), 'a b+c');
  },
};
