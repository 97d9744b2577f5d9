import type { ScalarType } from '../contract/schema.js';
import { fitsFloat } from '../values/exact-numbers.js';
import { Mismatch } from './convention.js';
import { type Converter, converterOf } from './converter.js';
import type { Mark } from './number-spelling.js';
import type { Reading } from './reading.js';

export const NUMBERS: readonly ScalarType[] = ['integer', 'bigint', 'float', 'decimal'];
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

/** The types to try on a column that starts with `first`. */
export function candidatesFor(first: string, reading: Reading): Candidate[] {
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
export class Candidate {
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
