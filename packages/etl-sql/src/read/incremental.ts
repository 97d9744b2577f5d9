import type { Commit } from '@crossmount/etl';
import { factsOf, type Row, stringifyJson, withFacts } from '@crossmount/etl-io';
import { FilesystemError } from '@crossmount/filesystem';
import { available, invalid, type OptionKinds, requireOptions } from '@crossmount/filesystem/support';
import { createHash } from 'node:crypto';
import { bindValue } from '../statement/bound-values.js';
import { type DialectName, placeholder } from '../statement/dialects.js';
import { quoted } from '../statement/identifiers.js';
import type { BoundStatement } from '../statement/statement.js';
import { tokensOf } from '../statement/tokens.js';
import { isNames, listOf } from '../support/column-names.js';
import { shown } from '../support/errors.js';
import { boundBelow, cursorValue, type CursorValue, isInFuture, positionOf } from './cursor-value.js';

/** How `fromSql` finds the rows that earlier runs have not loaded. */
export interface IncrementalOptions {
  /** A column of the result that grows with each new or changed row: a number, a date or a timestamp. */
  column: string;
  /** The columns that tell rows apart. Default: all. */
  key?: string | readonly string[];
  /**
   * How far below the highest value so far a late row may still appear: in seconds, or for a numeric column in its own
   * units. Default 0.
   */
  lag?: number;
  /** Each name saves its own position. Runs with different params need different names. */
  name?: string;
}

const OPTIONS: OptionKinds<IncrementalOptions> = { column: 'string', key: 'checked', lag: 'number', name: 'string' };
const MOST_REMEMBERED = 1_000_000;

export function requireIncremental(options: IncrementalOptions): void {
  requireOptions('incremental', options, OPTIONS);
  const { column, key, lag = 0 } = options;
  if (!column) throw invalid('incremental needs column: the name of a column that grows with each new or changed row');
  if (key !== undefined && !isNames(key))
    throw invalid(`incremental.key must be a column or a list of them, not ${shown(key)}`);
  if (!(lag >= 0 && lag < Infinity)) throw invalid(`incremental.lag must be 0 or more, not ${lag}`);
}

/** What the state holds. Positions are text, as JSON has no bigint. */
interface Mark {
  /** A digest of what gives the mark its meaning. */
  terms: string;
  highest?: string;
  /** No row below this is loaded any more. */
  floor?: string;
  /** The rows at the floor or above it that were loaded: a digest, the position or null, and how many are alike. */
  loaded: [digest: string, position: string | null, count: number][];
}

interface Seen {
  position: bigint | undefined;
  /** By earlier runs, and by this one. */
  before: number;
  now: number;
}

const digestOf = (value: unknown): string =>
  createHash('sha256').update(stringifyJson(value)).digest('base64url').slice(0, 22);

/** One run's reading of the rows from the floor on, less those that were loaded before. */
export class Increment {
  readonly #key: string;
  readonly #terms: string;
  readonly #seen = new Map<string, Seen>();
  readonly #floor: bigint | undefined;
  readonly #lag: bigint;
  readonly #start = Date.now();
  #highest: CursorValue | undefined;
  #pruneAt = 10_000;
  #hasNew = false;

