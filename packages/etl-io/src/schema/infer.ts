import { requireInteger, requireOptions } from '@crossmount/filesystem/support';
import { limitsOf } from '../contract/limits.js';
import { type MatchOptions, SPELLING_OPTIONS } from '../contract/options.js';
import { batchesOf, type RowSource } from '../contract/row-stream.js';
import { isRecord } from '../contract/row.js';
import type { Column, ScalarType, Schema, ValueType } from '../contract/schema.js';
import { fitsFloat } from '../values/exact-numbers.js';
import { Mismatch } from './convention.js';
import { type Converter, converterOf } from './converter.js';
import { Reading } from './reading.js';

/** Options of `inferSchema`. */
export interface InferOptions extends Omit<MatchOptions, 'strict'> {
  /** Looks at no more rows than this. Default: all. */
  sample?: number;
}

/** An object with more names than this is taken for a map. */
const MOST_FIELDS = 200;
const NUMBERED_DATE = /^\d\d?([-/])\d\d?\1(\d{4}|\d\d)(?: \d\d?(:\d\d)(:\d\d)?( [AP]M)?)?$/;
/** Zeros or a plus in front mark a code or a phone number, and eight plain digits are no date. */
const isQuantity = (text: string): boolean => !/^(?:\+|-?0\d)|^\d+e\d+$/i.test(text);
const isSpeltDate = (text: string): boolean => /\D/.test(text) && /\d{4}|\//.test(text);
const isIsoDate = (text: string): boolean => /^\d{4}-\d\d-\d\d/.test(text);

type Guards = Partial<Record<ScalarType, (text: string) => boolean>>;
/** The types that text may have, narrowest first, each with what a value needs beyond converting. */
const IN_TYPED_FILES: Guards = {
  date: (text) => isIsoDate(text) && text.length === 10,
  datetime: (text) => isIsoDate(text) && text.length > 10 && !/\.\d{3}0*[1-9]/.test(text),
  time: (text) => /^\d\d:\d\d:\d\d/.test(text),
  uuid: (text) => text.length === 36,
};
const IN_TEXT_FILES: Guards = {
  boolean: (text) => /^(?:true|false)$/i.test(text),
  integer: (text) => /^-?\d+$/.test(text) && isQuantity(text),
  bigint: (text) => /^-?\d+$/.test(text) && isQuantity(text),
  float: (text) => isQuantity(text) && /^-?\d+(?:\.\d*[1-9])?(?:e[-+]?\d+)?$/i.test(text) && fitsFloat(text),
  // A currency would be lost, and `(555)` or `5-` is likelier a code than a debit.
  decimal: (text) => isQuantity(text) && !/\d \d|\..*\..*\.|\p{Sc}|[a-z]{3}|^\(?\d+[-)]$/iu.test(text),
  ...IN_TYPED_FILES,
  date: (text) => isSpeltDate(text) && !text.includes(':'),
  datetime: (text) => isSpeltDate(text) && !/:\d\d[.,]\d{3}0*[1-9]/.test(text),
};

/**
 * The narrowest schema that all the rows fit. Text becomes a type only where no digit and no spelling is in doubt.
 *
 * @example
 * ```ts
 * const schema = await inferSchema(readRows(table, 'orders.csv'), { sample: 10_000 });
 * await writeRows(table, 'orders.parquet', readRows(table, 'orders.csv', { schema }));
 * ```
 */
export async function inferSchema(rows: RowSource, options: InferOptions = {}): Promise<Schema> {
  requireOptions('inferSchema', options, { sample: 'number', ...SPELLING_OPTIONS });
  requireInteger('sample', options.sample, 1);
  const reading = new Reading(options, limitsOf(), () => undefined);
  const root = new Shape(reading);
  const declared = new Map<string, Column>();
  let left = options.sample ?? Infinity;
  for await (const batch of batchesOf(rows)) {
    reading.note(batch);
    for (const name of batch.columns ?? []) root.field(name);
    for (const column of batch.schema?.columns ?? []) declared.set(column.name, column);
    for (const row of batch.rows.slice(0, left)) root.add(row);
    if ((left -= batch.rows.length) <= 0) break;
  }
  return { columns: root.columns().map((column) => declared.get(column.name) ?? column) };
}

/** What has been seen at one place of the rows. */
class Shape {
  #count = 0;
  #objects = 0;
  #hasNull = false;
  readonly #kinds = new Set<string>();
  readonly #fields = new Map<string, Shape>();
  #items: Shape | undefined;
  #entries: Shape | undefined;
  #candidates: Candidate[] | undefined;

  constructor(
    private readonly reading: Reading,
    private readonly depth = 0,
  ) {}

