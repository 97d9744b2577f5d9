import { run, succeeds } from '#support/command';
import { collect, contents, failure, folder } from '#support/files';
import { FilesystemTable, localFilesystem, memoryFilesystem } from '@crossmount/filesystem';
import { execFileSync } from 'node:child_process';
import * as node from 'node:fs';
import { readFile, writeFile } from 'node:fs/promises';
import { describe, expect, it, onTestFinished } from 'vitest';
import { lockName } from '../../src/backends/disk/temporary-names.js';

const fs = localFilesystem();
const withMemory = () => new FilesystemTable().mount('file', fs).mount('memory', memoryFilesystem());
const linked = (root, links) => (
  Object.entries(links).forEach(([name, target]) => node.symlinkSync(target, `${root}/${name}`)),
  root
);
const library = new URL('../../../../dist/index.js', import.meta.url).href;

describe('a write', () => {
  it("keeps the old file's mode", async () => {
    const root = folder({ a: 'old' });
    node.chmodSync(`${root}/a`, 0o777);
    await fs.write(`${root}/a`, 'new');
    expect(node.statSync(`${root}/a`).mode & 0o777).toBe(0o777);
  });

  it('goes through a link to its target, even one that is not there yet', async () => {
    const root = linked(folder({ target: 'old' }), { link: 'target', broken: 'later' });
    await fs.write(`${root}/link`, 'new');
    await fs.write(`${root}/broken`, 'made');
    expect(contents(root)).toEqual({ link: '-> target', target: 'new', broken: '-> later', later: 'made' });
  });

  it('goes to a pipe or device in place', async () => {
    const pipe = `${folder()}/pipe`;
    execFileSync('mkfifo', [pipe]);
    const text = 'abcdefg'.repeat(500_000);
    const [received] = await Promise.all([readFile(pipe, 'utf8'), fs.write(pipe, text)]);
    expect(received === text).toBe(true);
    expect(node.statSync(pipe).isFIFO()).toBe(true);
    const [content] = await Promise.all([fs.readFrom(pipe).content(), writeFile(pipe, 'back')]);
    expect(content).toBe('back');
  });

  it('says which part of the path is in the way', async () => {
    const root = folder({ a: 'x', 'd/': '' });
    expect((await failure(fs.write(`${root}/a/b`, 'x'))).code).toBe('NOT_DIRECTORY');
    expect((await failure(fs.write(`${root}/d`, 'x'))).code).toBe('IS_DIRECTORY');
    expect((await failure(fs.write(`${root}/${'n'.repeat(300)}`, 'x'))).code).toBe('INVALID_PATH');
    await fs.write(`${root}/d/${'n'.repeat(255)}`, 'x');
  });
});

it('a read fails if the file is edited in place', async () => {
  const path = `${folder({ a: Buffer.alloc(1024 ** 2) })}/a`;
  node.utimesSync(path, 1, 1);
  const chunks = fs.readFrom(path).chunks();
  await chunks.next();
  node.writeFileSync(path, Buffer.alloc(1024 ** 2, 1));
  expect((await failure(collect(chunks))).code).toBe('PRECONDITION_FAILED');
});

describe('conditions between processes', () => {
  it('let one of five create a file, and lose none of their increments or appends', async () => {
    const root = folder({ count: '0' });
    const worker = `
      const fs = (await import('${library}')).localFilesystem();
      await fs.write('once', 'x', { ifAbsent: true }).then(() => console.log('won'), () => {});
      for (let done = 0; done < 40; ) {
        const source = fs.readFrom('count');
        const next = Number(await source.content()) + 1;
        try {
          await fs.write('count', String(next), { ifMatch: (await source.status()).etag, durable: false });
          done++;
        } catch (error) {
          if (error.code !== 'PRECONDITION_FAILED') throw error;
        }
      }
      for (let done = 0; done < 5; done++) {
        const log = fs.appendTo('log');
        await log.append('x');
        await log.close();
      }`;
    const outputs = await Promise.all(
      [1, 2, 3, 4, 5].map(() => succeeds(run(process.execPath, ['--input-type=module', '-e', worker], { cwd: root }))),
    );
    expect(outputs.join('')).toBe('won\n');
    expect(contents(root)).toEqual({ count: '200', once: 'x', log: 'x'.repeat(25) });
  });

  it("outlast a dead writer's lock", async () => {
    const root = folder({ a: 'old', [`${lockName('a')}/ticket`]: '' });
    expect((await collect(fs.list(root))).map(({ path }) => path.basename)).toEqual(['a']);
    await fs.write(`${root}/a`, 'new');
    expect(contents(root)).toEqual({ a: 'new' });
  });
});

