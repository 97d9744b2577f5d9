import type { Dispatcher } from 'undici';
import { proxyFor } from './proxy.js';

const agents = new Map<string, Dispatcher>();

/** One request, through the proxy that the variables name for its URL. A redirect is given back, not followed. */
export async function fetchOnce(
  url: URL,
  { headers, ...rest }: { method?: string; headers: Headers; body?: string; signal: AbortSignal },
): Promise<Response> {
  const init = { ...rest, headers: [...headers], redirect: 'manual' as const };
  const proxy = proxyFor(url);
  if (!proxy) return fetch(url, init);
  // Node's own fetch is a copy of undici, whose version may not fit this agent.
  const undici = await import('undici');
  return await undici.fetch(url, { ...init, dispatcher: proxyAgent(undici, proxy) });
}

/** Like `fetchOnce`, for a GET whose body is wanted as it was sent, which `fetch` would unpack. It has no timeout. */
export async function requestOnce(
  url: URL,
  headers: Record<string, string>,
  signal: AbortSignal | undefined,
): Promise<Dispatcher.ResponseData> {
  const [proxy, undici] = [proxyFor(url), await import('undici')];
  const dispatcher = proxy && proxyAgent(undici, proxy);
  return undici.request(url, { headers, signal, dispatcher, headersTimeout: 0, bodyTimeout: 0 });
}

function proxyAgent(undici: typeof import('undici'), proxy: URL): Dispatcher {
  // Most proxies allow a tunnel only to port 443, so plain HTTP is handed over as it is.
  const dispatcher = agents.get(proxy.href) ?? new undici.ProxyAgent({ uri: proxy.href, proxyTunnel: false });
  agents.set(proxy.href, dispatcher);
  return dispatcher;
}

/** The innermost cause of a failed fetch, which is the one that says what happened. */
export function rootCause(error: unknown): unknown {
  return error instanceof Error && error.cause instanceof Error ? rootCause(error.cause) : error;
}
