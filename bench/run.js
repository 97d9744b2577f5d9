// Usage: run.js [--rounds N] [--only REGEX] [--skip REGEX] [--count N]. Both patterns match a row's title, and --skip
// also a tool's name. --count replaces the million rows of the `convert:` rows, with a multiple of 10,000.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { loadFstab } from '../dist/index.js';
import {
  freePorts,
  isInstalled,
  isolatedEnvironment,
  rcloneEnvironment,
  startAzurite,
  startS3,
  stoppedOnExit,
} from '../test/support/servers.js';
import { containerSasUrl, createBucket, createContainer } from '../test/support/stores.js';
import { cacheAndTracingRows } from './cache-and-tracing.js';
import { convertRows } from './convert.js';
import { jobRows } from './jobs.js';
import { formatRow, HEADER, measure } from './measure.js';
import { queryRows } from './queries.js';
import { rememberingRows } from './remembering.js';
import { rowRows } from './rows.js';
import { sftpRows } from './sftp.js';
import { sqlRows } from './sql.js';
import { transferRows } from './transfers.js';

const { values: flags } = parseArgs({
  options: {
    rounds: { type: 'string', default: '5' },
    only: { type: 'string', default: '' },
    count: { type: 'string', default: '1000000' },
    skip: { type: 'string', default: '^$' },
  },
});
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(130));

const script = (name) => fileURLToPath(new URL(name, import.meta.url));
const scratch = mkdtempSync(join(tmpdir(), 'crossmount-bench-'));
stoppedOnExit(() => rmSync(scratch, { recursive: true, force: true }));
const [only, skip] = [new RegExp(flags.only), new RegExp(flags.skip)];
// These rows use no store, so none is started for them.
const isLocal = /^\^?(convert|query|rows|sql|sftp):[^|]*$/.test(flags.only);

if (!isInstalled('mlr', 'psql', 'rclone', '/usr/sbin/sshd', '/usr/bin/time', ...(isLocal ? [] : ['aws', 'radosgw']))) {
  console.error(
    'The benchmark needs: sudo apt-get install --no-install-recommends radosgw ceph-mon ceph-osd rclone awscli miller postgresql openssh-server time',
  );
  process.exit(1);
}
const [s3, azure] = isLocal ? [] : await Promise.all([startS3({ gib: 14 }), startAzurite()]);
process.env = {
  ...isolatedEnvironment({ s3, azure }),
  AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED: 'true',
  XDG_CACHE_HOME: join(scratch, 'cache'),
};

async function slowEndpoint(...rate) {
  const port = await freePorts();
  const proxy = spawn(process.execPath, [script('latency-proxy.js'), port, new URL(s3.endpoint).port, 30, ...rate]);
  stoppedOnExit(() => proxy.kill());
  await once(proxy.stdout, 'data');
  return `http://127.0.0.1:${port}`;
}

async function withStores() {
  const [bucket, container] = await Promise.all([createBucket(s3), createContainer(azure)]);
  const rclone = rcloneEnvironment({ s3, azure: { containerUrl: await containerSasUrl(azure, container) } });
  return {
    ...{ s3, bucket, container },
    slowEndpoint: await slowEndpoint(),
    cappedEndpoint: await slowEndpoint(20),
    table: await loadFstab({ config: {} }),
    env: { ...process.env, ...rclone },
  };
}

const context = {
  ...{ scratch, script, env: process.env, count: Number(flags.count) },
  ...(!isLocal && (await withStores())),
  postgresPort: await freePorts(),
  fs: (...args) => [process.execPath, script('../dist/cli.js'), ...args],
};

const local = [sftpRows, rowRows, sqlRows, convertRows, queryRows];
console.log(HEADER);
for (const row of (isLocal ? local : [transferRows, cacheAndTracingRows, ...local, jobRows, rememberingRows])
  .flatMap((rowsOf) => rowsOf(context))
  .filter(({ title }) => only.test(title) && !skip.test(title))) {
  const contenders = Object.fromEntries(Object.entries(row.contenders).filter(([name]) => !skip.test(name)));
  console.log(formatRow(row.title, await measure(context, { ...row, contenders }, Number(flags.rounds))));
}
process.exit(0);
