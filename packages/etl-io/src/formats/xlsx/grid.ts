import type { ReadContext } from '../../contract/format.js';
import { recordTooLong, tooManyColumns } from '../../contract/limits.js';
import { isEmpty, type TableRecord } from '../../table/heuristics.js';
import { type CellNotice, cellNotices, damagedWorkbook } from './problems.js';
import { type Area, columnLetters, overlaps, WHOLE_SHEET } from './references.js';

const BATCH_CELLS = 16_384;
/** Enough to tell whether a table has any. */
const KEPT_MERGES = 10_000;

/** Gathers a sheet's cells into records, for every kind of workbook. Blank rows and cells outside `area` are left out. */
export class Grid {
  /** The row at hand from 1, and the cell at hand from 0. */
  line = 0;
  column = -1;
  /** The first merged ranges, and any later one that reaches lower than all before it. */
  readonly merges: Area[] = [];
  lowestMergedLine = 0;
  /** The records that have not been taken. */
  readonly records: (TableRecord & { times?: number })[] = [];
  readonly notice: CellNotice;

  #previousLine = 0;
  #lastRecordLine = 0;
  #cells: unknown[] = [];
  #isRecord = false;
  #size = 0;
  readonly #area: Area;

  constructor(
    readonly context: ReadContext,
    area = WHOLE_SHEET,
  ) {
    this.#area = { ...area, top: Math.max(area.top, (context.options.skipLines ?? 0) + 1) };
    this.notice = cellNotices(context.warn, () => this.place());
  }

  startRow(line: number): void {
    this.line = line;
    this.column = -1;
    this.#cells = [];
    this.#isRecord = false;
    this.#size = 0;
  }

  /** Whether the cell at hand is read, or any of a block of equal ones that starts there. */
  wants(columns = 1, rows = 1): boolean {
    const { top, bottom, left, right } = this.#area;
    return this.line + rows > top && this.line <= bottom && this.column + columns > left && this.column <= right;
  }

  /** Gives the cell at hand its value, and as many cells from there on as `times` says. They must be wanted. */
  put(value: unknown, times = 1): void {
    if (value === null) return;
    const { left, right } = this.#area;
    const last = Math.min(this.column + times - 1, right) - left;
    if (last >= this.context.limits.columns) throw tooManyColumns(this.context.limits, this.line);
    this.#isRecord ||= !isEmpty(value);
    for (let index = Math.max(0, this.column - left); index <= last; index++) this.#cells[index] = value;
  }

  hasValue(): boolean {
    const index = this.column - this.#area.left;
    return index < this.#cells.length && this.#cells[index] !== undefined;
  }

  /** Keeps the row though it may be blank. */
  markAsRecord(): void {
    this.#isRecord = true;
  }

  noteMissingResult(): void {
    this.notice('has a formula with no result, and is read as empty; save the workbook in a spreadsheet to fill it in');
  }

  /** Counts text towards the row's limit. */
  grow(characters: number): void {
    this.#size += characters;
    if (this.#size > this.context.limits.recordSize) throw recordTooLong(this.context.limits, this.line);
  }

  /** Ends the row, which stands for `times` equal ones. It gives about the bytes that their values take. */
  endRow(times = 1): number {
    const { line } = this;
    if (!Number.isInteger(line) || line <= this.#previousLine)
      throw damagedWorkbook(`row ${line} comes after row ${this.#previousLine}`);
    this.#previousLine = line + times - 1;
    if (!this.#isRecord) return 0;
    const [first, last] = [Math.max(line, this.#area.top), Math.min(this.#previousLine, this.#area.bottom)];
    const followsBlank = this.#lastRecordLine > 0 && first > this.#lastRecordLine + 1;
    const record = { cells: this.#cells, line: first, followsBlank };
    this.records.push(last > first ? { ...record, times: last - first + 1 } : record);
    this.#lastRecordLine = last;
    return (this.#cells.length * 8 + this.#size) * (last - first + 1);
  }

  merge(area: Area): void {
    if (!overlaps(area, this.#area)) return;
    if (this.merges.length < KEPT_MERGES) this.merges.push(area);
    else if (area.bottom > this.lowestMergedLine) this.merges[KEPT_MERGES] = area;
    this.lowestMergedLine = Math.max(this.lowestMergedLine, area.bottom);
  }

  /** Takes the records so far, in batches that stay small however wide or often repeated the rows are. */
  *take(): Generator<TableRecord[]> {
    let batch: TableRecord[] = [];
    let count = 0;
    for (const record of this.records.splice(0)) {
      const { cells, line, times = 1 } = record;
      for (let turn = 0; turn < times; turn++) {
        batch.push(turn === 0 ? record : { cells, line: line + turn, followsBlank: false });
        if ((count += cells.length + 1) < BATCH_CELLS) continue;
        yield batch;
        [batch, count] = [[], 0];
      }
    }
    if (batch.length > 0) yield batch;
  }

  place(): string {
    return `cell ${columnLetters(this.column)}${this.line}`;
  }
}
