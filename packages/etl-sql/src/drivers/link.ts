import type { Row } from '@crossmount/etl-io';
import { FilesystemError } from '@crossmount/filesystem';

export interface Outcome {
  rows: Row[];
  affected?: number | bigint;
  insertId?: number | bigint | string;
}

/** One connection to a database, whatever its driver. Parameters have been through `bindValue`. */
export interface Link {
  run(sql: string, parameters?: readonly unknown[]): Promise<Outcome>;
  stream(sql: string, parameters: readonly unknown[]): AsyncGenerator<Row[]>;
  /** Runs PostgreSQL's `COPY … FROM STDIN`. */
  copy?: (sql: string, data: Buffer) => Promise<void>;
  /** Stops what is running, and rolls back what is not committed. */
  close(): Promise<void>;
  readonly isOpen: boolean;
  /** Known only for our own connections to a server. */
  readonly isEncrypted?: boolean;
}

/** Loads an optional peer. */
export async function loadDriver<T>(load: () => Promise<T>, database: string, packages: string): Promise<T> {
  try {
    return await load();
  } catch (cause) {
    if (!/MODULE_NOT_FOUND$/.test(String((cause as { code?: unknown }).code))) throw cause;
    const reason = `${database} needs a driver; install it with: npm install ${packages}`;
    throw new FilesystemError('INVALID_CONFIG', reason, { cause });
  }
}

/** Makes rows from lists of values. A name that comes again gets `_2`, `_3` and so on. */
export function rowMaker(columns: readonly string[]): (values: readonly unknown[]) => Row {
  const taken = new Set(columns);
  const names = columns.map((name, index) => {
    if (columns.indexOf(name) === index) return name;
    let count = 2;
    while (taken.has(`${name}_${count}`)) count++;
    taken.add(`${name}_${count}`);
    return `${name}_${count}`;
  });
  // In a copy of this, even `__proto__` is an own property that assignment reaches.
  const blank: Row = Object.fromEntries(names.map((name) => [name, null]));
  return (values) => {
    const row = { ...blank };
    for (let index = 0; index < names.length; index++) row[names[index] as string] = values[index];
    return row;
  };
}
