import { failure } from '#support/files';
import fc from 'fast-check';
import { randomBytes } from 'node:crypto';
import { crc32 } from 'node:zlib';
import { expect, it } from 'vitest';
import { limitsOf } from '../../src/contract/limits.js';
import { openArchive } from '../../src/packing/zip/archive.js';
import { findMember, membersOfZip, zipWithMember } from '../../src/packing/zip/member.js';
import { endRecords, indexRecord, localHeader, newEntry } from '../../src/packing/zip/records.js';
import { joined, seekable, unzipped, zipOf } from '../formats/xlsx/workbooks.js';

const limits = limitsOf();
const openMember = async (...args) => (await membersOfZip(...args).next()).value;
const read = async (zip, member, own = limits) => joined((await openMember(seekable(zip), member, own)).chunks());
const indexOf = (zip) => zip.indexOf('PK\x01\x02');

async function* streamOf(...chunks) {
  for (const chunk of chunks) yield Buffer.from(chunk);
}

/** A zip of one member that is not compressed, in parts, with the member at `offset`. */
function stored(name, content, offset = 0, comment = '') {
  const size = content.length;
  const entry = newEntry(name, new Date(), offset, { crc: crc32(content), size, packedSize: size });
  entry.header.writeUInt16LE(0, 10);
  const member = Buffer.concat([localHeader(name, new Date()), Buffer.from(content)]);
  const index = indexRecord(entry);
  return Buffer.concat([member, index, endRecords(1, offset + member.length, index.length, Buffer.from(comment))]);
}

it('any content comes back', async () => {
  const property = fc.asyncProperty(fc.array(fc.uint8Array()), async (chunks) => {
    expect(await read(await joined(zipWithMember('d/é😀.bin', streamOf(...chunks))), 'd/é😀.bin')).toEqual(
      Buffer.concat(chunks),
    );
  });
  await fc.assert(property, { seed: 5, numRuns: 50 });
  const large = Array.from({ length: 9 }, () => randomBytes(300_000));
  expect((await read(await joined(zipWithMember('a', streamOf(...large))))).equals(Buffer.concat(large))).toBe(true);
});

it('the only file needs no name, whatever macOS put beside it', async () => {
  const zip = await zipOf({ 'd/': '', 'd/a.csv': 'x', '__MACOSX/d/._a.csv': 'y', 'd/.DS_Store': 'z' });
  expect((await openMember(seekable(zip), undefined, limits)).name).toBe('d/a.csv');
});

it('a choice that is missing or wrong lists the members', async () => {
  const zip = await zipOf({ 'a.csv': '1', 'b.csv': '2' });
  for (const member of [undefined, 'c.csv'])
    expect((await failure(read(zip, member))).message).toContain('"a.csv", "b.csv" with member (--member)');
  expect(await findMember(seekable(zip), 'c.csv', limits)).toBeUndefined();
});

it('names match across backslashes, composed accents and code page 437', async () => {
  const zip = await zipOf({ 'd\\a.csv': '1', 'e\u0301.csv': '2', 'Q.csv': '3' });
  zip[zip.lastIndexOf('Q.csv')] = 0x81;
  for (const [index, name] of ['d/a.csv', 'é.csv', 'ü.csv'].entries())
    expect(String(await read(zip, name))).toBe(`${index + 1}`);
});

it('two members of one name are refused', async () => {
  const zip = await zipOf({ 'a.csv': '1', 'b.csv': '2' });
  zip.write('a', zip.lastIndexOf('b.csv'));
  expect((await failure(read(zip, 'a.csv'))).message).toContain('2 members called "a.csv"');
});

it('a stored member reads behind a program and before a comment', async () => {
  const zip = Buffer.concat([Buffer.from('#!/bin/sh\n'), stored('a', 'text', 0, 'PK\x05\x06 is in this long comment')]);
  expect(String(await read(zip))).toBe('text');
});

it('no changed byte and no cut gives other content', async () => {
  const content = 'id,name\n1,Ada\n2,Grace\n';
  for (const zip of [await zipOf({ a: content }), stored('a', content)]) {
    for (let at = 0; at < zip.length; at++) {
      const result = await read(zip.map((byte, index) => (index === at ? byte ^ 0x14 : byte))).then(
        String,
        (error) => error.name,
      );
      expect([content, 'FilesystemError']).toContain(result);
      expect((await failure(read(zip.subarray(0, at)))).message).toMatch(/cut short|not a zip/);
    }
  }
});

it.each([
  [8, 1, 'is encrypted'],
  [10, 12, 'packed with bzip2'],
])('a member that cannot be unpacked says why', async (field, value, reason) => {
  const zip = await zipOf({ a: 'x' });
  zip.writeUInt16LE(value, indexOf(zip) + field);
  expect(await failure(read(zip))).toMatchObject({ code: 'UNSUPPORTED', message: expect.stringContaining(reason) });
});

it('too great an expansion is refused, whatever size is declared', async () => {
  const zip = await zipOf({ a: Buffer.alloc(33 * 1024 ** 2) });
  expect((await failure(read(zip))).code).toBe('LIMIT_EXCEEDED');
  expect((await read(zip, 'a', limitsOf({ expansion: 2000 }))).length).toBe(33 * 1024 ** 2);
  zip.writeUInt32LE(100, indexOf(zip) + 24);
  expect((await failure(read(zip))).message).toContain('longer than the index says');
});

it('a failure of the source is passed on as it is', async () => {
  const error = new Error('the connection broke');
  const input = seekable(await zipOf({ a: randomBytes(300_000) }));
  const broken = {
    ...input,
    async *chunks(offset) {
      yield* input.chunks(offset, 10_000);
      throw error;
    },
  };
  expect(await failure(joined((await openMember(broken, 'a', limits)).chunks()))).toBe(error);
});

it('replacing a member keeps the others byte for byte', async () => {
  const before = await zipOf({ a: 'first', b: 'old', c: 'third'.repeat(100) });
  const after = await joined(zipWithMember('b', streamOf('new'), { input: seekable(before), limits }));
  expect(await unzipped(after)).toEqual({ a: 'first', b: 'new', c: 'third'.repeat(100) });
  const [, b, c] = (await openArchive(seekable(before), limits)).entries;
  const others = Buffer.concat([before.subarray(0, b.offset), before.subarray(c.offset, indexOf(before))]);
  expect(after.subarray(0, others.length)).toEqual(others);
});

it.each(['', '/a', '../a', 'a/', 'a\\b'])('%j cannot name a new member', async (name) => {
  expect((await failure(joined(zipWithMember(name, streamOf('x'))))).code).toBe('INVALID_ARGUMENT');
});

it('offsets past 4 GiB are written and read', async () => {
  const gap = 5 * 1024 ** 3;
  const end = stored('a', 'far', gap);
  const at = (offset, length) =>
    Buffer.concat([Buffer.alloc(Math.max(0, gap - offset)), end.subarray(Math.max(0, offset - gap))]).subarray(
      0,
      length,
    );
  const input = {
    size: gap + end.length,
    read: async (...range) => at(...range),
    chunks: (...range) => streamOf(at(...range)),
  };
  expect(String(await joined((await openMember(input, 'a', limits)).chunks()))).toBe('far');
});

it('more than 65,535 members are written and read', async () => {
  const zip = await zipOf({
    ...Object.fromEntries(Array.from({ length: 66_000 }, (_, index) => [`f${index}`, ''])),
    z: 'last',
  });
  expect(String(await read(zip, 'z'))).toBe('last');
});
