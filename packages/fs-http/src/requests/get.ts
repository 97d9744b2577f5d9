import { type ErrorCode, FilesystemError } from '@crossmount/filesystem';
import {
  fetchOnce,
  ignore,
  invalid,
  isRedirect,
  messageOf,
  MOST_REDIRECTS,
  redirectTarget,
  requestOnce,
  rootCause,
  throwIfAborted,
  withoutSecrets,
} from '@crossmount/filesystem/support';
import { Readable } from 'node:stream';

const LONGEST_WAIT = 60_000;
const CODES: Partial<Record<number, ErrorCode>> = {
  401: 'PERMISSION_DENIED',
  403: 'PERMISSION_DENIED',
  404: 'NOT_FOUND',
  407: 'PERMISSION_DENIED',
  408: 'UNAVAILABLE',
  410: 'NOT_FOUND',
  429: 'UNAVAILABLE',
};

export type Given = Readonly<Record<string, string>>;

export interface Address {
  url: URL;
  headers: Given;
  /** The server may compress it on the way, and any `Content-Encoding` is undone. */
  unpacks?: boolean;
}

type Answer = Pick<Reply, 'headers' | 'body'> & { status: number };

export interface Reply {
  status: 200 | 206 | 416;
  headers: Headers;
  /** Where the redirects have led. */
  url: URL;
  body: Readable;
}

export function discard({ body }: Pick<Reply, 'body'>): void {
  body.on('error', ignore).destroy();
}

/** One GET. The user's `own` headers and the URL's credentials stay with its origin, and `asked` follow any redirect. */
export async function get(
  { url: start, headers: own, unpacks }: Address,
  asked: Given,
  signal: AbortSignal | undefined,
): Promise<Reply> {
  let url = new URL(start);
  let headers = headersFor(url, own);
  for (let count = 0; count <= MOST_REDIRECTS; count++) {
    const reply = await send(url, { accept: '*/*', 'user-agent': 'crossmount', ...asked, ...headers }, unpacks, signal);
    const { status } = reply;
    const isRanged = (status === 206 || status === 416) && 'range' in asked;
    if (isRanged || (status < 300 && status !== 206)) return { ...reply, url, status: isRanged ? status : 200 };
    discard(reply);
    const server =
      url.origin === start.origin
        ? 'the server'
        : `it redirects to ${url.origin}, where your headers are not sent, and that server`;
    if (!isRedirect({ ...reply, url: url.href }))
      throw new FilesystemError(
        CODES[status] ?? (status >= 500 ? 'UNAVAILABLE' : 'INVALID_ARGUMENT'),
        `${server} answered ${status}`,
        {
          retryAfter: Math.min(LONGEST_WAIT, Number(reply.headers.get('retry-after')) * 1000),
        },
      );
    const next = redirectTarget({ ...reply, url: url.href });
    if (!next)
      throw new FilesystemError('INVALID_DATA', 'the server redirects to an address that is not an http(s) URL');
    headers = headersFor(next, next.origin === url.origin ? headers : {});
    url = next;
  }
  throw new FilesystemError('INVALID_DATA', `the server redirects more than ${MOST_REDIRECTS} times`);
}

async function send(url: URL, sent: Given, unpacks: boolean | undefined, signal?: AbortSignal): Promise<Answer> {
  try {
    return await (unpacks ? unpacked : asSent)(url, sent, signal);
  } catch (error) {
    throwIfAborted(signal);
    if (error instanceof FilesystemError) throw error;
    const cause = rootCause(error);
    throw new FilesystemError('UNAVAILABLE', `the connection failed: ${withoutSecrets(messageOf(cause))}`, { cause });
  }
}

async function asSent(url: URL, sent: Given, signal?: AbortSignal): Promise<Answer> {
  const { statusCode, headers, body } = await requestOnce(url, sent, signal);
  const pairs = Object.entries(headers).flatMap(([name, values = []]) =>
    [values].flat().map((value): [string, string] => [name, asBytes(value)]),
  );
  return { status: statusCode, headers: new Headers(pairs), body };
}

async function unpacked(url: URL, sent: Given, signal = new AbortController().signal): Promise<Answer> {
  const { status, body, headers: given } = await fetchOnce(url, { headers: new Headers(sent), signal });
  const headers = new Headers(given);
  // They are those of the packed bytes.
  if (headers.has('content-encoding')) for (const name of ['content-length', 'etag']) headers.delete(name);
  return { status, headers, body: body ? Readable.fromWeb(body) : Readable.from([]) };
}

/** Some versions of undici decode a header's UTF-8. */
const asBytes = (value: string): string => (/[^\0-\xff]/.test(value) ? Buffer.from(value).toString('latin1') : value);

/** Moves the URL's credentials into a header. */
function headersFor(url: URL, given: Given): Given {
  try {
    const headers = new Headers(given);
    const credentials = `${decodeURIComponent(url.username)}:${decodeURIComponent(url.password)}`;
    if (credentials !== ':') headers.set('authorization', `Basic ${Buffer.from(credentials).toString('base64')}`);
    url.username = url.password = '';
    return Object.fromEntries(headers);
  } catch {
    throw invalid("a header or the URL's credentials have a character that HTTP does not allow");
  }
}
