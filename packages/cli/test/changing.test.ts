import { eventually, fs, jsonLines, run, shellLine, startFs, succeeds } from '#support/command';
import { contents, folder } from '#support/files';
import { execFileSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, it } from 'vitest';

describe('cp', () => {
  it("puts a directory's contents under the destination, so a second run changes nothing", async () => {
    const cwd = folder({ 'd/a': 'a', 'd/sub/b': 'b', 'd/empty/': '' });
    expect((await fs(['cp', 'd', 'copy'], { cwd })).stderr).toMatch(/add -r/);
    for (let round = 0; round < 2; round++) {
      expect(await fs(['cp', '-r', 'd', 'copy'], { cwd })).toMatchObject({
        code: 0,
        stdout: '',
        stderr: expect.stringMatching(/^Copied 2 files/),
      });
      expect(contents(`${cwd}/copy`)).toEqual(contents(`${cwd}/d`));
    }
  });

  it("keeps a match's path below the pattern's fixed start, and never matches its own output", async () => {
    const cwd = folder({ 'd/a.csv': 'a', 'd/sub/b.csv': 'b', 'd/c.txt': '' });
    for (let round = 0; round < 2; round++) await succeeds(fs(['cp', 'd/**/*.csv', 'd/zz/'], { cwd }));
    expect(contents(`${cwd}/d/zz`)).toEqual({ 'a.csv': 'a', 'sub/b.csv': 'b' });
  });

  it('reads standard input and writes standard output', async () => {
    const cwd = folder();
    await succeeds(fs(['cp', '-', 'a'], { cwd, input: 'piped' }));
    await succeeds(fs(['cp', '-n', '-', 'a'], { cwd, input: 'other' }));
    expect(await fs(['cp', 'a', '-'], { cwd })).toMatchObject({ stdout: 'piped', stderr: '' });
    expect(await succeeds(fs(['cp', '-', '-'], { input: 'through' }))).toBe('through');
  });

  it('changes nothing with --dry-run, and spares files with -n', async () => {
    const cwd = folder({ a: 'a', b: 'b', 'd/a': 'old' });
    expect(await succeeds(fs(['cp', '-n', '--dry-run', 'a', 'b', 'd'], { cwd }))).toMatch(/^copy .*\/b -> .*\/d\/b$/m);
    expect(contents(`${cwd}/d`)).toEqual({ a: 'old' });
    await succeeds(fs(['cp', '-n', 'a', 'b', 'd'], { cwd }));
    expect(contents(`${cwd}/d`)).toEqual({ a: 'old', b: 'b' });
  });

  it('goes on after a failure, names it, and prints one event a line', async () => {
    const cwd = folder({ a: 'a', b: 'b' });
    const { code, stdout, stderr } = await fs(['cp', '--format=json', 'a', 'none', 'b', 'd/'], { cwd });
    expect(code).toBe(1);
    expect(
      jsonLines(stdout)
        .map(({ action, uri }) => `${action} ${uri.slice(cwd.length + 8)}`)
        .sort(),
    ).toEqual(['copy d/a', 'copy d/b', 'error none']);
    expect(stderr).toMatch(/^error: .*none: no such file.*\nCopied 2 files.*1 failed\n$/);
  });

  it('on Ctrl-C exits 130, and leaves the old file and no other', async () => {
    const cwd = folder({ a: 'old' });
    const { child, done } = startFs(['cp', '-', 'a'], { cwd, input: null });
    child.stdin.write(Buffer.alloc(3_000_000));
    await eventually(() => readdirSync(cwd).length === 2);
    child.kill('SIGINT');
    child.stdin.end();
    expect(await done).toMatchObject({ code: 130, stderr: '' });
    expect(contents(cwd)).toEqual({ a: 'old' });
  });

  it('can be interrupted while it waits on a named pipe', async () => {
    const cwd = folder({ a: 'x' });
    execFileSync('mkfifo', [`${cwd}/pipe`]);
    const { child, done, until } = startFs(['cp', '--format=json', 'pipe', 'a', 'd/'], { cwd });
    await until((output) => output.includes('copy'));
    await sleep(100);
    child.kill('SIGINT');
    expect([130, 'SIGINT']).toContain((await done).code);
  });
});

