import type { RowFacts } from '@crossmount/etl-io';
import type { Session } from '../transaction/session.js';

/** A row on its way, and what the sink has made of it. */
export interface Item<Encoded> {
  row: unknown;
  /** Its place among the rows that the sink was given, from 1. */
  number: number;
  encoded: Encoded;
  /** Its index in the list that it came in, and where the rows of that were read. */
  index: number;
  placeOf: RowFacts['placeOf'];
}

/** The rows that a sink got first, and the facts of their batches. */
export interface FirstRows {
  rows: readonly unknown[];
  facts: readonly RowFacts[];
}

/** What one kind of sink does in one run. */
export interface Loader<R, Encoded> {
  /** Runs once, outside the transaction and ahead of `inspect`, also when there are no rows. */
  learn?: (first: FirstRows) => Promise<void>;
  /** Runs both before and after the `before` statements. */
  ensure?(session: Session): Promise<void>;
  /** Runs once, before any row is encoded. */
  inspect?(session: Session): Promise<void>;
  encode(row: R): Encoded;
  sizeOf(encoded: Encoded): number;
  /** Splits items, in their order, into groups that `send` can take. */
  groups(items: Item<Encoded>[]): Iterable<Item<Encoded>[]>;
  send(session: Session, items: Item<Encoded>[]): Promise<unknown>;
  /** Runs after the rollback, for what that cannot undo. */
  undo?(): Promise<void>;
}
