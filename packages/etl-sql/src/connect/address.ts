import type { RunContext } from '@crossmount/etl';
import { etlSection, type EtlSettings } from '@crossmount/etl/config';
import { FilesystemError } from '@crossmount/filesystem';
import { invalidConfig } from '@crossmount/filesystem/support';
import { realpath } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import type { DialectName } from '../statement/dialects.js';

/** Where a database is. */
export interface Address {
  dialect: DialectName;
  /** What the driver opens: a URL, or a file's real path. */
  target: string;
  /** Holds no password. */
  label: string;
}

export interface AddressContext extends Pick<RunContext, 'conceal'> {
  configuration: Pick<RunContext['configuration'], 'section'>;
}

const SCHEMES = new Map<string, DialectName>([
  ['sqlite', 'sqlite'],
  ['postgres', 'postgres'],
  ['postgresql', 'postgres'],
  ['mysql', 'mysql'],
  ['mariadb', 'mysql'],
]);

const misspelt = (problem: string): FilesystemError =>
  invalidConfig(
    `${problem}; write sqlite:./app.db, postgres://user:password@host/database or mysql://user:password@host/database`,
  );

export const isConnectionName = (database: string): boolean => !/[:=]/.test(database);

/** Resolves a URL or a name under `etl.connections`, and conceals its passwords. No error repeats the URL. */
export async function addressOf(database: string, context: AddressContext): Promise<Address> {
  const etl = (): EtlSettings => context.configuration.section(etlSection);
  const isName = isConnectionName(database);
  const text = isName ? etl().connection(database) : database;
  const scheme = /^([a-z\d+]+):/i.exec(text)?.[1]?.toLowerCase() ?? '';
  const dialect = SCHEMES.get(scheme);
  if (!dialect)
    throw misspelt(`${isName ? `the connection ${database}` : 'the database'} is not a URL of a known kind`);
  const rest = text.slice(scheme.length + 1);
  if (dialect === 'sqlite') return sqliteAddress(rest.replace(/^\/\//, ''), isName ? etl().directory : '.');

  // Before a socket's folder the host is left out, which a URL with a user cannot do.
  const href = `${dialect}:${rest}`.replace(/^([^/]*\/\/[^/?#]*@)(?=\/)/, '$1localhost');
  const url = rest.startsWith('//') && URL.canParse(href) ? new URL(href) : undefined;
  if (!url || url.hash || url.pathname.includes('@') || /^\?[^=]*@/.test(url.search) || !canDecode(url))
    throw misspelt("the database's URL is malformed, or its password has characters that need percent-encoding");
  const inQuery = [...url.searchParams].filter(([name]) => /pass/i.test(name)).map(([, value]) => value);
  for (const secret of [url.password, decodeURIComponent(url.password), ...inQuery]) context.conceal(secret);
  return { dialect, target: url.href, label: `${dialect}://${url.host}${url.pathname}` };
}

/** Two spellings of one file must give one connection, or they would wait for each other's locks. */
async function sqliteAddress(path: string, directory: string): Promise<Address> {
  if (path === '') throw misspelt('the SQLite URL names no file');
  if (/\?\w+=/.test(path)) throw misspelt('a SQLite URL takes no options');
  if (path === ':memory:') return { dialect: 'sqlite', target: path, label: `sqlite:${path}` };
  const absolute = resolve(directory, path);
  const target = await realpath(absolute)
    .catch(async () => join(await realpath(dirname(absolute)), basename(absolute)))
    .catch((cause: unknown) => {
      throw new FilesystemError('NOT_FOUND', 'its folder does not exist', { uri: `sqlite:${absolute}`, cause });
    });
  return { dialect: 'sqlite', target, label: `sqlite:${target}` };
}

function canDecode({ username, password, host, pathname }: URL): boolean {
  try {
    decodeURIComponent([username, password, host, pathname].join());
    return true;
  } catch {
    return false;
  }
}
