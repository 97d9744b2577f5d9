import { eventually } from '#support/command';
import { certify, DATABASE_PASSWORD, startMysql, startPostgres } from '#support/databases';
import { folder } from '#support/files';
import { pipeline, toArray } from '@crossmount/etl';
import { fromSql } from '@crossmount/etl-sql';
import { generateKeyPairSync } from 'node:crypto';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { createServer as createTlsServer, TLSSocket } from 'node:tls';
import { afterAll, afterEach, beforeAll, describe, expect, inject, it, onTestFinished, vi } from 'vitest';
import { column, execute, onEachServer, outcomeOf } from '../databases.js';

const { openssl } = inject('tools');
const { postgres, mysql } = inject('servers');
const CIPHER = {
  mysql: "select nullif(variable_value, '') from information_schema.session_status where variable_name = 'ssl_cipher'",
  postgres: 'select cipher from pg_stat_ssl where pid = pg_backend_pid()',
};
const ABORTED_CONNECTS =
  "select variable_value from information_schema.global_status where variable_name = 'aborted_connects'";

const isEncrypted = async (url) => (await column(url, CIPHER[url.split(':')[0]]))[0] !== null;
const named = (url) => url.replace('127.0.0.1', 'localhost');
const contents = ({ cert, key }) => ({ cert: readFileSync(cert), key: readFileSync(key) });

/** Gives the URL with the server's port. */
async function listen(server, url) {
  const sockets = [];
  server.on('connection', (socket) => sockets.push(socket.on('error', () => undefined)));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => {
    server.close();
    for (const socket of sockets) socket.destroy();
  });
  return Object.assign(new URL(url), { port: server.address().port }).href;
}

function passOn(client, url) {
  const server = connect(new URL(url).port, '127.0.0.1').on('error', () => client.destroy());
  client.on('error', () => undefined).on('close', () => server.destroy());
  client.pipe(server).pipe(client);
  return server;
}

afterEach(() => vi.unstubAllEnvs());

