import { FilesystemError, memoryFilesystem } from '@crossmount/filesystem';
import fc from 'fast-check';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, it } from 'vitest';
import { digestOf } from '../../src/support/digest.js';
import { DigestTable } from '../../src/support/digest-table.js';
import { AdaptiveBudget, AdaptiveWindow } from '../../src/transfer/common/concurrency.js';

const KiB = 1024;

/** Copies a tree of small and large files, and gives the most requests and bytes that were in flight. */
async function peaksOf(options) {
  const [now, peak] = [
    { requests: 0, bytes: 0 },
    { requests: 0, bytes: 0 },
  ];
  const counted = async (payload, send) => {
    peak.requests = Math.max(peak.requests, ++now.requests);
    peak.bytes = Math.max(peak.bytes, (now.bytes += payload.size));
    await sleep(10);
    now.requests--;
    now.bytes -= payload.size;
    return send();
  };
  const plain = memoryFilesystem();
  for (let index = 0; index < 30; index++)
    await plain.write(`d/${index}`, Buffer.alloc((index % 3 === 0 ? 1000 : 100) * KiB));
  const fs = plain.withLayer((inner) => ({
    ...inner,
    put: (key, payload, request) => counted(payload, () => inner.put(key, payload, request)),
    async upload(key, request) {
      const upload = await inner.upload(key, request);
      const putPart = upload.putPart.bind(upload);
      return Object.assign(upload, {
        putPart: (position, payload) => counted(payload, () => putPart(position, payload)),
      });
    },
  }));
  await fs.cp('d', 'e', { recursive: true, partSize: 128 * KiB, ...options });
  return peak;
}

it('files and parts run in parallel, within the concurrency and one memory budget', async () => {
  expect((await peaksOf({ concurrency: 3 })).requests).toBe(3);
  const { bytes } = await peaksOf({ memory: 1024 * KiB });
  expect(bytes).toBeGreaterThan(512 * KiB);
  expect(bytes).toBeLessThanOrEqual(1024 * KiB);
});

it('copying starts while the listing still runs', async () => {
  const plain = memoryFilesystem();
  await plain.write('d/a', 'x');
  let release;
  const copied = new Promise((resolve) => (release = resolve));
  const fs = plain.withLayer((inner) => ({
    ...inner,
    list: async (key, request) =>
      request.cursor ? copied.then(() => ({ entries: [] })) : { ...(await inner.list(key, request)), cursor: 'more' },
  }));
  expect((await fs.cp('d', 'e', { recursive: true, onEvent: release })).copied).toBe(1);
});

it('a server that is down is not asked for every file', async () => {
  const plain = memoryFilesystem();
  for (let index = 0; index < 500; index++) await plain.write(`d/${index}`, 'x');
  const down = plain.withLayer((inner) => ({
    ...inner,
    put: () => Promise.reject(new FilesystemError('UNAVAILABLE', 'down')),
  }));
  await expect(down.cp('d', 'e', { recursive: true })).rejects.toMatchObject({
    code: 'UNAVAILABLE',
    summary: { failed: 100 },
  });
});

it('the window widens on a quick link and narrows on a slow one', () => {
  const window = new AdaptiveWindow();
  const after = (held) => (Array.from({ length: 200 }, () => window.note(held)), window.size);
  expect([after(50), after(30_000)]).toEqual([128, 8]);
});

it.each([
  ['a long link with slow connections', (size) => size, 0.1, 192],
  ['a link that 96 MiB fill', (size) => Math.min(size, 100), 0.1, 96],
  ['a slow line', () => 2, 0.1, 48],
  ['a quick, short link', () => 1000, 0.1, 48],
  ['a busy machine', (size) => size, 0.9, 48],
])('the budget follows the throughput of %s', (_, rateAt, load, expected) => {
  const MiB = KiB * KiB;
  let time = 0;
  const budget = new AdaptiveBudget(() => ({ time, capacity: time, busy: load * time, own: load * time }));
  for (let part = 0; part < 200; part++) {
    budget.noteFull();
    time += 8000 / rateAt(budget.size / MiB);
    budget.note(8 * MiB);
  }
  expect(budget.size / MiB).toBe(expected);
});

it('the digest table agrees with a Map', () => {
  const property = fc.property(
    fc.array(fc.tuple(fc.nat(6000), fc.nat(255)), { maxLength: 9000, size: 'max' }),
    (pairs) => {
      const [table, map] = [new DigestTable(1), new Map()];
      for (const [key, value] of pairs) map.set(digestOf(key), (table.add(digestOf(key))[0] = value));
      expect([...table].map(([key, [value]]) => [key, value])).toEqual([...map]);
      expect(table.get(digestOf(-1))).toBeUndefined();
    },
  );
  fc.assert(property, { seed: 2, numRuns: 10 });
});
