import { collect, failure } from '#support/files';
import { encodeRows } from '@crossmount/etl-io';
import fc from 'fast-check';
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { Readable } from 'node:stream';
import { describe, expect, inject, it } from 'vitest';
import { limitsOf } from '../../src/contract/limits.js';
import { compressor, decompress } from '../../src/packing/compression.js';
import { chunkSizes, cut, rowsOf, SEEDED } from '../reading.js';

const run = (command, input, ...args) => execFileSync(command, args, { input, maxBuffer: Infinity, stdio: 'pipe' });
const stream = (bytes, named, sizes = [65536]) => decompress(Readable.from(cut(bytes, sizes)), limitsOf(), named);
const unpacked = async (...args) => Buffer.concat(await collect(stream(...args)));
const CSV = `id,name\n${Array.from({ length: 30_000 }, (_, id) => `${id},n${(id * 7919) % 10007}\n`).join('')}`;
const NOISE = createHash('shake128', { outputLength: 300_000 }).digest();

describe.skipIf(!inject('tools').packers)('with the real programs', () => {
  describe.each(['zstd', 'bzip2', 'xz'])('%s', (name) => {
    const pack = (input, level = 1) => run(name, input, '-c', `-${level}`);

    it('is known by its first bytes', async () => {
      expect(await rowsOf('csv', pack('id\n1\n', 9))).toEqual([{ id: '1' }]);
      const long = Buffer.concat([Buffer.from(CSV), NOISE, Buffer.alloc(400_000, 'a')]);
      expect((await unpacked(pack(long))).equals(long)).toBe(true);
    });

    it('any streams that follow one another come back', async () => {
      const runs = fc.array(fc.tuple(fc.uint8Array({ minLength: 1 }), fc.nat(600)), { maxLength: 6 });
      const content = runs.map((parts) => Buffer.concat(parts.map(([bytes, size]) => Buffer.alloc(size, bytes))));
      await fc.assert(
        fc.asyncProperty(fc.array(content, { minLength: 1, maxLength: 3 }), chunkSizes, async (parts, sizes) => {
          const packed = Buffer.concat(parts.map((part) => pack(part)));
          expect((await unpacked(packed, name, sizes)).equals(Buffer.concat(parts))).toBe(true);
        }),
        { ...SEEDED, numRuns: 15 },
      );
    });

    it('any cut, and other data after it, is an error', async () => {
      const packed = pack(CSV.slice(0, 100));
      const broken = [...packed.keys()].map((length) => packed.subarray(0, length));
      for (const rest of ['x', '\0\0\0\0more', packed.subarray(0, 20)])
        broken.push(Buffer.concat([packed, Buffer.from(rest)]));
      for (const bytes of broken) expect((await failure(unpacked(bytes, name))).code).toBe('INVALID_DATA');
    });

    it('a changed bit never changes the content', async () => {
      const text = CSV.slice(0, 2000);
      const packed = pack(text);
      await fc.assert(
        fc.asyncProperty(fc.nat(packed.length * 8 - 1), async (bit) => {
          const bytes = Buffer.from(packed);
          bytes[bit >> 3] ^= 1 << (bit & 7);
          const result = await unpacked(bytes, name).then(String, ({ code }) => code);
          expect([text, 'INVALID_DATA', 'LIMIT_EXCEEDED', 'UNSUPPORTED']).toContain(result);
        }),
        { ...SEEDED, numRuns: 100 },
      );
    });

    it('keeps to limits.expansion across streams', async () => {
      const bomb = Buffer.concat(Array(1000).fill(pack(Buffer.alloc(2 ** 20))));
      expect((await failure(unpacked(bomb))).message).toContain('limits.expansion');
    });

    it('two are read side by side', async () => {
      const streams = [stream(pack(CSV)), stream(pack(NOISE))];
      const firsts = await Promise.all(streams.map((each) => each.next()));
      const rests = await Promise.all(streams.map((each) => collect(each)));
      const [csv, noise] = rests.map((rest, index) => Buffer.concat([firsts[index].value, ...rest]));
      expect([csv.toString() === CSV, noise.equals(NOISE)]).toEqual([true, true]);
    });
  });

  it('reads what pzstd, a long window and a threaded xz make', async () => {
    for (const packed of [
      run('pzstd', CSV, '-c'),
      run('zstd', CSV, '-c', '--long'),
      run('xz', CSV, '-c1', '-T2', '--block-size=50000', '-Ccrc32'),
    ])
      expect((await unpacked(packed)).toString()).toBe(CSV);
  });

  it.each([
    ['zstd', ['--long=30'], 'a window of more than 128 MiB'],
    ['xz', ['-T1', '--lzma2=dict=96MiB,mf=hc3'], 'a dictionary of more than 64 MiB'],
    ['xz', ['-0', '-Csha256'], 'SHA-256'],
  ])('refuses %s %j', async (name, args, reason) =>
    expect((await failure(unpacked(run(name, CSV, '-c', ...args)))).message).toContain(reason),
  );

  it('writes two zstd streams side by side', async () => {
    const texts = [CSV, NOISE.toString('hex')];
    const packed = await Promise.all(
      texts.map((text) => collect(compressor('zstd')(Readable.from(cut(text, [50_000]))))),
    );
    expect(
      packed.map((chunks, index) => run('zstd', Buffer.concat(chunks), '-dc').toString() === texts[index]),
    ).toEqual([true, true]);
  });

  it.each([0, 1, 15_000])('writes %i rows as one zstd frame with a checksum', async (length) => {
    const rows = Array.from({ length }, (_, id) => ({ id, hash: NOISE.toString('base64', id * 7, id * 7 + 30) }));
    const bytesAs = async (format) => Buffer.concat(await collect(encodeRows(rows, { format })));
    const [plain, packed] = [await bytesAs('ndjson'), await bytesAs('ndjson.zst')];
    expect(run('zstd', packed, '-dc').equals(plain)).toBe(true);
    expect((await unpacked(packed)).equals(plain)).toBe(true);
    packed[packed.length - 1] ^= 1;
    expect((await failure(unpacked(packed))).message).toContain('checksum');
  });
});