it('mv expands a pattern only with --glob, and finishes an interrupted move', async () => {
  const cwd = folder({ 'd/a': 'a', 'd/sub/b': 'b', 'moved/a': 'a', 'r1.csv': 'r' });
  expect(await fs(['mv', 'r[1].csv', 'moved/'], { cwd })).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('--glob'),
  });
  await succeeds(fs(['mv', '--glob', 'r[1].csv', 'moved/'], { cwd }));
  await succeeds(fs(['mv', '-r', 'd', 'moved'], { cwd }));
  expect(contents(cwd)).toEqual({ 'moved/a': 'a', 'moved/sub/b': 'b', 'moved/r1.csv': 'r' });
});

it("rm needs -r for a directory, --glob for a pattern and --force for a mount's root", async () => {
  const config = 'fstabs: { main: { filesystems: { data: { type: file, root: data } } } }';
  const files = { 'fstab.yaml': config, 'data/a.tmp': '', 'data/d/b': '' };
  const cwd = folder(files);
  for (const args of [['data'], ['data/*.tmp'], ['-r', 'data://'], ['-r', '']])
    expect((await fs(['rm', ...args], { cwd })).code).toBe(1);
  expect(await succeeds(fs(['rm', '-r', '--dry-run', 'data://d'], { cwd }))).toBe('remove data://d/b\n');
  expect(contents(cwd)).toEqual(files);
  await succeeds(fs(['rm', '--glob', 'data/*.tmp'], { cwd }));
  expect(contents(`${cwd}/data`)).toEqual({ 'd/b': '' });
  await succeeds(fs(['rm', '-r', '--force', 'data://'], { cwd }));
  expect(contents(cwd)).toEqual({ 'fstab.yaml': config, 'data/': '' });
});

it("a URI in rclone's spelling is refused, unless it is meant as a local name", async () => {
  const cwd = folder({ a: 'precious', 'fstab.yaml': 'etl: { store: "s3:bucket/runs" }' });
  const before = contents(cwd);
  for (const [args, meant] of [
    [['mv', 'a', 'az:lake/a'], 'az://lake/a'],
    [['mv', 'a', 'az:/lake/a'], 'az://lake/a'],
    [['sync', 'a', 's3:'], 's3://'],
    [['cp', '-', 'file:/tmp/a'], 'file:///tmp/a'],
    [['convert', 'a', 's3:lake/a.csv', '--from', 'text'], 's3://lake/a.csv'],
    [['etl', 'runs', '--store', 'az:lake'], 'az://lake'],
    [['etl', 'runs'], 's3://bucket/runs'],
  ])
    expect(await fs(args, { cwd })).toMatchObject({ code: 1, stderr: expect.stringContaining(`Write ${meant} for`) });
  expect(contents(cwd)).toEqual(before);

  for (const name of ['./az:lake/b', 'az:lake/c', '10:30/d']) await succeeds(fs(['cp', 'a', name], { cwd }));
  expect(contents(cwd)).toMatchObject({ 'az:lake/b': 'precious', 'az:lake/c': 'precious', '10:30/d': 'precious' });
});

it('mistakes that would cost a file are refused', async () => {
  const cwd = folder({ a: 'precious', 'd/cache/x': 'x', 's/y': 'y' });
  const before = contents(cwd);
  const lines = [
    shellLine(['mv', 'a', 'memory://a']),
    shellLine(['mv', 'a', 's3:/bucket/a']),
    `${shellLine(['cp', '-', 'a'])} < d`,
    `${shellLine(['mv', 'a'])} "$(printf 'caf\\351')"`,
    shellLine(['sync', '--delete', 's', 'd', '--exclude', `${cwd}/d/cache`]),
    shellLine(['rm', '-r', '--glob', 'memory://*']),
  ];
  const results = await Promise.all(lines.map((line) => run('sh', ['-c', line], { cwd })));
  expect(results.map(({ code }) => code)).toEqual([2, 1, 1, 2, 1, 1]);
  expect(results.at(-1).stderr).toMatch(/--force/);
  expect(contents(cwd)).toEqual(before);
});
