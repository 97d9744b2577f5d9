import { CLI, fs, jsonLines, run, shellLine, succeeds } from '#support/command';
import { contents, folder } from '#support/files';
import { createContainer } from '#support/stores';
import { randomBytes } from 'node:crypto';
import { describe, expect, inject, it } from 'vitest';
import { formatSize } from '../src/output/format.js';
import { renderTable, renderWide } from '../src/output/table.js';

const numbered = (count) =>
  Object.fromEntries(Array.from({ length: count }, (_, index) => [String(index).padStart(4, '0'), 'x']));
const basenames = (text) =>
  text
    .trim()
    .split('\n')
    .map((uri) => uri.split('/').pop());

describe('ls', () => {
  it('prints tables of ten, and never asks when piped', async () => {
    const { stdout, stderr } = await fs(['ls'], { cwd: folder({ ...numbered(11), big: Buffer.alloc(2560) }) });
    expect(stdout.match(/Type +│ +Size │ Modified +│ URI/g)).toHaveLength(2);
    expect(stdout).toMatch(/file │ 2\.50 KiB │ \d{4}-\d\d-\d\dT[\d:]+Z │ file:\/\/\/.*big/);
    expect(stderr).toBe('');
  });

  it('takes an offset and a limit, warning only if entries were left', async () => {
    const cwd = folder(numbered(5));
    const { stdout, stderr } = await fs(['ls', '-s', '--offset', '1', '--limit', '2'], { cwd });
    expect(basenames(stdout)).toEqual(['0001', '0002']);
    expect(stderr).toMatch(/truncated/);
    expect((await fs(['ls', '--limit', '5'], { cwd })).stderr).toBe('');
  });

  it('prints NDJSON, and takes patterns unless the name exists', async () => {
    const cwd = folder({ 'd/a.csv': 'abc', 'd/b.txt': '', 'r[1]/x': '', r1: '' });
    expect(jsonLines(await succeeds(fs(['ls', '--format=json', '**/*.csv'], { cwd })))).toEqual([
      { uri: `file://${cwd}/d/a.csv`, type: 'file', size: 3, modified: expect.stringMatching(/Z$/) },
    ]);
    expect(basenames(await succeeds(fs(['ls', '-s', 'r[1]'], { cwd })))).toEqual(['x']);
    expect(basenames(await succeeds(fs(['ls', '-s', '*'], { cwd: `${cwd}/r[1]` })))).toEqual(['x']);
    expect(await fs(['ls', '*.none'], { cwd })).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('nothing matches'),
    });
  });

  it('loads no package at all for a local folder', async () => {
    const onImport = `data:text/javascript,import { writeSync } from 'node:fs';
      export const load = (url, context, next) => (writeSync(2, url + ' '), next(url, context));`;
    const spy = `require('node:module').register(${JSON.stringify(onImport)});
      process.on('exit', () => console.error(Object.keys(require.cache).join(' ')));`;
    const cwd = folder({ 'spy.cjs': spy });
    const { stderr } = await run(process.execPath, ['--require', './spy.cjs', CLI, 'ls'], { cwd });
    expect(stderr).toContain('cli.js');
    expect(stderr).not.toContain('node_modules');
  });

  it('draws ASCII rows exactly as cli-table3 does', async () => {
    const args = [
      [{ title: 'Type' }, { title: 'Size', align: 'right' }],
      [
        ['directory', '-'],
        ['file', '1.00 KiB'],
      ],
      (title) => title,
    ];
    expect(await renderTable(...args)).toBe(await renderWide(...args));
  });

  it.each([
    [1023, '1023 B'],
    [1024, '1.00 KiB'],
    [1024 ** 2 - 1, '1.00 MiB'],
    [3_271_557, '3.12 MiB'],
  ])('shows %d as %s', (size, text) => {
    expect(formatSize(size)).toBe(text);
  });
});

it('cat streams exact bytes, ranges and patterns, and goes on after a failure', async () => {
  const bytes = randomBytes(700_000);
  const cwd = folder({ bytes, 'a.txt': 'hello', 'b.txt': 'world' });
  expect((await fs(['cat', 'bytes'], { cwd })).bytes.equals(bytes)).toBe(true);
  expect(await succeeds(fs(['cat', '*.txt', '--offset', '-3', '--length', '2'], { cwd }))).toBe('llrl');
  expect(await fs(['cat', 'a.txt', 'none', 'b.txt'], { cwd })).toMatchObject({ code: 1, stdout: 'helloworld' });
});

