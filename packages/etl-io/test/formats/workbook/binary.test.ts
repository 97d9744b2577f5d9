import { FilesystemError } from '@crossmount/filesystem';
import * as XLSX from '@e965/xlsx';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { limitsOf } from '../../../src/contract/limits.js';
import { openBook } from '../../../src/formats/workbook/open.js';
import { zipOf } from '../xlsx/workbooks.js';
import { biff, compound, read, record, rowsOf, words, written } from './kinds.js';

const valuesOf = async (bytes, options) => (await rowsOf(bytes, { header: false, ...options })).map(Object.values);
const integer = (row, column, value, style = 0) =>
  record(0x27e, words(row, column, style, (value << 2) | 2, value >> 14));
const formula = (row, kind) => record(6, words(row, 0, 0, kind, 0, 0, 0xffff, 0, 0, 0, 0));
const label = (bytes) => record(0x204, words(0, 0, 0, bytes.length), bytes);
const TABLE = { S: Array.from({ length: 60 }, (_, index) => [`text ${index}`, index + 0.5, index % 2 === 0]) };

function membersOf(xlsb) {
  const zip = XLSX.CFB.read(xlsb, { type: 'buffer' });
  const members = zip.FullPaths.map((path, index) => [path.replace(/^[^/]*\//, ''), zip.FileIndex[index].content]);
  return Object.fromEntries(
    members.filter(([, content]) => content?.length).map(([name, content]) => [name, Buffer.from(content)]),
  );
}

it.each([
  [1252, '\x80\xe9', '€é'],
  [1251, '\xc4\xe0', 'Да'],
  [932, '\x93\xfa', '日'],
  [10000, '\x8e', 'é'],
])('reads BIFF5 in the code page %i', async (page, bytes, text) => {
  const file = biff({ version: 0x500, globals: [record(0x42, words(page))], cells: [label(bytes)] });
  expect(await read(compound({ Book: file }), { header: ['a'] })).toEqual({ rows: [{ a: text }], warnings: [] });
});

it('tells of a code page that is missing or unknown, and takes the option', async () => {
  const file = (...globals) => biff({ version: 0x500, globals, cells: [label('\xc4')] });
  expect((await read(file())).warnings).toEqual([expect.stringContaining('states no code page')]);
  expect(await valuesOf(file(), { encoding: 'windows-1251' })).toEqual([['Д']]);
  await expect(read(file(record(0x42, words(4242))))).rejects.toThrow('code page 4242');
});

it('joins a shared string that changes its width between records', async () => {
  const globals = [
    record(0xfc, words(2, 0, 2, 0, 4), '\x08', words(1), 'ab'),
    record(0x3c, '\x01', Buffer.from('яю', 'utf16le'), words(0)),
    record(0x3c, words(0, 1), '\0z'),
  ];
  const cells = [0, 1].map((index) => record(0xfd, words(0, index, 0, index, 0)));
  expect(await valuesOf(biff({ globals, cells }))).toEqual([['abяю', 'z']]);
});

it('sorts cells, takes the later of two, and passes over a chart', async () => {
  const chart = [record(0x809, words(0x600, 0x20)), integer(0, 0, 99), record(0x0a)];
  const cells = [integer(1, 0, 1), integer(0, 0, 2), integer(1, 0, -3), ...chart];
  expect(await valuesOf(biff({ cells }))).toEqual([[2], [-3]]);
});

it('knows the date formats of East Asian locales', async () => {
  expect(await valuesOf(biff({ globals: [record(0xe0, words(0, 31))], cells: [integer(0, 0, 46053)] }))).toEqual([
    ['2026-01-31'],
  ]);
});

it('tells a formula that gives empty text from one that was never calculated', async () => {
  const uncalculated = [formula(0, 3), integer(0, 1, 1)];
  expect(await read(biff({ cells: uncalculated }), { header: ['a', 'b'] })).toEqual({
    rows: [{ a: null, b: 1 }],
    warnings: [expect.stringContaining('formula with no result')],
  });
  const cells = [...uncalculated, formula(1, 0), record(0x207, words(2), '\0ok')];
  expect(await valuesOf(biff({ cells }))).toEqual([
    ['', 1],
    ['ok', null],
  ]);
});

it('reads the workbook itself, not one that is embedded in it', async () => {
  const [own, embedded] = [1, 2].map((value) => biff({ cells: [integer(0, 0, value)] }));
  expect(await valuesOf(compound({ 'MBD01/Workbook': embedded, Workbook: own }))).toEqual([[1]]);
});

it.each([
  ['has a password', biff({ globals: [record(0x2f, words(1))] })],
  ['has a password', compound({ EncryptedPackage: Buffer.alloc(9) })],
  ['no sheets', compound({ WordDocument: Buffer.alloc(9) })],
  ['Excel 4 or before', record(0x409, words(0, 0x10, 0))],
  ['wiped out', biff({ cells: [integer(0, 0, 1), Buffer.alloc(16)] })],
])('refuses: %s', async (problem, bytes) => {
  await expect(read(bytes)).rejects.toThrow(problem);
});

it.each([
  [Buffer.from('d0cf11e0a1b11ae1', 'hex'), 256],
  [Buffer.from('<html>'), 64],
])('refuses a file past its size after one small read', async (start, mebibytes) => {
  const lengths = [];
  const file = { size: mebibytes * 1024 ** 2 + 1, read: async (_, length) => lengths.push(length) && start };
  await expect(openBook(file, { options: {}, limits: limitsOf() })).rejects.toThrow(`up to ${mebibytes} MiB`);
  expect(lengths).toEqual([8192]);
});

it('never takes a sheet that is cut short for a whole one', async () => {
  const stream = Buffer.from(
    XLSX.CFB.find(XLSX.CFB.read(written('biff8', TABLE), { type: 'buffer' }), 'Workbook').content,
  );
  const members = membersOf(written('xlsb', TABLE));
  const part = 'xl/worksheets/sheet1.bin';
  const property = fc.asyncProperty(fc.integer({ min: 1, max: 1500 }), async (lost) => {
    await expect(read(stream.subarray(0, -lost))).rejects.toThrow('damaged');
    await expect(read(zipOf({ ...members, [part]: members[part].subarray(0, -lost) }))).rejects.toThrow('damaged');
  });
  await fc.assert(property, { seed: 18, numRuns: 30 });
});

it('meets any changed bytes with rows or an error of its own', async () => {
  const xls = written('biff8', TABLE, { bookSST: true });
  const members = membersOf(written('xlsb', TABLE, { bookSST: true }));
  const changes = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { minLength: 1, maxLength: 6 });
  const part = fc.constantFrom(...Object.keys(members).filter((name) => name.endsWith('.bin')));
  const property = fc.asyncProperty(changes, part, fc.constantFrom(undefined, 'Name'), async (edits, name, range) => {
    const changed = (bytes) =>
      edits.reduce((copy, [at, byte]) => copy.fill(byte, at % copy.length, (at % copy.length) + 1), Buffer.from(bytes));
    for (const bytes of [changed(xls), await zipOf({ ...members, [name]: changed(members[name]) })])
      expect(await rowsOf(bytes, { range }).catch((error) => error)).toSatisfy(
        (result) => Array.isArray(result) || result instanceof FilesystemError,
      );
  });
  await fc.assert(property, { seed: 18, numRuns: 80 });
});
