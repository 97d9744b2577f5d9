import type { RowBatch } from './batch.js';

/** What a source knows of a list of rows beyond their values. */
export interface RowFacts extends Pick<RowBatch, 'columns' | 'schema' | 'placeOf'> {
  /** They were read from a file such as CSV, so a text with no told type may stand for a number or a date. */
  fromText?: Pick<RowBatch, 'mayUseDecimalComma'>;
}

const FACTS = new WeakMap<readonly unknown[], RowFacts>();

/** Ties facts to a list, which stays the plain list that users' code is given. An empty one describes an empty result. */
export function withFacts<List extends readonly unknown[]>(rows: List, facts: RowFacts | undefined): List {
  if (facts) FACTS.set(rows, facts);
  return rows;
}

export const factsOf = (rows: readonly unknown[]): RowFacts | undefined => FACTS.get(rows);
