import fc from 'fast-check';
import { createHash } from 'node:crypto';
import { expect, it } from 'vitest';
import { md5Kernel, MD5_LAYOUT } from '../../src/support/threads/md5-kernel.js';
import { md5Thread } from '../../src/support/threads/md5-thread.js';
import { Thread } from '../../src/support/threads/thread.js';

const md5 = (...pieces) => pieces.reduce((hash, piece) => hash.update(piece), createHash('md5')).digest('hex');

function sharedBytes(length, seed) {
  const bytes = Buffer.from(new SharedArrayBuffer(length));
  createHash('shake128', { outputLength: length }).update(String(seed)).digest().copy(bytes);
  return bytes;
}

const length = fc.oneof(
  fc.nat(200),
  fc.integer({ min: -70, max: 70 }).map((more) => MD5_LAYOUT.laneBytes + more),
  fc.nat(5 * MD5_LAYOUT.laneBytes),
);

// The thread falls back on OpenSSL, so its answers alone would not show a kernel that does not compile.
it('the kernel is valid WebAssembly', () => expect(WebAssembly.validate(md5Kernel())).toBe(true));

it('any messages at once get their own MD5s', async () => {
  const thread = await md5Thread();
  const property = fc.asyncProperty(fc.array(length, { minLength: 1, maxLength: 9 }), async (lengths) => {
    const messages = lengths.map(sharedBytes);
    const replies = await Promise.all(
      messages.map((bytes) => thread.ask({ bytes, isAlone: true, mayWait: lengths.length > 2 })),
    );
    expect(replies).toEqual(messages.map((bytes) => ({ alone: md5(bytes) })));
  });
  await fc.assert(property, { seed: 20, numRuns: 150 });
});

it('series that are interleaved get the MD5 of each piece and of each whole', async () => {
  const thread = await md5Thread();
  let count = 1e6;
  const series = fc.record({
    blocks: fc.array(fc.integer({ min: 1, max: 1200 }), { maxLength: 5 }),
    last: length,
    inLanes: fc.boolean(),
    isAlone: fc.boolean(),
  });
  async function check({ blocks, last, inLanes, isAlone }) {
    const id = count++;
    const pieces = [...blocks.map((blockCount) => 64 * blockCount), last].map((size, at) =>
      sharedBytes(size, id + at / 8),
    );
    const asked = [];
    for (const [at, bytes] of pieces.entries()) {
      asked.push(thread.ask({ bytes, isAlone, series: { id, inLanes, isLast: at === blocks.length } }));
      await null;
    }
    const replies = await Promise.all(asked);
    expect(replies.map(({ alone }) => alone)).toEqual(pieces.map((piece) => (isAlone ? md5(piece) : undefined)));
    expect(replies.at(-1).series).toBe(md5(...pieces));
  }
  const property = fc.asyncProperty(
    fc.array(series, { minLength: 1, maxLength: 6 }),
    async (all) => void (await Promise.all(all.map(check))),
  );
  await fc.assert(property, { seed: 21, numRuns: 150 });
});

it('a request that may wait for others is answered without them', async () => {
  const bytes = sharedBytes(1000, 1);
  expect(await (await md5Thread()).ask({ bytes, isAlone: true, mayWait: true })).toEqual({ alone: md5(bytes) });
});

it('a thread that cannot start is none, and one that dies fails its requests', async () => {
  expect(await Thread.start(() => JSON.parse('{'))).toBeUndefined();
  const thread = await Thread.start((port) => void port.on('message', () => process.exit(1)));
  await expect(thread.ask(1)).rejects.toThrow('a thread ended early');
  await expect(thread.ask(2)).rejects.toThrow('a thread ended early');
});
