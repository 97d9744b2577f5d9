import { bucketBehind } from '#support/bucket';
import { succeeds } from '#support/command';
import { failure } from '#support/files';
import { errorReply, startProxy } from '#support/proxy';
import { s3Factory, s3Filesystem } from '@crossmount/fs-s3';
import { loadFstab } from '@crossmount/filesystem';
import { readFileSync, writeFileSync } from 'node:fs';
import { describe, expect, inject, it, onTestFinished } from 'vitest';

const { s3 } = inject('servers');
const NO_KEYS = { AWS_ACCESS_KEY_ID: undefined, AWS_SECRET_ACCESS_KEY: undefined };
const { accessKeyId: AccessKeyId, secretAccessKey: SecretAccessKey } = s3?.credentials ?? {};

/** A bucket with the file `a`, and a way to read that with no keys but what this AWS configuration gives. */
async function withProfiles(config = '') {
  const store = await bucketBehind();
  await store.direct.write('a', 'text');
  writeFileSync(`${store.cwd}/config`, config);
  const run = (args, env) => store.command(args, { env: { ...NO_KEYS, AWS_CONFIG_FILE: 'config', ...env } });
  return { ...store, run, cat: (flags = [], env) => run(['cat', `${store.uri}/a`, ...flags], env) };
}

describe.skipIf(!s3)('a public bucket', () => {
  it('is read with no credentials, by the flag, the key or the option', async () => {
    const { bucket, uri, proxy, cat, run, allowAnyone } = await withProfiles();
    await allowAnyone('s3:GetObject', 's3:ListBucket');
    expect(await cat()).toMatchObject({ code: 1, stderr: expect.stringContaining('--no-sign-request') });
    expect(await succeeds(cat(['--no-sign-request']))).toBe('text');
    expect(await succeeds(run(['ls', '-s', uri, '--no-sign-request'], { AWS_REGION: undefined }))).toBe(`${uri}/a\n`);

    const { endpoint } = proxy;
    const filesystems = { open: { type: 'aws_s3', bucket, client: { anonymous: true, endpoint } } };
    const table = await loadFstab({ config: { fstabs: { main: { filesystems } } }, factories: [s3Factory] });
    const logger = { debug() {}, info() {}, warn() {}, error() {} };
    const throughSdk = s3Filesystem({ bucket, client: { anonymous: true, endpoint, logger } });
    for (const files of [table.for('open'), throughSdk]) {
      expect(await files.readFrom('a').content()).toBe('text');
      expect((await failure(files.rm('a'))).code).toBe('PERMISSION_DENIED');
      expect((await failure(files.signedUrl('a'))).code).toBe('UNSUPPORTED');
    }
    expect(proxy.requests.filter(({ headers }) => headers.authorization)).toEqual([]);
  });

  it('takes no credentials beside that', async () => {
    const files = s3Filesystem({ client: { anonymous: true, endpoint: s3.endpoint, credentials: s3.credentials } });
    expect((await failure(files.status('bucket/a'))).code).toBe('INVALID_CONFIG');
  });
});

it('anonymous is a setting of the client, and is true or false', () => {
  const endpoint = 'http://127.0.0.1:9';
  expect(() => s3Filesystem({ anonymous: true, client: { endpoint } })).toThrow('has no option "anonymous"');
  expect(() => s3Filesystem({ client: { anonymous: 'true', endpoint } })).toThrow('true or false, not text');
});

describe.skipIf(!s3)('the flags for s3://', () => {
  it('outrank the variables', async () => {
    const profile = `[profile work]\naws_access_key_id=${AccessKeyId}\naws_secret_access_key=${SecretAccessKey}`;
    const { proxy, cat } = await withProfiles(profile);
    const flags = ['--profile', 'work', '--endpoint-url', proxy.endpoint, '--region', 'eu-north-1'];
    const wrong = { AWS_ENDPOINT_URL_S3: 'http://127.0.0.1:9', AWS_ACCESS_KEY_ID: 'a', AWS_SECRET_ACCESS_KEY: 'b' };
    expect(await cat(flags, wrong)).toMatchObject({ code: 0, stdout: 'text', stderr: '' });
    expect(proxy.requests[0].headers.authorization).toContain('/eu-north-1/');
    expect(await cat(['--profile', 'wrok'])).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('there is no profile wrok'),
    });
  });

  it('are refused if they are empty, or would have no effect', async () => {
    const { cwd, cat, run } = await withProfiles();
    expect((await cat(['--endpoint-url', ''])).code).toBe(2);
    writeFileSync(`${cwd}/fstab.yaml`, 'fstabs: { main: { filesystems: { lake: { type: aws_s3 } } } }');
    expect(await run(['ls', 'lake://', '--profile', 'work'])).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('s3://'),
    });
  });
});

