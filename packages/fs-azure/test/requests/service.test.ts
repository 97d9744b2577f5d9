import { collect, failure } from '#support/files';
import { errorReply, startProxy } from '#support/proxy';
import { AZURE_ACCOUNT, AZURE_KEY, connectionString } from '#support/servers';
import { azureService, containerSasUrl, createContainer } from '#support/stores';
import { loadFstab } from '@crossmount/filesystem';
import { azureFactory, azureFilesystem } from '@crossmount/fs-azure';
import { randomBytes } from 'node:crypto';
import { inspect } from 'node:util';
import { afterAll, beforeEach, describe, expect, inject, it } from 'vitest';

const { azure } = inject('servers');
const proxy = await startProxy(azure.endpoint);
afterAll(() => proxy.close());

let container, fs, direct;
beforeEach(async () => {
  container = await createContainer(azure);
  direct = azureService(azure).getContainerClient(container);
  fs = azureFilesystem({ container, client: { connectionString: connectionString(proxy.endpoint) }, retries: 1 });
  await proxy.reset();
});

const names = async () => (await collect(direct.listBlobsFlat())).map(({ name }) => name);

describe('signing in', () => {
  const url_factory = { host: '127.0.0.1', port: new URL(azure.endpoint).port, https: false };
  const mounted = async (mount, services) => {
    const config = { fstabs: { main: { filesystems: { data: { type: 'azure_blob', container, ...mount } } } } };
    return (await loadFstab({ config, services, factories: [azureFactory] })).for('data');
  };
  const withAuth = (auth) => mounted({ client: { account_name: AZURE_ACCOUNT, url_factory, auth } });
  const sasToken = async () => new URL(await containerSasUrl(azure, container)).search;

  it.each([
    ['a shared key', () => withAuth({ shared_key: AZURE_KEY })],
    ['a SAS token', async () => withAuth({ sas_token: await sasToken() })],
    ['a connection string', () => mounted({ client: { connection_string: connectionString(azure.endpoint) } })],
    ["a container's client", () => mounted({ client_service_id: 'client' }, { client: direct })],
  ])('works with %s', async (_name, mount) => {
    const data = await mount();
    await data.write('d/a', 'x');
    await data.cp('d/a', 'd/b');
    expect(await data.readFrom('d/b').content()).toBe('x');
    expect((await data.rm('d', { recursive: true })).deleted).toBe(2);
    expect(await names()).toEqual([]);
  });

  it('never gives a SAS token away, in a link or an error', async () => {
    const token = await sasToken();
    expect((await failure((await withAuth({ sas_token: token })).signedUrl('a'))).code).toBe('UNSUPPORTED');
    const wrong = await failure(
      (await withAuth({ sas_token: token.replace(/sig=[^&]+/, 'sig=HUSH') })).readFrom('a').content(),
    );
    proxy.handle = ({ socket }) => socket.destroy();
    const broken = await failure(
      azureFilesystem({ container, retries: 0, client: { endpoint: proxy.endpoint, sasToken: 'sig=HUSH' } }).status(
        'a',
      ),
    );
    expect([wrong.code, broken.code]).toEqual(['PERMISSION_DENIED', 'UNAVAILABLE']);
    expect(inspect([wrong, broken], { depth: null, showHidden: true })).not.toContain('HUSH');
  });

  it('refuses two ways at once, and a connection string that it cannot read', async () => {
    await expect((await withAuth({ shared_key: AZURE_KEY, entra: true })).status('a')).rejects.toThrow(/only one of/);
    await expect(azureFilesystem({ client: { connectionString: 'HUSH' } }).status('a')).rejects.toThrow(
      /^(?!.*HUSH).*connection string/,
    );
  });
});

it.each(['a\\b', 'a.', 'a./b'])('refuses the name %s, which the service would change', async (name) => {
  expect((await failure(fs.write(name, 'x'))).code).toBe('INVALID_PATH');
});

it('names a missing container', async () => {
  expect(await failure(azureFilesystem({ container: 'missing' }).status('a'))).toMatchObject({
    code: 'NOT_FOUND',
    reason: expect.stringContaining('container missing'),
  });
});

it('keeps metadata names that are no identifiers', async () => {
  const metadata = { a_b: '1', 'a-b': '2', a_x2d_b: '3', '1a': '4' };
  for (const [name, value] of Object.entries(metadata)) {
    await fs.write('a', 'x', { metadata: { [name]: value } });
    expect((await fs.status('a')).metadata).toEqual({ [name]: value });
  }
});

