import assert from 'node:assert/strict';
import { Readable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Filesystem } from '../api/filesystem.js';
import type { Payload, Upload } from '../contract/backend.js';
import { FilesystemError } from '../contract/errors.js';
import { bytesOf, type Cases, type Context, failsWith } from './context.js';

type PutPart = Upload['putPart'];

function withParts(t: Context, replace: (putPart: PutPart) => PutPart): Filesystem {
  return t.withFault((inner) => ({
    async upload(key, request) {
      const upload = await inner.upload(key, request);
      const putPart = replace(upload.putPart.bind(upload));
      return { id: upload.id, putPart, complete: upload.complete.bind(upload), abort: upload.abort.bind(upload) };
    },
  }));
}

function* slices(bytes: Buffer, size = 700_001): Generator<Buffer> {
  for (let start = 0; start < bytes.length; start += size) yield bytes.subarray(start, start + size);
}

export const writeCases: Cases = {
  async 'every size around a part comes back, with known and unknown length'(t) {
    for (const size of [0, 1, t.partSize - 1, t.partSize, 2 * t.partSize + 1]) {
      const bytes = bytesOf(size);
      for (const data of [bytes, Readable.from(slices(bytes))]) {
        const { size: written, etag } = await t.fs.write(t.at('a'), data);
        assert.deepEqual([written, etag], [size, (await t.fs.status(t.at('a')))?.etag]);
        await t.assertBytes(t.at('a'), bytes);
      }
    }
    await t.assertOnly('a');
  },

  async 'parts may finish out of order'(t) {
    const bytes = bytesOf(2 * t.partSize + 1);
    const delayed = withParts(t, (putPart) => async (position, payload, call) => {
      await sleep(position.index === 0 ? 300 : 0);
      await putPart(position, payload, call);
    });
    await delayed.write(t.at('a'), bytes);
    await t.assertBytes(t.at('a'), bytes);
  },

  async 'a writer may reuse its buffer'(t) {
    const buffer = Buffer.alloc(3);
    const destination = t.fs.writeTo(t.at('a'));
    for (const letter of 'abc') await destination.append(buffer.fill(letter));
    await destination.close();
    assert.equal(await t.content('a'), 'aaabbbccc');
  },

  async 'readers see the old file until the new one is closed'(t) {
    await t.create('old');
    const destination = t.fs.writeTo(t.at('old'));
    await destination.append(bytesOf(t.partSize + 1));
    assert.equal(await t.content('old'), 'old');
    assert.deepEqual(await t.files(), ['old']);
    await destination.close();
    assert.equal((await t.fs.status(t.at('old')))?.size, t.partSize + 1);
  },

  async 'a source that throws midway leaves the old file and nothing else'(t) {
    await t.create('old');
    for (const size of [10, 2 * t.partSize + 1]) {
      const source = function* (): Generator<Buffer> {
        yield bytesOf(size);
        throw new Error('broken source');
      };
      assert.match((await failsWith(t.fs.write(t.at('old'), source()), 'SOURCE_FAILED')).message, /broken source/);
      assert.equal(await t.content('old'), 'old');
      await t.assertOnly('old');
    }
  },

  async 'a part that always fails leaves the old file and no upload'(t) {
    await t.create('old');
    const failing = withParts(
      t,
      (putPart) => (position, payload, call) =>
        position.index === 1
          ? Promise.reject(new FilesystemError('NO_SPACE', 'full'))
          : putPart(position, payload, call),
    );
    await failsWith(failing.write(t.at('old'), bytesOf(2 * t.partSize + 1)), 'NO_SPACE');
    assert.equal(await t.content('old'), 'old');
    await t.assertOnly('old');
  },

  async 'an abort while the source yields nothing rejects, and commits nothing'(t) {
    const controller = new AbortController();
    async function* stuck(): AsyncGenerator<Buffer> {
      yield bytesOf(t.partSize + 1);
      controller.abort();
      await new Promise(() => undefined);
    }
    await failsWith(t.fs.write(t.at('a'), stuck(), controller), 'ABORTED');
    await t.assertOnly();
  },

  async 'disposing an unclosed destination aborts it'(t) {
    const destination = t.fs.writeTo(t.at('a'));
    await destination.append(bytesOf(t.partSize + 1));
    await destination[Symbol.asyncDispose]();
    await failsWith(destination.close(), 'ABORTED');
    await t.assertOnly();
  },

  async 'two writers at once leave all of one'(t) {
    for (const size of [1000, 2 * t.partSize + 1]) {
      const outcomes = await Promise.allSettled(
        ['A', 'B'].map((letter) => t.fs.write(t.at('a'), Buffer.alloc(size, letter))),
      );
      const winners = ['A', 'B'].filter((_, index) => outcomes[index]?.status === 'fulfilled');
      const letter = (await t.content('a')).charAt(0);
      assert.ok(winners.includes(letter));
      await t.assertBytes(t.at('a'), Buffer.alloc(size, letter));
    }
  },

  async 'content type and metadata are stored, or UNSUPPORTED'(t) {
    const options = {
      contentType: 'application/x-thing',
      metadata: { 'Build-Id': '7', note: ' é😀\n', '1st': 'a=?b' },
    };
    for (const size of [1, t.partSize + 1]) {
      const writing = t.fs.write(t.at('a'), bytesOf(size), options);
      if (!t.can.attributes) return void (await failsWith(writing, 'UNSUPPORTED'));
      await writing;
      const status = await t.fs.status(t.at('a'));
      assert.equal(status?.contentType, options.contentType);
      assert.deepEqual(status.metadata, { 'build-id': '7', note: ' é😀\n', '1st': 'a=?b' });
    }
    await t.fs.write(t.at('a'), 'plain');
    assert.deepEqual((await t.fs.status(t.at('a')))?.metadata, {});
  },

  async 'a server refuses bytes that do not match their checksum'(t) {
    t.requires(t.can.remote && !t.can.fileServer);
    const damaged: Payload = {
      size: 3,
      md5: () => '900150983cd24fb0d6963f7d28e17f72',
      chunks: () => [Buffer.from('abd')],
    };
    await failsWith(t.backend.put(t.at('a').key, damaged, {}), 'CORRUPT');
    const upload = await t.backend.upload(t.at('a').key, {});
    await failsWith(upload.putPart({ index: 0, offset: 0 }, damaged, {}), 'CORRUPT');
    await upload.abort({});
    await t.assertOnly();
  },

  async 'a signed link writes the file, or signing is UNSUPPORTED'(t) {
    const signing = t.fs.signedUrl(t.at('a b'), { method: 'PUT' });
    if (!t.backend.sign) return void (await failsWith(signing, 'UNSUPPORTED'));
    const { ok } = await fetch(await signing, {
      method: 'PUT',
      body: 'sent',
      headers: { 'x-ms-blob-type': 'BlockBlob' },
    });
    assert.ok(ok);
    assert.equal(await t.content('a b'), 'sent');
  },
};
