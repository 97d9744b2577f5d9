import assert from 'node:assert/strict';
import { hasCode } from '../contract/errors.js';
import type { WriteOptions } from '../operations/write/request.js';
import { bytesOf, type Cases, type Context, failsWith } from './context.js';

async function append(t: Context, name: string, data: string | Buffer): Promise<void> {
  const destination = t.fs.appendTo(t.at(name));
  await destination.append(data);
  await destination.close();
}

const canAppend = async (t: Context): Promise<boolean> => (await t.honours('put.ifAbsent')) && t.honours('put.ifMatch');

async function sparesAtAnySize(t: Context, options: WriteOptions): Promise<void> {
  for (const size of [5, t.partSize + 1]) {
    const [path, first] = [t.at(`file-${size}`), bytesOf(size)];
    await t.fs.write(path, first, options);
    await failsWith(t.fs.write(path, bytesOf(size), options), 'ALREADY_EXISTS');
    await t.assertBytes(path, first);
  }
  await t.assertOnly('file-5', `file-${t.partSize + 1}`);
}

export const conditionCases: Cases = {
  async 'ifAbsent holds at any size, or is UNSUPPORTED'(t) {
    if (await t.honours('put.ifAbsent')) return sparesAtAnySize(t, { ifAbsent: true });
    await failsWith(t.fs.write(t.at('a'), 'x', { ifAbsent: true }), 'UNSUPPORTED');
  },

  'noClobber spares a file at any size, on every store': (t) => sparesAtAnySize(t, { noClobber: true }),

  async 'ifMatch holds at any size, or is UNSUPPORTED'(t) {
    if (!(await t.honours('put.ifMatch')))
      return void (await failsWith(t.fs.write(t.at('a'), 'x', { ifMatch: 'abc' }), 'UNSUPPORTED'));
    for (const size of [5, t.partSize + 1]) {
      const path = t.at(`file-${size}`);
      const [first, second] = [bytesOf(size), bytesOf(size)];
      await failsWith(t.fs.write(path, first, { ifMatch: 'abc' }), 'PRECONDITION_FAILED');
      const ifMatch = (await t.fs.write(path, first)).etag ?? '';
      await t.fs.write(path, second, { ifMatch });
      await failsWith(t.fs.write(path, first, { ifMatch }), 'PRECONDITION_FAILED');
      await t.assertBytes(path, second);
    }
    await t.assertOnly('file-5', `file-${t.partSize + 1}`);
  },

  async 'a condition is judged when the file is closed'(t) {
    const options = (await t.honours('put.ifAbsent')) ? { ifAbsent: true } : { noClobber: true };
    const destination = t.fs.writeTo(t.at('a'), options);
    await destination.append(bytesOf(t.partSize + 1));
    await t.create('a');
    await failsWith(destination.close(), 'ALREADY_EXISTS', 'PRECONDITION_FAILED');
    assert.equal(await t.content('a'), 'a');
    await t.assertOnly('a');
  },

  async 'of ten ifAbsent writers, one wins'(t) {
    t.requires(await t.honours('put.ifAbsent'));
    const outcomes = await Promise.allSettled(
      Array.from({ length: 10 }, (_, index) => t.fs.write(t.at('a'), `${index}`, { ifAbsent: true })),
    );
    const winners = outcomes.flatMap(({ status }, index) => (status === 'fulfilled' ? [`${index}`] : []));
    assert.deepEqual(winners, [await t.content('a')]);
  },

  async 'five workers with ten ifMatch increments each reach fifty'(t) {
    t.requires(await t.honours('put.ifMatch'));
    await t.fs.write(t.at('count'), '0');
    const work = async (): Promise<void> => {
      for (let done = 0; done < 10;) {
        try {
          const source = t.fs.readFrom(t.at('count'));
          const next = Number(await source.content()) + 1;
          await t.fs.write(t.at('count'), `${next}`, { ifMatch: (await source.status()).etag ?? '' });
          done++;
        } catch (error) {
          if (!hasCode(error, 'PRECONDITION_FAILED')) throw error;
        }
      }
    };
    await Promise.all(Array.from({ length: 5 }, work));
    assert.equal(await t.content('count'), '50');
  },

  async 'rm with ifMatch spares another version, or is UNSUPPORTED'(t) {
    const stale = (await t.fs.write(t.at('a'), 'one')).etag ?? '';
    const fresh = (await t.fs.write(t.at('a'), 'two')).etag ?? '';
    const isHonoured = await t.honours('delete.ifMatch');
    await failsWith(t.fs.rm(t.at('a'), { ifMatch: stale }), isHonoured ? 'PRECONDITION_FAILED' : 'UNSUPPORTED');
    await t.assertOnly('a');
    if (!isHonoured) return;
    await t.fs.rm(t.at('a'), { ifMatch: fresh });
    await failsWith(t.fs.rm(t.at('a'), { ifMatch: fresh }), 'PRECONDITION_FAILED');
    await t.assertOnly();
  },

  async 'append creates, extends at any size, and keeps attributes'(t) {
    if (!(await canAppend(t))) return void (await failsWith(append(t, 'a', 'x'), 'UNSUPPORTED'));
    await append(t, 'new', 'one');
    assert.equal(await t.content('new'), 'one');
    const metadata: Record<string, string> = t.can.attributes ? { owner: 'é' } : {};
    const large = bytesOf(t.partSize + 1);
    await t.fs.write(t.at('a'), 'head', { metadata });
    await append(t, 'a', large);
    await append(t, 'a', 'tail');
    await t.assertBytes(t.at('a'), Buffer.concat([Buffer.from('head'), large, Buffer.from('tail')]));
    assert.deepEqual((await t.fs.status(t.at('a')))?.metadata, metadata);
  },

  async 'appends at once are all kept, and an aborted one is not'(t) {
    t.requires(await canAppend(t));
    await Promise.all(['a', 'b', 'c', 'd', 'e', 'f'].map((letter) => append(t, 'log', letter)));
    const aborted = t.fs.appendTo(t.at('log'));
    await aborted.append('x');
    await aborted.abort();
    assert.equal((await t.content('log')).split('').sort().join(''), 'abcdef');
  },
};
