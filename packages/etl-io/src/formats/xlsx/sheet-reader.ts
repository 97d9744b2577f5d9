import { shown } from '../../contract/errors.js';
import { cellValue } from './cell-value.js';
import type { Grid } from './grid.js';
import { GENERAL, type NumberFormat } from './number-formats.js';
import { damagedWorkbook } from './problems.js';
import { columnOf, lastLineOf, parseArea } from './references.js';
import type { Calendar } from './serials.js';
import type { Tag, XmlHandler } from './xml-scanner.js';

/** What a sheet's cells point to. */
export interface CellSources {
  strings: { get(index: number): string | undefined };
  formats: readonly NumberFormat[];
  calendar: Calendar;
}

/** The shared string of the grid's cell at hand. */
export function sharedText({ strings }: CellSources, index: number, grid: Grid): string {
  const text = strings.get(index);
  if (text === undefined) throw damagedWorkbook(`the text of ${grid.place()} is missing`, grid.line);
  return text;
}

/** Fills a grid from a sheet's XML. */
export class SheetReader implements XmlHandler {
  isInData = false;
  /** That of the cell at hand. */
  style = 0;

  #isNumbered = false;
  #type = 'n';
  /** Undefined until the cell shows a value. */
  #text: string | undefined;
  #hasFormula = false;
  #isInValue = false;
  #isPhonetic = false;

  constructor(
    private readonly sources: CellSources,
    readonly grid: Grid,
  ) {}

  open(name: string, tag: Tag): void {
    if (!this.isInData) {
      if (name === 'sheetData') this.isInData = true;
      const merged = name === 'mergeCell' && parseArea(tag.attribute('ref') ?? '');
      if (merged && Number.isFinite(merged.bottom + merged.right)) this.grid.merge(merged);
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
    this.grid.grow(text.length);
  }

  close(name: string): void {
    if (!this.isInData) return;
    this.#isInValue = false;
    if (name === 'c') this.#closeCell();
    else if (name === 'row') this.grid.endRow();
    else if (name === 'rPh') this.#isPhonetic = false;
    else if (name === 'sheetData') this.isInData = false;
  }

  #openRow(tag: Tag): void {
    const number = tag.attribute('r');
    this.#isNumbered = number !== undefined;
    this.grid.startRow(number === undefined ? this.grid.line + 1 : Number(number));
  }

  #openCell(tag: Tag): void {
    const { grid } = this;
    const reference = tag.attribute('r');
    grid.column = reference ? columnOf(reference) : grid.column + 1;
    if (grid.column < 0) throw damagedWorkbook(`${shown(reference)} names no cell`, grid.line);
    if (reference && !this.#isNumbered) grid.line = lastLineOf(reference) || grid.line;
    this.style = Number(tag.attribute('s') ?? 0);
    this.#type = tag.attribute('t') ?? 'n';
    this.#text = undefined;
    this.#hasFormula = false;
  }

  #closeCell(): void {
    const { grid } = this;
    if (!grid.wants()) return;
    const format = this.sources.formats[this.style] ?? GENERAL;
    const value = this.#text === undefined ? null : this.#value(this.#text, format);
    if (format.kind === 'blankRecord') grid.markAsRecord();
    if (value === null) {
      if (this.#hasFormula) grid.noteMissingResult();
    } else if (grid.hasValue()) throw damagedWorkbook(`${grid.place()} has two values`, grid.line);
    else grid.put(value);
  }

  #value(text: string, format: NumberFormat): unknown {
    if (this.#type !== 's') return cellValue(this.#type, text, format, this.sources.calendar, this.grid.notice);
    if (text.trim() === '') return null;
    const shared = sharedText(this.sources, Number(text), this.grid);
    this.grid.grow(shared.length - text.length);
    return shared;
  }
}