describe('links', () => {
  const tangled = () =>
    linked(folder({ 'd/a': 'a' }), { 'd/loop': '.', 'd/self': 'self', 'd/broken': 'nowhere', 'd/z': 'a', 'd/b': 'z' });

  it('are listed, never descended', async () => {
    const entries = await collect(fs.list(`${tangled()}/d`, { recursive: true }));
    expect(entries.map(({ path, type }) => `${path.basename} ${type}`).join()).toBe(
      'a file,b symlink,broken symlink,loop symlink,self symlink,z symlink',
    );
  });

  it('are recreated on disk, also by a second run', async () => {
    const root = tangled();
    for (let round = 0; round < 2; round++) await fs.cp(`${root}/d`, `${root}/copy`, { recursive: true });
    expect(contents(`${root}/copy`)).toEqual(contents(`${root}/d`));
  });

  it("give a file's content to other stores, and the rest are reported", async () => {
    const root = tangled();
    const table = withMemory();
    const { failures } = await failure(table.mv(`${root}/d`, 'memory://d', { recursive: true }));
    expect(failures.map(({ uri }) => uri.split('/').pop()).sort()).toEqual(['broken', 'loop', 'self']);
    for (const name of ['a', 'b', 'z']) expect(await table.readFrom(`memory://d/${name}`).content()).toBe('a');
    expect(Object.keys(contents(`${root}/d`))).toEqual(['broken', 'loop', 'self']);
  });

  it('are removed themselves, whichever way they are named', async () => {
    const outside = folder({ precious: 'x' });
    const root = linked(folder({ 'd/': '' }), { 'd/out': outside, one: outside, two: outside });
    await fs.rm([`${root}/d`, `${root}/one`, `${root}/two/`], { recursive: true });
    expect([contents(root), contents(outside)]).toEqual([{}, { precious: 'x' }]);
  });

  it('keep what lies behind them when they are moved', async () => {
    const outside = folder({ precious: 'x' });
    const root = linked(folder(), { directory: outside, file: `${outside}/precious` });
    await fs.mv(`${root}/directory`, `${root}/d`, { recursive: true });
    await fs.mv(`${root}/file`, `${root}/f`);
    expect([contents(root), contents(outside)]).toEqual([{ 'd/precious': 'x', f: 'x' }, { precious: 'x' }]);
  });

  it('never let a file be moved onto itself', async () => {
    const root = linked(folder({ a: 'x' }), { link: 'a', here: '.' });
    node.linkSync(`${root}/a`, `${root}/hard`);
    for (const [from, to] of [
      ['a', './a'],
      ['a', 'link'],
      ['link', 'a'],
      ['a', 'here/a'],
      ['a', 'hard'],
    ]) {
      expect((await failure(fs.mv(`${root}/${from}`, `${root}/${to}`))).code).toBe('SAME_FILE');
    }
    expect(contents(root)).toMatchObject({ a: 'x', link: '-> a' });
  });

  it('in a destination do not lead a copy outside it', async () => {
    const outside = folder({ f: 'precious' });
    const destination = linked(folder(), { d: outside, f: `${outside}/f` });
    const { failures } = await failure(
      fs.cp(folder({ 'd/f': 'x', f: 'x', ok: 'x' }), destination, { recursive: true }),
    );
    expect(failures.every(({ message }) => message.includes('through the link'))).toBe(true);
    expect([contents(outside), contents(destination).ok]).toEqual([{ f: 'precious' }, 'x']);
  });
});

it('a root is left by neither dots nor links', async () => {
  const outside = folder({ secret: 'x' });
  const root = linked(folder({ 'd/a': 'a' }), {
    out: outside,
    file: `${outside}/secret`,
    future: `${outside}/new`,
    inside: 'd',
  });
  const rooted = localFilesystem({ root });
  expect((await failure(rooted.status('../x'))).code).toBe('INVALID_PATH');
  const escapes = [
    () => rooted.readFrom('out/secret').content(),
    () => rooted.readFrom('file').content(),
    () => collect(rooted.list('out')),
    () => rooted.write('future', 'x'),
    () => rooted.write('out/deep/new', 'x'),
    () => rooted.rm('out/secret'),
    () => rooted.mv('d/a', 'out/'),
  ];
  for (const escape of escapes) expect((await failure(escape())).code).toBe('PERMISSION_DENIED');
  expect(await rooted.readFrom('inside/a').content()).toBe('a');
  expect((await failure(rooted.rm('', { recursive: true }))).message).toMatch(/--force/);
  await rooted.rm('', { recursive: true, force: true });
  expect([contents(root), contents(outside)]).toEqual([{}, { secret: 'x' }]);
});

it('mv crosses devices, keeping modes, times, links and empty directories', async () => {
  const elsewhere = node.mkdtempSync('/dev/shm/crossmount-');
  onTestFinished(() => node.rmSync(elsewhere, { recursive: true }));
  const root = linked(folder({ 'd/run': 'x', 'd/private/empty/': '' }), { 'd/link': 'run' });
  expect(node.statSync(elsewhere).dev).not.toBe(node.statSync(root).dev);
  node.chmodSync(`${root}/d/run`, 0o700);
  node.chmodSync(`${root}/d/private`, 0o700);
  node.utimesSync(`${root}/d/run`, 1e9, 1e9);
  const before = contents(root);
  await fs.mv(`${root}/d`, `${elsewhere}/d`, { recursive: true });
  expect([contents(root), contents(elsewhere)]).toEqual([{}, before]);
  expect(node.statSync(`${elsewhere}/d/run`)).toMatchObject({ mode: 0o100700, mtimeMs: 1e12 });
  expect(node.statSync(`${elsewhere}/d/private`).mode).toBe(0o40700);
});

