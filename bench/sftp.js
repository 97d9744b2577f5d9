import { execFileSync } from 'node:child_process';
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { clientKeys, startOpenSsh, startRelay } from '../test/support/file-servers.js';
import { randomFile, randomTree } from './data.js';

/** SFTP on OpenSSH, beside rclone. Its hash checks are off, since they need a shell, which partners do not give. */
export function sftpRows({ scratch, fs, env }) {
  const local = (name) => join(scratch, name);
  let started;
  async function start() {
    const { client, port } = await startOpenSsh();
    const ports = { near: port, far: (await startRelay(port, { delay: 30 })).port };
    const each = (entryOf) => Object.entries(ports).map(([name, port]) => entryOf(name, port));
    const filesystems = Object.fromEntries(
      each((name, port) => [name, { type: 'sftp', client: clientKeys({ ...client, port }) }]),
    );
    writeFileSync(local('sftp.json'), JSON.stringify({ fstabs: { default: { filesystems } } }));
    const common = `type = sftp\nhost = ${client.host}\nuser = ${client.user}\nkey_file = ${client.privateKey}\nshell_type = none\ndisable_hashcheck = true`;
    writeFileSync(local('rclone.conf'), each((name, port) => `[${name}]\n${common}\nport = ${port}\n`).join(''));
    randomFile(local('sftp-large'), 256);
    randomTree(local('sftp-small'), 1000, 4096);
  }
  const row = (title, name, mount, isUp) => {
    const ends = (remote) => (isUp ? [local(name), remote + local('copy')] : [remote + local(name), local('copy')]);
    const isTree = name === 'sftp-small';
    const rclone = ['rclone', '--config', local('rclone.conf'), isTree ? 'copy' : 'copyto', ...ends(`${mount}:`)];
    return {
      title: `sftp: ${title}`,
      prepare: () => (started ??= start()),
      before: () => rmSync(local('copy'), { recursive: true, force: true }),
      contenders: {
        fs: fs('cp', '--config', local('sftp.json'), ...(isTree ? ['-r'] : []), ...ends(`${mount}://`)),
        [isTree ? 'rclone, tuned' : 'rclone']: [...rclone, ...(isTree ? ['--transfers', '32', '--no-check-dest'] : [])],
      },
      check: () => execFileSync('diff', ['-rq', local(name), local('copy')], { env }),
    };
  };
  return [
    row('256 MiB up', 'sftp-large', 'near', true),
    row('256 MiB down', 'sftp-large', 'near', false),
    row('1,000 × 4 KiB up, 30 ms', 'sftp-small', 'far', true),
    row('1,000 × 4 KiB down, 30 ms', 'sftp-small', 'far', false),
  ];
}
