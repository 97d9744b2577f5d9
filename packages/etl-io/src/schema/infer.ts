import { requireInteger, requireOptions } from '@crossmount/filesystem/support';
import type { RowBatch } from '../contract/batch.js';
import { limitsOf } from '../contract/limits.js';
import { type MatchOptions, SPELLING_OPTIONS } from '../contract/options.js';
import { batchesOf, type RowSource } from '../contract/row-stream.js';
import { isRecord } from '../contract/row.js';
import type { Column, ScalarType, Schema, ValueType } from '../contract/schema.js';
import { lengthOf, valuesOf } from '../contract/vectors.js';
import { fitsFloat } from '../values/exact-numbers.js';
import { Mismatch } from './convention.js';
import { type Converter, converterOf } from './converter.js';
import type { Mark } from './number-spelling.js';
import { AS_WRITTEN, Reading } from './reading.js';

/** Options of `inferSchema`. */
export interface InferOptions extends Omit<MatchOptions, 'strict'> {
  /** Looks at no more rows than this. Default: all. */
  sample?: number;
}

/** An object with more names than this is taken for a map. */
const MOST_FIELDS = 200;
const MOST_REMEMBERED = 2000;
const NUMBERS: readonly ScalarType[] = ['integer', 'bigint', 'float', 'decimal'];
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
 * The narrowest schema that all the rows fit. A column of text gets another type only if every value converts without
 * losing digits and without ambiguity.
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
  const root = valueSurvey(options);
  const declared = new Map<string, Column>();
  let left = options.sample ?? Infinity;
  for await (const batch of batchesOf(rows)) {
    for (const column of batch.schema?.columns ?? []) declared.set(column.name, column);
    root.addBatch(batch, left);
    if ((left -= lengthOf(batch)) <= 0) break;
  }
  return { columns: root.columns().map((column) => declared.get(column.name) ?? column) };
}

/** Finds the types of values that are not all text. With `keepsText`, no text is taken for a date or the like. */
export const valueSurvey = (options: MatchOptions & { keepsText?: boolean }): Shape =>
  new Shape(new Reading({ ...options, ...AS_WRITTEN }, limitsOf(), () => undefined));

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

/** The types to try on a column that starts with `first`. */
function candidatesFor(first: string, reading: Reading): Candidate[] {
  if (reading.options.keepsText) return [];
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

/** What a type's name does not say of the values that fitted it. */
export interface Findings {
  /** The most digits before the point of a decimal, and after that of a decimal or a time. */
  whole: number;
  fraction: number;
  exceeds64Bits: boolean;
  /** The decimal mark that a value has shown. */
  mark?: Mark;
  /** A number such as `1,234` depends on the mark. */
  needsMark: boolean;
  /** The number of the last value that could be read in two ways, or 0. */
  lastDoubt: number;
  /** Every value is spelt just as its type's values print. */
  isCanonical: boolean;
}

/** A type that a column's text has fitted so far. */
class Candidate {
  readonly findings: Findings = {
    whole: 0,
    fraction: 0,
    exceeds64Bits: false,
    needsMark: false,
    lastDoubt: 0,
    isCanonical: true,
  };
  /** A value that can be read in two ways, which a later one may settle. */
  #doubtful: string | undefined;

  constructor(
    readonly type: ScalarType,
    readonly format: string | undefined,
    private readonly guard: (text: string) => boolean,
    private readonly converter: Converter,
  ) {}

  /** Whether the type is still possible. `text` is `given` with no spaces around it. */
  add(given: string, text: string, number: number): boolean {
    if (!this.guard(text)) return false;
    const value = this.#converted(text);
    if (value instanceof Mismatch && !value.isAmbiguous) return false;
    if (value instanceof Mismatch) [this.#doubtful, this.findings.lastDoubt] = [text, number];
    this.findings.isCanonical &&= typeof value !== 'object' && `${value as string}` === given;
    this.#measure(text, value);
    return true;
  }

  fits(): boolean {
    return this.#doubtful === undefined || !(this.#converted(this.#doubtful) instanceof Mismatch);
  }

  #measure(text: string, value: unknown): void {
    const { findings, type } = this;
    if (typeof value === 'bigint') findings.exceeds64Bits ||= BigInt.asIntN(64, value) !== value;
    if (type === 'decimal' || type === 'time') {
      // A doubtful number has at most this many digits, whichever way it is read.
      const [whole = '', fraction = ''] = (typeof value === 'string' ? value : '000000.000').split('.');
      findings.whole = Math.max(findings.whole, whole.replace('-', '').length);
      findings.fraction = Math.max(findings.fraction, fraction.length);
    }
    if (!NUMBERS.includes(type) || !/[.,]/.test(text)) return;
    if (/^[^\d.,]*[1-9]\d{0,2}[.,]\d{3}(?![\d.,])/.test(text)) findings.needsMark = true;
    else if (!(value instanceof Mismatch)) findings.mark ??= this.#converted('0.5') instanceof Mismatch ? ',' : '.';
  }

  /** The value, or the `Mismatch`. */
  #converted(text: string): unknown {
    try {
      return this.converter.convert(text);
    } catch (error) {
      if (error instanceof Mismatch) return error;
      throw error;
    }
  }
}