it('deletes in batches, snapshots included', async () => {
  for (const name of ['d/a', 'd/b', 'd/c']) await fs.write(name, 'x');
  await direct.getBlobClient('d/a').createSnapshot();
  await proxy.reset();
  await fs.rm('d', { recursive: true });
  expect(proxy.requests.filter(({ method }) => ['POST', 'DELETE'].includes(method))).toHaveLength(1);
  expect(await names()).toEqual([]);
});

it("takes a hierarchical namespace's folders for directories, and deletes them last", async () => {
  for (const name of ['d', 'd/empty', 'd/sub'])
    await direct.getBlockBlobClient(name).upload('', 0, { metadata: { hdi_isfolder: 'true' } });
  await fs.write('d/sub/a', 'x');
  expect((await collect(fs.list('d'))).map(({ path, type }) => `${path.key} ${type}`)).toEqual([
    'd/empty directory',
    'd/sub directory',
  ]);
  expect((await failure(fs.readFrom('d/empty').content())).code).toBe('IS_DIRECTORY');
  expect((await fs.rm('d', { recursive: true })).deleted).toBe(1);
  expect(proxy.requests.at(-1)).toMatchObject({ method: 'DELETE', url: expect.stringMatching(/\/d$/) });
  expect(await names()).toEqual([]);
});

describe('a copy too large for one request', () => {
  const bytes = randomBytes(200_000);
  const large = () =>
    fs.withLayer((inner) => ({
      ...inner,
      capabilities: { ...inner.capabilities, maxCopySize: 1000 },
      copy: (source, key, request) =>
        inner.copy({ ...source, entry: { ...source.entry, size: 2 ** 30 } }, key, request),
    }));
  const isCopyBlob = ({ url, headers }) =>
    headers['x-ms-copy-source'] && !headers['x-ms-requires-sync'] && !url.includes('comp=block');
  beforeEach(() => fs.write('a', bytes).then(proxy.reset));

  it('is made of blocks that the server fetches', async () => {
    // Azurite lacks Put Block From URL, so the proxy does what the service documents.
    proxy.handle = async ({ url, headers, send, pass }) => {
      if (!url.includes('comp=block&')) return pass();
      const [start, end] = headers['x-ms-source-range'].match(/\d+/g).map(Number);
      const block = Buffer.from(
        await (await fetch(headers['x-ms-copy-source'].replace(proxy.endpoint, azure.endpoint))).arrayBuffer(),
      ).subarray(start, end + 1);
      await direct
        .getBlockBlobClient('b')
        .stageBlock(new URL(url, azure.endpoint).searchParams.get('blockid'), block, block.length);
      send({ status: 201 });
    };
    await large().cp('a', 'b', { partSize: 64 * 1024 });
    expect(proxy.bytesUp + proxy.bytesDown).toBeLessThan(5000);
    expect(bytes.equals(await fs.readFrom('b').bytes())).toBe(true);
  });

  /** Reports the server's copy as pending, and then as each of these. */
  function endingAs(...states) {
    proxy.handle = async (exchange) => {
      const reply = await exchange.forward();
      if (isCopyBlob(exchange)) reply.headers['x-ms-copy-status'] = 'pending';
      else if (exchange.method === 'HEAD' && reply.headers['x-ms-copy-id'])
        reply.headers['x-ms-copy-status'] = states.length > 1 ? states.shift() : states[0];
      exchange.send(reply);
    };
    return states;
  }

  it('falls back to Copy Blob, and waits for it before a move deletes', async () => {
    const left = endingAs('pending', 'pending', 'success');
    await large().mv('a', 'b');
    expect([left, await names()]).toEqual([['success'], ['b']]);
    expect(proxy.bytesUp + proxy.bytesDown).toBeLessThan(5000);
  });

  it('keeps the source, and leaves no empty blob, if Copy Blob fails', async () => {
    endingAs('pending', 'failed');
    expect((await failure(large().mv('a', 'b'))).code).toBe('UNAVAILABLE');
    expect(await names()).toEqual(['a']);
  });

  it('streams rather than let Copy Blob empty an existing blob', async () => {
    await fs.write('b', 'old');
    proxy.handle = (exchange) =>
      exchange.url.includes('comp=blocklist') ? exchange.send(errorReply(403, 'Denied')) : exchange.pass();
    await failure(large().cp('a', 'b', { partSize: 64 * 1024 }));
    expect(await fs.readFrom('b').content()).toBe('old');
  });
});
