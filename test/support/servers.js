// Throwaway storage servers on free loopback ports, for the tests and the benchmark.
import { execFile, execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';

const inProject = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));

export const AZURE_ACCOUNT = 'crossmount';
export const AZURE_KEY = Buffer.from('a key for a throwaway server').toString('base64');

export function isInstalled(...commands) {
  try {
    for (const command of commands) execFileSync('sh', ['-c', 'command -v "$0"', command], { stdio: 'ignore' });
    return true;
  } catch {
    return false;
  }
}

/** The first of `count` free ports in a row, below the range that the system hands to clients. */
export async function freePorts(count = 1) {
  for (;;) {
    const first = 10_000 + Math.floor(Math.random() * 20_000);
    const servers = Array.from({ length: count }, (_, index) => createServer().listen(first + index, '127.0.0.1'));
    const outcomes = await Promise.allSettled(servers.map((server) => once(server, 'listening')));
    await Promise.all(servers.map((server) => new Promise((resolve) => server.close(resolve))));
    if (outcomes.every(({ status }) => status === 'fulfilled')) return first;
  }
}

/** Makes `stop` run once: when it is called, or else when this process ends. */
export function stoppedOnExit(stop) {
  const stopOnce = () => {
    if (process.listeners('exit').includes(stopOnce)) stop();
    process.off('exit', stopOnce);
  };
  process.on('exit', stopOnce);
  return stopOnce;
}

/** Ceph's gateway, the server that CROSSMOUNT_TEST_S3_ENDPOINT names, or undefined if there is neither. */
export async function startS3({ gib = 6 } = {}) {
  const { CROSSMOUNT_TEST_S3_ENDPOINT, CROSSMOUNT_TEST_S3_KEY_ID, CROSSMOUNT_TEST_S3_SECRET } = process.env;
  const credentials = {
    accessKeyId: CROSSMOUNT_TEST_S3_KEY_ID ?? 'test-access-key',
    secretAccessKey: CROSSMOUNT_TEST_S3_SECRET ?? 'test-secret-key',
  };
  if (CROSSMOUNT_TEST_S3_ENDPOINT) return { endpoint: CROSSMOUNT_TEST_S3_ENDPOINT, credentials, stop() {} };
  if (!isInstalled('radosgw', 'ceph-mon', 'ceph-osd')) return undefined;

  const directory = mkdtempSync(join(tmpdir(), 'ceph-'));
  const port = await freePorts(31);
  const env = { ...process.env, CEPH_S3_DIR: join(directory, 's3'), CEPH_S3_PORT: port, CEPH_S3_GIB: gib };
  const stop = stoppedOnExit(() => {
    execFileSync(inProject('scripts/ceph-s3'), ['stop'], { env });
    rmSync(directory, { recursive: true, force: true, maxRetries: 3 });
  });
  await promisify(execFile)(inProject('scripts/ceph-s3'), ['start'], { env });
  return { endpoint: `http://127.0.0.1:${port}`, credentials, stop };
}

export async function startAzurite({ protocol = 'http', flags = [] } = {}) {
  const directory = mkdtempSync(join(tmpdir(), 'azurite-'));
  const port = await freePorts();
  const args = ['--blobHost', '127.0.0.1', '--blobPort', port, '--location', directory, '--silent'];
  const server = spawn(
    process.execPath,
    [
      inProject('node_modules/azurite/dist/src/blob/main.js'),
      ...args,
      '--skipApiVersionCheck',
      '--disableTelemetry',
      ...flags,
    ],
    {
      env: { ...process.env, AZURITE_ACCOUNTS: `${AZURE_ACCOUNT}:${AZURE_KEY}` },
      stdio: ['ignore', 'pipe', 'inherit'],
    },
  );
  const stop = stoppedOnExit(() => {
    server.kill('SIGKILL');
    rmSync(directory, { recursive: true, force: true, maxRetries: 3 });
  });
  await new Promise((resolve, reject) => {
    server.stdout.on('data', (text) => String(text).includes('listens on') && resolve());
    server.once('exit', (code) => reject(new Error(`Azurite ended with code ${code}`)));
  });
  return { endpoint: `${protocol}://127.0.0.1:${port}/${AZURE_ACCOUNT}`, stop };
}

export const connectionString = (endpoint) =>
  `DefaultEndpointsProtocol=http;AccountName=${AZURE_ACCOUNT};AccountKey=${AZURE_KEY};BlobEndpoint=${endpoint}`;

/**
 * An environment in which the cloud SDKs can find these servers and nothing else.
 * It has no extra certificates, which Node would parse at each start, for up to 90 ms.
 */
export function isolatedEnvironment({ s3, azure }) {
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^(AWS_|AZURE_|GOOGLE_|OTEL_|RCLONE_|SSH_AUTH_|NODE_EXTRA_CA_|CROSSMOUNT_CONFIG)|_proxy$/i.test(name),
  );
  return {
    ...Object.fromEntries(inherited),
    AWS_EC2_METADATA_DISABLED: 'true',
    METADATA_SERVER_DETECTION: 'none',
    STORAGE_EMULATOR_HOST: 'http://127.0.0.1:9',
    RCLONE_CONFIG: '/dev/null',
    AWS_CONFIG_FILE: '/dev/null',
    AWS_SHARED_CREDENTIALS_FILE: '/dev/null',
    AWS_REGION: 'us-east-1',
    AWS_ENDPOINT_URL_S3: s3?.endpoint ?? 'http://127.0.0.1:9',
    AWS_ACCESS_KEY_ID: s3?.credentials.accessKeyId ?? 'none',
    AWS_SECRET_ACCESS_KEY: s3?.credentials.secretAccessKey ?? 'none',
    ...(azure && { AZURE_STORAGE_CONNECTION_STRING: connectionString(azure.endpoint) }),
  };
}

/** The variables that give rclone the remotes `s3:` and `az:`. */
export function rcloneEnvironment({ s3, azure }) {
  return {
    RCLONE_CONFIG: '/dev/null',
    RCLONE_CONFIG_S3_TYPE: 's3',
    RCLONE_CONFIG_S3_PROVIDER: 'Ceph',
    RCLONE_CONFIG_S3_ENDPOINT: s3.endpoint,
    RCLONE_CONFIG_S3_ACCESS_KEY_ID: s3.credentials.accessKeyId,
    RCLONE_CONFIG_S3_SECRET_ACCESS_KEY: s3.credentials.secretAccessKey,
    RCLONE_CONFIG_AZ_TYPE: 'azureblob',
    RCLONE_CONFIG_AZ_SAS_URL: azure.containerUrl,
  };
}
