// Throwaway database servers on free loopback ports, for the tests and the benchmark.
import { execFile, execFileSync, spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import {
  chownSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { promisify } from 'node:util';
import { freePorts, stoppedOnExit } from './servers.js';

export const DIALECTS = ['sqlite', 'postgres', 'mysql'];
export const DATABASE_PASSWORD = 'throwaway-pa55word';

const DEBIAN_POSTGRES = '/usr/lib/postgresql';

/** Debian keeps the servers' programs off a plain user's PATH. */
export function findProgram(name) {
  const versions = existsSync(DEBIAN_POSTGRES) ? readdirSync(DEBIAN_POSTGRES).sort((a, b) => b - a) : [];
  return [
    ...versions.map((each) => join(DEBIAN_POSTGRES, each, 'bin')),
    ...process.env.PATH.split(delimiter),
    '/usr/sbin',
  ]
    .map((folder) => join(folder, name))
    .find((path) => existsSync(path));
}

/** A folder, and the options that run a program in it. The servers refuse to run as root. */
function workplace(prefix) {
  const cwd = mkdtempSync(join(tmpdir(), prefix));
  if (process.getuid() !== 0) return { cwd };
  const [uid, gid] = ['-u', '-g'].map((flag) => Number(execFileSync('id', [flag, 'nobody'])));
  chownSync(cwd, uid, gid);
  return { cwd, uid, gid };
}

/** Signs a certificate for localhost with its own key. Undefined without openssl. */
export async function certify(place) {
  const openssl = findProgram('openssl');
  if (!openssl) return undefined;
  const [cert, key] = ['cert.pem', 'key.pem'].map((name) => join(place.cwd, name));
  const request = ['req', '-x509', '-newkey', 'ec', '-pkeyopt', 'ec_paramgen_curve:prime256v1', '-nodes'];
  const subject = ['-subj', '/CN=crossmount-test', '-addext', 'subjectAltName=DNS:localhost'];
  await promisify(execFile)(openssl, [...request, ...subject, '-keyout', key, '-out', cert], place);
  return { cert, key };
}

/** Gives the function that stops the server, once it has said that it is ready. */
async function serve(program, args, place, { ready, signal }) {
  const server = spawn(program, args, { ...place, stdio: ['ignore', 'ignore', 'pipe'] });
  const stop = stoppedOnExit(() => {
    server.kill(signal);
    rmSync(place.cwd, { recursive: true, force: true, maxRetries: 5 });
  });
  let said = '';
  await new Promise((resolve, reject) => {
    server.stderr.on('data', (text) => (said = (said + text).slice(-4000)).includes(ready) && resolve());
    server.once('exit', (code) => reject(new Error(`${program} ended with code ${code}:\n${said}`)));
  });
  return stop;
}

export const postgresUrl = (port) => `postgres://crossmount:${DATABASE_PASSWORD}@127.0.0.1:${port}/postgres`;

/** Undefined where it is not installed. Its time zone and date style are odd on purpose. `rules` lead `pg_hba.conf`. */
export async function startPostgres({ durable = false, port, hasTls = true, rules = [] } = {}) {
  const [initdb, postgres] = ['initdb', 'postgres'].map(findProgram);
  if (!initdb || !postgres) return undefined;
  const place = workplace('postgres-');
  writeFileSync(join(place.cwd, 'password'), DATABASE_PASSWORD);
  const access = ['--username=crossmount', '--pwfile=password', '--auth=password'];
  await promisify(execFile)(initdb, ['-D', 'data', ...access, '--no-sync', '--encoding=UTF8', '--locale=C'], place);
  const hba = join(place.cwd, 'data', 'pg_hba.conf');
  writeFileSync(hba, [...rules, readFileSync(hba)].join('\n'));
  port ??= await freePorts();
  const tls = hasTls && (await certify(place));
  const settings = {
    ...(tls && { ssl: true, ssl_cert_file: tls.cert, ssl_key_file: tls.key }),
    ...{ port, listen_addresses: '127.0.0.1', unix_socket_directories: place.cwd, fsync: durable },
    ...{ timezone: 'Asia/Kathmandu', datestyle: 'German' },
  };
  const args = ['-D', 'data', ...Object.entries(settings).map(([name, value]) => `--${name}=${value}`)];
  const stop = await serve(postgres, args, place, { ready: 'ready to accept connections', signal: 'SIGQUIT' });
  return { url: postgresUrl(port), cert: tls?.cert, key: tls?.key, stop };
}

/** PgBouncer in transaction mode, for all the databases of a server. `through` gives a database's URL by way of it. */
export async function startPgBouncer(server, settings = {}) {
  const place = workplace('pgbouncer-');
  const port = await freePorts();
  const all = {
    ...{ listen_addr: '127.0.0.1', listen_port: port, unix_socket_dir: '', pool_mode: 'transaction' },
    ...{ auth_type: 'plain', auth_file: 'users', ...settings },
  };
  const lines = Object.entries(all).map(([name, value]) => `${name} = ${value}`);
  const target = `* = host=127.0.0.1 port=${new URL(server.url).port}`;
  writeFileSync(join(place.cwd, 'users'), `"crossmount" "${DATABASE_PASSWORD}"\n`);
  writeFileSync(join(place.cwd, 'pooler.ini'), ['[databases]', target, '[pgbouncer]', ...lines, ''].join('\n'));
  const stop = await serve(findProgram('pgbouncer'), ['pooler.ini'], place, { ready: 'process up', signal: 'SIGKILL' });
  return { through: (url) => Object.assign(new URL(url), { port }).href, stop };
}

/** Undefined where it is not installed. Its time zone, lax mode and small packets are odd on purpose. */
export async function startMysql({ hasTls = true } = {}) {
  const mariadbd = findProgram('mariadbd');
  if (!mariadbd) return undefined;
  const place = workplace('mariadb-');
  const port = await freePorts();
  const data = join(place.cwd, 'data');
  mkdirSync(data);
  if (place.uid) chownSync(data, place.uid, place.gid);
  const common = ['--no-defaults', `--datadir=${data}`, '--innodb-log-file-size=16M', '--innodb-flush-method=nosync'];
  const tls = hasTls && (await certify(place));
  const args = [
    ...common,
    ...(tls ? [`--ssl-cert=${tls.cert}`, `--ssl-key=${tls.key}`] : []),
    ...[`--port=${port}`, '--bind-address=127.0.0.1', `--socket=${join(place.cwd, 'socket')}`],
    // Without grant tables there is nothing to install, which saves seconds.
    ...['--skip-grant-tables', '--skip-name-resolve', '--innodb-flush-log-at-trx-commit=0', '--debug-no-sync'],
    ...[
      '--character-set-server=utf8mb4',
      '--default-time-zone=+05:45',
      '--sql-mode=NO_BACKSLASH_ESCAPES',
      '--max-allowed-packet=4M',
    ],
  ];
  const stop = await serve(mariadbd, args, place, { ready: 'ready for connections', signal: 'SIGKILL' });
  return { url: `mysql://crossmount:${DATABASE_PASSWORD}@127.0.0.1:${port}/`, stop };
}

/** The URL of a new, empty database. Outside vitest, give it the server. */
export async function createDatabase(dialect, server) {
  const name = `test_${randomUUID().replaceAll('-', '')}`;
  if (dialect === 'sqlite') return `sqlite:${join(process.env.CROSSMOUNT_TEST_SCRATCH ?? tmpdir(), `${name}.db`)}`;
  const { url } = server ?? (await import('vitest')).inject('servers')[dialect];
  const client =
    dialect === 'postgres'
      ? new (await import('pg')).default.Client(url)
      : await (await import('mysql2/promise')).createConnection(url);
  if (dialect === 'postgres') await client.connect();
  await client.query(`create database ${name}`).finally(() => client.end());
  return new URL(`/${name}`, url).href;
}
