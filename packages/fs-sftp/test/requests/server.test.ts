import { startOpenSsh, startRelay } from '#support/file-servers';
import { collect, contents, failure, folder } from '#support/files';
import { intercepting } from '#support/layers';
import { fromFile, pipeline, toArray } from '@crossmount/etl';
import { FilesystemTable, localFilesystem } from '@crossmount/filesystem';
import { sftpFilesystem } from '@crossmount/fs-sftp';
import { execFileSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import {
  appendFileSync,
  closeSync,
  lstatSync,
  openSync,
  readFileSync,
  statSync,
  symlinkSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import ssh2 from 'ssh2';
import { afterAll, describe, expect, inject, it, onTestFinished } from 'vitest';

const { sftp } = inject('tools');
const server = sftp && (await startOpenSsh());
afterAll(() => server?.stop?.());

const tableOf = (options, local = localFilesystem()) =>
  new FilesystemTable().mount('file', local).mount('sftp', sftpFilesystem({ client: server.client, ...options }));
const startOfSecond = () => sleep(1020 - (Date.now() % 1000));

describe.skipIf(!sftp)('times in whole seconds', () => {
  it.each([0, -3600])(
    "sync notices an edit of the source in the second of its copy, with the server's clock at %i s",
    async (skew) => {
      const [table, root] = [tableOf(), folder({ 'in/a': '' })];
      const sync = () => table.sync(`sftp://${root}/in`, `${root}/out`);
      await startOfSecond();
      const second = Math.floor(Date.now() / 1000) + skew;
      const edit = (text) => (writeFileSync(`${root}/in/a`, text), utimesSync(`${root}/in/a`, second, second));
      edit('one');
      await Promise.all([sync(), sleep(700).then(() => edit('two'))]);
      await sync();
      expect(contents(`${root}/out`)).toEqual({ a: 'two' });
    },
  );

  it('sync notices an edit of the destination in the second of its copy, and then reads nothing', async () => {
    const reads = [];
    const watched = sftpFilesystem({ client: server.client }).withLayer(
      intercepting((send, { method }) => (method === 'read' && reads.push(method), send())),
    );
    const [table, root] = [
      new FilesystemTable().mount('file', localFilesystem()).mount('sftp', watched),
      folder({ 'in/a': '' }),
    ];
    const sync = async () => (await table.sync(`${root}/in`, `sftp://${root}/out`)).copied;
    await startOfSecond();
    writeFileSync(`${root}/in/a`, 'one');
    await sync();
    const { mtime } = statSync(`${root}/out/a`);
    writeFileSync(`${root}/out/a`, 'two');
    utimesSync(`${root}/out/a`, mtime, mtime);
    expect([await sync(), contents(`${root}/out`), await sync()]).toEqual([1, { a: 'one' }, 0]);
    reads.length = 0;
    expect([await sync(), reads]).toEqual([0, []]);
  });

  it('once does not take a later edit in the same second for loaded', async () => {
    const [table, root, rows] = [tableOf(), folder({ 'a.csv': '' }), []];
    const load = () =>
      pipeline('p')
        .read(fromFile(`sftp://${root}/*.csv`, { once: true }))
        .write(toArray(rows))
        .run({ config: {}, table, store: `${root}/store` });
    await startOfSecond();
    const second = Math.floor(Date.now() / 1000);
    const edit = (text) => (writeFileSync(`${root}/a.csv`, text), utimesSync(`${root}/a.csv`, second, second));
    edit('n\n1\n');
    await Promise.all([load(), sleep(800).then(() => edit('n\n2\n'))]);
    await load();
    expect(rows.at(-1)).toEqual({ n: '2' });
  });
});

describe.skipIf(!sftp)('mv', () => {
  it.each([
    [10, 'status'],
    [10, 'put'],
    [9_000_000, 'putPart'],
    [9_000_000, 'complete'],
  ])('keeps a file of %i bytes that grows at the %s of its copy', async (size, moment) => {
    const root = folder({ a: Buffer.alloc(size) });
    utimesSync(`${root}/a`, 1e9, 1e9);
    const growing = intercepting((send, { method, key }) => {
      if (method === moment && key.endsWith('out/a')) appendFileSync(`${root}/a`, 'more');
      return send();
    });
    const error = await failure(
      tableOf({}, localFilesystem().withLayer(growing)).mv(`sftp://${root}/a`, `${root}/out/`),
    );
    expect([error.code, readFileSync(`${root}/a`).subarray(-4).toString()]).toEqual(['PRECONDITION_FAILED', 'more']);
  });

  it('keeps a file that is moved onto itself under another address', async () => {
    const relay = await startRelay(server.port);
    onTestFinished(relay.close);
    const table = tableOf().mount('alias', sftpFilesystem({ client: { ...server.client, port: relay.port } }));
    for (const [from, to] of [
      ['sftp', 'file'],
      ['sftp', 'alias'],
      ['file', 'sftp'],
    ]) {
      const root = folder({ a: 'precious' });
      utimesSync(`${root}/a`, 1e9, 1e9);
      await failure(table.mv(`${from}://${root}/a`, `${to}://${root}/a`));
      expect(contents(root), `${from} to ${to}`).toEqual({ a: 'precious' });
    }
  });
});

describe.skipIf(!sftp)('on a server', () => {
  it('many files share one connection, and keep their times and modes', async () => {
    const relay = await startRelay(server.port);
    onTestFinished(relay.close);
    const root = folder(Object.fromEntries(Array.from({ length: 200 }, (_, n) => [`in/${n % 20}/${n}`, 'same'])));
    utimesSync(`${root}/in/0/0`, 1e9, 1e9);
    writeFileSync(`${root}/in/secret`, '', { mode: 0o400 });
    const table = tableOf({ client: { ...server.client, port: relay.port } });
    for (const round of ['new', 'replacing'])
      expect((await table.cp(`${root}/in`, `sftp://${root}/out`, { recursive: true })).copied, round).toBe(201);
    await table.cp(`sftp://${root}/out`, `${root}/back`, { recursive: true });
    expect([contents(`${root}/back`), relay.connections]).toEqual([contents(`${root}/in`), 1]);
    expect(statSync(`${root}/back/0/0`).mtimeMs).toBe(1e12);
    expect(statSync(`${root}/back/secret`).mode & 0o777).toBe(0o400);
  });

  it('links are listed as such, written through, never walked, and cannot leave a root', async () => {
    const root = folder({ 'out/a': 'kept', 'in/b': 'b' });
    symlinkSync('../out', `${root}/in/up`);
    symlinkSync('b', `${root}/in/c`);
    const table = tableOf();
    const listed = await collect(table.list(`sftp://${root}/in`, { recursive: true }));
    expect(listed.map(({ path, type }) => `${path.basename} ${type}`)).toEqual(['b file', 'c symlink', 'up symlink']);
    await table.write(`sftp://${root}/in/c`, 'through');
    expect([readFileSync(`${root}/in/b`, 'utf8'), lstatSync(`${root}/in/c`).isSymbolicLink()]).toEqual([
      'through',
      true,
    ]);
    await expect(
      tableOf({ root: `${root}/in` })
        .readFrom('sftp://up/a')
        .content(),
    ).rejects.toThrow('outside');
    await table.mv(`sftp://${root}/in/up`, `${root}/moved`, { recursive: true });
    symlinkSync('../out', `${root}/in/up`);
    await table.rm(`sftp://${root}/in`, { recursive: true });
    expect(contents(root)).toEqual({ 'out/a': 'kept', 'moved/a': 'kept' });
  });

  it('a drop box that forbids looking and renaming is told of in_place, and takes files with it', async () => {
    const box = await startOpenSsh({
      forbidden: 'rename,posix-rename,stat,lstat,fstat,setstat,fsetstat,opendir,fsync',
    });
    onTestFinished(box.stop);
    const [source, root] = [folder({ a: 'one', b: Buffer.alloc(9_000_000, 'b') }), folder()];
    await expect(tableOf({ client: box.client }).cp(`${source}/a`, `sftp://${root}/`)).rejects.toThrow(
      'set options.in_place',
    );
    expect(contents(root)).toEqual({});
    await tableOf({ client: box.client, inPlace: true }).cp([`${source}/a`, `${source}/b`], `sftp://${root}/`);
    expect(contents(root)).toEqual(contents(source));
  });

  it('keepalives do not hide that the server is stuck', async () => {
    const talkative = await startOpenSsh({ settings: ['ClientAliveInterval 1'] });
    const pipe = `${folder()}/pipe`;
    execFileSync('mkfifo', [pipe]);
    onTestFinished(() => (closeSync(openSync(pipe, 'r+')), talkative.stop()));
    const files = sftpFilesystem({ client: talkative.client, timeout: 2.5, retries: 0 });
    await expect(files.readFrom(pipe).content()).rejects.toThrow('silent');
  });

  it('replies that are short and out of order give the right bytes (simulated)', async () => {
    const bytes = randomBytes(700_000);
    const serve = (stream) => {
      stream.on('OPEN', (id) => stream.handle(id, Buffer.from('h')));
      stream.on('FSTAT', (id) => stream.attrs(id, { mode: 0o100644, size: bytes.length, atime: 1, mtime: 1 }));
      stream.on('CLOSE', (id) => stream.status(id, 0));
      stream.on('READ', (id, _, offset, length) =>
        setTimeout(
          () => stream.data(id, bytes.subarray(offset, offset + Math.min(length, 1000 + (offset % 9001)))),
          offset % 7,
        ),
      );
    };
    const short = new ssh2.Server({ hostKeys: [readFileSync(server.hostKeys[0].file)] }, (client) => {
      client.on('authentication', (login) => login.accept()).on('error', () => undefined);
      client.on('session', (accept) => accept().on('sftp', (open) => serve(open())));
      onTestFinished(() => void client.end());
    });
    await once(short.listen(0, '127.0.0.1'), 'listening');
    onTestFinished(() => void short.close());
    const files = sftpFilesystem({ client: { ...server.client, port: short.address().port } });
    expect(bytes.equals(await files.readFrom('a').bytes())).toBe(true);
  });
});
