import { requireOptions } from '@crossmount/filesystem/support';
import { listed, placed, RowError, shown } from '../contract/errors.js';
import type { RowFacts } from '../contract/facts.js';
import { limitsOf } from '../contract/limits.js';
import { type CommonOptions, type MatchOptions, SPELLING_OPTIONS } from '../contract/options.js';
import type { Row } from '../contract/row.js';
import type { AnySchema, RowOf, Schema, StandardSchema } from '../contract/schema.js';
import { Utf8Column } from '../contract/utf8-column.js';
import { listOf, type Vector, type Vectors } from '../contract/vectors.js';
import { warner } from '../contract/warner.js';
import { Mismatch } from './convention.js';
import { type RowConverter, structureConverter } from './converter.js';
import { parseSchema } from './define.js';
import { NameMatcher, type NamePlan } from './name-matcher.js';
import { Reading } from './reading.js';
import { fieldNames, standardPreparer, validated } from './standard.js';

/** Checks and converts rows one at a time. */
export interface RowMatcher<R = Row> {
  /**
   * Gives the matcher sample rows, from which it detects the decimal mark and whether the day or the month comes first.
   *
   * @example
   * ```ts
   * const matcher = rowMatcher(defineSchema({ day: 'date' }));
   * matcher.learn([{ day: '31/01/2026' }]);
   * await matcher.match({ day: '01/02/2026' }); // { day: '2026-02-01' }
   * ```
   */
  learn(rows: readonly object[]): void;
  /**
   * Returns the converted row, or throws a `RowError`. The result is a promise only with an async Standard Schema.
   *
   * @example
   * ```ts
   * await rowMatcher(defineSchema({ id: 'integer' })).match({ id: '7' }); // { id: 7 }
   * ```
   */
  match(row: object): R | Promise<R>;
}

/**
 * The matching that `readRows` does with a `schema`, for rows from anywhere else.
 *
 * @example
 * ```ts
 * const matcher = rowMatcher(defineSchema({ price: 'float' }), { decimalMark: ',' });
 * await matcher.match({ price: '1.234,5' }); // { price: 1234.5 }
 * ```
 */
export function rowMatcher<S extends AnySchema>(
  schema: S,
  options: MatchOptions & Pick<CommonOptions, 'onWarning'> = {},
): RowMatcher<RowOf<S>> {
  requireOptions('matching', options, { strict: 'boolean', ...SPELLING_OPTIONS, onWarning: 'function' });
  const reading = new Reading(options, limitsOf(), warner(options, undefined));
  return new Matcher(schema, reading) as RowMatcher<unknown> as RowMatcher<RowOf<S>>;
}

export const isStandard = (schema: AnySchema): schema is StandardSchema => '~standard' in schema;

export class Matcher implements RowMatcher {
  /** Absent for a Standard Schema. */
  readonly schema: Schema | undefined;
  readonly #standard: StandardSchema | undefined;
  readonly #converter: RowConverter;
  readonly #names: NameMatcher;
  #plan: (NamePlan & { names: string[] }) | undefined;

  constructor(
    schema: AnySchema,
    readonly reading: Reading,
  ) {
    if (isStandard(schema)) {
      this.#standard = schema;
      this.#converter = standardPreparer(schema, reading);
      this.#names = new NameMatcher(fieldNames(schema));
    } else {
      this.schema = parseSchema(schema);
      this.#converter = structureConverter(this.schema.columns, reading);
      this.#names = new NameMatcher(this.schema.columns.map(({ name }) => name));
    }
  }

  learn(rows: readonly object[]): void {
    for (const row of rows) this.#converter.learn(row);
  }

  match(row: object): Row | Promise<Row> {
    try {
      const converted = this.#converter.convert(row);
      if (!this.#standard) return converted;
      const result = validated(this.#standard, converted);
      return result instanceof Promise ? result.catch((error: unknown) => refuse(error, row)) : result;
    } catch (error) {
      return refuse(error, row);
    }
  }

  /** Matches many rows by column. It gives nothing where rows are needed: for JSON's texts, and to report a refusal. */
  matchVectors({ names, values, length }: Vectors): Vectors | undefined {
    const { columns: converters } = this.#converter;
    if (!converters || this.#standard || this.schema?.columns.some(({ type }) => type === 'json')) return undefined;
    if (this.#plan?.keys !== names) {
      const plan = this.#names.plan(names);
      this.#plan = { ...plan, names: [...this.#names.wanted, ...plan.extras] };
    }
    const { sources, extras } = this.#plan;
    if (this.reading.options.strict && extras.length > 0) return undefined;
    const vectorOf = (name: string | undefined): Vector =>
      (name === undefined ? undefined : values[names.indexOf(name)]) ?? Array.from({ length });
    try {
      const matched = converters.map((converter, index) => {
        const given = vectorOf(sources[index]);
        const converted = listOf(given).map((value) => converter.convert(value));
        return (given instanceof Utf8Column && given.holding(converted)) || converted;
      });
      return { names: this.#plan.names, values: [...matched, ...extras.map(vectorOf)], length };
    } catch {
      return undefined;
    }
  }

  /** The columns of matched rows. A Standard Schema may give any. */
  columnsFor(header: readonly string[]): readonly string[] | undefined {
    return this.schema && [...this.#names.wanted, ...this.#names.plan(header).extras];
  }

  /** Refuses at once a header that no row could pass. */
  checkHeader(header: readonly string[]): void {
    const { sources, extras } = this.#names.plan(header);
    const sharesNone = extras.length === header.length;
    const missing = this.schema?.columns.filter(
      ({ nullable }, index) => sharesNone || (!nullable && sources[index] === undefined),
    );
    if (missing?.length)
      throw new RowError(
        `the schema needs ${listed(missing.map(({ name }) => name))}, but the columns are ${listed(header)}`,
      );
    if (this.reading.options.strict && this.#names.wanted.length > 0 && extras.length > 0)
      throw new RowError(`the schema is strict, and has no column ${listed(extras)}`);
    // With other names in the header, a missing one may only be misspelt.
    const absent = this.schema?.columns.filter((_, index) => sources[index] === undefined).map(({ name }) => name);
    if (absent?.length && extras.length > 0)
      this.reading.warn(`there is no column ${listed(absent)}, so it is null; the schema lacks ${listed(extras)}`);
  }
}

function refuse(error: unknown, record: object): never {
  if (error instanceof RowError) throw placed(error, { record });
  if (!(error instanceof Mismatch)) throw error;
  const { path, value, expected = 'an object', hint } = error;
  const found = value === undefined ? 'nothing' : shown(value);
  const column = path === '' ? undefined : path.slice(1);
  throw new RowError(`expected ${expected}, found ${found}${hint && `; ${hint}`}`, { column, value, record });
}

/** The columns and types of rows that a schema has matched: its own, and then any others that the rows had. */
export function matchedFacts(given: Schema<unknown>, { columns, schema }: RowFacts): RowFacts {
  const own = parseSchema(given).columns;
  const names = new NameMatcher(own.map(({ name }) => name));
  const { extras } = names.plan(columns ?? schema?.columns.map(({ name }) => name) ?? []);
  return {
    columns: columns && [...names.wanted, ...extras],
    schema: { columns: [...own, ...(schema?.columns.filter(({ name }) => extras.includes(name)) ?? [])] },
  };
}