describe.skipIf(!openssl)('TLS', () => {
  onEachServer(({ dialect, databaseWith }) => {
    const certificate = async (url) =>
      (await column(url, dialect === 'mysql' ? 'select @@ssl_cert' : 'show ssl_cert_file'))[0];

    it('is used where the URL does not ask for it', async () => {
      expect(await isEncrypted(await databaseWith())).toBe(true);
    });

    it('encrypts and verifies as sslmode says', async () => {
      const url = await databaseWith();
      const root = `sslrootcert=${await certificate(url)}`;
      const stranger = `sslrootcert=${(await certify({ cwd: folder() })).cert}`;
      for (const mode of ['disable', 'allow']) expect(await isEncrypted(`${url}?sslmode=${mode}`), mode).toBe(false);
      for (const secure of [
        `${url}?sslmode=prefer`,
        `${url}?sslmode=prefer&${root}`,
        `${url}?sslmode=no-verify`,
        `${named(url)}?sslmode=verify-full&${root}`,
        `${url}?sslmode=verify-ca&${root}`,
      ])
        expect(await isEncrypted(secure), secure).toBe(true);
      await expect(isEncrypted(`${url}?${root}`)).rejects.toThrow(/cert.*sslmode=verify-ca/s);
      for (const untrusted of ['sslmode=require', `sslmode=prefer&${stranger}`])
        await expect(isEncrypted(`${named(url)}?${untrusted}`)).rejects.toThrow(/sslrootcert.*sslmode=no-verify/);
    });

    it("trusts the system's authorities on request", async () => {
      const url = await databaseWith();
      await expect(isEncrypted(`${named(url)}?sslrootcert=system`)).rejects.toThrow(/self.signed/);
      vi.stubEnv('SSL_CERT_FILE', await certificate(url));
      expect(await isEncrypted(`${named(url)}?sslrootcert=system`)).toBe(true);
    });

    it('does without on a server that has none, unless it is required', async () => {
      const { url, stop } = await (dialect === 'mysql' ? startMysql : startPostgres)({ hasTls: false });
      onTestFinished(stop);
      for (const query of ['', '?sslmode=prefer', '?sslmode=allow']) expect(await isEncrypted(url + query)).toBe(false);
      if (dialect === 'mysql') expect(await column(url, ABORTED_CONNECTS)).toEqual(['0']);
      await expect(isEncrypted(`${url}?sslmode=no-verify`)).rejects.toThrow(/does not support.*sslmode=prefer/);
    });
  });

  describe.skipIf(!postgres)('by the rules of PostgreSQL', () => {
    const LOGINS = {
      secure: 'hostssl all secure all scram-sha-256\nhost all secure all reject',
      plain: 'hostssl all plain all reject',
      trusted: 'host all trusted all trust',
      hashed: 'host all hashed all md5',
      lax: 'hostnossl all lax all trust',
    };
    let server;
    const as = (user, query = '', password = DATABASE_PASSWORD) =>
      Object.assign(new URL(server.url), { username: user, password, search: query }).href;

    beforeAll(async () => {
      server = await startPostgres({ rules: Object.values(LOGINS) });
      const roles = Object.keys(LOGINS).map((name) => `create role ${name} login password '${DATABASE_PASSWORD}'`);
      const md5 = ["set password_encryption = 'md5'", `alter role hashed password '${DATABASE_PASSWORD}'`];
      await execute(server.url, ...roles, ...md5);
    });
    afterAll(() => server.stop());

    it('takes the other way when pg_hba.conf refuses the first', async () => {
      expect(await isEncrypted(as('secure'))).toBe(true);
      expect(await isEncrypted(as('secure', 'sslmode=allow'))).toBe(true);
      expect(await isEncrypted(as('plain'))).toBe(false);
    });

    it('tells of a wrong password, and does not send it again in plain text', async () => {
      for (const url of [as('lax', '', 'wrong'), as('secure', 'sslmode=allow', 'wrong')])
        await expect(isEncrypted(url)).rejects.toThrow('password authentication failed');
    });

    it('does without when the handshake fails', async () => {
      const broken = createServer((client) =>
        client.once('data', (first) => {
          const asksForTls = first.length === 8;
          if (asksForTls) client.once('data', () => client.end('no handshake')).write('S');
          else passOn(client, server.url).write(first);
        }),
      );
      expect(await isEncrypted(await listen(broken, server.url))).toBe(false);
    });

    it('follows PGSSLMODE where the URL is silent, and checks the certificate wherever it did', async () => {
      for (const [mode, expected] of Object.entries({ disable: false, allow: false, 'no-verify': true })) {
        vi.stubEnv('PGSSLMODE', mode);
        expect(await isEncrypted(server.url), mode).toBe(expected);
      }
      for (const mode of ['prefer', 'require', 'verify-ca', 'verify-full']) {
        vi.stubEnv('PGSSLMODE', mode);
        await expect(isEncrypted(server.url), mode).rejects.toThrow(/self.signed/);
        expect(await isEncrypted(`${server.url}?sslmode=disable`)).toBe(false);
      }
    });

    it('binds the login to the channel, or refuses it', async () => {
      const neon = `sslmode=require&channel_binding=require&sslrootcert=${server.cert}`;
      expect(await isEncrypted(named(as('secure', neon)))).toBe(true);
      for (const user of ['crossmount', 'hashed', 'trusted']) {
        await expect(isEncrypted(as(user, 'channel_binding=require')), user).rejects.toThrow('no channel binding');
        expect(await isEncrypted(as(user, 'channel_binding=prefer'))).toBe(true);
      }
      await expect(isEncrypted(as('plain', 'channel_binding=require'))).rejects.toThrow('pg_hba.conf');
      await expect(isEncrypted(as('secure', 'channel_binding=require&sslmode=disable'))).rejects.toThrow('needs TLS');
    });

    describe('behind a proxy that takes direct TLS (simulated)', () => {
      async function terminator() {
        const seen = { text: '', protocols: new Set() };
        const proxy = createTlsServer({ ...contents(server), ALPNProtocols: ['postgresql'] }, (client) => {
          seen.protocols.add(client.alpnProtocol);
          passOn(
            client.on('data', (chunk) => (seen.text += chunk)),
            server.url,
          );
        });
        return { seen, url: `${named(await listen(proxy, server.url))}?sslnegotiation=direct` };
      }

      it('keeps sslrootcert and sslmode', async () => {
        const { url, seen } = await terminator();
        for (const option of [`sslrootcert=${server.cert}`, 'sslmode=no-verify'])
          expect(await column(`${url}&${option}`, 'select 1')).toEqual([1]);
        expect([...seen.protocols]).toEqual(['postgresql']);
        await expect(column(url, 'select 1')).rejects.toThrow(/self.signed/);
        await expect(column(`${url}&sslmode=prefer`, 'select 1')).rejects.toThrow('always encrypts');
      });

      it('sends no password where the channel cannot be bound', async () => {
        const { url, seen } = await terminator();
        await expect(column(`${url}&sslmode=no-verify&channel_binding=require`, 'select 1')).rejects.toThrow(
          'no channel binding',
        );
        expect(seen.text).toContain('crossmount');
        expect(seen.text).not.toContain(DATABASE_PASSWORD);
      });

      it('stops a cancelled statement', async () => {
        const { url } = await terminator();
        const stop = new AbortController();
        const sleepers = (count) =>
          eventually(
            async () =>
              (await column(server.url, "select 1 from pg_stat_activity where wait_event = 'PgSleep'")).length ===
              count,
          );
        const source = fromSql(`${url}&sslrootcert=${server.cert}`, 'select pg_sleep(600)');
        const running = outcomeOf(pipeline('p').read(source).write(toArray([])), { signal: stop.signal });
        await Promise.race([sleepers(1), running]);
        stop.abort();
        expect((await running).run.status).toBe('cancelled');
        await sleepers(0);
      });
    });
  });

  describe.skipIf(!mysql)("with MySQL 8's cold password cache (simulated)", () => {
    const packet = (number, ...parts) => {
      const body = Buffer.concat(parts.map((part) => Buffer.from(part, 'latin1')));
      return Buffer.concat([Buffer.from([body.length, 0, 0, number]), body]);
    };

    /** Asks for the whole password, and then refuses the login. It gives what the client answered. */
    async function coldLogin(hasTls, query = '') {
      const keys = contents(await certify({ cwd: folder() }));
      const flags = `\x09${hasTls ? '\x8a' : '\x82'}\x2d\x02\0\x08\0\x15${'\0'.repeat(10)}`;
      const login = {};
      const server = createServer(async (socket) => {
        socket.write(packet(0, '\x0a8.4.0\0\x01\0\0\0saltsalt\0', flags, 'saltsaltsalt\0caching_sha2_password\0'));
        await once(socket, 'readable');
        const start = socket.read(36);
        login.isEncrypted = start[0] === 32;
        const channel = login.isEncrypted ? new TLSSocket(socket, { isServer: true, ...keys }) : socket;
        const number = login.isEncrypted ? 3 : 2;
        await once(
          channel.on('error', () => undefined),
          'data',
        );
        channel.write(packet(number, '\x01\x04'));
        login.answer = String((await once(channel, 'data'))[0].subarray(4));
        channel.end(packet(number + 2, '\xff\x15\x04#28000Access denied'));
      });
      const error = await column((await listen(server, mysql.url)) + query, 'select 1').catch((error) => error);
      return { ...login, message: error.message };
    }

    it('gives the password only inside TLS, or for the key that the URL pins', async () => {
      expect(await coldLogin(true)).toMatchObject({ isEncrypted: true, answer: `${DATABASE_PASSWORD}\0` });
      expect(await coldLogin(false)).toEqual({
        isEncrypted: false,
        message: expect.stringContaining('serverPublicKey'),
      });
      const key = generateKeyPairSync('rsa', { modulusLength: 1024 }).publicKey.export({ type: 'spki', format: 'pem' });
      expect(await coldLogin(true, `?serverPublicKey=${encodeURIComponent(key)}`)).toMatchObject({
        answer: expect.not.stringContaining(DATABASE_PASSWORD),
        message: expect.stringContaining('Access denied'),
      });
    });
  });
});
