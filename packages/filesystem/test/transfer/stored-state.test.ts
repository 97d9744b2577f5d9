import { folder } from '#support/files';
import { memoryFilesystem } from '@crossmount/filesystem';
import { cpSync } from 'node:fs';
import { beforeEach, expect, it, onTestFinished, vi } from 'vitest';
import { storedChecksum } from '../../src/operations/read/verifier.js';

// The files under fixtures/state-v1 were written by format version 1. They must keep their effect, so never edit them.
const PART = 64 * 1024;
let fs, stateDirectory, calls;

beforeEach(async () => {
  stateDirectory = folder();
  cpSync(new URL('../fixtures/state-v1', import.meta.url), stateDirectory, { recursive: true });
  calls = { read: vi.fn(), resume: vi.fn(), putPart: vi.fn() };
  const fixed = (entry) => entry && { ...entry, etag: `etag of ${entry.key}` };
  const upload = (key) => ({
    id: 'upload/1',
    holds: () => true,
    putPart: async ({ index }) => calls.putPart(index),
    complete: async ({ size }) => fixed({ key, type: 'file', size }),
  });
  fs = memoryFilesystem().withLayer((inner) => ({
    ...inner,
    locate: async (key) => ({ store: 'fixture', key }),
    status: async (key, request) => fixed(await inner.status(key, request)),
    list: async (key, request) => ({ entries: (await inner.list(key, request)).entries.map(fixed) }),
    put: async (key, payload, request) => fixed(await inner.put(key, payload, request)),
    read: (key, request) => (
      calls.read(key),
      inner.read(key, request).then((download) => ({ ...download, entry: fixed(download.entry) }))
    ),
    upload: async (key) => upload(key),
    resume: async (key, id) => (calls.resume(id), upload(key)),
  }));
  for (const name of ['from/a', 'to/a']) await fs.write(name, 'same');
  await fs.write('large', Buffer.alloc(3 * PART, 'x'));
});

it('a sync record spares the comparison', async () => {
  expect((await fs.sync('from', 'to', { stateDirectory })).skipped).toBe(1);
  expect(calls.read).not.toHaveBeenCalled();
});

it("an unfinished copy's record spares its finished files", async () => {
  expect((await fs.cp('from', 'to', { recursive: true, resume: true, stateDirectory })).skipped).toBe(1);
});

it("an unfinished upload's state spares its finished parts", async () => {
  await fs.cp('large', 'copy', { resume: true, partSize: PART, stateDirectory });
  expect([calls.resume.mock.calls, calls.putPart.mock.calls]).toEqual([[['upload/1']], [[2]]]);
});

it("a probe's answers spare the probes", async () => {
  const cache = folder();
  cpSync(stateDirectory, `${cache}/crossmount`, { recursive: true });
  vi.stubEnv('XDG_CACHE_HOME', cache);
  vi.useFakeTimers({ toFake: ['Date'], now: new Date('2026-12-22T18:00:00Z') });
  onTestFinished(() => void vi.useRealTimers().unstubAllEnvs());
  const written = [];
  const unknown = fs.withLayer((inner) => ({
    ...inner,
    capabilities: { ...inner.capabilities, conditions: { unproven: ['put'] } },
    put: (key, ...rest) => (written.push(key), inner.put(key, ...rest)),
  }));
  await unknown.write('bucket/a', '', { ifAbsent: true });
  await expect(unknown.write('bucket/a', '', { ifMatch: 'x' })).rejects.toMatchObject({ code: 'UNSUPPORTED' });
  expect(written).toEqual(['bucket/a']);
});

it.each([
  ['1000', '-4'],
  ['1000x2', '-3'],
])('the part layout %s in metadata is understood', (layout, count) => {
  expect(storedChecksum({ size: 4000, partsMd5: count, metadata: { crossmountparts: layout } })?.value).toBe(count);
});
