import { FilesystemError } from '@crossmount/filesystem';
import { abortable, ignore } from '@crossmount/filesystem/support';
import { existsSync } from 'node:fs';
import type { DialectName } from '../statement/dialects.js';
import { addressOf, type AddressContext } from './address.js';
import { OPENERS } from './connection.js';
import { failureOf } from './failures.js';

export interface DatabaseFacts {
  dialect: DialectName;
  /** Names the database, without a password. */
  label: string;
  version: string;
  /** Of our own connection, which may end at a pooler. Absent for SQLite. */
  isEncrypted?: boolean;
}

const VERSION: Record<DialectName, string> = {
  // Only reading the catalogue shows that the file is a database.
  sqlite: 'select sqlite_version() as version, count(*) from sqlite_master',
  postgres: "select current_setting('server_version') as version",
  mysql: 'select version() as version',
};

/**
 * Connects to a URL or a name under `etl.connections`, and disconnects. `timeout` is in seconds. Errors are
 * `FilesystemError`s that hold no password. A SQLite file that is missing is `NOT_FOUND`, and is not created.
 */
export async function probeDatabase(
  database: string,
  configuration: AddressContext['configuration'],
  timeout = 5,
): Promise<DatabaseFacts> {
  const { dialect, target, label } = await addressOf(database, { configuration, conceal: ignore });
  const place = { operation: 'use', uri: label };
  if (dialect === 'sqlite' && target !== ':memory:' && !existsSync(target))
    throw new FilesystemError('NOT_FOUND', 'there is no such file yet; the first run creates it', place);
  const deadline = AbortSignal.timeout(Math.ceil(timeout * 1000));
  try {
    const link = await OPENERS[dialect](target, deadline);
    const { rows } = await abortable(link.run(VERSION[dialect]), deadline).finally(() => link.close());
    return { dialect, label, version: String(rows[0]?.version), isEncrypted: link.isEncrypted };
  } catch (error) {
    if (deadline.aborted) throw new FilesystemError('UNAVAILABLE', `it gave no answer for ${timeout} s`, place);
    throw failureOf(error, dialect, label);
  }
}
