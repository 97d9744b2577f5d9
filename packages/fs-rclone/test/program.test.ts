import { eventually, fs, startFs, succeeds } from '#support/command';
import { collect, contents, folder } from '#support/files';
import { startProxy } from '#support/proxy';
import { startWebServer } from '#support/web-server';
import { FilesystemTable, localFilesystem } from '@crossmount/filesystem';
import { rcloneFilesystem } from '@crossmount/fs-rclone';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { describe, expect, it, onTestFinished } from 'vitest';
import { Daemon } from '../src/connection/daemon.js';
import { hasTools, startRemotes } from './remotes.js';

const { config, roots, davUrl } = await startRemotes();
const table = new FilesystemTable().mount('file', localFilesystem()).mount('rclone', rcloneFilesystem({ config }));
const env = { RCLONE_CONFIG: config };

const childrenOf = (pid) =>
  readdirSync(`/proc/${pid}/task`).flatMap(
    (task) => readFileSync(`/proc/${pid}/task/${task}/children`, 'utf8').match(/\d+/g) ?? [],
  );
const isRunning = (pid) =>
  existsSync(`/proc/${pid}`) && !/State:\s+Z/.test(readFileSync(`/proc/${pid}/status`, 'utf8'));

describe.skipIf(!hasTools)('rclone', () => {
  const behind = {
    ftp: {
      put: (name, text) => (
        mkdirSync(`${roots.ftp}/d`, { recursive: true }),
        writeFileSync(`${roots.ftp}/d/${name}`, text)
      ),
      remove: (name) => rmSync(`${roots.ftp}/d/${name}`),
    },
    dav: {
      put: (name, body) =>
        fetch(`${davUrl}/d`, { method: 'MKCOL' }).then(() => fetch(`${davUrl}/d/${name}`, { method: 'PUT', body })),
      remove: (name) => fetch(`${davUrl}/d/${name}`, { method: 'DELETE' }),
    },
  };

  it.each(['ftp', 'dav'])('sees at once what has changed behind it on %s', async (remote) => {
    const [{ put, remove }, uri, out] = [behind[remote], `rclone://${remote}/d`, folder()];
    await Promise.all([put('grows', 'a'), put('goes', 'b'), put('edited', 'one')]);
    await table.sync(uri, out, { delete: true });
    await Promise.all([put('grows', 'a and more'), remove('goes'), put('comes', 'c'), put('edited', 'two')]);
    await table.sync(uri, out, { delete: true });
    expect(contents(out)).toEqual({ grows: 'a and more', comes: 'c', edited: 'two' });
    await put('grows', 'a and much more');
    await table.mv(`${uri}/grows`, `${out}/moved`);
    expect([contents(out).moved, await table.status(`${uri}/grows`)]).toEqual(['a and much more', null]);
  });

  it('takes no directory that its server calls missing for an empty one', async () => {
    for (const name of ['a', 'closed/b']) await table.write(`rclone://dav/tree/${name}`, 'x');
    const proxy = await startProxy(davUrl);
    onTestFinished(proxy.close);
    proxy.handle = (exchange) => (exchange.url.includes('closed') ? exchange.send({ status: 404 }) : exchange.pass());
    const own = `${folder({ conf: `[dav]\ntype = webdav\nurl = ${proxy.endpoint}` })}/conf`;
    const both = new FilesystemTable()
      .mount('file', localFilesystem())
      .mount('rclone', rcloneFilesystem({ config: own }));
    const out = folder({ 'closed/b': 'x' });
    await expect(both.sync('rclone://dav/tree', out, { delete: true, onWarning() {} })).rejects.toThrow('tree/closed');
    expect(contents(out)).toEqual({ a: 'x', 'closed/b': 'x' });
  });

  it('takes no broken stream of unknown length for a whole file', async () => {
    const web = await startWebServer(folder({ a: 'all of it' }), { lengths: false, ranges: false });
    onTestFinished(web.close);
    const own = `${folder({ conf: `[web]\ntype = http\nurl = ${web.url}/` })}/conf`;
    const read = () => rcloneFilesystem({ config: own, remote: 'web:', retries: 0 }).readFrom('a').content();
    expect(await read()).toBe('all of it');
    web.interfere = ({ method }, response) =>
      method === 'GET' && (response.write('all', () => response.destroy()) || true);
    await expect(read()).rejects.toThrow('rclone says');
  });

  it('takes only the names of configured remotes, which its root lists', async () => {
    expect((await collect(table.list('rclone://'))).map(({ path }) => path.key)).toEqual(['dav', 'ftp', 'stranger']);
    for (const name of [':local', 'dav,url=x', 'dav:', '--help'])
      await expect(table.status(`rclone://${name}/a`), name).rejects.toMatchObject({ code: 'INVALID_PATH' });
    await expect(table.status('rclone://none/a')).rejects.toThrow('rclone config makes a remote');
    await expect(table.status('rclone://stranger/a')).rejects.toMatchObject({ code: 'PERMISSION_DENIED' });
    await expect(rcloneFilesystem({ config, remote: ':local:/' }).status('a')).rejects.toThrow('configured remote');
  });

  it('answers only us, has no secret on its command line, and ends after kill -9', async () => {
    const copying = startFs(['cp', '-', 'rclone://dav/piped'], {
      env: { ...env, RCLONE_RC_NO_AUTH: 'true' },
      input: null,
    });
    let guard, rclone;
    await eventually(
      () => ([guard] = childrenOf(copying.child.pid)).length > 0 && ([rclone] = childrenOf(guard)).length > 0,
    );
    await eventually(() => readFileSync(`/proc/${rclone}/cmdline`, 'utf8').startsWith('rclone'));
    const [, password] = /RCLONE_RC_PASS=(\w{64})/.exec(readFileSync(`/proc/${rclone}/environ`, 'utf8'));
    for (const pid of [guard, rclone]) expect(readFileSync(`/proc/${pid}/cmdline`, 'utf8')).not.toContain(password);
    copying.child.kill('SIGKILL');
    await eventually(() => !isRunning(guard) && !isRunning(rclone));

    const { outgoing, reply } = await Daemon.for(config).start({ method: 'POST', path: '/rc/noop' }, {}, []);
    outgoing.end();
    const { remoteAddress, remotePort } = (await reply).resume().socket;
    expect(remoteAddress).toBe('127.0.0.1');
    expect((await fetch(`http://127.0.0.1:${remotePort}/[dav:]/`)).status).toBe(401);
  });

  it('is started again if it has ended', async () => {
    const { pid } = await Daemon.for(config).call('core/pid', {}, {});
    process.kill(pid, 'SIGKILL');
    expect((await table.write('rclone://dav/again', 'x')).size).toBe(1);
  });

  it("works from the command, whatever filters and dry runs the user's variables ask of it", async () => {
    const options = { env: { ...env, RCLONE_DRY_RUN: 'true', RCLONE_EXCLUDE: '*' }, input: 'hello' };
    await succeeds(fs(['cp', '-', 'rclone://ftp/cli/a.txt'], options));
    expect(await succeeds(fs(['ls', 'rclone://ftp/cli'], options))).toContain('a.txt');
    expect((await fs(['doctor', 'rclone://ftp/cli/'], options)).stdout).toMatch(/rclone:(?![^]*broken)[^]*ok +remove/);
  });
});

it('a missing program gives the way to install it', async () => {
  expect(await fs(['ls', 'rclone://drive/'], { env: { PATH: folder() } })).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('apt install rclone'),
  });
});
