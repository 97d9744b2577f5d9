import { GENERAL, type NumberFormat, parseFormat } from '../../xlsx/number-formats.js';
import type { Tag, XmlHandler } from '../../xlsx/xml-scanner.js';

const DATA_STYLE = /^(number|date|time|percentage|currency|boolean|text)-style$/;
const CODES: Partial<Record<string, string>> = {
  year: 'y',
  month: 'd',
  day: 'd',
  'day-of-week': 'd',
  quarter: 'd',
  'week-of-year': 'd',
  hours: 'h',
  minutes: 's',
  seconds: 's',
  fraction: '?',
  'scientific-number': '#.',
  'currency-symbol': '.',
};
const MOST_DIGITS = 100;
const LONGEST_LINEAGE = 32;

/** Gathers an ODS's styles. A number style is spelled as Excel's code, so that it means the same in both. */
export class OdsStyles implements XmlHandler {
  readonly #cells = new Map<string, { parent: string | undefined; data: string | undefined }>();
  readonly #data = new Map<string, { tokens: string[]; positive?: string | undefined }>();
  readonly #hiddenTables = new Set<string>();
  readonly #formats = new Map<string | undefined, NumberFormat>();
  #name = '';
  #tokens: string[] | undefined;
  /** The token that takes the text at hand. */
  #textAt: number | undefined;

  open(element: string, tag: Tag): void {
    if (this.#tokens) return this.#addToken(element, tag, this.#tokens);
    if (element === 'table-properties' && tag.attribute('display') === 'false') this.#hiddenTables.add(this.#name);
    if (element !== 'style' && !DATA_STYLE.test(element)) return;
    this.#name = tag.attribute('name') ?? '';
    if (element !== 'style') {
      this.#tokens =
        tag.attribute('truncate-on-overflow') === 'false' ? ['[h]'] : element === 'percentage-style' ? ['%'] : [];
      this.#data.set(this.#name, { tokens: this.#tokens });
    } else if (tag.attribute('family') === 'table-cell')
      this.#cells.set(this.#name, {
        parent: tag.attribute('parent-style-name'),
        data: tag.attribute('data-style-name'),
      });
  }

  text(text: string): void {
    if (this.#tokens && this.#textAt !== undefined) this.#tokens[this.#textAt] += text.replace(/./gsu, '\\$&');
  }

  close(element: string): void {
    this.#textAt = undefined;
    if (DATA_STYLE.test(element)) this.#tokens = undefined;
  }

  isHidden(tableStyle: string | undefined): boolean {
    return tableStyle !== undefined && this.#hiddenTables.has(tableStyle);
  }

  formatOf(cellStyle: string | undefined): NumberFormat {
    let format = this.#formats.get(cellStyle);
    if (format) return format;
    let style = this.#cells.get(cellStyle ?? 'Default');
    if (!style) return GENERAL;
    for (let count = 0; style && style.data === undefined && count < LONGEST_LINEAGE; count++)
      style = this.#cells.get(style.parent ?? '');
    const own = this.#data.get(style?.data ?? '');
    const data = this.#data.get(own?.positive ?? '') ?? own;
    this.#formats.set(cellStyle, (format = data ? parseFormat(data.tokens.join('')) : GENERAL));
    return format;
  }

  #addToken(element: string, tag: Tag, tokens: string[]): void {
    if (element === 'text') this.#textAt = tokens.push('') - 1;
    else if (element === 'number') {
      const digits = Math.min(Number(tag.attribute('min-integer-digits') ?? 0), MOST_DIGITS);
      const isPlain = Number(tag.attribute('decimal-places') ?? 0) === 0 && tag.attribute('grouping') !== 'true';
      // Each digit has a token before it, for any text that is embedded there.
      if (isPlain && digits > 0) for (let count = 0; count < digits; count++) tokens.push('', '0');
      else tokens.push('#.');
      tokens.push('');
    } else if (element === 'embedded-text')
      this.#textAt = Math.max(0, tokens.length - 1 - 2 * (Number(tag.attribute('position')) || 0));
    else if (element === 'map') {
      const style = this.#data.get(this.#name);
      if (style) style.positive ??= tag.attribute('apply-style-name');
    } else if (Object.hasOwn(CODES, element)) tokens.push(CODES[element] as string);
  }
}