describe.skipIf(!s3)('a source of credentials', () => {
  it('says that an SSO session needs a login', async () => {
    const sso = 'sso_start_url=http://127.0.0.1:9/start\nsso_region=us-east-1\nsso_account_id=1\nsso_role_name=r';
    const { cwd, cat } = await withProfiles(`[default]\n${sso}`);
    const { code, stderr } = await cat([], { HOME: cwd, AWS_ENDPOINT_URL: 'http://127.0.0.1:9' });
    expect([code, stderr]).toEqual([1, expect.stringContaining('run aws sso login')]);
    expect(stderr).not.toContain('tried');
  });

  it('that is a process is tried again, and quoted without its command', async () => {
    const { cwd, cat } = await withProfiles('[default]\ncredential_process = sh vault.sh --pin HUSH');
    const keys = JSON.stringify({ Version: 1, AccessKeyId, SecretAccessKey });
    writeFileSync(
      `${cwd}/vault.sh`,
      `echo >>calls; [ $(wc -l <calls) -gt 6 ] && echo '${keys}' && exit; echo 'the vault is busy' >&2; exit 1`,
    );
    const { code, stderr } = await cat(['--retries', '0']);
    expect([code, stderr]).toEqual([1, expect.stringContaining('the vault is busy')]);
    expect(stderr).not.toContain('HUSH');
    expect(await succeeds(cat())).toBe('text');
    writeFileSync(`${cwd}/vault.sh`, 'echo >>prompts; echo "aws_secret_access_key: HUSH" >&2; exit 1');
    expect(await cat()).toMatchObject({ code: 1, stderr: expect.not.stringContaining('HUSH') });
    expect(readFileSync(`${cwd}/prompts`, 'utf8').length).toBeLessThan(8);
  });

  it("that is a container's endpoint is tried again after a 500", async () => {
    const { cat, intercept, proxy } = await withProfiles();
    const keys = {
      AccessKeyId,
      SecretAccessKey,
      Token: '',
      Expiration: new Date(Date.now() + 3_600_000).toISOString(),
    };
    let asked = 0;
    intercept(
      ({ url }) => url === '/keys',
      ({ send }) => send(++asked > 10 ? { status: 200, body: JSON.stringify(keys) } : { status: 500 }),
    );
    expect(await succeeds(cat([], { AWS_CONTAINER_CREDENTIALS_FULL_URI: `${proxy.endpoint}/keys` }))).toBe('text');
  });

  it('that refuses is not tried again, and its 404 is no missing file', async () => {
    const keys = `aws_access_key_id=${AccessKeyId}\naws_secret_access_key=${SecretAccessKey}`;
    const { uri, run } = await withProfiles(
      `[default]\nrole_arn=arn:aws:iam::1:role/r\nsource_profile=keys\n[profile keys]\n${keys}`,
    );
    const sts = await startProxy('http://127.0.0.1');
    onTestFinished(sts.close);
    for (const status of [403, 404]) {
      await sts.reset();
      const { body } = errorReply(status, 'Refused', {}, 'User is not authorized to perform: sts:AssumeRole');
      sts.handle = ({ send }) => send({ status, body: body.replace(/<Error>.*/, '<ErrorResponse>$&</ErrorResponse>') });
      expect(await run(['stat', `${uri}/a`], { AWS_ENDPOINT_URL_STS: sts.endpoint })).toMatchObject({
        code: 1,
        stderr: expect.stringMatching(/AWS credentials could not be loaded: .*sts:AssumeRole/),
      });
      expect(sts.requests).toHaveLength(1);
    }
  });

  it("that is the user's function is tried again", async () => {
    const { bucket, proxy } = await withProfiles();
    let calls = 0;
    const credentials = async () => (++calls < 3 ? Promise.reject(new Error('the vault is busy')) : s3.credentials);
    const files = s3Filesystem({ bucket, client: { endpoint: proxy.endpoint, credentials } });
    expect(await files.readFrom('a').content()).toBe('text');
  });
});
