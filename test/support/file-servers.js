// Throwaway SFTP, FTP and WebDAV servers on loopback. Each serves this machine's files, as this user.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { tmpdir, userInfo } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { findProgram } from './databases.js';
import { freePorts, stoppedOnExit } from './servers.js';

export const PASSWORD = 'a throwaway password';
const { username, uid, gid } = userInfo();

export function makeKey(file, { type = 'ed25519', passphrase = '', format = 'RFC4716' } = {}) {
  execFileSync('ssh-keygen', ['-q', '-t', type, '-N', passphrase, '-m', format, '-a', '1', '-C', '', '-f', file]);
  const fingerprint = execFileSync('ssh-keygen', ['-lf', `${file}.pub`], { encoding: 'utf8' }).split(' ')[1];
  return { file, fingerprint, line: readFileSync(`${file}.pub`, 'utf8').trim() };
}

/** `commandFor` is given a port and a folder for the server's own files. */
async function start(commandFor) {
  const [port, directory] = [await freePorts(), mkdtempSync(join(tmpdir(), 'file-server-'))];
  const [program, ...args] = commandFor(port, directory);
  const server = spawn(program, args, { stdio: ['ignore', 'ignore', 'pipe'] });
  let log = '';
  server.stderr.on('data', (text) => (log = (log + text).slice(-2000)));
  const stop = stoppedOnExit(() => {
    server.kill();
    rmSync(directory, { recursive: true, force: true, maxRetries: 3 });
  });
  for (; server.exitCode === null; await sleep(20)) {
    const socket = connect(port, '127.0.0.1');
    const isUp = await once(socket, 'connect').then(Boolean, () => false);
    socket.destroy();
    if (isUp) return { port, directory, stop };
  }
  throw new Error(`${program} ended: ${log}`);
}

const written = (file, lines) => (writeFileSync(file, `${lines.join('\n')}\n`, { mode: 0o600 }), file);

/** OpenSSH. `forbidden` names requests of the protocol that it is to refuse, as a drop box would. */
export async function startOpenSsh({ forbidden, settings = [] } = {}) {
  // As root it wants the folder that its service would make.
  if (uid === 0) mkdirSync('/run/sshd', { recursive: true });
  let key, hostKeys;
  const server = await start((port, directory) => {
    key = makeKey(`${directory}/id`);
    hostKeys = ['ed25519', 'ecdsa'].map((type) => makeKey(`${directory}/host-${type}`, { type }));
    const config = written(`${directory}/config`, [
      `ListenAddress 127.0.0.1:${port}`,
      ...hostKeys.map(({ file }) => `HostKey ${file}`),
      `AuthorizedKeysFile ${written(`${directory}/authorized`, [key.line])}`,
      `Subsystem sftp internal-sftp -d ${directory} ${forbidden ? `-P ${forbidden}` : ''}`,
      ...['PidFile none', 'StrictModes no', 'UsePAM no', 'PasswordAuthentication no', 'MaxStartups 200'],
      ...['DisableForwarding yes', 'KbdInteractiveAuthentication no', 'LogLevel ERROR', ...settings],
    ]);
    return [findProgram('sshd'), '-D', '-e', '-f', config];
  });
  const client = { host: '127.0.0.1', port: server.port, user: username, privateKey: key.file };
  return { ...server, key, hostKeys, client: { ...client, hostFingerprint: hostKeys[0].fingerprint } };
}

/** ProFTPD, for the user `partner`: as an FTP server, or as an SFTP server with no `posix-rename`. */
export async function startProFtpd(protocol, settings = []) {
  let hostKey;
  const server = await start((port, directory) => {
    const hash = execFileSync('openssl', ['passwd', '-1', PASSWORD], { encoding: 'utf8' }).trim();
    const users = written(`${directory}/users`, [`partner:${hash}:${uid}:${gid}::${directory}:/bin/sh`]);
    hostKey = protocol === 'sftp' && makeKey(`${directory}/host`, { type: 'ecdsa', format: 'PEM' });
    const config = written(`${directory}/config`, [
      ...['ServerType standalone', 'DefaultAddress 127.0.0.1', 'SocketBindTight on', 'UseIPv6 off', `Port ${port}`],
      ...[`PidFile ${directory}/pid`, 'ScoreboardFile off', 'DelayTable none', 'WtmpLog off', 'TransferLog none'],
      ...[
        `AuthUserFile ${users}`,
        'AuthOrder mod_auth_file.c',
        'RootLogin on',
        'RequireValidShell off',
        'UseFtpUsers off',
      ],
      ...[
        'UseReverseDNS off',
        'DelayEngine off',
        'AllowOverwrite on',
        'UseGlobbing off',
        `User ${username}`,
        `Group ${execFileSync('id', ['-gn'], { encoding: 'utf8' }).trim()}`,
      ],
      ...(hostKey
        ? ['LoadModule mod_sftp.c', 'SFTPEngine on', `SFTPHostKey ${hostKey.file}`, 'SFTPExtensions -posixRename']
        : []),
      ...settings,
    ]);
    return [findProgram('proftpd'), '--nodaemon', '--config', config];
  });
  const client = { host: '127.0.0.1', port: server.port, user: 'partner', password: PASSWORD };
  return { ...server, client: { ...client, hostFingerprint: hostKey?.fingerprint } };
}

export const startWebDav = (root) =>
  start((port) => ['rclone', 'serve', 'webdav', root, '--addr', `127.0.0.1:${port}`, '--config', '/dev/null']);

/** A mount's keys for the `client` of a server. */
export const clientKeys = ({ privateKey, hostFingerprint, ...same }) => ({
  ...same,
  private_key: privateKey,
  host_fingerprint: hostFingerprint,
});

/**
 * A TCP relay in front of a port. `onData(direction, bytes)` may answer `cut` to end the connection or `stall` to
 * silence it, in place of passing those bytes on. `delay` is the milliseconds added to each round trip.
 */
export async function startRelay(target, { delay = 0 } = {}) {
  const sockets = new Set();
  const relay = { connections: 0, bytes: { up: 0, down: 0 }, onData: undefined };
  const server = createServer({ noDelay: true }, (near) => {
    const far = connect({ port: target, host: '127.0.0.1', noDelay: true });
    const later = (work) => (delay > 0 ? setTimeout(work, delay / 2) : work());
    let isStalled = false;
    relay.connections++;
    for (const [from, to, direction] of [
      [near, far, 'up'],
      [far, near, 'down'],
    ]) {
      sockets.add(from);
      from.on('error', () => undefined).on('close', () => (sockets.delete(from), later(() => to.destroySoon())));
      from.on('data', (bytes) => {
        const fault = isStalled ? 'stall' : relay.onData?.(direction, bytes);
        isStalled = fault === 'stall';
        if (fault === 'cut') from.destroy();
        if (fault) return;
        relay.bytes[direction] += bytes.length;
        later(() => to.write(bytes));
      });
    }
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const close = () => (server.close(), sockets.forEach((socket) => socket.destroy()));
  return Object.assign(relay, { port: server.address().port, close });
}
