import { FilesystemTable, memoryFilesystem } from '@crossmount/filesystem';
import { afterEach, beforeEach, expect, it, vi } from 'vitest';

const KiB = 1024;

/** A store that counts as remote, and notes by the simulated clock when each piece of a file crosses the wire. */
function remote(wire) {
  async function* noted(chunks) {
    for await (const chunk of chunks) yield (wire.push({ time: performance.now(), size: chunk.length }), chunk);
  }
  const sent = (payload) => ({ ...payload, chunks: () => noted(payload.chunks()) });
  return memoryFilesystem({ timeout: 5, retries: 0 }).withLayer((inner) => ({
    ...inner,
    capabilities: { ...inner.capabilities, remote: true },
    put: (key, payload, request) => inner.put(key, sent(payload), request),
    async upload(key, request) {
      const upload = await inner.upload(key, request);
      const putPart = upload.putPart.bind(upload);
      return Object.assign(upload, { putPart: (position, payload, call) => putPart(position, sent(payload), call) });
    },
  }));
}

/** Runs work to its end on the simulated clock, and gives the seconds that it took. */
async function timed(work) {
  const start = performance.now();
  let end;
  const done = work.finally(() => (end = performance.now()));
  while (end === undefined) {
    await new Promise(setImmediate);
    await vi.advanceTimersByTimeAsync(10);
  }
  await done;
  return (end - start) / 1000;
}

let table, wire;
beforeEach(async () => {
  table = new FilesystemTable().mount('near', memoryFilesystem()).mount('far', remote((wire = [])));
  for (const [index, size] of [...Array(20).fill(50), 600, 2400].entries())
    await table.write(`near://d/${index}`, Buffer.alloc(size * KiB));
  // This loads what a transfer needs, which takes real time.
  await table.cp('near://d', 'far://d', { recursive: true });
  wire.length = 0;
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'setInterval', 'clearInterval', 'performance'] });
});
afterEach(() => vi.useRealTimers());

it.each([
  ['near://d', 'far://up'],
  ['far://d', 'near://down'],
  ['near://d', 'near://local'],
])('from %s to %s, all the files in flight share one limit, and none looks stalled', async (from, to) => {
  const seconds = await timed(table.cp(from, to, { recursive: true, bwlimit: 100 * KiB }));
  expect(seconds).toBeGreaterThan(39.9);
  expect(seconds).toBeLessThan(44);
  expect(await table.du(to)).toMatchObject({ files: 22, size: 4000 * KiB });
});

it('a large file leaves evenly, and not a part at a time', async () => {
  await timed(table.write('far://streamed', Buffer.alloc(2000 * KiB), { bwlimit: 100 * KiB }));
  const bySecond = new Map();
  for (const { time, size } of wire)
    bySecond.set(Math.floor(time / 1000), (bySecond.get(Math.floor(time / 1000)) ?? 0) + size);
  expect(bySecond.size).toBeGreaterThan(19);
  expect(Math.max(...bySecond.values())).toBeLessThan(110 * KiB);
});
