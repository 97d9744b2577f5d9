import { SAMPLE_RECORDS, type TableRecord } from '../../table/heuristics.js';
import { extendedTo } from './filter.js';
import { damagedWorkbook } from './problems.js';
import { lastLineOf } from './references.js';
import type { SheetReader } from './sheet-reader.js';
import type { SheetWriter } from './sheet-writer.js';
import { TextCursor } from './text-cursor.js';
import { declaredAsUtf8, type Element, prefixed, type Span, spanOf } from './xml-edit.js';
import type { Tag, XmlHandler } from './xml-scanner.js';

/** Reads a sheet to its end to learn where new rows go, and then streams it again with them in it. */
export class SheetSurvey implements XmlHandler {
  readonly sample: TableRecord[] = [];
  lastRecord: TableRecord | undefined;
  /** The styles of the cells of the last record. */
  lastStyles: (number | undefined)[] = [];

  #lastFilledLine = 0;
  #data: Element | undefined;
  #dimension: Span | undefined;
  #filter: (Span & { range: string }) | undefined;
  #hasPassedViews = false;
  /** The rows below the last filled one, which hold only formatting. */
  #emptyRows: { line: number; start: number }[] = [];
  #row = { start: 0, isFilled: false, styles: [] as (number | undefined)[] };

  constructor(private readonly reader: SheetReader) {}

  /** The last row that has a value or a formula, or lies in a merged range. */
  get lastLine(): number {
    return Math.max(this.#lastFilledLine, this.reader.grid.lowestMergedLine);
  }

  /** Whether the sheet has a filter that the new rows continue. */
  get extendsFilter(): boolean {
    return this.#filter !== undefined && lastLineOf(this.#filter.range) >= this.lastLine;
  }

  open(name: string, tag: Tag): void {
    const { reader } = this;
    reader.open(name, tag);
    if (name === 'dimension') this.#dimension ??= spanOf(tag);
    // A custom view has a filter of its own, and comes after the sheet's.
    else if (name === 'customSheetViews') this.#hasPassedViews = true;
    else if (name === 'autoFilter' && this.#data && !this.#hasPassedViews)
      this.#filter ??= { ...spanOf(tag), range: tag.attribute('ref') ?? '' };
    if (!reader.isInData) return;
    if (name === 'c') this.#row.styles[reader.grid.column] = reader.style;
    else if (name === 'v' || name === 'is' || name === 'f') this.#row.isFilled = true;
    else if (name === 'row') this.#row = { start: tag.start, isFilled: false, styles: [] };
    else if (name === 'sheetData') this.#data = { name, prefix: tag.prefix(), open: spanOf(tag), close: spanOf(tag) };
  }

  text(text: string): void {
    this.reader.text(text);
  }

  close(name: string, tag: Tag): void {
    this.reader.close(name);
    if (name === 'row' && this.reader.isInData) this.#closeRow();
    else if (name === 'sheetData' && this.#data) this.#data.close = spanOf(tag);
    else if (name === 'dimension' && this.#dimension && !this.#data) this.#dimension.end = tag.end;
  }

  /** New rows take the place of as many empty ones. The sheet's stated size, which is optional, is left out. */
  async *withRows(xml: AsyncIterable<string>, writer: SheetWriter, needsHeader: boolean): AsyncGenerator<string> {
    if (!this.#data) throw damagedWorkbook('the sheet has no place for cells');
    const { open, close, prefix } = this.#data;
    const isEmptyElement = open.start === close.start;
    const startBelow = (line: number): number => this.#emptyRows.find((row) => row.line > line)?.start ?? close.start;
    const text = new TextCursor(xml);
    try {
      if (this.#dimension && this.#dimension.end <= open.start) {
        for await (const piece of text.until(this.#dimension.start)) yield declaredAsUtf8(piece);
        text.skipTo(this.#dimension.end);
      }
      for await (const piece of text.until(open.start)) yield declaredAsUtf8(piece);
      yield* text.until(startBelow(this.lastLine));
      if (isEmptyElement) yield `<${prefix}sheetData>`;
      for await (const rows of writer.rows(needsHeader)) yield prefixed(rows, prefix);
      if (isEmptyElement) yield `</${prefix}sheetData>`;
      text.skipTo(isEmptyElement ? close.end : startBelow(writer.line));
      if (this.#filter && this.extendsFilter) {
        const { start, end, range } = this.#filter;
        yield* text.until(start);
        let tag = '';
        for await (const piece of text.until(end)) tag += piece;
        yield tag.replace(range, () => extendedTo(range, writer.line));
      }
      yield* text.until(Infinity);
    } finally {
      await text.close();
    }
  }

  #closeRow(): void {
    const { line, records } = this.reader.grid;
    const record = records.pop();
    if (record) {
      if (this.sample.length < SAMPLE_RECORDS) this.sample.push(record);
      this.lastRecord = record;
      this.lastStyles = this.#row.styles;
    }
    if (record || this.#row.isFilled) {
      this.#lastFilledLine = line;
      this.#emptyRows = [];
    } else this.#emptyRows.push({ line, start: this.#row.start });
  }
}
