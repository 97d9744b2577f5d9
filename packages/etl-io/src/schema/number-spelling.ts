import { digitsAt } from '../values/exact-numbers.js';
import { type Convention, mismatch } from './convention.js';

export type Mark = '.' | ',';

const PLAIN_INTEGER = /^-?\d+$/;
const PLAIN_FRACTION = /^-?\d+\.\d+$/;
const PERCENT_SIGN = /\s?[%％](?=\)?$)|(?<=^[-+]?)%\s?/;
const CURRENCY = String.raw`(?:(?:[A-Z]{1,2})?\p{Sc}|USD|EUR|GBP|CHF|JPY)`;
const SPELLING = new RegExp(
  String.raw`^([-+(]?) ?(${CURRENCY}?) ?([-+(]?)([\d.,][\d.,' ]*?)(?:e([-+]?\d{1,4}))? ?(${CURRENCY}?)([-)]?)$`,
  'iu',
);
const GROUPED = /^(?:[1-9]\d{0,2}(?:([.,' ])\d{3})(?:\1\d{3})*|[1-9]\d?(?:,\d\d)+,\d{3})$/;

const POWERS_OF_TEN = Array.from({ length: 16 }, (_, power) => Number(`1e${power}`));

interface Spelt {
  isNegative: boolean;
  digits: string;
  exponent: number;
  currency: string;
}

function split(text: string): Spelt | undefined {
  if (text.length > 1100) return undefined;
  // Only the width is folded: NFKC would also turn 10² into 102.
  const plain = text
    .replace(/[\uff01-\uff5e]/g, (character) => character.normalize('NFKC'))
    .replace(/[\u2212\u2013]/g, '-')
    .replace(/\s/g, ' ')
    .replaceAll('’', "'");
  const [, first, before = '', second = '', digits = '', exponent = '0', after = '', last = ''] =
    SPELLING.exec(plain) ?? [];
  const sign = `${first}${second}${last}`;
  if (!/\d/.test(digits) || !['', '+', '-', '()'].includes(sign)) return undefined;
  return { isNegative: sign === '-' || sign === '()', digits, exponent: Number(exponent), currency: before + after };
}

/** The decimal mark that digits show. `1,234` could have either, and `1234` has none. */
function markOf(digits: string): Mark | 'either' | undefined {
  const at = Math.max(digits.lastIndexOf('.'), digits.lastIndexOf(','));
  if (at < 0) return undefined;
  const mark = digits[at] as Mark;
  if (digits.indexOf(mark) < at) return mark === '.' ? ',' : '.';
  return digits.length - at === 4 && /^[1-9]\d{0,2}$/.test(digits.slice(0, at)) ? 'either' : mark;
}

function canonical({ isNegative, digits, exponent }: Spelt, mark: Mark): string | undefined {
  const [grouped = '', fraction = '', extra] = digits.split(mark);
  if (extra !== undefined || /\D/.test(fraction) || (/\D/.test(grouped) && !GROUPED.test(grouped))) return undefined;
  const whole = grouped.replace(/\D/g, '');
  const point = whole.length + exponent;
  const all = '0'.repeat(Math.max(0, -point)) + (whole + fraction).padEnd(point, '0');
  const [before, after] = [all.slice(0, Math.max(0, point)), all.slice(Math.max(0, point))];
  return (isNegative ? '-' : '') + (before.replace(/^0+/, '') || '0') + (after && `.${after}`);
}

/** A JavaScript number's text, without an exponent. */
export function plainDecimal(value: number): string {
  return canonical(split(String(value)) as Spelt, '.') as string;
}

/** Reads one column's numbers, in any usual spelling. */
export class NumberSpelling {
  #currency = '';

  constructor(
    readonly marks: Convention<Mark>,
    private readonly file: { mayUseDecimalComma?: boolean; warn(message: string): void },
    private readonly isWhole: boolean,
    private readonly isPercent = false,
  ) {}

  learn(text: string): void {
    const spelt = PLAIN_INTEGER.test(text) ? undefined : split(this.isPercent ? text.replace(PERCENT_SIGN, '') : text);
    const mark = spelt && markOf(spelt.digits);
    if (spelt && mark && (mark === 'either' || canonical(spelt, mark) !== undefined)) this.marks.learn(mark);
  }

  /**
   * The float of a short, plain number, or NaN for any other text. Its digits and the power of ten are both exact, so
   * their quotient is the nearest float.
   */
  shortFloat(text: string): number {
    if (text.length > 15 || this.isPercent) return NaN;
    const start = text.charCodeAt(0) === 0x2d ? 1 : 0;
    const point = this.marks.choice === '.' ? text.indexOf('.') : -1;
    const unit = POWERS_OF_TEN[point < 0 ? 0 : text.length - point - 1] as number;
    const digits =
      point < 0
        ? digitsAt(text, start, text.length)
        : digitsAt(text, start, point) * unit + digitsAt(text, point + 1, text.length);
    return (start === 0 ? digits : -digits) / unit;
  }

  /** Gives `-1234.50` for `(1.234,50 €)`. Plain digits keep any zeros in front. */
  read(text: string): string {
    if (!this.isPercent) return this.#readNumber(text);
    // A bare 12 could be 12% or 1200%.
    if (!PERCENT_SIGN.test(text) && /[1-9]/.test(text))
      mismatch('the column has the format percent, and this has no % sign', true);
    const number = split(this.#readNumber(text.replace(PERCENT_SIGN, ''))) as Spelt;
    return canonical({ ...number, exponent: -2 }, '.') as string;
  }

  #readNumber(text: string): string {
    if (PLAIN_INTEGER.test(text) || (this.marks.choice === '.' && PLAIN_FRACTION.test(text))) return text;
    const spelt =
      split(text) ??
      mismatch(
        PERCENT_SIGN.test(text)
          ? "a decimal or float column with format: 'percent' reads a percentage, 12% as 0.12"
          : '',
      );
    if (spelt.currency && (this.#currency ||= spelt.currency) !== spelt.currency)
      mismatch(`the column's earlier values are in ${this.#currency}`);
    const evidence = markOf(spelt.digits);
    if (evidence === undefined) return canonical(spelt, '.') ?? mismatch();
    if (evidence !== 'either' && canonical(spelt, evidence) === undefined) mismatch();
    const mark = this.marks.decide(evidence) ?? (this.marks.choice = this.#assume(spelt.digits));
    return (
      canonical(spelt, mark) ??
      mismatch(`this column's decimal mark is "${mark}"; decimalMark (--decimal-mark) sets it`)
    );
  }

  /** The mark of `1,234` or `1.234`, where nothing else shows it. */
  #assume(digits: string): Mark {
    const hasComma = digits.includes(',');
    const { mayUseDecimalComma = false } = this.file;
    if (!hasComma && !mayUseDecimalComma && !this.isWhole) {
      this.file.warn(
        'the point in numbers such as 1.234 is taken as the decimal mark; decimalMark (--decimal-mark) sets this',
      );
      return '.';
    }
    // A whole number's mark is for thousands, unless it is the one that such a file likelier has for decimals.
    if (!this.isWhole || hasComma === mayUseDecimalComma)
      mismatch(
        'its point or comma could be a decimal mark or a thousands separator; set decimalMark (--decimal-mark)',
        true,
      );
    this.file.warn(`the mark in ${digits} is taken as a thousands separator; decimalMark (--decimal-mark) sets this`);
    return hasComma ? '.' : ',';
  }
}
