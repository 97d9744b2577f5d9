import { type ErrorCode, FilesystemError } from '@crossmount/filesystem';
import {
  fetchOnce,
  ignore,
  invalid,
  isRedirect,
  messageOf,
  MOST_REDIRECTS,
  redirectTarget,
  requireInteger,
  rootCause,
  sleep,
  throwIfAborted,
} from '@crossmount/filesystem/support';
import type { HttpOptions } from '../contract/read-options.js';
import { formatOfName } from '../formats/registry.js';
import { namingOf } from '../packing/naming.js';
import type { Stored } from './inputs.js';

/** A timer with a longer delay fires at once. */
const LONGEST_DELAY = 2 ** 31 - 1;
const MEDIA_TYPES: [RegExp, string][] = [
  [/ndjson|jsonl/, 'ndjson'],
  [/json/, 'json'],
  [/csv/, 'csv'],
  [/tab-separated/, 'tsv'],
  [/yaml/, 'yaml'],
  [/spreadsheetml/, 'xlsx'],
  [/parquet/, 'parquet'],
  [/\/zip/, 'zip'],
];
const CODES: Partial<Record<number, ErrorCode>> = {
  401: 'PERMISSION_DENIED',
  403: 'PERMISSION_DENIED',
  404: 'NOT_FOUND',
  407: 'PERMISSION_DENIED',
  408: 'UNAVAILABLE',
  410: 'NOT_FOUND',
  429: 'UNAVAILABLE',
};

export interface Download extends Stored {
  close(): void;
}

/** Starts a GET. Its `uri` has no credentials and no query, either of which may be a secret. */
export async function download(
  address: string | URL,
  options: HttpOptions & { signal?: AbortSignal },
): Promise<Download> {
  const { signal, timeout = 60, retries = 3 } = options;
  requireInteger('retries', retries, 0);
  if (!(timeout > 0)) throw invalid('timeout is a number of seconds above 0');
  if (!URL.canParse(String(address))) throw invalid('the source is not a valid URL');
  const url = new URL(address);
  const uri = url.origin + url.pathname;
  const headers = headersFor(url, options.headers);

  for (let attempt = 0; ; attempt++) {
    const request = new TimedRequest(uri, timeout, signal);
    let pause = 250 * 2 ** attempt * (0.5 + Math.random());
    try {
      const response = await follow(url, headers, request);
      if (response.ok && response.status !== 206) return describe(response, url, uri, request);
      pause = Math.min(60_000, Number(response.headers.get('retry-after')) * 1000) || pause;
      const code = CODES[response.status] ?? (response.status >= 500 ? 'UNAVAILABLE' : 'INVALID_ARGUMENT');
      const { origin } = new URL(response.url);
      const server = origin === url.origin ? 'the server' : `it leads to ${origin}, which is sent no headers, and`;
      throw request.failure(code, `${server} answered ${response.status}`);
    } catch (error) {
      request.close();
      if (!(error instanceof FilesystemError) || !error.retryable || attempt >= retries) throw error;
      await sleep(pause, signal);
    }
  }
}

/** Follows redirects, as `fetch` would take a key in any header but `Authorization` along to another origin. */
async function follow(start: URL, given: Headers, request: TimedRequest): Promise<Response> {
  let [url, headers] = [start, given];
  for (let count = 0; count <= MOST_REDIRECTS; count++) {
    const response = await request.wait(fetchOnce(url, { headers, signal: request.signal }));
    if (!isRedirect(response)) return response;
    response.body?.cancel().catch(ignore);
    const next = redirectTarget(response);
    if (!next) throw request.failure('INVALID_DATA', 'the server redirects to what is not an http(s) URL');
    headers = headersFor(next, next.origin === url.origin ? Object.fromEntries(headers) : {});
    url = next;
  }
  throw request.failure('INVALID_DATA', `the server redirects more than ${MOST_REDIRECTS} times`);
}

/** Moves the URL's credentials into a header. */
function headersFor(url: URL, given: HttpOptions['headers']): Headers {
  try {
    const headers = new Headers(given);
    const credentials = `${decodeURIComponent(url.username)}:${decodeURIComponent(url.password)}`;
    if (credentials !== ':') headers.set('authorization', `Basic ${Buffer.from(credentials).toString('base64')}`);
    url.username = url.password = '';
    return headers;
  } catch {
    throw invalid("a header or the URL's credentials have a character that HTTP does not allow");
  }
}

function describe(response: Response, url: URL, uri: string, request: TimedRequest): Download {
  const type = response.headers.get('content-type')?.toLowerCase() ?? '';
  if (type.startsWith('text/html') && namingOf(url.pathname).extension !== 'html')
    throw request.failure('INVALID_DATA', 'the server sent a web page, such as one to log in on, in place of data');
  const attached = /filename="?([^";]+)/i.exec(response.headers.get('content-disposition') ?? '')?.[1];
  const byName = [attached ?? '', url.pathname, new URL(response.url).pathname].find(
    (name) => formatOfName(name) ?? namingOf(name).packing,
  );
  const name = byName ?? `download.${MEDIA_TYPES.find(([pattern]) => pattern.test(type))?.[1] ?? ''}`;
  const reader = (response.body as ReadableStream<Uint8Array> | null)?.getReader();
  async function* chunks(): AsyncGenerator<Uint8Array> {
    for (let next; reader && !(next = await request.wait(reader.read())).done;) yield next.value;
  }
  return { uri, name, chunks, encoding: /charset="?([\w-]+)/.exec(type)?.[1], close: () => request.close() };
}

/** Only the time spent waiting for the server counts as silence, not that of a slow consumer. */
class TimedRequest {
  readonly #controller = new AbortController();
  readonly signal: AbortSignal;

  constructor(
    private readonly uri: string,
    private readonly timeout: number,
    private readonly outer: AbortSignal | undefined,
  ) {
    this.signal = outer ? AbortSignal.any([outer, this.#controller.signal]) : this.#controller.signal;
  }

  async wait<T>(step: Promise<T>): Promise<T> {
    const timer = setTimeout(() => this.close(), Math.min(this.timeout * 1000, LONGEST_DELAY));
    try {
      return await step;
    } catch (error) {
      throwIfAborted(this.outer);
      if (error instanceof FilesystemError) throw error;
      const cause = rootCause(error);
      const reason = this.signal.aborted
        ? `the server was silent for ${this.timeout} s`
        : `the connection failed: ${messageOf(cause)}`;
      throw this.failure('UNAVAILABLE', reason, cause);
    } finally {
      clearTimeout(timer);
    }
  }

  failure(code: ErrorCode, reason: string, cause?: unknown): FilesystemError {
    return new FilesystemError(code, reason, { operation: 'read', uri: this.uri, cause });
  }

  close(): void {
    this.#controller.abort();
  }
}
