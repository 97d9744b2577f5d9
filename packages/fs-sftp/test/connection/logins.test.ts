import { eventually, fs, succeeds } from '#support/command';
import { clientKeys, makeKey, PASSWORD, startOpenSsh, startProFtpd, startRelay } from '#support/file-servers';
import { failure, folder } from '#support/files';
import { sftpFilesystem } from '@crossmount/fs-sftp';
import fc from 'fast-check';
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { appendFileSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { afterAll, describe, expect, inject, it, onTestFinished } from 'vitest';
import { covers } from '../../src/connection/host-keys.js';

const { sftp } = inject('tools');
const server = sftp && (await startOpenSsh());
afterAll(() => server?.stop?.());

const data = folder({ 'a.txt': 'hello' });
const read = (changes, base = server.client) =>
  sftpFilesystem({ client: { ...base, ...changes }, retries: 0 })
    .readFrom(`${data}/a.txt`)
    .content();
const host = () => `[127.0.0.1]:${server.port}`;
const trusting = (text) => ({ hostFingerprint: undefined, knownHosts: `${folder({ hosts: text })}/hosts` });

describe.skipIf(!sftp)('logging in', () => {
  it('takes a key by its text, and one with a passphrase', async () => {
    expect(await read({ privateKey: readFileSync(server.key.file, 'utf8') })).toBe('hello');
    const { file, line } = makeKey(`${folder()}/id`, { type: 'rsa', passphrase: 'open sesame' });
    appendFileSync(`${server.directory}/authorized`, `${line}\n`);
    expect(await read({ privateKey: file, passphrase: 'open sesame' })).toBe('hello');
    await expect(read({ privateKey: file })).rejects.toThrow('needs its passphrase');
    await expect(read({ privateKey: file, passphrase: 'wrong' })).rejects.toThrow('does not open with this passphrase');
    await expect(read({ privateKey: `${file}.pub` })).rejects.toThrow('is a public key');
  });

  it('tries a wrong password once, however many calls wait, and never shows it', async () => {
    const proFtpd = await startProFtpd('sftp');
    const relay = await startRelay(proFtpd.port);
    onTestFinished(() => (relay.close(), proFtpd.stop()));
    expect(await read({ password: PASSWORD }, proFtpd.client)).toBe('hello');
    const files = sftpFilesystem({ client: { ...proFtpd.client, port: relay.port, password: 'hunter2' } });
    const [error] = await Promise.all([1, 2, 3].map(() => failure(files.status('a'))));
    await failure(files.status('a'));
    expect(error).toMatchObject({
      code: 'PERMISSION_DENIED',
      reason: 'the server does not let partner in with the password',
    });
    expect(relay.connections).toBe(1);
  });

  it('needs no configuration with the usual keys or the agent, and lets the process end', async () => {
    const HOME = folder({ '.ssh/known_hosts': `${host()} ${server.hostKeys[0].line}\n` });
    const uri = `sftp://${server.client.user}@127.0.0.1:${server.port}${data}/a.txt`;
    expect((await fs(['cat', uri], { env: { HOME } })).stderr).toContain('there is no key to log');

    const SSH_AUTH_SOCK = `${HOME}/agent`;
    const agent = spawn('ssh-agent', ['-D', '-a', SSH_AUTH_SOCK], { stdio: 'ignore' });
    onTestFinished(() => void agent.kill());
    await eventually(() => existsSync(SSH_AUTH_SOCK));
    execFileSync('ssh-add', ['-q', server.key.file], { env: { ...process.env, SSH_AUTH_SOCK } });
    expect(await succeeds(fs(['cat', uri], { env: { HOME, SSH_AUTH_SOCK } }))).toBe('hello');

    writeFileSync(`${HOME}/.ssh/id_ed25519`, readFileSync(server.key.file));
    const program = `import { loadFstab } from '${new URL('../../../../dist/index.js', import.meta.url)}';
      console.log(await (await loadFstab({ config: {} })).readFrom('${uri}').content());`;
    const env = { ...process.env, HOME, SSH_AUTH_SOCK: `${HOME}/gone` };
    const ended = spawnSync(process.execPath, ['--input-type=module', '-e', program], {
      env,
      encoding: 'utf8',
      timeout: 25_000,
    });
    expect(ended).toMatchObject({ status: 0, stdout: 'hello\n' });
  });

  it("takes a mount's keys, with files beside the configuration and a root in the user's own directory", async () => {
    const client = {
      ...clientKeys(server.client),
      private_key: './id',
      host_fingerprint: undefined,
      known_hosts: './hosts',
    };
    const cwd = folder({
      'conf/fstab.json': JSON.stringify({
        fstabs: { default: { filesystems: { partner: { type: 'sftp', root: '~/up', client } } } },
      }),
      'conf/id': readFileSync(server.key.file),
      'conf/hosts': `${host()} ${server.hostKeys[1].line}`,
    });
    const inside = (...args) => succeeds(fs([...args, '--config', 'conf/fstab.json'], { cwd }));
    await inside('cp', `${data}/a.txt`, 'partner://');
    expect(readFileSync(`${server.directory}/up/a.txt`, 'utf8')).toBe('hello');
    expect(await inside('doctor', 'partner://')).toMatch(
      /ok +partner:\/\/: it can be listed[^]*ok +odd names[^]*ok +remove/,
    );
  });

  it('refuses a password in a URI, and one for any host, without showing it', async () => {
    const { message } = await failure((async () => sftpFilesystem().status('sftp://me:hun/ter2@127.0.0.1:9/a'))());
    expect(message).toBe('An SFTP URI takes no password; configure a mount with client.password instead');
    await expect(sftpFilesystem({ client: { password: 'x' } }).status('127.0.0.1:9/a')).rejects.toThrow(
      'needs client.host',
    );
  });
});

describe.skipIf(!sftp)("the host's key", () => {
  it('is found under a hashed name, a pattern or a fingerprint, whatever its type', async () => {
    for (const { line, fingerprint } of server.hostKeys) {
      const hashed = trusting(`# a comment\n${host()} ${line}\n`);
      execFileSync('ssh-keygen', ['-q', '-H', '-f', hashed.knownHosts], { stdio: 'ignore' });
      expect(readFileSync(hashed.knownHosts, 'utf8')).toContain('|1|');
      for (const client of [hashed, trusting(`other,[127.0.0.?]:* ${line}\r\n`), { hostFingerprint: fingerprint }])
        expect(await read(client)).toBe('hello');
    }
  });

  it('is refused if it is unknown, with a line that then trusts it', async () => {
    const [{ line, fingerprint }] = server.hostKeys;
    for (const text of ['', `127.0.0.1 ${line}`, `*,!${host()} ${line}`, `@cert-authority * ${line}`]) {
      const { code, message } = await failure(read(trusting(text)));
      expect([code, message]).toEqual([
        'PERMISSION_DENIED',
        expect.stringContaining(`is unknown: it is ${fingerprint}`),
      ]);
      expect(await read(trusting(message.split(': ').at(-1)))).toBe('hello');
    }
  });

  it('is refused if it has changed or is revoked', async () => {
    const [other, [{ line }]] = [makeKey(`${folder()}/other`), server.hostKeys];
    await expect(read(trusting(`\n${host()} ${other.line}`))).rejects.toThrow(/has changed.*replace line 2 of/);
    await expect(read({ hostFingerprint: other.fingerprint })).rejects.toThrow(`, not ${other.fingerprint}`);
    await expect(read(trusting(`${host()} ${line}\n@revoked * ${line}`))).rejects.toThrow('is revoked in line 2');
  });
});

it('a name in known_hosts with no wildcard covers only itself', () => {
  const name = fc.stringMatching(/^[a-c.[\]:+$-]{1,5}$/);
  fc.assert(
    fc.property(name, name, (a, b) => covers(a, a) && covers(a, b) === (a === b)),
    { seed: 16 },
  );
});