  field(name: string): Shape {
    if (!this.#fields.has(name)) this.#fields.set(name, this.#child());
    return this.#fields.get(name) as Shape;
  }

  add(value: unknown): void {
    const { reading } = this;
    this.#count++;
    const isBlank =
      typeof value === 'string' && ((value === '' && reading.isAllText) || reading.nulls.has(value.trim()));
    if (value === null || value === undefined || isBlank) this.#hasNull = true;
    else if (typeof value === 'string') this.#addText(value);
    else if (typeof value === 'number') this.#kinds.add(Number.isSafeInteger(value) ? 'integer' : 'float');
    else if (typeof value === 'bigint' || typeof value === 'boolean') this.#kinds.add(typeof value);
    else if (value instanceof Date) this.#kinds.add('datetime');
    else if (value instanceof Uint8Array) this.#kinds.add('bytes');
    else if (this.depth < 32 && Array.isArray(value)) {
      this.#kinds.add('list');
      for (const item of value) (this.#items ??= this.#child()).add(item);
    } else if (this.depth < 32 && isRecord(value)) this.#addObject(value);
    else this.#kinds.add('json');
  }

  columns(): Column[] {
    return [...this.#fields].map(([name, shape]) => ({ name, ...shape.#type(shape.#count < this.#objects) }));
  }

  #child(): Shape {
    return new Shape(this.reading, this.depth + 1);
  }

  #addObject(object: object): void {
    this.#objects++;
    this.#kinds.add('structure');
    const most = this.depth === 0 ? this.reading.limits.columns : MOST_FIELDS;
    for (const [name, value] of Object.entries(object)) {
      if (this.#fields.size < most || this.#fields.has(name)) this.field(name).add(value);
      else (this.#entries ??= this.#child()).add(value);
    }
  }

  #addText(text: string): void {
    const { reading } = this;
    this.#kinds.add('string');
    this.#candidates ??= candidatesFor(text.trim(), reading);
    for (const candidate of this.#candidates) candidate.add(text.trim());
  }

  #type(isSometimesAbsent = false): ValueType {
    return {
      ...this.#presentType(),
      ...((this.#hasNull || isSometimesAbsent || this.#count === 0) && { nullable: true }),
    };
  }

  #presentType(): ValueType {
    const fitting = this.#candidates?.filter((candidate) => candidate.fits()) ?? [];
    const textType = fitting.find((each) => each.format === undefined)?.type ?? 'string';
    const [format, otherFormat] = fitting.flatMap((each) => (each.type === textType && each.format) || []);
    const kinds = new Set([...this.#kinds].map((kind) => (kind === 'string' ? textType : kind)));
    const areAll = (...allowed: string[]): boolean => [...kinds].every((kind) => allowed.includes(kind));
    if (kinds.size === 0) return { type: 'string' };
    if (areAll('list')) return { type: 'list', of: this.#items ? this.#items.#type() : { type: 'json' } };
    if (areAll('structure')) {
      if (!this.#entries) return { type: 'structure', columns: this.columns() };
      const types = new Set([this.#entries, ...this.#fields.values()].map((shape) => JSON.stringify(shape.#type())));
      return { type: 'map', of: types.size === 1 ? this.#entries.#type() : { type: 'json' } };
    }
    if (kinds.size === 1) return { type: [...kinds][0] as ScalarType, ...(format && !otherFormat && { format }) };
    if (areAll('integer', 'bigint')) return { type: 'bigint' };
    if (areAll('integer', 'float')) return { type: 'float' };
    if (areAll('integer', 'float', 'bigint', 'decimal')) return { type: 'decimal' };
    if (areAll('date', 'datetime')) return { type: 'datetime' };
    return { type: 'json' };
  }
}

/** The types to try on a column that starts with `first`. */
function candidatesFor(first: string, reading: Reading): Candidate[] {
  const guards = reading.isAllText ? IN_TEXT_FILES : IN_TYPED_FILES;
  return (Object.entries(guards) as [ScalarType, (text: string) => boolean][]).flatMap(([type, guard]) => {
    const isDate = type === 'date' || type === 'datetime';
    const formats = [undefined, ...(isDate ? formatsLike(first, reading) : [])];
    return formats.map((format) => new Candidate(type, format, guard, converterOf({ type, format }, reading)));
  });
}

/** A schema keeps the order of day and month that these rows show, as another file's rows may not show it. */
function formatsLike(text: string, { options, isAllText }: Reading): string[] {
  if (options.dateFormat !== undefined) return isAllText ? [options.dateFormat] : [];
  const [, mark, year = '', minutes, seconds, half] = NUMBERED_DATE.exec(text) ?? [];
  if (mark === undefined) return [];
  const time = minutes ? ` ${half ? 'h' : 'H'}:mm${seconds ? ':ss' : ''}${half ? ' A' : ''}` : '';
  return [`D${mark}M`, `M${mark}D`].map((start) => `${start}${mark}${'Y'.repeat(year.length)}${time}`);
}

/** A type that a column's text has fitted so far. */
class Candidate {
  #isRuledOut = false;
  /** A value that can be read in two ways, which a later one may settle. */
  #doubtful: string | undefined;

  constructor(
    readonly type: ScalarType,
    readonly format: string | undefined,
    private readonly guard: (text: string) => boolean,
    private readonly converter: Converter,
  ) {}

  add(text: string): void {
    if ((this.#isRuledOut ||= !this.guard(text))) return;
    const refusal = this.#refusalOf(text);
    if (refusal?.isAmbiguous) this.#doubtful = text;
    else if (refusal) this.#isRuledOut = true;
  }

  fits(): boolean {
    return !this.#isRuledOut && (this.#doubtful === undefined || !this.#refusalOf(this.#doubtful));
  }

  #refusalOf(text: string): Mismatch | undefined {
    try {
      this.converter.convert(text);
      return undefined;
    } catch (error) {
      if (error instanceof Mismatch) return error;
      throw error;
    }
  }
}
