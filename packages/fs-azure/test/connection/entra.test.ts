import { fs, succeeds } from '#support/command';
import { folder } from '#support/files';
import { AZURE_ACCOUNT, startAzurite } from '#support/servers';
import { execFileSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { expect, inject, it, onTestFinished } from 'vitest';

/** Azurite checks a token's claims, not its signature. */
function token() {
  const now = Math.floor(Date.now() / 1000);
  const id = '00000000-0000-0000-0000-000000000001';
  const claims = {
    aud: 'https://storage.azure.com',
    iss: `https://sts.windows.net/${id}/`,
    iat: now - 60,
    nbf: now - 60,
    exp: now + 3600,
    oid: id,
    tid: id,
  };
  return [{ alg: 'HS256', typ: 'JWT' }, claims, {}]
    .map((part) => Buffer.from(JSON.stringify(part)).toString('base64url'))
    .join('.');
}

it.skipIf(!inject('tools').openssl)('an injected Entra credential writes, copies, signs and reads', async () => {
  const keys = folder();
  const subject = ['-subj', '/CN=127.0.0.1', '-addext', 'subjectAltName=IP:127.0.0.1'];
  execFileSync(
    'openssl',
    ['req', '-x509', '-newkey', 'rsa:2048', '-nodes', '-keyout', 'key.pem', '-out', 'cert.pem', ...subject],
    { cwd: keys, stdio: 'ignore' },
  );
  const azurite = await startAzurite({
    protocol: 'https',
    flags: ['--oauth', 'basic', '--cert', `${keys}/cert.pem`, '--key', `${keys}/key.pem`],
  });
  onTestFinished(azurite.stop);

  const client = {
    account_name: AZURE_ACCOUNT,
    url_factory: { host: '127.0.0.1', port: new URL(azurite.endpoint).port },
    auth: { credential_service_id: 'entra' },
  };
  const cwd = folder({
    'c.json': JSON.stringify({
      plugins: ['./entra.cjs'],
      fstabs: { main: { filesystems: { data: { type: 'azure_blob', container: 'entra', client } } } },
    }),
    'entra.cjs': `
      const entra = { getToken: async () => ({ token: '${token()}', expiresOnTimestamp: Date.now() + 3600000 }) };
      exports.services = { entra };
      const { BlobServiceClient } = require(${JSON.stringify(createRequire(import.meta.url).resolve('@azure/storage-blob'))});
      if (require.main === module) new BlobServiceClient('${azurite.endpoint}', entra).createContainer('entra');`,
  });
  const env = { NODE_EXTRA_CA_CERTS: `${keys}/cert.pem`, CROSSMOUNT_CONFIG: 'c.json' };
  const node = (...args) =>
    execFileSync(process.execPath, args, { cwd, env: { ...process.env, ...env }, encoding: 'utf8' });
  node('entra.cjs');

  await succeeds(fs(['cp', '-', 'data://a'], { cwd, env, input: 'by token' }));
  await succeeds(fs(['mv', 'data://a', 'data://b'], { cwd, env }));
  expect(await succeeds(fs(['cat', 'data://b'], { cwd, env }))).toBe('by token');
  const link = await succeeds(fs(['url', 'data://b'], { cwd, env }));
  expect(link).toContain('skoid=');
  expect(node('-e', 'fetch(process.argv[1]).then((reply) => reply.text()).then(console.log)', link.trim())).toBe(
    'by token\n',
  );
});
