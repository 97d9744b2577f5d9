// Files that are large enough to be hashed on a thread and read straight into their parts' memory.
import { fs, run, succeeds } from '#support/command';
import { certify } from '#support/databases';
import { failing, FAULTS } from '#support/faults';
import { contents, failure, folder } from '#support/files';
import { proxiedStores } from '#support/proxied';
import { startProxy } from '#support/proxy';
import { connectionString } from '#support/servers';
import { createHash, randomBytes, randomUUID } from 'node:crypto';
import { readFileSync, symlinkSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { build } from 'tsdown';
import { afterAll, beforeAll, beforeEach, describe, expect, inject, it, onTestFinished, vi } from 'vitest';
import { RangeReader } from '../packages/filesystem/src/backends/range-reader.js';
import { Thread } from '../packages/filesystem/src/support/threads/thread.js';

const servers = inject('servers');
const stores = servers.s3 && (await proxiedStores(servers));
afterAll(() => stores?.close());

const MiB = 1024 ** 2;
const large = randomBytes(32 * MiB + 77);
const source = `${folder({ large })}/large`;
const options = { partSize: 5 * MiB };
const isRange = ({ method, headers }) => method === 'GET' && Boolean(headers.range ?? headers['x-ms-range']);
const isLarge = (path) => large.equals(readFileSync(path));

function watch(prototype, method) {
  const spy = vi.spyOn(prototype, method);
  onTestFinished(() => spy.mockRestore());
  return spy;
}

describe.skipIf(!stores).each(['s3', 'az'])('on %s', (store) => {
  const [uri, proxy] = [`${stores?.at[store]}/large`, stores?.proxies[store]];
  beforeAll(() => stores.direct.cp(source, uri, options));
  beforeEach(() => stores.reset());

  it('a download outlasts faults, and replies of a kind that only node:http reads', async () => {
    const [root, asked, fetched] = [folder(), watch(Thread.prototype, 'ask'), watch(RangeReader.prototype, 'get')];
    const faults = failing(isRange, 'cut body', 'reset', 503, 'stalled body', 'lost reply');
    proxy.handle = async (exchange) => {
      if (proxy.requests.length !== 9) return faults(exchange);
      const { status, headers, body } = await exchange.forward();
      exchange.outgoing.writeHead(status, { ...headers, via: ['a', 'b'] }).end(body);
    };
    await stores.table({ timeout: 5 }).cp(uri, `${root}/a`, options);
    expect([isLarge(`${root}/a`), asked.mock.calls.length, fetched.mock.calls.length]).toEqual([true, 7, 12]);
  });

  it.each(['a disk', 'the other cloud'])('a damaged download is never published on %s', async (where) => {
    proxy.handle = async (exchange) => {
      const reply = await exchange.forward();
      if (isRange(exchange) && reply.headers['content-range'].startsWith(`bytes ${10 * MiB}-`)) reply.body[9] ^= 1;
      exchange.send(reply);
    };
    const root = folder();
    const target = where === 'a disk' ? `${root}/a` : `${stores.at[store === 's3' ? 'az' : 's3']}/${randomUUID()}`;
    expect((await failure(stores.table().cp(uri, target, options))).code).toBe('CORRUPT');
    expect([await stores.direct.status(target), contents(root)]).toEqual([null, {}]);
  });

  it('a part that is damaged on its way up is sent again, and the copy has a checksum of its own', async () => {
    const other = store === 's3' ? 'az' : 's3';
    const [target, root] = [`${stores.at[other]}/${randomUUID()}`, folder()];
    stores.proxies[other].handle = failing(({ body }) => body.length === 5 * MiB, 'flipped upload');
    await stores.table().cp(uri, target, options);
    await stores.direct.cp(target, `${root}/a`);
    expect(isLarge(`${root}/a`)).toBe(true);
    await stores.reset();
    const digest = createHash('md5').update(large).digest('hex');
    expect(await succeeds(fs(['hash', target], stores))).toContain(`${digest}  `);
  });

  it('a cancelled download leaves nothing', async () => {
    const [root, controller] = [folder(), new AbortController()];
    proxy.handle = async (exchange) => {
      if (proxy.requests.length < 4) return exchange.pass();
      await FAULTS['stalled body'](exchange);
      controller.abort();
    };
    const error = await failure(stores.table().cp(uri, `${root}/a`, { signal: controller.signal }));
    expect([error.code, contents(root)]).toEqual(['ABORTED', {}]);
  });

  it.skipIf(!inject('tools').openssl)('a download goes through TLS', async () => {
    const cwd = folder();
    const { cert, key } = await certify({ cwd });
    const server = servers[store === 's3' ? 's3' : 'azure'];
    const secure = await startProxy(server.endpoint, { cert: readFileSync(cert), key: readFileSync(key) });
    onTestFinished(secure.close);
    const endpoint = secure.endpoint.replace('127.0.0.1', 'localhost');
    const env =
      store === 's3'
        ? { AWS_ENDPOINT_URL_S3: endpoint, AWS_CA_BUNDLE: cert }
        : {
            AZURE_STORAGE_CONNECTION_STRING: connectionString(endpoint).replace('=http;', '=https;'),
            NODE_EXTRA_CA_CERTS: cert,
          };
    await succeeds(fs(['cp', uri, 'a', '--part-size', '5MiB'], { cwd, env }));
    expect([isLarge(`${cwd}/a`), secure.requests.filter(isRange).length]).toEqual([true, 7]);
  });
});

describe.skipIf(!stores)('a program', () => {
  const program = (entry) => `import { loadFstab } from '${entry}';
    let threads = 0;
    process.on('worker', (worker) => worker.once('message', () => threads++));
    const table = await loadFstab({ config: {} });
    await table.cp('${source}', '${stores.at.s3}/' + process.pid);
    await table.cp('${stores.at.s3}/' + process.pid, 'a');
    console.log(threads > 0);`;
  const entry = fileURLToPath(new URL('../dist/index.js', import.meta.url));

  async function usesThreads(cwd, ...args) {
    const output = await succeeds(run(process.execPath, args, { cwd }));
    expect(isLarge(`${cwd}/a`)).toBe(true);
    return JSON.parse(output);
  }

  it('ends by itself after its threads have worked, also when it is bundled and minified', async () => {
    const cwd = folder({ 'main.mjs': program(entry) });
    const modules = fileURLToPath(new URL('../node_modules', import.meta.url));
    symlinkSync(modules, `${cwd}/node_modules`);
    const deps = { neverBundle: [/^[^./]/] };
    await build({
      config: false,
      cwd,
      entry: 'main.mjs',
      minify: true,
      deps,
      logLevel: 'silent',
      outputOptions: { codeSplitting: false },
    });
    expect(await usesThreads(cwd, 'dist/main.mjs')).toBe(true);
  });

  it('works where no thread may start, and where there is no WebAssembly', async () => {
    const refusal = `process.getBuiltinModule('node:worker_threads').Worker = class { constructor() { throw new Error('denied'); } };`;
    expect(await usesThreads(folder({ 'main.mjs': `${refusal}\n${program(entry)}` }), 'main.mjs')).toBe(false);
    expect(await usesThreads(folder({ 'main.mjs': program(entry) }), '--jitless', 'main.mjs')).toBe(true);
  });
});
