import { ignore } from '@crossmount/filesystem/support';
import type { RowBatch } from '../contract/batch.js';
import { limitsOf } from '../contract/limits.js';
import type { MatchOptions } from '../contract/options.js';
import { isRecord } from '../contract/row.js';
import type { Column, ScalarType, ValueType } from '../contract/schema.js';
import { lengthOf, valuesOf } from '../contract/vectors.js';
import { type Candidate, candidatesFor, type Findings, NUMBERS } from './candidates.js';
import { AS_WRITTEN, Reading } from './reading.js';

/** An object with more names than this is taken for a map. */
const MOST_FIELDS = 200;
const MOST_REMEMBERED = 2000;

/** Finds the types of values that are not all text. With `keepsText`, no text is taken for a date or the like. */
export const valueSurvey = (options: MatchOptions & { keepsText?: boolean }): Shape =>
  new Shape(new Reading({ ...options, ...AS_WRITTEN }, limitsOf(), ignore));

/** What has been seen at one place of the rows. */
export class Shape {
  #count = 0;
  #objects = 0;
  #hasNull = false;
  /** The types of the values, with `string` for any text. */
  readonly kinds = new Set<string>();
  /** The text that ruled out the last type, and the count of values before it. */
  misfit: { text: string; count: number } | undefined;
  hasHugeInteger = false;
  readonly #fields = new Map<string, Shape>();
  #items: Shape | undefined;
  #entries: Shape | undefined;
  /** Those that are not ruled out. */
  #candidates: Candidate[] | undefined;
  #areAllNumbers = false;
  /** Texts, and patterns of numbers, that can teach the candidates no more. */
  readonly #known = new Set<string | number>();

  constructor(
    private readonly reading: Reading,
    private readonly depth = 0,
  ) {}

  field(name: string): Shape {
    if (!this.#fields.has(name)) this.#fields.set(name, this.#child());
    return this.#fields.get(name) as Shape;
  }

  /** Adds a batch's first rows. */
  addBatch(batch: RowBatch, most = Infinity): void {
    this.reading.note(batch);
    const fields = (batch.columns ?? []).map((name) => [name, this.field(name)] as const);
    if (!batch.isAllText || !batch.columns || batch.mayHaveMoreColumns)
      return batch.rows.slice(0, most).forEach((row) => this.add(row));
    const count = Math.min(lengthOf(batch), most);
    this.#objects += count;
    for (const [name, field] of fields) {
      const values = valuesOf(batch, name);
      for (let index = 0; index < count; index++) field.add(values[index]);
    }
  }

  /** What was seen in trying a type on this place's text. */
  findings(type: string, format?: string): Findings | undefined {
    return this.#candidates?.find((each) => each.type === type && each.format === format)?.findings;
  }

  /** No later value can give its text another type. */
  get isText(): boolean {
    return this.#candidates?.length === 0;
  }

  /** It has numbers such as `1.234` and no others that show the decimal mark, so other columns may cast doubt on it. */
  get isInDoubt(): boolean {
    return this.#candidates?.some(({ findings }) => findings.needsMark && !findings.mark) ?? false;
  }

  add(value: unknown): void {
    const { reading } = this;
    this.#count++;
    this.hasHugeInteger ||= typeof value === 'bigint' && BigInt.asIntN(64, value) !== value;
    const isBlank =
      typeof value === 'string' &&
      ((value === '' && reading.isAllText) || (reading.nulls.size > 0 && reading.nulls.has(value.trim())));
    if (value === null || value === undefined || isBlank) this.#hasNull = true;
    else if (typeof value === 'string') this.#addText(value);
    else if (typeof value === 'number') this.kinds.add(Number.isSafeInteger(value) ? 'integer' : 'float');
    else if (typeof value === 'bigint' || typeof value === 'boolean') this.kinds.add(typeof value);
    else if (value instanceof Date) this.kinds.add('datetime');
    else if (value instanceof Uint8Array) this.kinds.add('bytes');
    else if (this.depth < 32 && Array.isArray(value)) {
      this.kinds.add('list');
      for (const item of value) (this.#items ??= this.#child()).add(item);
    } else if (this.depth < 32 && isRecord(value)) this.#addObject(value);
    else this.kinds.add('json');
  }

  columns(): Column[] {
    return [...this.#fields].map(([name, shape]) => ({ name, ...shape.#type(shape.#count < this.#objects) }));
  }

  #child(): Shape {
    return new Shape(this.reading, this.depth + 1);
  }

  #addObject(object: object): void {
    this.#objects++;
    this.kinds.add('structure');
    const most = this.depth === 0 ? this.reading.limits.columns : MOST_FIELDS;
    for (const [name, value] of Object.entries(object)) {
      if (this.#fields.size < most || this.#fields.has(name)) this.field(name).add(value);
      else (this.#entries ??= this.#child()).add(value);
    }
  }

  #addText(given: string): void {
    if (this.isText) return;
    const key = (this.#areAllNumbers && patternOf(given)) || given;
    if (this.#known.has(key)) return;
    const text = given.trim();
    this.kinds.add('string');
    const before = this.#candidates ?? candidatesFor(text, this.reading);
    const left = before.filter((each) => each.add(given, text, this.#count));
    if (left.length === 0 && this.#candidates) this.misfit = { text: given, count: this.#count - 1 };
    this.#candidates = left;
    this.#areAllNumbers = left.every(({ type }) => NUMBERS.includes(type));
    const isSettled = left.every(({ findings }) => findings.lastDoubt !== this.#count);
    // A copy, as a slice would keep the whole text that it was cut from.
    if (isSettled && this.#known.size < MOST_REMEMBERED) this.#known.add(structuredClone(key));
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
    const kinds = new Set([...this.kinds].map((kind) => (kind === 'string' ? textType : kind)));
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

/** Short numbers with their zeros, other digits and marks in the same places fit the same types. Other text gives 0. */
function patternOf(text: string): number {
  if (text.length > 15) return 0;
  let pattern = 0;
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    const kind = code > 0x30 && code <= 0x39 ? 1 : code === 0x30 ? 2 : code >= 0x2c && code <= 0x2e ? code - 0x29 : 0;
    if (kind === 0) return 0;
    pattern = pattern * 6 + kind;
  }
  return pattern;
}
