// Google Cloud Storage cannot run here. This gives the documented behaviour of its XML API in front of Ceph.
import { Crc32c } from '@aws-sdk/checksums/crc';
import { createHash, createHmac } from 'node:crypto';
import { gunzipSync } from 'node:zlib';
import { Turns } from '../../packages/filesystem/src/support/turns.js';
import { Signer } from '../../packages/fs-s3/src/connection/direct/signature.js';
import { errorReply, startProxy } from './proxy.js';

export const TOKEN = 'an-injected-token';
export const HMAC = { accessKeyId: 'GOOG1TEST', accessKeySecret: 'a secret of a stand-in' };
const KEPT = /^(?:host|range|content-.*|cache-control)$/;

const mapped = (headers, change) =>
  Object.fromEntries(Object.entries(headers).flatMap(([name, value]) => change(name, value)));

function isSigned({ method, url, headers }) {
  const [, scope, names, signature] =
    /^GOOG4-HMAC-SHA256 Credential=GOOG1TEST\/(\d{8}\/auto\/storage\/goog4_request), SignedHeaders=(\S+), Signature=(\w+)$/.exec(
      headers.authorization,
    ) ?? [];
  if (!scope || names.includes('accept-encoding')) return false;
  if (Object.keys(headers).some((name) => name.startsWith('x-goog-') && !names.split(';').includes(name))) return false;
  const [path, query = ''] = url.split('?');
  const lines = names.split(';').map((name) => `${name}:${headers[name].trim().replace(/\s+/g, ' ')}\n`);
  const request = [
    method,
    path,
    query.split('&').sort().join('&'),
    lines.join(''),
    names,
    headers['x-goog-content-sha256'],
  ];
  const text = [
    'GOOG4-HMAC-SHA256',
    headers['x-goog-date'],
    scope,
    createHash('sha256').update(request.join('\n')).digest('hex'),
  ];
  const mac = (key, data) => createHmac('sha256', key).update(data).digest();
  return (
    [...scope.split('/'), text.join('\n')].reduce(mac, `GOOG4${HMAC.accessKeySecret}`).toString('hex') === signature
  );
}

/** Objects must be written through it. `isPublic` lets reads through without credentials. */
export async function startGcs(s3) {
  const proxy = await startProxy(s3.endpoint);
  const [objects, turns] = [new Map(), new Turns()];
  let latest = 1_700_000_000_000_000;

  function toCeph(exchange, { method = exchange.method, url = exchange.url, headers = exchange.headers, body } = {}) {
    const [path, query = ''] = url.split('?');
    const own = mapped(headers, (name, value) =>
      /^x-goog-(?:meta.*|copy-source)$/.test(name)
        ? [[name.replace('goog', 'amz'), value]]
        : KEPT.test(name)
          ? [[name, value]]
          : [],
    );
    const message = { method, path, query, headers: own };
    new Signer('us-east-1').sign(message, s3.credentials);
    return exchange.forward({ method, path: url, headers: own, body });
  }
  const contentOf = async (exchange, url) =>
    (await toCeph(exchange, { method: 'GET', url, headers: { host: exchange.headers.host }, body: '' })).body;

  async function change(exchange, path, name) {
    const { method, headers, url } = exchange;
    const wanted = headers['x-goog-if-generation-match'];
    const source =
      headers['x-goog-copy-source'] && objects.get(decodeURIComponent(`/${headers['x-goog-copy-source']}`));
    const sourceWanted = headers['x-goog-copy-source-if-generation-match'];
    if (method === 'DELETE' && !objects.has(name)) return errorReply(404, 'NoSuchKey');
    if (wanted !== undefined && wanted !== (objects.get(name)?.generation ?? '0'))
      return errorReply(412, 'PreconditionFailed');
    if (source && sourceWanted !== source.generation) return errorReply(412, 'PreconditionFailed');
    const reply = await toCeph(exchange);
    if (reply.status >= 300) return reply;
    if (method === 'DELETE') return (objects.delete(name), reply);
    const isOfParts = url.includes('uploadId=');
    const bytes = isOfParts ? await contentOf(exchange, path) : exchange.body;
    const crc = new Crc32c();
    crc.update(bytes);
    const hashes = [`crc32c=${Buffer.from(await crc.digest()).toString('base64')}`];
    if (!isOfParts) hashes.push(`md5=${createHash('md5').update(bytes).digest('base64')}`);
    objects.set(name, { hashes, size: bytes.length, ...source, generation: String(++latest) });
    // The reply to a completion is not documented to have the generation.
    return isOfParts ? reply : { ...reply, headers: { ...reply.headers, 'x-goog-generation': String(latest) } };
  }

  async function read(exchange, path, name) {
    const reply = await toCeph(exchange);
    const stored = objects.get(name);
    if (reply.status >= 300 || !stored) return reply;
    const headers = mapped(reply.headers, (field, value) => [[field.replace('x-amz-', 'x-goog-'), value]]);
    Object.assign(headers, {
      'x-goog-generation': stored.generation,
      'x-goog-hash': stored.hashes,
      'x-goog-stored-content-length': stored.size,
    });
    if (headers['content-encoding'] !== 'gzip' || /gzip/.test(exchange.headers['accept-encoding']))
      return { ...reply, headers };
    delete headers['content-encoding'];
    return { status: 200, headers, body: gunzipSync(await contentOf(exchange, path)) };
  }

  async function list(exchange, path) {
    const reply = await toCeph(exchange);
    const isEncoded = String(reply.body).includes('<EncodingType>url');
    const withGeneration = (whole, key) => {
      const stored = objects.get(`${path}/${isEncoded ? decodeURIComponent(key) : key}`);
      return `${whole}<Generation>${stored?.generation ?? 1}</Generation>`;
    };
    return { ...reply, body: String(reply.body).replace(/<Contents><Key>(.*?)<\/Key>/gs, withGeneration) };
  }

  function answer(exchange) {
    const { method, url, headers } = exchange;
    const [path, query = ''] = url.split('?');
    const name = decodeURIComponent(path);
    const isReading = method === 'GET' || method === 'HEAD';
    const { authorization } = headers;
    if (!authorization && !(isReading && proxy.isPublic)) return errorReply(403, 'AccessDenied');
    if (authorization?.startsWith('GOOG4') && !isSigned(exchange)) return errorReply(403, 'SignatureDoesNotMatch');
    if (authorization?.startsWith('Bearer') && authorization !== `Bearer ${TOKEN}`)
      return errorReply(401, 'AuthenticationRequired');
    if (Object.keys(headers).some((field) => field.startsWith('x-amz-'))) return errorReply(400, 'ExcessHeaderValues');
    if (/upload/.test(query) && 'x-goog-if-generation-match' in headers) return errorReply(400, 'NotImplemented');
    if (query.includes('list-type')) return list(exchange, path);
    if (!/^\/[^/]+\/./.test(path)) return toCeph(exchange);
    if (query !== '' && !(method === 'POST' && query.includes('uploadId='))) return toCeph(exchange);
    return turns.take(name, () => (isReading ? read : change)(exchange, path, name));
  }

  proxy.answer = answer;
  proxy.handle = async (exchange) => exchange.send(await answer(exchange));
  return proxy;
}
