import { failure } from '#support/files';
import { memoryFilesystem } from '@crossmount/filesystem';
import fc from 'fast-check';
import { createReadStream } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, it } from 'vitest';

describe('writing', () => {
  it('takes text, bytes, blobs and streams', async () => {
    const fs = memoryFilesystem();
    const bytes = new TextEncoder().encode('abc');
    for (const data of [
      'abc',
      bytes,
      bytes.buffer,
      new DataView(bytes.buffer),
      new Blob(['abc']),
      new Blob(['abc']).stream(),
      ['a', 'bc'],
    ]) {
      await fs.write('a', data);
      expect(await fs.readFrom('a').content()).toBe('abc');
    }
  });

  it.each([[{}], [null], [42], [[1, 2]], ['\ud800']])('refuses %j rather than store something else', async (data) => {
    const fs = memoryFilesystem();
    await expect(fs.write('a', data)).rejects.toMatchObject({ code: 'INVALID_ARGUMENT' });
    expect(await fs.status('a')).toBeNull();
  });

  it.each([null, '', '*'])('does not take ifMatch %j for no condition', async (ifMatch) => {
    await expect(memoryFilesystem().write('a', 'x', { ifMatch })).rejects.toMatchObject({ code: 'INVALID_ARGUMENT' });
  });

  it('reports a stream that fails before it is read', async () => {
    await expect(memoryFilesystem().write('a', createReadStream('/no/such/file'))).rejects.toMatchObject({
      code: 'SOURCE_FAILED',
    });
  });

  it('keeps the order of appends that were not awaited', async () => {
    const fs = memoryFilesystem();
    const destination = fs.writeTo('a');
    for (const letter of 'abc') destination.append(letter);
    await destination.close();
    expect(await fs.readFrom('a').content()).toBe('abc');
    expect((await failure(destination.append('d'))).message).toMatch(/closed/);
  });

  it('gives back any text, wherever it was cut', async () => {
    const fs = memoryFilesystem();
    const property = fc.asyncProperty(fc.string({ unit: 'binary' }), fc.nat(20), async (text, cut) => {
      await fs.write('a', [text.slice(0, cut), text.slice(cut)]);
      expect(await fs.readFrom('a').content()).toBe(text);
    });
    await fc.assert(property, { seed: 1, numRuns: 200 });
  });

  it('stops reading its source while the store stalls', async () => {
    const stalled = memoryFilesystem().withLayer((inner) => ({
      ...inner,
      upload: async () => ({
        id: '',
        abort: async () => undefined,
        putPart: (_position, _payload, { signal }) => sleep(60_000, 0, { signal }),
      }),
    }));
    let pulled = 0;
    const endless = function* () {
      for (;;) yield (pulled++, Buffer.alloc(1024 ** 2));
    };
    await failure(stalled.write('a', endless(), { signal: AbortSignal.timeout(300) }));
    expect(pulled).toBeLessThan(8);
  });
});
