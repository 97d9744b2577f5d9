import type { Session } from '../transaction/session.js';

/** A row on its way, and what the sink has made of it. */
export interface Item<Encoded> {
  row: unknown;
  /** Its place among the rows that the sink was given, from 1. */
  number: number;
  encoded: Encoded;
}

/** What one kind of sink does in one run. */
export interface Loader<R, Encoded> {
  /** Runs both before and after the `before` statements. */
  ensure?(session: Session): Promise<void>;
  /** Runs once, before any row is encoded. */
  inspect?(session: Session): Promise<void>;
  encode(row: R): Encoded;
  sizeOf(encoded: Encoded): number;
  /** Splits items, in their order, into groups that `send` can take. */
  groups(items: Item<Encoded>[]): Iterable<Item<Encoded>[]>;
  send(session: Session, items: Item<Encoded>[]): Promise<unknown>;
}
