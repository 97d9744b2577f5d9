import type { RowBatch } from '../contract/batch.js';
import { placed, RowError } from '../contract/errors.js';
import type { Row } from '../contract/row.js';

/** Gathers the rows and broken records of one piece of text. */
export class Batcher {
  #rows: Row[] = [];
  #lines: number[] = [];
  #broken: RowBatch['broken'];
  /** Goes into every batch. */
  facts: Omit<RowBatch, 'rows'> = {};

  add(row: Row, line: number): void {
    this.#rows.push(row);
    this.#lines.push(line);
  }

  /** Anything but a flaw of this one record ends the reading. */
  reject(error: unknown, line: number, record: string): void {
    if (!(error instanceof RowError)) throw error;
    if (error.code !== 'INVALID_DATA') throw placed(error, { line });
    (this.#broken ??= []).push({ index: this.#rows.length, error: placed(error, { line, record }) });
  }

  take(): RowBatch {
    const batch = { ...this.facts, rows: this.#rows, lines: this.#lines, broken: this.#broken };
    [this.#rows, this.#lines, this.#broken] = [[], [], undefined];
    return batch;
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
