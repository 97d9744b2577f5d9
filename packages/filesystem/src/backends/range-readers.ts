import { proxyFor } from '../support/proxy.js';
import type { RangeReader } from './range-reader.js';

const readers = new Map<string, RangeReader>();

/** The process's reader for a server, unless that is reached through a proxy. */
export async function rangeReaderFor(url: URL, ca?: string): Promise<RangeReader | undefined> {
  if (proxyFor(url)) return undefined;
  const { RangeReader } = await import('./range-reader.js');
  const name = `${url.origin} ${ca}`;
  if (!readers.has(name)) readers.set(name, new RangeReader(url, ca));
  return readers.get(name);
}