it('stat describes one path, and refuses a pattern', async () => {
  const cwd = folder({ 'a.csv': 'abc' });
  expect(await succeeds(fs(['stat', 'a.csv'], { cwd }))).toMatch(
    /^URI +file:.*\nProtocol +file\nPath +\/.*\nType +file\nSize +3 B\nModified +\d/,
  );
  expect(JSON.parse(await succeeds(fs(['stat', 'a.csv', '--format=json'], { cwd })))).toEqual({
    ...{ uri: `file://${cwd}/a.csv`, protocol: 'file', path: `${cwd}/a.csv`, type: 'file', size: 3 },
    ...{ modified: expect.any(String), etag: expect.any(String), contentType: 'text/csv', metadata: {} },
  });
  expect(await fs(['stat', '*.csv'], { cwd })).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('not a pattern'),
  });
});

it('touch creates a file, and empties one only when forced', async () => {
  const cwd = folder({ kept: 'x', emptied: 'x' });
  const results = await Promise.all(
    [['new'], ['kept'], ['-F', 'emptied']].map((args) => fs(['touch', ...args], { cwd })),
  );
  expect(results.map(({ code }) => code)).toEqual([0, 1, 0]);
  expect(contents(cwd)).toEqual({ new: '', kept: 'x', emptied: '' });
});

it('du totals sizes and counts files', async () => {
  expect(await succeeds(fs(['du'], { cwd: folder({ a: Buffer.alloc(2048), 'd/b': 'xx' }) }))).toBe(
    '2.00 KiB (2050 bytes) in 2 files\n',
  );
});

it('url prints a link that works', async () => {
  const uri = `az://${await createContainer(inject('servers').azure)}/a`;
  await succeeds(fs(['cp', '-', uri], { input: 'linked' }));
  expect(await (await fetch(await succeeds(fs(['url', uri, '--expires-in', '15m'])))).text()).toBe('linked');
});

it('mounts shows no secret, and takes the global flags before or after its name', async () => {
  const mount = '{ type: aws_s3, bucket: acme, client: { access_key_id: SECRET, access_key_secret: SECRET } }';
  const cwd = folder({ 'c.yaml': `fstabs: { one: ~, two: { filesystems: { warehouse: ${mount} } } }` });
  const before = await succeeds(fs(['--config', 'c.yaml', '-f', 'two', 'mounts'], { cwd }));
  expect(before).toMatch(/warehouse +│ aws_s3 │ acme/);
  expect(before).not.toContain('SECRET');
  expect(await succeeds(fs(['mounts', '--fstab=two', '--config', 'c.yaml'], { cwd }))).toBe(before);
});

describe('every command', () => {
  it('has examples in its help', async () => {
    const names = (await succeeds(fs(['--help']))).split('Commands for files:')[1].match(/(?<=^ {2})(?!help|fs )\w+/gm);
    expect(names).toEqual(
      expect.arrayContaining(['ls', 'cat', 'cp', 'mv', 'rm', 'stat', 'touch', 'mounts', 'du', 'url']),
    );
    for (const name of names)
      expect(await succeeds(fs([name, '--help']))).toMatch(new RegExp(`Examples:\n.*fs ${name}`));
  });

  it.each([
    [['lss']],
    [['ls', '--limit', 'x']],
    [['ls', '--format=xml']],
    [['cp', 'one']],
    [['rm', '-rf', 'x']],
    [['mv', 'a', '-']],
    [[]],
  ])('exits 2 for %j', async (args) => expect(await fs(args)).toMatchObject({ code: 2, stdout: '' }));

  it('fails in one line, with the stack only for --debug', async () => {
    expect(await fs(['ls', 's4://a'])).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/^error: .*s4.*Available: file.*\n$/),
    });
    expect((await fs(['ls', 's4://a', '--debug'])).stderr).toMatch(/\n +at /);
  });

  it.each([[['ls']], [['ls', '-s']], [['cat', 'big']], [['cp', 'big', '-']], [['cp', 'big', 'stdout://']]])(
    'ends %j quietly on a closed pipe',
    async (args) => {
      const cwd = folder({ ...numbered(2000), big: Buffer.alloc(4_000_000) });
      expect(await run('bash', ['-o', 'pipefail', '-c', `${shellLine(args)} | head -c 1`], { cwd })).toMatchObject({
        code: 0,
        stderr: '',
      });
    },
  );

  it('fails if its output cannot be written', async () => {
    expect(await run('sh', ['-c', `${shellLine(['cat', 'a'])} >/dev/full`], { cwd: folder({ a: 'x' }) })).toMatchObject(
      { code: 1 },
    );
  });
});
