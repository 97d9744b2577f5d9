import { type RangeReader, rangeReaderFor, type Reply } from '@crossmount/filesystem/support';
import type { Readable } from 'node:stream';
import { agentFor, httpModule, trustedFor } from '../agents.js';
import { addUnsigned, takeUnsignable } from '../unsigned-headers.js';
import { type Credentials, escape, Signer, type Unsigned } from './signature.js';
import { textOf } from './xml.js';

/** Where one bucket's requests go. Keys follow the URL's path. */
export interface Target {
  url: URL;
  region: string;
  /** Without them, requests are not signed. */
  credentials?: () => Promise<Credentials>;
  /** The time by the server's clock. */
  now: () => Date;
  /** They go with every request. */
  headers?: Record<string, string>;
  /** Adds the headers of another kind of authorization, in place of `credentials`. */
  authorize?: (message: Unsigned) => void | Promise<void>;
}

export interface Message {
  method: 'GET' | 'HEAD' | 'PUT' | 'POST' | 'DELETE';
  key: string;
  query?: Record<string, string | number | undefined>;
  headers?: Record<string, string | number | undefined>;
  body?: Uint8Array | Readable;
  /** Memory of the range's length, for the reply's body. */
  into?: Uint8Array;
}

const MAX_REPLY = 64 * 1024 * 1024;

/** Gives a function that sends one request. A reply that is no success is thrown in the form of the SDK's errors. */
export async function requester({
  url,
  region,
  credentials,
  now,
  authorize,
  headers: common,
}: Target): Promise<(message: Message, signal: AbortSignal | undefined) => Promise<Reply>> {
  const http = httpModule(url);
  const signer = new Signer(region);
  const place = { agent: await agentFor(url), host: url.hostname.replace(/^\[|\]$/g, ''), port: url.port || undefined };
  const base = url.pathname.replace(/\/?$/, '/');
  let ranges: Promise<RangeReader | undefined> | undefined;

  return async ({ method, key, query = {}, headers = {}, body: content, into }, signal) => {
    const message = {
      method,
      path: base + key.split('/').map(escape).join('/'),
      query: present(query)
        .map(([name, value]) => `${name}=${escape(value)}`)
        .sort()
        .join('&'),
      headers: Object.fromEntries([...present({ ...common, ...headers }), ['host', url.host]]) as Record<
        string,
        string
      >,
      body: content,
    };
    const unsigned = takeUnsignable(message.headers);
    if (credentials) signer.sign(message, await credentials(), now());
    if (authorize) await authorize(message);
    if (unsigned) addUnsigned(message, unsigned);
    const reader = into && (await (ranges ??= rangeReaderFor(url, trustedFor(url))));
    const path = message.query === '' ? message.path : `${message.path}?${message.query}`;
    signal?.throwIfAborted();
    const direct = reader && (await reader.get({ target: path, headers: message.headers }, into, signal));
    if (!direct) signal?.throwIfAborted();
    const reply =
      direct ||
      (await new Promise<Reply>((resolve, reject) => {
        const { body } = message;
        const request = http.request({ ...place, method, path, headers: message.headers }, resolve).on('error', reject);
        // Cheaper than the request's own signal option, which watches the stream with half a dozen listeners.
        const abort = (): void => void request.destroy(signal?.reason as Error);
        signal?.addEventListener('abort', abort);
        request.once('close', () => signal?.removeEventListener('abort', abort));
        if (body && 'pipe' in body) body.once('close', () => body.readableEnded || request.destroy()).pipe(request);
        else request.end(body);
      }));
    if ([200, 204, 206].includes(reply.statusCode ?? 0)) return reply;
    throw refusalOf(reply, await readText(reply).catch(() => ''));
  };
}

export const refusalOf = (reply: Reply, xml: string): Error =>
  Object.assign(new Error(textOf(xml, 'Message')), {
    name: textOf(xml, 'Code') ?? 'Error',
    Details: textOf(xml, 'Details'),
    $metadata: { httpStatusCode: reply.statusCode },
    $response: { headers: reply.headers },
  });

export function readText(reply: Reply): Promise<string> {
  return new Promise((resolve, reject) => {
    const chunks: Buffer[] = [];
    let size = 0;
    reply.on('data', (chunk: Buffer) => {
      chunks.push(chunk);
      if ((size += chunk.length) > MAX_REPLY) reply.destroy(new Error('the reply is larger than any that S3 gives'));
    });
    if (reply.destroyed) reject(new Error('the reply was cut short'));
    reply.on('end', () => resolve(Buffer.concat(chunks).toString())).on('error', reject);
  });
}

function present(fields: Record<string, string | number | undefined>): [string, string][] {
  return Object.entries(fields).flatMap(([name, value]) =>
    value === undefined ? [] : [[name, String(value)] as [string, string]],
  );
}