  /** The run must have begun to remember. */
  constructor(
    private readonly options: IncrementalOptions,
    params: unknown,
    private readonly dialect: DialectName,
    private readonly commit: Commit,
  ) {
    const { column, key, lag = 0, name } = options;
    this.#key = `crossmount.incremental.${name ?? column}`;
    this.#terms = digestOf([
      column,
      key === undefined ? null : listOf(key),
      name === undefined ? (params ?? {}) : null,
    ]);
    this.#lag = positionOf(lag);
    const mark = commit.recall(this.#key) as Mark | undefined;
    if (mark && mark.terms !== this.#terms)
      throw invalid(
        'the position that incremental has saved was made with another column, key or params, so rows could be missed or repeated; ' +
          'give incremental a name for each set of params, or start again with fs etl state reset',
      );
    this.#highest = mark?.highest === undefined ? undefined : cursorValue(mark.highest, column, undefined);
    this.#floor = mark?.floor === undefined ? undefined : BigInt(mark.floor);
    for (const [digest, position, before] of mark?.loaded ?? [])
      this.#seen.set(digest, { position: position === null ? undefined : BigInt(position), before, now: 0 });
  }

  /** The statement, less most rows below the floor. `newRows` makes the exact cut. */
  narrow({ sql, parameters }: BoundStatement): BoundStatement {
    const { dialect } = this;
    const tokens = tokensOf(sql, dialect);
    const last = tokens.findLastIndex(({ kind, text }) => kind !== 'blank' && text !== ';');
    const all = `select * from (${tokens
      .slice(0, last + 1)
      .map(({ text }) => text)
      .join('')}) as incremental`;
    if (this.#floor === undefined || !this.#highest) return { sql: all, parameters };
    const column = quoted(this.options.column, dialect);
    const bound = boundBelow(this.#floor, this.#highest.text, dialect);
    // A number stands in the text, since as a parameter it would have to fit the column's type.
    const [spelt, added] =
      typeof bound === 'bigint'
        ? [String(bound), []]
        : [placeholder(parameters.length + 1, dialect), [bindValue(bound, dialect)]];
    return { sql: `${all} where ${column} >= ${spelt} or ${column} is null`, parameters: [...parameters, ...added] };
  }

  newRows(rows: Row[]): Row[] {
    const { column, key } = this.options;
    const names = key === undefined ? undefined : [column, ...listOf(key)];
    const given = factsOf(rows)?.columns ?? Object.keys(rows[0] ?? {});
    const missing = (names ?? [column]).find((name) => !given.includes(name));
    if (missing !== undefined && given.length > 0)
      throw invalid(`incremental names ${shown(missing)}, and the query has no such column. ${available(given)}`);
    const fresh = rows.filter((row) =>
      this.#isNew(row[column], () => digestOf(names?.map((name) => row[name]) ?? row)),
    );
    if (this.#seen.size >= this.#pruneAt) this.#prune(false);
    return withFacts(fresh, factsOf(rows));
  }

  /** Once all the rows are read. */
  remember(): void {
    if (!this.#hasNew) return;
    const floor = this.#prune(true);
    const loaded = [...this.#seen].map(([digest, { position, before, now }]): Mark['loaded'][number] => [
      digest,
      position?.toString() ?? null,
      Math.max(before, now),
    ]);
    const mark: Mark = { terms: this.#terms, highest: this.#highest?.text, floor: floor?.toString(), loaded };
    this.commit.remember(this.#key, () => mark);
  }

  #isNew(value: unknown, digest: () => string): boolean {
    const cursor = value === null ? undefined : cursorValue(value, this.options.column, this.dialect);
    const position = cursor?.position;
    if (cursor && this.#floor !== undefined && cursor.position < this.#floor) return false;
    if (cursor && (!this.#highest || cursor.position > this.#highest.position) && !isInFuture(cursor, this.#start))
      this.#highest = cursor;
    const identity = digest();
    let seen = this.#seen.get(identity);
    if (!seen) this.#seen.set(identity, (seen = { position, before: 0, now: 0 }));
    const isNew = ++seen.now > seen.before;
    this.#hasNew ||= isNew;
    return isNew;
  }

  /**
   * Forgets the rows below the next floor, but for those that this run may still meet again, and gives that floor. It
   * never falls, even if `lag` grows.
   */
  #prune(isAtEnd: boolean): bigint | undefined {
    const wanted = this.#highest && this.#highest.position - this.#lag;
    const floor = wanted === undefined || (this.#floor !== undefined && this.#floor > wanted) ? this.#floor : wanted;
    for (const [digest, { position, before, now }] of this.#seen)
      if (floor !== undefined && position !== undefined && position < floor && (before <= now || isAtEnd))
        this.#seen.delete(digest);
    this.#pruneAt = Math.max(10_000, 2 * this.#seen.size);
    if (this.#seen.size <= MOST_REMEMBERED) return floor;
    throw new FilesystemError(
      'LIMIT_EXCEEDED',
      `more than ${MOST_REMEMBERED} rows lie within lag of the highest ${shown(this.options.column)}, or have no value there; lower lag, or use a column with more distinct values`,
    );
  }
}
