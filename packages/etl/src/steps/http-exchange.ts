import { parseJson } from '@crossmount/etl-io';
import {
  fetchOnce,
  hasCode,
  ignore,
  isRedirect,
  linkedAbort,
  messageOf,
  MOST_REDIRECTS,
  redirectTarget,
  rootCause,
} from '@crossmount/filesystem/support';
import type { RunContext } from '../contract/run-context.js';

/** A request that failed, timed out, or was answered with a status outside 200 to 299. */
export class HttpError extends Error {
  override readonly name = 'HttpError';
  /** The HTTP status, or `undefined` if no complete response arrived. */
  readonly status: number | undefined;
  /** The seconds of the response's `Retry-After` header. `failSafe` waits that long. */
  readonly retryAfter: number | undefined;
  /** The same request may succeed later: there was no answer, or it was 408, 429 or 5xx. */
  readonly retryable: boolean;

  constructor(message: string, details: { status?: number; retryAfter?: number; cause?: unknown } = {}) {
    super(message, details);
    const { status } = details;
    this.status = status;
    this.retryAfter = details.retryAfter;
    this.retryable = status === undefined || status === 408 || status === 429 || status >= 500;
  }
}

export interface HttpRequest {
  method: string;
  url: URL;
  /** They may hold keys, so they go to the URL's origin only. */
  headers: Readonly<Record<string, string>>;
  json: string | undefined;
}

/** Sends a request and reads the whole answer. etl-io's download cannot serve: it only streams a GET, with its own retries. */
export async function exchange(
  request: HttpRequest,
  { timeout, maxSize }: { timeout: number; maxSize: number },
  context: RunContext,
): Promise<{ body: unknown; headers: Headers }> {
  // The query may hold a secret.
  const what = `${request.method} ${request.url.origin}${request.url.pathname}`;
  const { signal, abort, release } = linkedAbort(context.signal);
  const timer = setTimeout(abort, timeout * 1000);
  try {
    const response = await follow(request, what, signal);
    const { status, headers } = response;
    const chunks: Uint8Array[] = [];
    let size = 0;
    for await (const chunk of (response.body ?? []) as AsyncIterable<Uint8Array>) {
      if ((size += chunk.length) > maxSize)
        throw new HttpError(`${what} gave more than ${maxSize} bytes; raise maxSize, or stream it with fromHttp`, {
          status,
        });
      chunks.push(chunk);
    }
    return { body: bodyOf(Buffer.concat(chunks), response, what, context), headers };
  } catch (error) {
    context.signal.throwIfAborted();
    if (error instanceof HttpError || hasCode(error, 'INVALID_CONFIG')) throw error;
    const cause = rootCause(error);
    throw new HttpError(`${what} ${signal.aborted ? `took more than ${timeout} s` : `failed: ${messageOf(cause)}`}`, {
      cause,
    });
  } finally {
    clearTimeout(timer);
    release();
    abort();
  }
}

/** Gives the answer at the end of any redirects, if it is a success. `fetch` would take every header but a few along. */
async function follow(first: HttpRequest, what: string, signal: AbortSignal): Promise<Response> {
  for (let [request, redirects] = [first, 0]; ; redirects++) {
    const { method, url, json } = request;
    const response = await fetchOnce(url, { method, headers: headersOf(request), body: json, signal });
    if (response.ok) return response;
    await response.body?.cancel().catch(ignore);
    const { status, headers } = response;
    const next = redirects < MOST_REDIRECTS ? redirected(request, response) : undefined;
    if (!next) {
      const where =
        url.origin === first.url.origin
          ? ''
          : ` by ${url.origin} after a redirect (your headers are not sent to another origin)`;
      throw new HttpError(`${what} was answered with ${status}${where}`, { status, retryAfter: retryAfterOf(headers) });
    }
    request = next;
  }
}

function redirected(request: HttpRequest, response: Response): HttpRequest | undefined {
  const { status } = response;
  const url = isRedirect(response) ? redirectTarget(response) : undefined;
  const isPost = request.method === 'POST';
  // A POST to an address that has moved was not carried out, and a GET in its place would pass for its success.
  if (!url || url.username || url.password || (status === 301 && isPost)) return undefined;
  const becomesGet = status === 303 ? request.method !== 'HEAD' : status === 302 && isPost;
  return {
    ...request,
    ...(becomesGet && { method: 'GET', json: undefined }),
    url,
    headers: url.origin === request.url.origin ? request.headers : {},
  };
}

function headersOf({ headers, json }: HttpRequest): Headers {
  const all = new Headers({ accept: 'application/json, */*;q=0.5' });
  if (json !== undefined) all.set('content-type', 'application/json');
  for (const [name, value] of Object.entries(headers)) all.set(name, value);
  return all;
}

/** JSON is parsed, other text is a string, anything else is bytes, and nothing is null. */
function bodyOf(bytes: Buffer, { headers, status }: Response, what: string, { log }: RunContext): unknown {
  const type = headers.get('content-type')?.toLowerCase() ?? 'text/plain';
  if (bytes.length === 0) return null;
  if (!/^text\/|json|xml/.test(type)) return bytes;
  try {
    const decoder = new TextDecoder(/charset="?([\w-]+)/.exec(type)?.[1], { fatal: true });
    const text = decoder.decode(bytes, { stream: true }) + decoder.decode();
    return /[/+]json\b/.test(type) ? parseJson(text, { onWarning: log.warn }) : text;
  } catch (cause) {
    throw new HttpError(`${what} gave a body that is not ${type}: ${messageOf(cause)}`, { status, cause });
  }
}

function retryAfterOf(headers: Headers): number | undefined {
  const text = headers.get('retry-after') ?? '';
  const seconds = /^\d+$/.test(text) ? Number(text) : (Date.parse(text) - Date.now()) / 1000;
  return seconds >= 0 ? seconds : undefined;
}