it('a walk reports a pipe and a name that is not UTF-8, and copies the rest', async () => {
  const root = folder({ a: 'x' });
  execFileSync('mkfifo', [`${root}/pipe`]);
  node.writeFileSync(Buffer.from(`${root}/caf\xe9`, 'latin1'), 'x');
  const { failures, summary } = await failure(withMemory().cp(root, 'memory://d', { recursive: true }));
  expect(failures.map(({ code }) => code).sort()).toEqual(['INVALID_PATH', 'UNSUPPORTED']);
  expect(summary).toMatchObject({ copied: 1, failed: 2 });
});

it('a case-blind destination does not take two names for one file', async () => {
  const fold =
    (work) =>
    (key, ...rest) =>
      work(key.toLowerCase(), ...rest);
  const caseBlind = memoryFilesystem().withLayer((inner) => ({
    ...inner,
    status: fold(inner.status),
    put: fold(inner.put),
    locate: fold(inner.locate),
  }));
  const table = withMemory().mount('blind', caseBlind);
  const root = folder({ 'A.txt': 'upper', 'a.txt': 'lower' });
  expect((await failure(table.mv(root, 'blind://d', { recursive: true }))).code).toBe('ALREADY_EXISTS');
  expect([await table.readFrom('blind://d/a.txt').content(), ...Object.values(contents(root))].sort()).toEqual([
    'lower',
    'upper',
  ]);
  expect((await failure(table.mv('blind://d/a.txt', 'blind://d/A.txt'))).code).toBe('SAME_FILE');
});

it('a tree moved up into its parent overwrites none of itself', async () => {
  const root = folder({ 'sub/x': 'outer', 'sub/sub/x': 'inner' });
  await failure(fs.mv(`${root}/sub`, root, { recursive: true }));
  expect(Object.values(contents(root)).sort()).toEqual(['inner', 'outer']);
});

it('a link into the destination never costs the file that it leads to', async () => {
  const root = linked(folder({ 's/keep': 'x', 'd/a': 'precious', 'd/real': 'precious' }), {
    's/a': '../d/a',
    's/l': '../d/real',
  });
  expect((await failure(fs.cp(`${root}/s`, `${root}/d`, { recursive: true }))).code).toBe('SAME_FILE');
  node.unlinkSync(`${root}/s/a`);
  await fs.sync(`${root}/s`, `${root}/d`, { delete: true, exclude: ['a'], onWarning: () => undefined });
  expect(contents(`${root}/d`)).toMatchObject({ a: 'precious', real: 'precious' });
});

it('a move keeps a source that a device swallowed, or that another source would replace', async () => {
  const root = folder({ f: 'one', 'd/f': 'two' });
  expect((await failure(fs.mv(`${root}/f`, '/dev/null'))).code).toBe('UNSUPPORTED');
  await failure(fs.mv([`${root}/f`, `${root}/d/f`], `${root}/d/`));
  expect(contents(root)).toEqual({ f: 'one', 'd/f': 'two' });
});

it('a move sees an edit whose time was set back, and is not put off by hard links', async () => {
  const root = folder({ a: 'AAAA', 'd/one': 'x' });
  const edit = (text) => (node.writeFileSync(`${root}/a`, text), node.utimesSync(`${root}/a`, 1e9, 1e9));
  edit('AAAA');
  const onProgress = ({ bytes, files }) => bytes > 0 && files === 0 && edit('BBBB');
  expect((await failure(withMemory().mv(`${root}/a`, 'memory://a', { onProgress }))).code).toBe('PRECONDITION_FAILED');
  for (const name of ['two', 'three']) node.linkSync(`${root}/d/one`, `${root}/d/${name}`);
  await withMemory().mv(`${root}/d`, 'memory://d', { recursive: true });
  expect(contents(root)).toEqual({ a: 'BBBB' });
});

it("an append keeps another program's open descriptor alive, and a failed one is undone", async () => {
  const path = `${folder({ log: 'a' })}/log`;
  const theirs = node.openSync(path, 'a');
  const ours = fs.appendTo(path);
  await ours.append('b');
  await ours.close();
  node.writeSync(theirs, 'c');
  node.closeSync(theirs);
  const chunks = function* () {
    yield Buffer.from('half');
    throw new Error('broken');
  };
  const broken = fs.withLayer((inner) => ({
    ...inner,
    append: (key, payload, request) => inner.append(key, { ...payload, chunks }, request),
  }));
  await failure(broken.appendTo(path).close());
  expect(contents(path.replace(/log$/, ''))).toEqual({ log: 'abc' });
});
