import { run, succeeds } from '#support/command';
import { clientKeys, startOpenSsh } from '#support/file-servers';
import { contents, folder } from '#support/files';
import { createBucket, createContainer } from '#support/stores';
import { readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect, inject, it, onTestFinished } from 'vitest';

const { s3, azure } = inject('servers');
const project = fileURLToPath(new URL('..', import.meta.url));
const BUILT_IN = /^(@crossmount\/|commander$)/;
const manifestOf = (directory) => JSON.parse(readFileSync(`${project}/${directory}/package.json`, 'utf8'));

it('the root package depends on exactly what its packages do, as it holds their code', () => {
  for (const field of ['dependencies', 'peerDependencies']) {
    const needed = readdirSync(`${project}/packages`).flatMap((name) =>
      Object.entries(manifestOf(`packages/${name}`)[field] ?? {}),
    );
    expect(manifestOf('.')[field]).toEqual(Object.fromEntries(needed.filter(([name]) => !BUILT_IN.test(name))));
  }
});

// The SDK's packages take each other by open ranges, and those from January 2027 on need Node 22.
it('every package of the AWS SDK that an install brings is pinned to a version that runs on Node 20', () => {
  const { dependencies } = manifestOf('.');
  const ofTheSdk = (names) => Object.keys(names ?? {}).filter((name) => /^@(aws|aws-sdk|smithy)\//.test(name));
  expect(ofTheSdk(dependencies)).toContain('@aws-sdk/client-s3');
  for (const name of ofTheSdk(dependencies)) {
    const installed = manifestOf(`node_modules/${name}`);
    expect(dependencies[name], name).toBe(installed.version);
    expect(installed.engines.node, name).toMatch(/^>=(18|20)\.0\.0$/);
    expect(ofTheSdk(dependencies), name).toEqual(expect.arrayContaining(ofTheSdk(installed.dependencies)));
  }
});

// CROSSMOUNT_TEST_PACKAGE names another thing to install, such as a git+file:// URL.
it.skipIf(!s3 || !inject('tools').sftp)(
  'installed in an empty folder, the command copies, and the examples type-check and run, one with its inbox on SFTP',
  { timeout: 400_000 },
  async () => {
    const [bucket, container] = [await createBucket(s3), await createContainer(azure)];
    const cwd = folder({
      'package.json': '{ "type": "module" }',
      'fstab.yaml': `fstabs: { main: { telemetry: { enabled: true }, filesystems: { warehouse: { type: aws_s3, bucket: ${bucket} }, azure-blob: ~ } } }
cache: { pools: { app: { filesystem: warehouse, path: /cache } } }`,
      'example.ts': readFileSync(`${project}/test/fixtures/consumer/example.ts`),
      'data/a.csv': 'x',
      'etl/customers.ts': readFileSync(`${project}/test/fixtures/consumer/customers.ts`),
      'customers.csv': 'id,email\n1,Ada@Example.com\n2,\n',
    });
    // The variables of the npm that runs these tests would point this one back at the project.
    const env = {
      NODE_EXTRA_CA_CERTS: inject('registryCertificates'),
      ...Object.fromEntries(
        Object.keys(process.env)
          .filter((name) => /^npm_(?!config_(registry|cache|userconfig|cafile))/.test(name))
          .map((name) => [name, undefined]),
      ),
      BUCKET: bucket,
      CONTAINER: container,
    };
    const here = (program, ...args) => succeeds(run(program, args, { cwd, env }));

    const pack = async () => `./${(await here('npm', 'pack', '--silent', project)).trim().split('\n').pop()}`;
    await here(
      'npm',
      'install',
      '--prefer-offline',
      process.env.CROSSMOUNT_TEST_PACKAGE ?? (await pack()),
      '@types/node@20',
    );
    await here('node_modules/.bin/fs', 'cp', '-r', 'data', 'warehouse://reports');
    await here('node_modules/.bin/crossmount', 'cp', '-r', 'warehouse://reports', `azure-blob://${container}/reports`);
    await here('node_modules/.bin/fs', 'cp', '-r', `azure-blob://${container}/reports`, 'back');
    const traced = await run('node_modules/.bin/fs', ['ls'], {
      cwd,
      env: { OTEL_EXPORTER_OTLP_ENDPOINT: 'http://127.0.0.1:9' },
    });
    expect(traced).toMatchObject({
      code: 0,
      stderr: expect.stringContaining('npm install @opentelemetry/sdk-trace-base'),
    });
    expect(contents(`${cwd}/back`)).toEqual({ 'a.csv': 'x' });

    await here('node_modules/.bin/fs', 'cp', 'customers.csv', 'warehouse://');
    for (const store of ['var/etl', 'warehouse://runs', `azure-blob://${container}/runs`]) {
      const flags = ['--param', 'from=warehouse://customers.csv', '--store', store, '--format=json'];
      const { directory } = JSON.parse(await here('node_modules/.bin/fs', 'etl', 'run', 'customers', ...flags));
      expect(await here('node_modules/.bin/fs', 'cat', `${directory}/output/customers.ndjson`)).toBe(
        '{"id":"1","email":"ada@example.com"}\n',
      );
    }

    const server = await startOpenSsh();
    onTestFinished(server.stop);
    const drop = folder({ 'incoming/a.csv': 'id,day,amount\n1,2026-01-01,1.50\n' });
    const filesystems = { partner: { type: 'sftp', root: drop, client: clientKeys(server.client) } };
    const config = `${folder({ 'fstab.json': JSON.stringify({ fstabs: { main: { filesystems } } }) })}/fstab.json`;
    const nightly = ['etl', 'run', 'nightly-orders.ts', '-p', 'drop=partner://', '-p', 'settle=0', '--config', config];
    await here('cp', 'node_modules/crossmount/examples/etl/nightly-orders.ts', '.');
    expect((await run('node_modules/.bin/fs', nightly, { cwd })).stderr).toContain('npm install ssh2');
    await here('npm', 'install', '--prefer-offline', '--ignore-scripts', 'ssh2');
    expect((await run('node_modules/.bin/fs', nightly, { cwd })).stderr).toContain('npm install @duckdb/node-api');
    await here(
      'npm',
      'install',
      '--prefer-offline',
      `@duckdb/node-api@${manifestOf('.').devDependencies['@duckdb/node-api']}`,
    );
    for (let night = 0; night < 2; night++) await here('node_modules/.bin/fs', ...nightly);
    expect(await here('node_modules/.bin/fs', 'convert', 'var/lake/orders/', '-', '--to', 'csv')).toBe(
      'id,amount,file,day\n1,1.50,partner://incoming/a.csv,2026-01-01\n',
    );
    expect(Object.keys(contents(drop))).toEqual(['archive/a.csv', 'incoming/']);

    await here('node_modules/.bin/fs', 'etl', 'make', 'people');
    expect(await here('node_modules/.bin/jiti', 'etl/people.test.ts')).toMatch(/pass 1/);

    await here(
      `${project}/node_modules/.bin/tsc`,
      '--strict',
      '--module',
      'nodenext',
      '--target',
      'es2022',
      '--types',
      'node',
      'example.ts',
      'etl/customers.ts',
      'etl/people.test.ts',
    );
    expect(await here(process.execPath, 'example.js')).toBe('hello\n1 hello function\ncached\ntrue\n');
    expect(await here(process.execPath, '-p', 'require("crossmount/fstab.schema.json").title')).toBe(
      'Crossmount fstab\n',
    );
  },
);
