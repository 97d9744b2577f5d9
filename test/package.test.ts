import { jsonLines, run, succeeds } from '#support/command';
import { clientKeys, startOpenSsh } from '#support/file-servers';
import { contents, folder } from '#support/files';
import { installPackage, NODES, userEnvironment } from '#support/installed';
import { RECIPES } from '#support/recipes';
import { freePorts } from '#support/servers';
import { createBucket, createContainer } from '#support/stores';
import { follow, readPage, sectionsOf } from '#support/walkthrough';
import { randomBytes } from 'node:crypto';
import { readdirSync, readFileSync, realpathSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { beforeAll, describe, expect, inject, it, onTestFinished } from 'vitest';

const { s3, azure } = inject('servers');
const project = fileURLToPath(new URL('..', import.meta.url));
const BUILT_IN = /^(@crossmount\/|commander$)/;
const manifestOf = (directory) => JSON.parse(readFileSync(`${project}/${directory}/package.json`, 'utf8'));
const consumer = (name) => readFileSync(`${project}/test/fixtures/consumer/${name}`);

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

describe('installed outside the checkout', { timeout: 300_000 }, () => {
  let installed;
  beforeAll(async () => void (installed = await installPackage()), 400_000);

  /** Runs programs in a folder, with its own commands on the PATH. `attempt` may fail, and `here` may not. */
  function userIn(cwd, { node, ...variables } = {}) {
    const env = { ...userEnvironment(node), ...variables };
    env.PATH = `${cwd}/node_modules/.bin:${env.PATH}`;
    const attempt = (program, ...args) => run(program, args, { cwd, env });
    return { env, attempt, here: (...line) => succeeds(attempt(...line)) };
  }

  const CUSTOMERS = {
    'etl/customers.ts': consumer('customers.ts'),
    'customers.csv': 'id,email\n1,Ada@Example.com\n2,\n',
  };
  const ADA = '{"id":"1","email":"ada@example.com"}\n';

  it('every package that it brings admits the oldest Node that we promise', () => {
    const semver = createRequire(realpathSync(`${project}/node_modules/dependency-cruiser/package.json`))('semver');
    const oldest = semver.minVersion(manifestOf('.').engines.node);
    const ranges = Object.entries(installed.packages).map(([path, { engines }]) => [path, engines?.node ?? '*']);
    expect(ranges).toContainEqual(['node_modules/crossmount', manifestOf('.').engines.node]);
    expect(ranges.filter(([, range]) => !semver.satisfies(oldest, range))).toEqual([]);
  });

  it.each(NODES)('it copies, converts, queries and runs a pipeline with no warning, on %s/node', async (node) => {
    const many = Object.fromEntries(Array.from({ length: 300 }, (_, n) => [`many/${n}.txt`, `file ${n}`]));
    const cwd = installed.project({ ...CUSTOMERS, ...many }, '@duckdb/node-api');
    const { attempt, here } = userIn(cwd, { node });
    async function quietly(...args) {
      const { code, stdout, stderr } = await attempt('fs', ...args);
      expect({ code, stderr }, args.join(' ')).toEqual({ code: 0, stderr: '' });
      return stdout;
    }
    expect(await here('node', '-p', 'process.execPath')).toBe(`${realpathSync(`${node}/node`)}\n`);

    await quietly('cp', '--quiet', 'customers.csv', 'copy.csv');
    expect(readFileSync(`${cwd}/copy.csv`, 'utf8')).toBe(CUSTOMERS['customers.csv']);
    // So many files, and so large a one, are handled on threads.
    await quietly('cp', '--quiet', '-r', 'many', 'copies/many');
    expect(contents(`${cwd}/copies`)).toEqual(many);
    if (s3) {
      const [bytes, uri] = [randomBytes(33 * 1024 ** 2), `s3://${await createBucket(s3)}/large`];
      writeFileSync(`${cwd}/up`, bytes);
      await quietly('cp', '--quiet', 'up', uri);
      await quietly('cp', '--quiet', uri, 'down');
      expect(readFileSync(`${cwd}/down`).equals(bytes)).toBe(true);
    }

    await quietly('convert', '--quiet', '--infer', 'customers.csv', 'customers.parquet');
    const rows = await quietly('query', '--format=json', "from 'customers.parquet' where id < 2");
    expect(jsonLines(rows)).toEqual([{ id: 1, email: 'Ada@Example.com' }]);
    const record = await quietly('etl', 'run', 'customers', '--param', 'from=customers.csv', '--format=json');
    expect(await quietly('cat', `${JSON.parse(record).directory}/output/customers.ndjson`)).toBe(ADA);
  });

  it.skipIf(!s3)('it copies between clouds and keeps runs there, and a program type-checks and runs', async () => {
    const [bucket, container] = [await createBucket(s3), await createContainer(azure)];
    const cwd = installed.project({
      ...CUSTOMERS,
      'fstab.yaml': `fstabs: { main: { telemetry: { enabled: true }, filesystems: { warehouse: { type: aws_s3, bucket: ${bucket} }, azure-blob: ~ } } }
cache: { pools: { app: { filesystem: warehouse, path: /cache } } }`,
      'example.ts': consumer('example.ts'),
      'data/a.csv': 'x',
    });
    const { here } = userIn(cwd, { BUCKET: bucket, CONTAINER: container });
    await here('fs', 'cp', '-r', 'data', 'warehouse://reports');
    await here('crossmount', 'cp', '-r', 'warehouse://reports', `azure-blob://${container}/reports`);
    await here('fs', 'cp', '-r', `azure-blob://${container}/reports`, 'back');
    expect(contents(`${cwd}/back`)).toEqual({ 'a.csv': 'x' });

    await here('fs', 'cp', 'customers.csv', 'warehouse://');
    for (const store of ['var/etl', 'warehouse://runs', `azure-blob://${container}/runs`]) {
      const flags = ['--param', 'from=warehouse://customers.csv', '--store', store, '--format=json'];
      const { directory } = JSON.parse(await here('fs', 'etl', 'run', 'customers', ...flags));
      expect(await here('fs', 'cat', `${directory}/output/customers.ndjson`)).toBe(ADA);
    }

    await here('fs', 'etl', 'make', 'people');
    const flags = '--strict --module nodenext --target es2022 --types node'.split(' ');
    await here(`${project}/node_modules/.bin/tsc`, ...flags, 'example.ts', 'etl/customers.ts', 'etl/people.test.ts');
    expect(await here('node', 'example.js')).toBe('hello\n1 hello function\ncached\ntrue\n');
  });

  it('the pipeline that it makes passes its test', async () => {
    const { here } = userIn(installed.project({}));
    await here('fs', 'etl', 'make', 'people');
    expect(await here('jiti', 'etl/people.test.ts')).toMatch(/pass 1/);
  });

  it("it exports the configuration's JSON Schema", async () => {
    const { here } = userIn(installed.project({}));
    expect(await here('node', '-p', 'require("crossmount/fstab.schema.json").title')).toBe('Crossmount fstab\n');
  });

  it('it says what to install for telemetry, and goes on', async () => {
    const cwd = installed.project({
      'fstab.yaml': 'fstabs: { main: { telemetry: { enabled: true }, filesystems: { memory: ~ } } }',
    });
    expect(await userIn(cwd, { OTEL_EXPORTER_OTLP_ENDPOINT: 'http://127.0.0.1:9' }).attempt('fs', 'ls')).toMatchObject({
      code: 0,
      stderr: expect.stringContaining('npm install @opentelemetry/sdk-trace-base'),
    });
  });

  it.skipIf(!inject('tools').sftp)('the nightly example says what to install, and loads from SFTP', async () => {
    const server = await startOpenSsh();
    onTestFinished(server.stop);
    const drop = folder({ 'incoming/a.csv': 'id,day,amount\n1,2026-01-01,1.50\n' });
    const filesystems = { partner: { type: 'sftp', root: drop, client: clientKeys(server.client) } };
    const cwd = installed.project({ 'fstab.json': JSON.stringify({ fstabs: { main: { filesystems } } }) });
    const { attempt, here } = userIn(cwd);
    const nightly = 'fs etl run nightly-orders.ts -p drop=partner:// -p settle=0 --config fstab.json'.split(' ');
    await here('cp', 'node_modules/crossmount/examples/etl/nightly-orders.ts', '.');
    for (const peer of ['ssh2', '@duckdb/node-api']) {
      expect((await attempt(...nightly)).stderr).toContain(`npm install ${peer}`);
      installed.add(cwd, peer);
    }
    for (let night = 0; night < 2; night++) await here(...nightly);
    expect(await here('fs', 'convert', 'var/lake/orders/', '-', '--to', 'csv')).toBe(
      'id,amount,file,day\n1,1.50,partner://incoming/a.csv,2026-01-01\n',
    );
    expect(Object.keys(contents(drop))).toEqual(['archive/a.csv', 'incoming/']);
  });

  it("the examples' configuration mounts their data", async () => {
    const { here } = userIn(installed.project({}));
    const config = 'node_modules/crossmount/examples/fstab.yaml';
    expect(await here('fs', '--config', config, 'cat', 'samples://customers.ndjson')).toBe(
      readFileSync(`${project}/examples/data/customers.ndjson`, 'utf8'),
    );
  });

  it('the guide leads from an empty folder to a scheduled run in the dashboard', async () => {
    const [home, port] = [folder(), await freePorts()];
    const { cwd } = await follow(readPage('guide.md'), {
      cwd: home,
      env: userEnvironment(),
      install: installed.add,
      replacements: {
        '/path/to/crossmount.tgz': 'crossmount',
        '/home/you': home,
        'fs etl ui': `fs etl ui --port ${port}`,
        ':4780': `:${port}`,
      },
    });
    const page = async (path) => (await fetch(`http://127.0.0.1:${port}${path}`)).text();
    const links = (await page('/runs')).match(/(?<=href=")\/runs\/orders\/[^"]+/g);
    const [byHand, scheduled] = await Promise.all([...new Set(links)].sort().map(page));
    expect(byHand).toMatch(/succeeded[^]*unknown/);
    expect(scheduled).toMatch(/succeeded[^]*schedule orders[^]*tuesday\.csv/);
    expect(await page('/schedules')).toMatch(/orders[^]*every 10 s/);
    expect(contents(`${cwd}/vault`)['orders.csv']).toBe(
      'id,city,amount\n1,OSLO,19.90\n2,LIMA,5.00\n4,OSLO,30.10\n5,LIMA,12.00\n',
    );
  });

  describe('the recipes', () => {
    const sections = sectionsOf(readPage('recipes.md'));

    it('each have a test', () => expect(Object.keys(sections)).toEqual(Object.keys(RECIPES)));

    for (const [title, { needs, test }] of Object.entries(RECIPES))
      it.skipIf(needs && !inject('servers')[needs])(title, async () => {
        const bucket = needs === 's3' ? `s3://${await createBucket(s3)}` : undefined;
        const cwd = installed.project({});
        const { env, here } = userIn(cwd);
        const replacements = { '/home/you/project': cwd, ...(bucket && { 's3://acme': bucket }) };
        const paste = (variables) =>
          follow(sections[title], { cwd, env: { ...env, ...variables }, install: installed.add, replacements });
        await test({ cwd, bucket, here, paste });
      });
  });
});
