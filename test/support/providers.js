// S3 providers that cannot run here, simulated by giving their documented replies in front of Ceph.
import { gunzipSync } from 'node:zlib';
import { Turns } from '../../packages/filesystem/src/support/turns.js';
import { Signer } from '../../packages/fs-s3/src/connection/direct/signature.js';
import { errorReply, startProxy } from './proxy.js';

const BOTH = ['if-none-match', 'if-match'];

/** `honours` names the conditions that hold on each kind of request. Any other is ignored, unless it is refused. */
export const HABITS = {
  aws: { honours: { put: BOTH, upload: BOTH, delete: BOTH } },
  minio: { honours: { put: BOTH, upload: BOTH } },
  r2: {
    honours: { put: BOTH, upload: BOTH },
    ...{ wantsQuotes: true, equalParts: true, unpacks: true, lookalikeEtags: true },
  },
  b2: { refusesConditions: true },
  gcs: { unpacks: true, lookalikeEtags: true, rewritesAcceptEncoding: true, lacksBatchesAndPartCopies: true },
};

/** Reversing the digits undoes itself, so ETags can be translated on their way back to Ceph too. */
const lookalike = (text) => text.replace(/\b[0-9a-f]{32}(?=-\d+\b)/g, (digits) => [...digits].reverse().join(''));

/** A proxy with a provider's habits. Its `simulate` is the handler, for a test that puts its own in front. */
export async function startProvider(s3, habits) {
  const proxy = await startProxy(s3.endpoint);
  proxy.simulate = proxy.handle = simulation(s3, habits);
  return proxy;
}

function simulation({ credentials }, habits) {
  const turns = new Turns();
  const partSizes = new Map();
  const outward = habits.lookalikeEtags ? lookalike : (text) => text;

  /** Ceph checks the client's own signature, unless the request has to be changed. */
  function forward(exchange, { method = exchange.method, search, headers = exchange.headers, body } = {}) {
    const isChanged = method !== exchange.method || headers !== exchange.headers;
    if (!isChanged || !exchange.headers.authorization) return exchange.forward();
    const [path, given = ''] = exchange.url.split('?');
    const query = (search ?? given).split('&').sort().join('&');
    const message = { method, path, query, headers: without(headers, 'authorization', 'connection') };
    new Signer('us-east-1').sign(message, credentials);
    return exchange.forward({ method, path: query ? `${path}?${query}` : path, headers: message.headers, body });
  }
  const ask = (exchange, method) =>
    forward(exchange, { method, search: '', headers: { host: exchange.headers.host }, body: '' });

  function refusal({ method, url, headers, body }, kind) {
    const query = new URLSearchParams(url.split('?')[1]);
    const isConditional = BOTH.some((name) => name in headers);
    if (habits.refusesConditions && kind && isConditional) return errorReply(501, 'NotImplemented');
    if (habits.wantsQuotes && /^[^"]/.test(headers['if-match'] ?? '')) return errorReply(400, 'InvalidArgument');
    if (habits.rewritesAcceptEncoding && /accept-encoding/.test(headers.authorization))
      return errorReply(403, 'SignatureDoesNotMatch');
    if (habits.refusesOperationId && query.has('x-id')) return errorReply(400, 'InvalidArgument');
    if (habits.lacksBatchesAndPartCopies && (query.has('delete') || headers['x-amz-copy-source-range']))
      return errorReply(400, 'NotImplemented');
    const sizes = partSizes.get(query.get('uploadId')) ?? [];
    if (method === 'PUT' && query.has('partNumber') && body.length > 0) {
      sizes[query.get('partNumber') - 1] = body.length;
      partSizes.set(query.get('uploadId'), sizes);
    }
    if (habits.equalParts && kind === 'upload' && new Set(sizes.slice(0, -1)).size > 1)
      return errorReply(400, 'InvalidPart', {}, 'All non-trailing parts must have the same length.');
  }

  async function change(exchange, kind) {
    const { headers } = exchange;
    const honoured = (habits.honours?.[kind] ?? []).filter((name) => name in headers);
    if (honoured.length > 0 || (kind === 'delete' && habits.lacksBatchesAndPartCopies)) {
      const present = await ask(exchange, 'HEAD');
      const etag = present.status === 200 && outward(present.headers.etag).replaceAll('"', '');
      if (!etag && !honoured.includes('if-none-match')) return errorReply(404, 'NoSuchKey');
      if (honoured.some((name) => (name === 'if-match' ? headers[name].replaceAll('"', '') !== etag : etag)))
        return errorReply(412, 'PreconditionFailed');
    }
    return BOTH.some((name) => name in headers)
      ? forward(exchange, { headers: without(headers, ...BOTH) })
      : pass(exchange);
  }

  function pass(exchange) {
    const source = exchange.headers['x-amz-copy-source-if-match'];
    if (!source || outward(source) === source) return forward(exchange);
    return forward(exchange, { headers: { ...exchange.headers, 'x-amz-copy-source-if-match': outward(source) } });
  }

  /** An unpacked object comes whole, with no length and a weak ETag. */
  async function sendUnpacked(exchange) {
    const { headers, body } = await ask(exchange, 'GET');
    const kept = without(headers, 'content-length', 'content-encoding', 'accept-ranges', 'connection');
    exchange.outgoing.writeHead(200, { ...kept, etag: `W/${headers.etag}` }).write(gunzipSync(body));
    exchange.outgoing.end();
  }

  return async (exchange) => {
    const kind = kindOf(exchange);
    const reply =
      refusal(exchange, kind) ??
      (await (kind ? turns.take(exchange.url.split('?')[0], () => change(exchange, kind)) : pass(exchange)));
    const acceptsGzip = /gzip/.test(exchange.headers['accept-encoding']);
    if (habits.unpacks && reply.headers['content-encoding'] === 'gzip' && !acceptsGzip) return sendUnpacked(exchange);
    if (reply.headers.etag) reply.headers.etag = outward(reply.headers.etag);
    if (/\/xml/.test(reply.headers['content-type'])) reply.body = Buffer.from(outward(String(reply.body)));
    exchange.send(reply);
  };
}

/** The kind of a request that publishes or deletes one object. */
function kindOf({ method, url }) {
  if (url.includes('uploadId=')) return method === 'POST' ? 'upload' : undefined;
  return { PUT: 'put', DELETE: 'delete' }[method];
}

const without = (headers, ...names) =>
  Object.fromEntries(Object.entries(headers).filter(([name]) => !names.includes(name)));

export const isProbe = ({ url }) => url.includes('.crossmount-probe-');
