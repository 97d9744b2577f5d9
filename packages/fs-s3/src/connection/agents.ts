import { invalidConfig, messageOf, proxyFor } from '@crossmount/filesystem/support';
import type { Agent } from 'node:http';

/** Shorter than the idle time after which S3 and most proxies close a connection. */
const IDLE_TIMEOUT = 4000;

const agents = new Map<string, Promise<Agent>>();

export const httpModule = ({ protocol }: URL): typeof import('node:http') | typeof import('node:https') =>
  protocol === 'https:' ? process.getBuiltinModule('node:https') : process.getBuiltinModule('node:http');

/** The connections for a URL: through the proxy that the variables name, and trusting `AWS_CA_BUNDLE` if it is set. */
export function agentFor(url: URL): Promise<Agent> {
  const proxy = proxyFor(url);
  const name = JSON.stringify([url.protocol, proxy, bundleFor(url)]);
  let agent = agents.get(name);
  if (!agent) {
    const options = { keepAlive: true, timeout: IDLE_TIMEOUT, ca: trustedFor(url) };
    agent = proxy
      ? import('./proxy-agents.js').then(({ proxyAgent }) => proxyAgent(url, proxy, options))
      : Promise.resolve(new (httpModule(url).Agent)(options));
    agents.set(name, agent);
  }
  return agent;
}

const bundleFor = (url: URL): string | undefined =>
  (url.protocol === 'https:' && process.env.AWS_CA_BUNDLE) || undefined;

export function trustedFor(url: URL): string | undefined {
  const bundle = bundleFor(url);
  return bundle && certificatesIn(bundle);
}

function certificatesIn(file: string): string {
  let text: string;
  try {
    text = process.getBuiltinModule('node:fs').readFileSync(file, 'latin1');
  } catch (error) {
    throw invalidConfig(`AWS_CA_BUNDLE cannot be read: ${messageOf(error)}`);
  }
  if (text.includes('CERTIFICATE-----')) return text;
  throw invalidConfig(`AWS_CA_BUNDLE names ${file}, which holds no certificate in PEM form`);
}
