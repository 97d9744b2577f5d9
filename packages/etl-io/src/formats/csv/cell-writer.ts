import { RowError } from '../../contract/errors.js';
import { type PlainCodes, plainCodes, type Utf8Builder } from '../../text/utf8-builder.js';
import { cellText } from '../../values/cell-text.js';
import { DELIMITERS, type Dialect } from './dialect.js';
import { isFormula } from './formulas.js';

const anyOf = (characters: string): string =>
  `[${characters.replace(/[^]/g, (each) => `\\u${each.charCodeAt(0).toString(16).padStart(4, '0')}`)}]`;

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

  /** Adds what `write` gives. Most cells start and end with a letter or a digit, and need no closer look. */
  add(value: unknown, isExposed: boolean, bytes: Utf8Builder): void {
    if (typeof value === 'number' && this.#takesDigits && bytes.addIfShort(value)) return;
    const text = typeof value === 'string' ? value : cellText(value);
    if (text === '') return;
    const first = text.charCodeAt(0);
    const isUsual =
      ((first >= 0x30 && first <= 0x39) || (first > 0x40 && first < 0x7f)) && text.charCodeAt(text.length - 1) > 0x20;
    if (isUsual && !isExposed && this.#plain && bytes.addIfPlain(text, this.#plain)) return;
    bytes.add(this.write(value, isExposed));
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
