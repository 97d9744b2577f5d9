import { RowError } from '../../contract/errors.js';
import {
  type Literal,
  pairsOf,
  type PlainCodes,
  plainCodes,
  type RowForm,
  type Utf8Builder,
} from '../../text/utf8-builder.js';
import { cellText } from '../../values/cell-text.js';
import { DELIMITERS, type Dialect } from './dialect.js';
import { isFormula } from './formulas.js';

const anyOf = (characters: string): string =>
  `[${characters.replace(/[^]/g, (each) => `\\u${each.charCodeAt(0).toString(16).padStart(4, '0')}`)}]`;

/** A text that starts and ends with these is no formula, and has no space to protect. */
const USUAL_FIRST = Uint8Array.from({ length: 0x100 }, (_, code) =>
  Number((code >= 0x30 && code <= 0x39) || (code > 0x40 && code < 0x7f)),
);
const USUAL_LAST = plainCodes((character) => character > ' ');

const hasUsualEnds = (text: string): boolean =>
  text.length > 0 && USUAL_FIRST[text.charCodeAt(0)] === 1 && text.charCodeAt(text.length - 1) > 0x20;

/** Spells values as cells, quoted where they need it. */
export class CellWriter {
  /** The count of cells that were kept from running as formulas. */
  escaped = 0;
  readonly #needsQuotes: RegExp;
  readonly #misleads: RegExp;
  readonly #escapable: RegExp;
  readonly #takesDigits: boolean;
  /** Absent where the dialect has characters beyond ASCII. */
  readonly #plain: PlainCodes | undefined;

  constructor(
    readonly dialect: Dialect,
    private readonly escapesFormulas: boolean,
  ) {
    const { delimiter, quote, escape } = dialect;
    this.#needsQuotes = new RegExp(anyOf(`${delimiter}${quote}\r\n`) + (quote && '|^[ \\t\\x1a]|[ \\t]$'));
    this.#misleads = new RegExp(quote ? `${anyOf(DELIMITERS.join(''))}|^(?:[\`#<\ufeff]|sep=|PK|PAR1)` : '(?!)', 'i');
    this.#escapable = new RegExp(anyOf(quote + escape), 'g');
    const marks = `${delimiter}${quote}\r\n`;
    this.#takesDigits = !/[\d.]/.test(marks);
    this.#plain = /^[^\x80-\uffff]*$/.test(marks) ? plainCodes((character) => !marks.includes(character)) : undefined;
  }

  /** Adds `before` and what `write` gives. Most cells start with a letter or a digit, and need no closer look. */
  add(before: Literal, given: unknown, isExposed: boolean, bytes: Utf8Builder): void {
    const value = typeof given === 'bigint' && Number.isSafeInteger(Number(given)) ? Number(given) : given;
    const text = typeof value === 'number' ? '' : typeof value === 'string' ? value : cellText(value);
    const plain = this.#plain;
    if (plain && !isExposed && hasUsualEnds(text) && bytes.addIfPlain(before, text, plain)) return;
    bytes.addLiteral(before);
    if (typeof value === 'number' ? this.#takesDigits && bytes.addIfShort(value) : text === '') return;
    bytes.add(this.write(value, isExposed));
  }

  /** Which texts `add` would copy as they are, where they are not exposed. */
  plainTexts(): Omit<RowForm, 'endRow'> {
    const plainPairs = pairsOf(this.#plain ?? new Uint8Array(0x100));
    return { plainPairs, usualFirst: USUAL_FIRST, usualLast: USUAL_LAST, quote: 0 };
  }

  /** A reader tells the dialect from cells that are `exposed`, so nothing in them may look like another one. */
  write(value: unknown, isExposed: boolean): string {
    let text = typeof value === 'string' ? value : cellText(value);
    if (text === '') return text;
    if (this.escapesFormulas && typeof value !== 'number' && typeof value !== 'bigint' && isFormula(text)) {
      text = `'${text}`;
      this.escaped++;
    }
    if (!this.#needsQuotes.test(text) && !(isExposed && this.#misleads.test(text))) return text;
    const { quote, escape } = this.dialect;
    if (quote === '') throw new RowError('the value holds the separator or a line end, so it needs quotes', { value });
    if (!text.includes(quote) && !text.includes(escape)) return quote + text + quote;
    return quote + text.replace(this.#escapable, (character) => escape + character) + quote;
  }
}
