import type { Limits } from '../../../contract/limits.js';
import { TextCursor } from '../../xlsx/text-cursor.js';
import type { Span } from '../../xlsx/xml-edit.js';
import { type XmlHandler, XmlScanner } from '../../xlsx/xml-scanner.js';

/** XML that has all of a workbook's sheets in one text. Sheets that are read in their order take one pass over it. */
export class Sections {
  #cursor: TextCursor | undefined;

  constructor(
    private readonly text: () => AsyncIterable<string>,
    private readonly limits: Limits,
  ) {}

  async scan(handler: XmlHandler): Promise<void> {
    const scanner = new XmlScanner(handler, this.limits);
    for await (const piece of this.text()) scanner.write(piece);
    scanner.finish();
  }

  /** Scans one element, and pauses after each piece. */
  async *steps({ start, end }: Span, handler: XmlHandler): AsyncGenerator<void> {
    if (this.#cursor && this.#cursor.position > start) await this.close();
    const cursor = (this.#cursor ??= new TextCursor(this.text()));
    const scanner = new XmlScanner(handler, this.limits);
    cursor.skipTo(start);
    for await (const piece of cursor.until(end)) yield scanner.write(piece);
    scanner.finish();
  }

  async close(): Promise<void> {
    await this.#cursor?.close();
    this.#cursor = undefined;
  }
}
