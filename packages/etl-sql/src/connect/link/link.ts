import type { Row, RowBatch } from '@crossmount/etl-io';

export interface Outcome {
  rows: Row[];
  affected?: number | bigint;
  insertId?: number | bigint | string;
}

/**
 * One connection to a database, whatever its driver. Parameters have been through `bindValue`. Lists of rows carry
 * their columns and types as facts, where the driver tells them, and so does the empty list of an empty result.
 */
export interface Link {
  run(sql: string, parameters?: readonly unknown[]): Promise<Outcome>;
  stream(sql: string, parameters: readonly unknown[]): AsyncGenerator<Row[]>;
  /** `stream` with no object for each row, where the driver can. */
  batches?: (sql: string, parameters: readonly unknown[]) => AsyncGenerator<RowBatch>;
  /** Runs PostgreSQL's `COPY … FROM STDIN`. */
  copy?: (sql: string, data: Buffer) => Promise<void>;
  /** Stops what is running, and rolls back what is not committed. */
  close(): Promise<void>;
  readonly isOpen: boolean;
  /** Known only for our own connections to a server. */
  readonly isEncrypted?: boolean;
}

/** The statements that we begin and end a transaction with. Sinks refuse the user's own. */
export const BEGINS = /^begin\b/;
export const ENDS = /^(commit|rollback)$/;
