import { collect, failure, folder } from '#support/files';
import { errorReply, startProxy } from '#support/proxy';
import { connectionString } from '#support/servers';
import { azureService, createContainer } from '#support/stores';
import { BlobClient, BlobSASPermissions } from '@azure/storage-blob';
import { FilesystemTable, localFilesystem, memoryFilesystem } from '@crossmount/filesystem';
import { azureFilesystem } from '@crossmount/fs-azure';
import { createHash } from 'node:crypto';
import { afterAll, beforeEach, describe, expect, inject, it, vi } from 'vitest';
import { accessTo } from '../../src/requests/signer.js';

const { azure } = inject('servers');
const proxy = await startProxy(azure.endpoint);
afterAll(() => proxy.close());

let fs, direct;
beforeEach(async () => {
  const container = await createContainer(azure);
  direct = azureService(azure).getContainerClient(container);
  fs = azureFilesystem({ container, client: { connectionString: connectionString(proxy.endpoint) }, retries: 1 });
  await proxy.reset();
});

const refuse = (matches, status, code) =>
  (proxy.handle = (exchange) => (matches(exchange) ? exchange.send(errorReply(status, code)) : exchange.pass()));

async function appendBlob(name, text, options) {
  const blob = direct.getAppendBlobClient(name);
  await blob.create(options);
  await blob.appendBlock(text, text.length);
}

it('moves an append blob, which Copy Blob From URL refuses', async () => {
  await appendBlob('log', 'line');
  refuse(({ headers }) => headers['x-ms-requires-sync'], 409, 'InvalidSourceBlobType');
  await fs.mv('log', 'kept');
  expect([await fs.readFrom('kept').content(), await fs.status('log')]).toEqual(['line', null]);
});

it('does not hold an append blob to the MD5 that it began with', async () => {
  await appendBlob('log', 'line', { blobHTTPHeaders: { blobContentMD5: createHash('md5').digest() } });
  expect(await fs.readFrom('log').content()).toBe('line');
});

it("copies onto a hierarchical namespace's folder, and says that no file can replace one", async () => {
  const table = new FilesystemTable().mount('file', localFilesystem()).mount('az', fs);
  const source = `${folder({ 'd/empty/': '' })}/d`;
  refuse(({ method }) => method === 'PUT', 400, 'OperationNotSupportedOnDirectory');
  await table.cp(source, 'az://d', { recursive: true });
  expect(proxy.requests.findLast(({ method }) => method === 'PUT').headers['if-none-match']).toBe('*');
  expect((await failure(fs.write('d', 'x'))).code).toBe('IS_DIRECTORY');
});

it("asks Entra for a copy's token again only when the last is about to expire", async () => {
  const minutesLeft = [1, 60, 59];
  const getToken = async () => {
    const minutes = minutesLeft.shift();
    return { token: `for ${minutes}`, expiresOnTimestamp: Date.now() + minutes * 60_000 };
  };
  const credential = { getToken };
  const used = [];
  for (const name of ['a', 'b', 'c']) {
    const blob = new BlobClient(`${proxy.endpoint}/box/${name}`, credential);
    used.push((await accessTo(blob)).sourceAuthorization.value);
  }
  expect(used).toEqual(['for 1', 'for 60', 'for 60']);
});

it.each(['cw', 'rcw'])('a SAS for one blob with the rights %s can be copied to', async (permissions) => {
  const options = { permissions: BlobSASPermissions.parse(permissions), expiresOn: new Date(Date.now() + 3_600_000) };
  const sasToken = new URL(await direct.getBlobClient('in/a').generateSasUrl(options)).search;
  const drop = azureFilesystem({ container: direct.containerName, client: { endpoint: proxy.endpoint, sasToken } });
  const table = new FilesystemTable().mount('file', localFilesystem()).mount('az', drop);
  refuse(({ url }) => url.includes('comp=list'), 403, 'AuthenticationFailed');
  const source = folder({ a: 'first', b: 'second' });
  await table.cp(`${source}/a`, 'az://in/a');
  expect((await table.cp(`${source}/b`, 'az://in/a', { noClobber: true })).skipped).toBe(1);
  expect(String(await direct.getBlobClient('in/a').downloadToBuffer())).toBe('first');
  expect((await failure(collect(drop.list('in')))).reason).toMatch(/for one blob/);
});

it("keeps the service's explanation of a refusal, unless it quotes a signature", async () => {
  const refusal = async (detail) => {
    const reply = errorReply(403, 'AuthenticationFailed', {}, 'Server failed to authenticate the request.');
    const body = reply.body.replace('</Error>', `<AuthenticationErrorDetail>${detail}</AuthenticationErrorDetail>$&`);
    proxy.handle = ({ send }) => send({ ...reply, body });
    return (await failure(fs.write('a', 'x'))).reason;
  };
  expect(await refusal('Signature not valid in the specified time frame')).toMatch(/authenticate.*time frame/);
  expect(await refusal("The MAC signature 'HUSH' differs. Server used following string to sign: 'PUT'")).not.toMatch(
    /HUSH/,
  );
});

it('tries Entra again after a failure that may pass, and else says what it said', async () => {
  const attempts = async (thrown) => {
    const getToken = vi.fn(() => Promise.reject(Object.assign(new Error(), thrown)));
    const client = { endpoint: proxy.endpoint.replace('http:', 'https:'), entra: { getToken } };
    const { code, reason } = await failure(azureFilesystem({ container: 'box', client, retries: 1 }).write('a', 'x'));
    return [code, getToken.mock.calls.length, reason.includes(thrown.message)];
  };
  expect(await attempts({ name: 'AuthenticationError', statusCode: 503, message: 'busy' })).toEqual([
    'UNAVAILABLE',
    2,
    true,
  ]);
  expect(await attempts({ name: 'CredentialUnavailableError', message: "Please run 'az login'" })).toEqual([
    'PERMISSION_DENIED',
    1,
    true,
  ]);
});

describe('a Content-Disposition beyond ASCII', () => {
  const contentDisposition = Buffer.from('attachment; filename="Résumé 履歴.csv"').toString('latin1');
  const withDisposition = (entry) => entry && { ...entry, headers: { contentDisposition } };
  let table;
  beforeEach(() => {
    const source = memoryFilesystem().withLayer((inner) => ({
      ...inner,
      status: (key, request) => inner.status(key, request).then(withDisposition),
      read: (key, request) =>
        inner.read(key, request).then((read) => ({ ...read, entry: withDisposition(read.entry) })),
    }));
    table = new FilesystemTable().mount('from', source).mount('az', fs);
  });

  it.each([0, 10, 200_000])('is kept through a copy and a move of %d bytes', async (size) => {
    await table.write('from://a', Buffer.alloc(size));
    await table.cp('from://a', 'az://a', { partSize: 64 * 1024 });
    await fs.mv('a', 'b');
    // Azurite re-encodes the header in a reply, but not in a listing.
    expect((await collect(direct.listBlobsFlat())).map(({ properties }) => properties.contentDisposition)).toEqual([
      contentDisposition,
    ]);
  });

  it('fails only its own file where the service refuses it', async () => {
    await table.write('from://a', 'x');
    refuse(({ method }) => method === 'PUT', 403, 'AuthenticationFailed');
    expect(await failure(table.cp('from://a', 'az://a'))).toMatchObject({
      affectsMount: false,
      reason: expect.stringContaining('not ASCII'),
    });
  });
});
