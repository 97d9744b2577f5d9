import { RowError } from '../../../contract/errors.js';
import { cellValue, floatValue } from '../../xlsx/cell-value.js';
import type { Grid } from '../../xlsx/grid.js';
import { GENERAL } from '../../xlsx/number-formats.js';
import { damagedWorkbook } from '../../xlsx/problems.js';
import { type CellSources, sharedText } from '../../xlsx/sheet-reader.js';
import type { Tab } from '../../xlsx/tabs.js';

const ERRORS: Partial<Record<number, string>> = {
  0x00: '#NULL!',
  0x07: '#DIV/0!',
  0x0f: '#VALUE!',
  0x17: '#REF!',
  0x1d: '#NAME?',
  0x24: '#NUM!',
  0x2a: '#N/A',
  0x2b: '#GETTING_DATA',
};

const float = new DataView(new ArrayBuffer(8));

export const visibilityOf = (state: number): Tab['visibility'] =>
  state === 0 ? 'visible' : state === 2 ? 'very hidden' : 'hidden';

/** A `Buffer` refuses to read past the end of a record, which here means damage. */
export function asDamage(error: unknown): unknown {
  const isShort =
    error instanceof RangeError && /^ERR_(OUT_OF_RANGE|BUFFER_OUT_OF_BOUNDS)$/.test(String(Reflect.get(error, 'code')));
  return isShort ? shortRecord() : error;
}

export const shortRecord = (): RowError => damagedWorkbook('a record is cut short');

/** Puts the values that .xls and .xlsb share into a grid's cell at hand. */
export class BinaryCells {
  constructor(
    private readonly sources: CellSources,
    private readonly grid: Grid,
  ) {}

  number(number: number, style: number): void {
    const { formats, calendar } = this.sources;
    this.grid.put(floatValue(number, formats[style] ?? GENERAL, calendar, this.grid.notice));
  }

  /** An "RK" number: an integer or the upper half of a float, either of which may count hundredths. */
  packedNumber(bits: number, style: number): void {
    float.setInt32(0, bits & ~3);
    const number = bits & 2 ? bits >> 2 : float.getFloat64(0);
    this.number(bits & 1 ? number / 100 : number, style);
  }

  text(text: string): void {
    this.grid.grow(text.length);
    this.grid.put(text);
  }

  shared(index: number): void {
    this.text(sharedText(this.sources, index, this.grid));
  }

  boolean(byte: number): void {
    this.grid.put(byte !== 0);
  }

  error(code: number): void {
    this.grid.put(cellValue('e', ERRORS[code] ?? '#VALUE!', GENERAL, this.sources.calendar, this.grid.notice));
  }

  blank(style: number): void {
    if (this.sources.formats[style]?.kind === 'blankRecord') this.grid.markAsRecord();
  }
}
