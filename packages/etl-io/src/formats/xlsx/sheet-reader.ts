import { shown } from '../../contract/errors.js';
import type { ReadContext } from '../../contract/format.js';
import { recordTooLong, tooManyColumns } from '../../contract/limits.js';
import { isEmpty, type TableRecord } from '../../table/heuristics.js';
import { cellValue } from './cell-value.js';
import { GENERAL, type NumberFormat } from './number-formats.js';
import { type CellNotice, cellNotices, damagedWorkbook } from './problems.js';
import { columnLetters, columnOf, lastLineOf } from './references.js';
import type { Calendar } from './serials.js';
import type { SharedStrings } from './shared-strings.js';
import type { Tag, XmlHandler } from './xml-scanner.js';

/** What a sheet's cells point to. */
export interface CellSources {
  strings: SharedStrings;
  formats: readonly NumberFormat[];
  calendar: Calendar;
}

/** Turns a sheet's XML into records. Blank rows and those that `skipLines` covers are left out. */
export class SheetReader implements XmlHandler {
  /** The records so far. The caller empties it. */
  readonly records: TableRecord[] = [];
  /** The merged range that reaches lowest. Ranges come after the last row. */
  lowestMerge = { range: '', line: 0 };
  isInData = false;
  /** The row and the cell at hand. */
  line = 0;
  column = -1;
  style = 0;

  #previousLine = 0;
  #lastRecordLine = 0;
  #isNumbered = false;
  #cells: unknown[] = [];
  #isRecord = false;
  #size = 0;
  #type = 'n';
  /** Undefined until the cell shows a value. */
  #text: string | undefined;
  #hasFormula = false;
  #isInValue = false;
  #isPhonetic = false;
  readonly #notice: CellNotice;

  constructor(
    private readonly sources: CellSources,
    private readonly context: ReadContext,
  ) {
    this.#notice = cellNotices(context.warn, () => this.#place());
  }

  open(name: string, tag: Tag): void {
    if (!this.isInData) {
      if (name === 'sheetData') this.isInData = true;
      else if (name === 'mergeCell') this.#noteMerge(tag.attribute('ref') ?? '');
    } else if (name === 'c') this.#openCell(tag);
    else if (name === 'v' || (name === 't' && !this.#isPhonetic)) {
      this.#isInValue = true;
      this.#text ??= '';
    } else if (name === 'is') {
      this.#type = 'inlineStr';
      this.#text = '';
    } else if (name === 'row') this.#openRow(tag);
    else if (name === 'f') this.#hasFormula = true;
    else if (name === 'rPh') this.#isPhonetic = true;
  }

  text(text: string): void {
    if (!this.#isInValue) return;
    this.#text += text;
    this.#grow(text.length);
  }

  close(name: string): void {
    if (!this.isInData) return;
    this.#isInValue = false;
    if (name === 'c') this.#closeCell();
    else if (name === 'row') this.#closeRow();
    else if (name === 'rPh') this.#isPhonetic = false;
    else if (name === 'sheetData') this.isInData = false;
  }

  #openRow(tag: Tag): void {
    const number = tag.attribute('r');
    this.#isNumbered = number !== undefined;
    this.line = number === undefined ? this.line + 1 : Number(number);
    this.column = -1;
    this.#cells = [];
    this.#isRecord = false;
    this.#size = 0;
  }

  #closeRow(): void {
    const { line } = this;
    if (!Number.isInteger(line) || line <= this.#previousLine)
      throw damagedWorkbook(`row ${line} comes after row ${this.#previousLine}`);
    this.#previousLine = line;
    if (!this.#isRecord || this.#isSkipped()) return;
    const followsBlank = this.#lastRecordLine > 0 && line > this.#lastRecordLine + 1;
    this.records.push({ cells: this.#cells, line, followsBlank });
    this.#lastRecordLine = line;
  }

  #openCell(tag: Tag): void {
    const reference = tag.attribute('r');
    this.column = reference ? columnOf(reference) : this.column + 1;
    if (this.column < 0) throw damagedWorkbook(`${shown(reference)} names no cell`, this.line);
    if (reference && !this.#isNumbered) this.line = lastLineOf(reference) || this.line;
    this.style = Number(tag.attribute('s') ?? 0);
    this.#type = tag.attribute('t') ?? 'n';
    this.#text = undefined;
    this.#hasFormula = false;
  }

  #closeCell(): void {
    if (this.#isSkipped()) return;
    const format = this.sources.formats[this.style] ?? GENERAL;
    const value = this.#text === undefined ? null : this.#value(this.#text, format);
    this.#isRecord ||= !isEmpty(value) || format.kind === 'blankRecord';
    if (value === null) {
      if (this.#hasFormula)
        this.#notice(
          'has a formula with no result, and is read as empty; save the workbook in a spreadsheet to fill it in',
        );
      return;
    }
    if (this.column >= this.context.limits.columns) throw tooManyColumns(this.context.limits, this.line);
    if (this.column < this.#cells.length && this.#cells[this.column] !== undefined)
      throw damagedWorkbook(`${this.#place()} has two values`, this.line);
    this.#cells[this.column] = value;
  }

  #value(text: string, format: NumberFormat): unknown {
    if (this.#type !== 's') return cellValue(this.#type, text, format, this.sources.calendar, this.#notice);
    if (text.trim() === '') return null;
    const shared = this.sources.strings.get(Number(text));
    if (shared === undefined) throw damagedWorkbook(`the text of ${this.#place()} is missing`, this.line);
    this.#grow(shared.length - text.length);
    return shared;
  }

  #grow(characters: number): void {
    this.#size += characters;
    if (this.#size > this.context.limits.recordSize) throw recordTooLong(this.context.limits, this.line);
  }

  #noteMerge(range: string): void {
    const line = lastLineOf(range);
    if (line > this.lowestMerge.line) this.lowestMerge = { range, line };
  }

  #isSkipped(): boolean {
    return this.line <= (this.context.options.skipLines ?? 0);
  }

  #place(): string {
    return `cell ${columnLetters(this.column)}${this.line}`;
  }
}
