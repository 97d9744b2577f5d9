import { fs, jsonLines, succeeds } from '#support/command';
import { contents, folder } from '#support/files';
import { utimesSync } from 'node:fs';
import { expect, it } from 'vitest';

const FILES = { '.hidden': '1', 'a/large': '12345', 'a/deep/er/x': '123', 'b/small': '12', 'b/empty/': '' };
const cwd = folder(FILES);
utimesSync(`${cwd}/b/small`, 0, 1000);
utimesSync(`${cwd}/a/large`, 0, 2000);
const local = (text) => text.replaceAll(`file://${cwd}`, '.');
const output = async (line) => local(await succeeds(fs(line.split(' '), { cwd })));

it.each([
  ['ls -sa', './.hidden ./a ./b'],
  ['ls -sR a/deep b', './a/deep/er ./a/deep/er/x ./b/empty ./b/small'],
  ['ls -sr --min-size 1 --sort size', './a/large ./a/deep/er/x ./b/small ./.hidden'],
  ['ls -sr --min-size 1 --sort size --limit 1', './a/large'],
  ['ls -sr --min-size 1 --sort time --reverse --limit 2', './b/small ./a/large'],
  ['ls -s --reverse', './b ./a ./.hidden'],
])('%s', async (line, names) => expect((await output(line)).trim().split('\n')).toEqual(names.split(' ')));

it('ls goes on after an argument that is missing', async () => {
  const { code, stdout, stderr } = await fs(['ls', '-s', 'none', 'b'], { cwd });
  expect([code, local(stdout), local(stderr)]).toEqual([
    1,
    './b/empty\n./b/small\n',
    expect.stringMatching(/^error: .*none.*\n$/),
  ]);
});

it('-h beside anything else means sizes, and alone still means help', async () => {
  expect(await output('ls -lh')).toBe(await output('ls'));
  expect(await output('du -sh')).toBe('11 B in 4 files\n');
  expect(await output('du -h a')).toBe('8 B in 2 files\n');
  for (const line of ['ls -h', 'du -h', 'du a --help']) expect(await output(line)).toMatch(/^Usage/);
});

it('du --depth shows where the space went', async () => {
  expect(
    jsonLines(await output('du --depth 2 --format=json')).map(({ uri, size, files }) => `${uri} ${size} ${files}`),
  ).toEqual(['./a/deep 3 1', './a 8 2', './b/empty 0 0', './b 2 1', '. 11 4']);
  expect(await output('du -sh a b')).toMatch(/^ +8 B +2 files {2}\.\/a\n +2 B +1 file {2}\.\/b\n$/);
});

it('tree draws a folder', async () => {
  expect(await output('tree --depth 2')).toBe(`.
├── .hidden (1 B)
├── a/
│   ├── deep/
│   └── large (5 B)
└── b/
    ├── empty/
    └── small (2 B)

4 directories, 3 files, 8 B
`);
});

it.each([
  ['mb s3://acme', 'fs mkdir'],
  ['rb s3://acme', 'fs rmdir'],
  ['copy a b', 'fs cp'],
  ['lsl a', 'fs ls -r'],
  ['rm -rf a', '-f is --fstab'],
  ['rm -fr a', '-f is --fstab'],
  ['rm -f .hidden', '-f is --fstab'],
  ['rm -r -f a b', '-f is --fstab'],
])('%s explains itself, and changes nothing', async (line, hint) => {
  const { code, stderr } = await fs(line.split(' '), { cwd });
  expect([code > 0, stderr, contents(cwd)]).toEqual([true, expect.stringContaining(hint), FILES]);
});
