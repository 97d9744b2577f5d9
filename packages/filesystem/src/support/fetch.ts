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
  // Most proxies allow a tunnel only to port 443, so plain HTTP is handed over as it is.
  const dispatcher = agents.get(proxy.href) ?? new undici.ProxyAgent({ uri: proxy.href, proxyTunnel: false });
  agents.set(proxy.href, dispatcher);
  return await undici.fetch(url, { ...init, dispatcher });
}

/** The innermost cause of a failed fetch, which is the one that says what happened. */
export function rootCause(error: unknown): unknown {
  return error instanceof Error && error.cause instanceof Error ? rootCause(error.cause) : error;
}
