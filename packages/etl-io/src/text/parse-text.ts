import type { RowBatch } from '../contract/batch.js';
import { placed, RowError } from '../contract/errors.js';
import type { Row } from '../contract/row.js';
import { type BatchFacts, columnBatch, lengthOf, rowAt } from '../contract/vectors.js';
import { CellColumns, type Cells } from './cells.js';

/** Gathers the rows and broken records of one piece of text. */
export class Batcher {
  #rows: Row[] = [];
  /** The records so far, while they are all in columns. */
  #columns: CellColumns | undefined;
  #lines: number[] = [];
  #broken: RowBatch['broken'];
  /** The last one taken that had records. */
  #taken: RowBatch | undefined;
  /** Goes into every batch. */
  facts: BatchFacts = {};

  add(row: Row, line: number): void {
    if (this.#columns) [this.#rows, this.#columns] = [this.#batch({}).rows, undefined];
    this.#rows.push(row);
    this.#lines.push(line);
  }

  /** Adds a record that has a cell for each name, making no row of it. It says no to a batch that has rows already. */
  addCells(names: readonly string[], cells: Cells, line: number): boolean {
    if (this.#rows.length > 0) return false;
    (this.#columns ??= new CellColumns(names, Math.ceil(1.1 * (this.#taken?.lines?.length ?? 0)))).add(cells);
    this.#lines.push(line);
    return true;
  }

  /** Anything but a flaw of this one record ends the reading. */
  reject(error: unknown, line: number, record: string): void {
    if (!(error instanceof RowError)) throw error;
    if (error.code !== 'INVALID_DATA') throw placed(error, { line });
    (this.#broken ??= []).push({ index: this.#lines.length, error: placed(error, { line, record }) });
  }

  /** The last row that was added, if any. */
  last(): { row?: Row; line?: number } {
    const batch = this.#lines.length > 0 ? this.#batch({ lines: this.#lines }) : this.#taken;
    return batch ? { row: rowAt(batch, lengthOf(batch) - 1), line: batch.lines?.at(-1) } : {};
  }

  take(): RowBatch {
    const batch = this.#batch({ ...this.facts, lines: this.#lines, broken: this.#broken });
    if (this.#lines.length > 0) this.#taken = batch;
    [this.#rows, this.#columns, this.#lines, this.#broken] = [[], undefined, [], undefined];
    return batch;
  }

  #batch(facts: BatchFacts): RowBatch {
    const gathered = this.#columns;
    if (!gathered) return { ...facts, rows: this.#rows };
    return columnBatch({ names: gathered.names, values: gathered.columns(), length: this.#lines.length }, facts);
  }
}

/** Takes text in pieces that may end anywhere. */
export interface TextParser {
  push(text: string): void;
  end(): void;
  /** The line on which the text so far ends. */
  lineReached(): number;
}

/** Feeds a parser, and gives what it has put in the batcher. The rows before a failure come first. */
export async function* parseText(
  texts: AsyncIterable<string>,
  parser: TextParser,
  batcher: Batcher,
): AsyncGenerator<RowBatch> {
  try {
    for await (const text of texts) {
      parser.push(text);
      yield batcher.take();
    }
    parser.end();
  } catch (error) {
    yield batcher.take();
    throw error instanceof RowError ? placed(error, { line: parser.lineReached() }) : error;
  }
  yield batcher.take();
}

export const countLineEnds = (text: string): number => text.match(/\r\n?|\n/g)?.length ?? 0;
