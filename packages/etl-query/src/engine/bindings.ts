import { invalidConfig } from '@crossmount/filesystem/support';
import type * as Api from '@duckdb/node-api';
import type * as Bindings from '@duckdb/node-bindings';
import { createRequire } from 'node:module';

export type Duck = typeof Bindings;

const PEER = '@duckdb/node-api';
const INSTALL = `install it with: npm install ${PEER}`;

const require = createRequire(import.meta.url);
let loaded: Duck | undefined;

/**
 * DuckDB's C interface, which the peer brings along. The peer's own classes take longer to load than most queries to
 * run, drop a text's leading U+FEFF, and end a result that has failed as if it were whole.
 */
export function duckDb(): Duck {
  if (loaded) return loaded;
  const duck = createRequire(peerPath())('@duckdb/node-bindings') as Duck;
  const version = duck.library_version();
  const [major = 0, minor = 0] = version.slice(1).split('.').map(Number);
  if (major === 1 && minor < 5)
    throw invalidConfig(`a query needs DuckDB 1.5 or later, not ${version}; ${INSTALL}@latest`);
  return (loaded = duck);
}

/** The peer's classes, for the rare types that only they can spell. */
export const duckDbClasses = (): typeof Api => require(PEER) as typeof Api;

function peerPath(): string {
  try {
    return require.resolve(PEER);
  } catch {
    throw invalidConfig(`a query needs DuckDB; ${INSTALL}`);
  }
}
