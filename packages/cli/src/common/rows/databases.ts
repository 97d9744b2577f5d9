import type { TableName } from '@crossmount/etl-sql/support';
import { etlSection } from '@crossmount/etl/config';
import { UsageError } from '../../arguments.js';
import type { Surroundings } from './surroundings.js';

const SCHEME = /^(sql|sqlite|postgres|postgresql|mysql|mariadb):(\/\/)?/i;

export const DATABASE_SPELLINGS = 'postgres://…, mysql://…, sqlite:FILE or sql://NAME';

/** A database that an argument names. No error repeats the argument, which may hold a password. */
export interface DatabaseArgument {
  /** A URL, or a name under `etl.connections`. */
  database: string;
  /** From `sql://NAME/table`. */
  table?: string;
}

/** A mount with the scheme's name wins, and so does a file called `mysql:…`. */
export function databaseIn(argument: string, surroundings: Surroundings): DatabaseArgument | undefined {
  const [start, given = '', slashes] = SCHEME.exec(argument) ?? [];
  const scheme = given.toLowerCase();
  if (!start || surroundings.table.protocols.some((protocol) => protocol.toLowerCase() === scheme)) return undefined;
  if (!slashes && (scheme === 'sql' || process.getBuiltinModule('node:fs').existsSync(argument))) return undefined;
  if (scheme !== 'sql') return { database: argument };
  const [, name, table] = /^([^/:@=?]+)(?:\/(?!.*:.*@)(.*))?$/s.exec(argument.slice(start.length)) ?? [];
  if (name === undefined) throw new UsageError('sql:// takes a name under etl.connections, as in sql://crm/orders');
  surroundings.session.terminal.passwords.learn(surroundings.configuration.section(etlSection).connection(name));
  return { database: name, table: table || undefined };
}

export async function tableNamed(text: string): Promise<TableName> {
  const { parseTableName } = await import('@crossmount/etl-sql/support');
  try {
    return parseTableName(text);
  } catch (error) {
    throw new UsageError((error as Error).message);
  }
}
