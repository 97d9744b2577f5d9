import { eventually, startFs, succeeds } from '#support/command';
import { clientKeys, startOpenSsh, startProFtpd, startRelay } from '#support/file-servers';
import { contents, folder } from '#support/files';
import { FilesystemTable, localFilesystem } from '@crossmount/filesystem';
import { sftpFilesystem } from '@crossmount/fs-sftp';
import { randomBytes } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { afterAll, describe, expect, inject, it, onTestFinished } from 'vitest';

const { sftp } = inject('tools');
const servers = sftp ? { OpenSSH: await startOpenSsh(), ProFTPD: await startProFtpd('sftp') } : {};
afterAll(() => Object.values(servers).forEach((server) => server.stop()));

const MiB = 1024 ** 2;
const LARGE = randomBytes(20 * MiB + 1);

async function behindRelay(name, options) {
  const relay = await startRelay(servers[name].port);
  onTestFinished(relay.close);
  const client = { ...servers[name].client, port: relay.port };
  const table = new FilesystemTable()
    .mount('file', localFilesystem())
    .mount('sftp', sftpFilesystem({ client, ...options }));
  return { relay, client, table };
}

/** Makes the fault happen each time that so many more bytes have passed, up to `times`. */
function faultEvery(relay, bytes, fault, times = Infinity) {
  let [passed, count] = [0, 0];
  relay.onData = (_, { length }) => {
    if ((passed += length) < bytes || count++ >= times) return undefined;
    passed = 0;
    return fault;
  };
}

describe.skipIf(!sftp).each(['OpenSSH', 'ProFTPD'])('on %s', (name) => {
  it.each(['cut', 'stall'])('a large file goes up and down through a %s, from where it was', async (fault) => {
    const { relay, table } = await behindRelay(name, { timeout: 2 });
    const root = folder({ source: LARGE });
    faultEvery(relay, 9 * MiB, fault, 2);
    await table.cp(`${root}/source`, `sftp://${root}/remote`);
    faultEvery(relay, 9 * MiB, fault, 2);
    expect(LARGE.equals(await table.readFrom(`sftp://${root}/remote`).bytes())).toBe(true);
    expect(readdirSync(root)).toEqual(['remote', 'source']);
    expect(relay.connections).toBeGreaterThanOrEqual(5);
    expect(Math.max(relay.bytes.up, relay.bytes.down)).toBeLessThan(1.8 * LARGE.length);
  });

  const CHANGES = {
    'a replacing write': [(table, uri) => table.write(`${uri}/a`, 'new!'), { a: 'new!', b: 'other' }],
    'a write with noClobber': [
      (table, uri) => table.write(`${uri}/c`, 'new', { noClobber: true }),
      { a: 'old', b: 'other', c: 'new' },
    ],
    'a renaming onto a file': [(table, uri) => table.mv(`${uri}/b`, `${uri}/a`), { a: 'other' }],
  };

  it.each(Object.keys(CHANGES))('%s succeeds once, whichever reply is lost', async (change) => {
    const { relay, table } = await behindRelay(name);
    const [make, expected] = CHANGES[change];
    let step = 0;
    for (let count = Infinity; count >= step;) {
      const root = folder({ a: 'old', b: 'other' });
      await table.status(`sftp://${root}`);
      [count, step] = [0, step + 1];
      relay.onData = (direction) => {
        if (direction === 'up') count++;
        else if (count >= step) return ((relay.onData = undefined), 'cut');
      };
      await make(table, `sftp://${root}`);
      relay.onData = undefined;
      expect(contents(root), `reply ${step}`).toEqual(expected);
    }
    expect(step).toBeGreaterThan(5);
  });

  it('a server that goes away at any reply leaves the new file, or the old one under some name', async () => {
    const kept = new Set();
    for (let step = 1, count = Infinity; count >= step - 1; step++) {
      const { relay, table } = await behindRelay(name, { retries: 0 });
      const root = folder({ a: 'old' });
      await table.status(`sftp://${root}`);
      count = 0;
      relay.onData = (direction) => (count >= step ? 'cut' : void (count += Number(direction === 'up')));
      await table.write(`sftp://${root}/a`, 'new!').catch(({ code }) => expect(code).toBe('UNAVAILABLE'));
      const files = contents(root);
      const aside = Object.keys(files).find((each) => /^\.a\.\w+\.crossmount-old$/.test(each));
      kept.add(files.a ?? `${files[aside]}, set aside`);
    }
    expect([...kept]).toEqual(name === 'OpenSSH' ? ['old', 'new!'] : ['old', 'old, set aside', 'new!']);
  });

  it.each([false, true])(
    'a copy that is cancelled at any request leaves one whole file (resume: %s)',
    async (resume) => {
      const { relay, table } = await behindRelay(name);
      for (let step = 1, count = Infinity; count >= step - 1; step++) {
        const [root, cancel] = [folder({ a: 'old', source: 'new'.repeat(30_000) }), new AbortController()];
        count = 0;
        relay.onData = (direction) => void (direction === 'up' && ++count === step && cancel.abort());
        const options = { resume, partSize: 65_536, signal: cancel.signal };
        await table.cp(`${root}/source`, `sftp://${root}/a`, options).catch(({ code }) => expect(code).toBe('ABORTED'));
        const files = contents(root);
        expect([files.source, 'old'], `request ${step}`).toContain(files.a);
        expect(Object.keys(files).filter((each) => each.endsWith('-old'))).toEqual([]);
      }
    },
  );

  it.each(['SIGKILL', 'SIGINT'])('a move that gets %s loses nothing, and the next one ends it', async (signal) => {
    const { relay, client } = await behindRelay(name);
    const filesystems = { partner: { type: 'sftp', client: clientKeys(client) } };
    const cwd = folder({
      'fstab.json': JSON.stringify({ fstabs: { default: { filesystems } } }),
      source: LARGE,
      'in/a': 'old',
    });
    const args = ['mv', 'source', `partner://${cwd}/in/a`, ...(signal === 'SIGKILL' ? ['--resume'] : [])];
    const moving = startFs(args, { cwd });
    let isSent = false;
    relay.onData = () => void (isSent ||= relay.bytes.up > 14 * MiB && moving.child.kill(signal));
    expect((await moving.done).code).toBe(signal === 'SIGINT' ? 130 : signal);
    expect(readFileSync(`${cwd}/in/a`, 'utf8')).toBe('old');
    await eventually(() => readdirSync(`${cwd}/in`).length === (signal === 'SIGINT' ? 1 : 2));

    const before = relay.bytes.up;
    await succeeds(startFs(args, { cwd }).done);
    expect(LARGE.equals(readFileSync(`${cwd}/in/a`))).toBe(true);
    expect([readdirSync(cwd), readdirSync(`${cwd}/in`)]).toEqual([['fstab.json', 'in'], ['a']]);
    expect(relay.bytes.up - before < LARGE.length).toBe(signal === 'SIGKILL');
  });
});
