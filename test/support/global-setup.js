import { findProgram, startMysql, startPostgres } from './databases.js';
import { isInstalled, startAzurite, startS3 } from './servers.js';

/** What some suites need beyond npm's packages. */
const TOOLS = {
  rclone: { suites: 'the exchange with rclone', commands: ['rclone'], packages: 'rclone' },
  sftp: {
    suites: 'SFTP and FTP',
    commands: [findProgram('sshd') ?? 'sshd', findProgram('proftpd') ?? 'proftpd', 'ssh-agent', 'openssl'],
    packages: 'openssh-server proftpd-core proftpd-mod-crypto',
  },
  packers: {
    suites: 'zstd, xz, bzip2 and tar',
    commands: ['zstd', 'pzstd', 'xz', 'bzip2', 'tar'],
    packages: 'zstd xz-utils bzip2 tar',
  },
  terminal: { suites: 'the terminal tests', commands: ['script'], packages: 'bsdutils' },
  libreoffice: { suites: 'the exchange with LibreOffice', commands: ['soffice'], packages: 'libreoffice-calc-nogui' },
  shells: { suites: 'completion in the shells', commands: ['zsh', 'fish'], packages: 'zsh fish' },
  openssl: { suites: 'the Entra and TLS tests', commands: ['openssl'], packages: 'openssl' },
  pgbouncer: {
    suites: 'PostgreSQL through a pooler',
    commands: [findProgram('pgbouncer') ?? 'pgbouncer'],
    packages: 'pgbouncer',
  },
  redis: { suites: 'the queue on Redis', commands: ['redis-server'], packages: 'redis-server' },
  tinyproxy: { suites: 'requests through a proxy', commands: ['tinyproxy'], packages: 'tinyproxy-bin' },
  chromium: { suites: 'the dashboard in a browser', commands: ['chromium'], packages: 'chromium' },
};
const CEPH = { suites: 'every suite on S3', packages: 'radosgw ceph-mon ceph-osd' };
const POSTGRES = { suites: 'every suite on PostgreSQL', packages: 'postgresql' };
const MYSQL = { suites: 'every suite on MariaDB', packages: 'mariadb-server' };

export default async function setup(project) {
  const [s3, azure, postgres, mysql] = await Promise.all([startS3(), startAzurite(), startPostgres(), startMysql()]);
  const tools = Object.fromEntries(
    Object.entries(TOOLS).map(([name, { commands }]) => [
      name,
      process.platform === 'linux' && isInstalled(...commands),
    ]),
  );
  project.provide('servers', {
    s3: s3 && { endpoint: s3.endpoint, credentials: s3.credentials },
    azure: { endpoint: azure.endpoint },
    postgres: postgres && { url: postgres.url },
    mysql: mysql && { url: mysql.url },
  });
  project.provide('tools', tools);
  project.provide('registryCertificates', process.env.NODE_EXTRA_CA_CERTS);
  // Only npm needs them, and each worker would parse them at its start.
  delete process.env.NODE_EXTRA_CA_CERTS;

  return () => {
    for (const server of [s3, azure, postgres, mysql]) server?.stop();
    const missing = [
      ...(s3 ? [] : [CEPH]),
      ...(postgres ? [] : [POSTGRES]),
      ...(mysql ? [] : [MYSQL]),
      ...Object.entries(TOOLS).flatMap(([name, tool]) => (tools[name] ? [] : [tool])),
    ];
    if (missing.length === 0) return;
    console.log(`Skipped: ${missing.map(({ suites }) => suites).join('; ')}.`);
    console.log(
      `To run them on Debian: sudo apt-get install --no-install-recommends ${missing.map(({ packages }) => packages).join(' ')}`,
    );
  };
}
