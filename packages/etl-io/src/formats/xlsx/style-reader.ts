import { formatsOf, type NumberFormat } from './number-formats.js';
import type { Tag, XmlHandler } from './xml-scanner.js';

/** One entry of the list that a cell's `s` points into. */
export interface CellStyle {
  formatId: number;
  /** It has the default font, fill and border. */
  isPlain: boolean;
}

/** Gathers the cell styles and the number formats of a styles part. */
export class StyleReader implements XmlHandler {
  readonly codes = new Map<number, string>();
  readonly styles: CellStyle[] = [];
  fontCount = 0;
  /** Conditional and named styles have elements of the same names, in other lists. */
  #list: string | undefined;

  open(name: string, tag: Tag): void {
    const number = (attribute: string): number => Number(tag.attribute(attribute) ?? 0);
    if (name === 'numFmts' || name === 'cellXfs' || name === 'fonts') this.#list = name;
    else if (name === 'font' && this.#list === 'fonts') this.fontCount++;
    else if (name === 'numFmt' && this.#list === 'numFmts')
      this.codes.set(number('numFmtId'), tag.attribute('formatCode') ?? '');
    else if (name === 'xf' && this.#list === 'cellXfs') {
      const isPlain = ['fontId', 'fillId', 'borderId'].every((attribute) => number(attribute) === 0);
      this.styles.push({ formatId: number('numFmtId'), isPlain });
    }
  }

  close(name: string): void {
    if (name === this.#list) this.#list = undefined;
  }

  /** The number format of each style. */
  formats(): NumberFormat[] {
    return formatsOf(
      this.styles.map(({ formatId }) => formatId),
      this.codes,
    );
  }
}
