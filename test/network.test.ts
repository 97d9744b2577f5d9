import { eventually, fs, start, succeeds } from '#support/command';
import { folder } from '#support/files';
import { startProxy } from '#support/proxy';
import { freePorts } from '#support/servers';
import { createBucket } from '#support/stores';
import { Path } from '@crossmount/filesystem';
import { s3Filesystem } from '@crossmount/fs-s3';
import { execFileSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { describe, expect, inject, it, onTestFinished } from 'vitest';

const { s3 } = inject('servers');
const { tinyproxy, openssl } = inject('tools');
const LARGE = randomBytes(9 * 1024 ** 2);

/** A real forward proxy, which wants a password. `seen()` gives the requests that it was asked to make. */
async function forwardProxy() {
  const port = await freePorts();
  const cwd = folder({
    conf: `Port ${port}\nListen 127.0.0.1\nAllow 127.0.0.1\nBasicAuth etl HUSH\nLogFile "log"\nLogLevel Info\n`,
    log: '',
  });
  const { child } = start('tinyproxy', ['-d', '-c', 'conf'], { cwd });
  onTestFinished(() => void child.kill('SIGKILL'));
  const log = () => readFileSync(`${cwd}/log`, 'utf8');
  await eventually(() => log().includes('Accepting connections'));
  return {
    url: `http://etl:HUSH@127.0.0.1:${port}`,
    seen: () => log().match(/(?<=Request \(file descriptor \d+\): )\S+ \S+/g) ?? [],
  };
}

/** A server in front of Ceph, with a certificate that only `ca` vouches for. */
async function front(secure, name = 'IP:127.0.0.1') {
  const cwd = folder();
  const request = ['req', '-x509', '-newkey', 'ec', '-pkeyopt', 'ec_paramgen_curve:prime256v1', '-nodes'];
  const subject = ['-subj', '/CN=crossmount-test', '-addext', `subjectAltName=${name}`];
  execFileSync('openssl', [...request, ...subject, '-keyout', 'key', '-out', 'cert'], { cwd, stdio: 'ignore' });
  const tls = { key: readFileSync(`${cwd}/key`), cert: readFileSync(`${cwd}/cert`) };
  const server = await startProxy(s3.endpoint, secure ? tls : undefined);
  onTestFinished(server.close);
  return Object.assign(server, { ca: `${cwd}/cert` });
}

/** Small and multipart writes, a listing, a copy, a read and a delete: both ways of sending a request. */
async function roundTrip(env) {
  const [cwd, uri] = [folder({ 'd/small': 'x', 'd/large': LARGE }), `s3://${await createBucket(s3)}`];
  await succeeds(fs(['cp', '-r', 'd', `${uri}/d`], { cwd, env }));
  await succeeds(fs(['mv', '-r', `${uri}/d`, 'back'], { cwd, env }));
  expect(LARGE.equals(readFileSync(`${cwd}/back/large`))).toBe(true);
}

describe.skipIf(!s3 || !tinyproxy || !openssl)('S3', () => {
  it('sends every request through HTTP_PROXY, unless NO_PROXY names the server', async () => {
    const [proxy, server] = [await forwardProxy(), await front(false)];
    const env = { AWS_ENDPOINT_URL_S3: server.endpoint, HTTP_PROXY: proxy.url };
    await roundTrip({ ...env, NO_PROXY: 'example.test,127.0.0.0/8' });
    expect(proxy.seen()).toEqual([]);
    await server.reset();
    await roundTrip(env);
    expect(server.requests.filter(({ headers }) => !headers.via)).toEqual([]);
    expect(proxy.seen()).toHaveLength(server.requests.length);
  });

  it('keeps a key with .. as it is on its way to the proxy', async () => {
    const [proxy, bucket, cwd] = [await forwardProxy(), await createBucket(s3), folder()];
    await s3Filesystem({ bucket }).write(Path.exact('s3', 'd/../a'), 'x');
    await succeeds(fs(['rm', '-r', `s3://${bucket}/d`], { cwd, env: { http_proxy: proxy.url } }));
    expect(proxy.seen().at(-1)).toContain('/d/../a');
  });

  it('trusts AWS_CA_BUNDLE, directly and through HTTPS_PROXY', async () => {
    const [proxy, server] = [await forwardProxy(), await front(true)];
    const env = { AWS_ENDPOINT_URL_S3: server.endpoint, AWS_CA_BUNDLE: server.ca };
    await roundTrip(env);
    await roundTrip({ ...env, HTTPS_PROXY: proxy.url });
    expect(new Set(proxy.seen())).toEqual(new Set([`CONNECT ${new URL(server.endpoint).host}`]));
    for (const bundle of [undefined, '/no/such/file', '/dev/null']) {
      expect(await fs(['ls', 's3://'], { env: { ...env, AWS_CA_BUNDLE: bundle } })).toMatchObject({
        code: 1,
        stderr: expect.stringContaining('AWS_CA_BUNDLE'),
      });
    }
  });

  it("checks the server's name at the far end of a tunnel", async () => {
    const [proxy, server] = [await forwardProxy(), await front(true, 'DNS:localhost')];
    const env = { AWS_ENDPOINT_URL_S3: server.endpoint, AWS_CA_BUNDLE: server.ca, HTTPS_PROXY: proxy.url };
    expect((await fs(['cat', 's3://bucket/a'], { env })).stderr).toContain('no secure connection');
  });

  it("never takes a proxy's refusal for the server's reply, nor shows its password", async () => {
    const [proxy, server] = [await forwardProxy(), await front(true)];
    const lost = createServer().on('connect', (_request, socket) => socket.end('HTTP/1.1 404 Not Found\r\n\r\n'));
    await once(lost.listen(0, '127.0.0.1'), 'listening');
    onTestFinished(() => void lost.close());
    for (const [HTTPS_PROXY, told] of [
      [proxy.url.replace('HUSH', 'HUSHED'), /the proxy .* answered 40[17]/],
      [`etl:HUSH@127.0.0.1:${lost.address().port}`, /the proxy .* answered 404/],
      ['http://etl:HUSH%@127.0.0.1:9', /%25/],
      ['http://etl:HUSH@127.0.0.1:9', /the proxy 127.0.0.1:9 cannot be reached/],
      ['socks5://etl:HUSH@127.0.0.1:9', /HTTPS_PROXY must be/],
    ]) {
      const { code, stderr } = await fs(['stat', 's3://bucket/a', '--debug', '--retries', '0'], {
        env: { AWS_ENDPOINT_URL_S3: server.endpoint, HTTPS_PROXY },
      });
      expect([code, stderr]).toEqual([1, expect.stringMatching(told)]);
      expect(stderr).not.toContain('HUSH');
    }
  });

  it('lets a program end after a proxy has kept silent', async () => {
    const silent = createServer().on('connect', (_request, socket) => socket.on('error', () => undefined).resume());
    await once(silent.listen(0, '127.0.0.1'), 'listening');
    onTestFinished(() => void silent.close());
    const program = `import { s3Filesystem } from '${new URL('../dist/fs-s3.js', import.meta.url)}';
      await s3Filesystem({ timeout: 0.2, retries: 0 }).status('bucket/a').catch(({ code }) => console.log(code));`;
    const env = { AWS_ENDPOINT_URL_S3: 'https://127.0.0.1:9', HTTPS_PROXY: `127.0.0.1:${silent.address().port}` };
    const { child, done } = start(process.execPath, ['--input-type=module', '-e', program], { env });
    onTestFinished(() => void child.kill());
    expect(await succeeds(done)).toBe('UNAVAILABLE\n');
  });

  it('asks STS for a role through the proxy, while NO_PROXY spares the store', async () => {
    const [proxy, sts, bucket] = [await forwardProxy(), await front(false), await createBucket(s3)];
    const { accessKeyId, secretAccessKey } = s3.credentials;
    const keys = `<AccessKeyId>${accessKeyId}</AccessKeyId><SecretAccessKey>${secretAccessKey}</SecretAccessKey>`;
    const body = `<AssumeRoleResponse><AssumeRoleResult><Credentials>${keys}</Credentials></AssumeRoleResult></AssumeRoleResponse>`;
    sts.handle = ({ send }) => send({ status: 200, body });
    const cwd = folder({ config: '[profile p]\nrole_arn=arn:aws:iam::1:role/r\ncredential_source=Environment' });
    const env = {
      AWS_CONFIG_FILE: 'config',
      AWS_ENDPOINT_URL_STS: sts.endpoint,
      HTTP_PROXY: proxy.url,
      NO_PROXY: new URL(s3.endpoint).host,
    };
    await succeeds(fs(['ls', `s3://${bucket}`, '--profile', 'p'], { cwd, env }));
    expect(proxy.seen()).toEqual([`POST ${sts.endpoint}/`]);
  });
});

describe.skipIf(!s3 || !tinyproxy || !openssl).each(['http', 'https'])('an %s URL', (scheme) => {
  it('is read, and asked by the request step, through the proxy', async () => {
    const [proxy, server] = [await forwardProxy(), await front(scheme === 'https')];
    server.handle = ({ url, method, body, send }) => {
      if (url === '/moved.csv') return send({ status: 302, headers: { location: '/rows.csv' } });
      send({
        status: 200,
        headers: { 'content-type': 'text/csv' },
        body: method === 'POST' ? `got ${body}` : 'n\n1\n',
      });
    };
    const cwd = folder({ 'etl/': '' });
    writeFileSync(
      `${cwd}/etl/ask.ts`,
      `import { fromHttp, pipeline, toFile } from 'crossmount/etl';
      export default pipeline('ask').read(fromHttp('${server.endpoint}/moved.csv'))
        .request({ url: '${server.endpoint}/echo', json: (row) => row, as: 'reply' }).write(toFile('out.ndjson'));`,
    );
    const env = { [`${scheme.toUpperCase()}_PROXY`]: proxy.url, NODE_EXTRA_CA_CERTS: server.ca };
    await succeeds(fs(['head', `${server.endpoint}/rows.csv`], { cwd, env: { ...env, NO_PROXY: '*' } }));
    expect(proxy.seen()).toEqual([]);
    await succeeds(fs(['etl', 'run', 'ask'], { cwd, env }));
    expect(JSON.parse(readFileSync(`${cwd}/out.ndjson`))).toEqual({ n: '1', reply: 'got {"n":"1"}' });
    const plain = ['GET /moved.csv', 'GET /rows.csv', 'POST /echo'].map((line) =>
      line.replace('/', `${server.endpoint}/`),
    );
    expect([...new Set(proxy.seen())]).toEqual(
      scheme === 'http' ? plain : [`CONNECT ${new URL(server.endpoint).host}`],
    );

    const wrong = { ...env, [`${scheme.toUpperCase()}_PROXY`]: proxy.url.replace('HUSH', 'HUSHED') };
    const { code, stderr } = await fs(['head', `${server.endpoint}/rows.csv`, '--retries', '0'], { cwd, env: wrong });
    expect([code, stderr]).toEqual([1, expect.stringMatching(/40[17]/)]);
    expect(stderr).not.toContain('HUSH');
  });
});
