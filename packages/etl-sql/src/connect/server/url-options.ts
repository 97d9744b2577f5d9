import { available, invalidConfig } from '@crossmount/filesystem/support';
import { TLS_OPTIONS } from './tls.js';

/** A URL's options by name. */
export type UrlOptions = Partial<Record<string, string>>;

/** How to reach a database server. */
export interface Server {
  /** Has only the options that the driver reads. */
  url: string;
  options: UrlOptions;
  /** The milliseconds in which it must accept a connection. */
  patience: number;
}

const LONGEST_TIMEOUT = 86_400;

/**
 * Reads a URL's options, and leaves in it those that are the driver's. An unknown one is refused: the drivers would
 * ignore it, even one that asks for TLS, or let it change how values arrive.
 */
export function serverAt(
  href: string,
  driverOptions: readonly string[],
  dialectOptions: readonly string[] = [],
): Server {
  const url = new URL(href);
  const ownOptions = [...TLS_OPTIONS, 'connect_timeout', ...dialectOptions];
  const known = [...ownOptions, ...driverOptions];
  const options = Object.fromEntries(url.searchParams);
  const unknown = Object.keys(options).find((name) => !known.includes(name));
  if (unknown !== undefined)
    throw invalidConfig(`the database's URL cannot have the option "${unknown}". ${available(known)}`);
  const seconds = Number(options.connect_timeout ?? 30);
  if (!(seconds > 0 && seconds <= LONGEST_TIMEOUT))
    throw invalidConfig(`connect_timeout must be a number of seconds above 0, and at most ${LONGEST_TIMEOUT}`);
  for (const name of ownOptions) url.searchParams.delete(name);
  return { url: url.href, options, patience: seconds * 1000 };
}
