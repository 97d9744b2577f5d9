import { columnBatch, keepJsonText, type Row, type RowFacts, withFacts } from '@crossmount/etl-io';
import type { FieldDef } from 'pg';
import { resultFacts, rowMaker, uniqueNames } from '../link/row-maker.js';
import { integer, type Parser, type PostgresType } from './types.js';

/** The server's text for each field of a row. */
export type Texts = (string | null)[];

/** A row's message starts with its kind, its length and the count of its fields. */
const ROW_HEADER_BYTES = 7;
/** A float holds any number of so many digits. */
const SAFE_DIGITS = 15;
/** Beyond this, a call into Node costs less than a look at each byte. */
const SHORT_TEXT = 128;
/** A longer run holds a huge value, which is not worth decoding twice. */
const LONGEST_RUN = 2 ** 17;
const [MINUS, ZERO] = [0x2d, 0x30];

/** Makes the rows of one result. */
export class ResultReader {
  readonly #names: string[];
  readonly #parsers: (Parser | undefined)[];
  readonly #facts: RowFacts | undefined;
  /** The columns of JSON are parsed last, once their row can keep their text. */
  readonly #documents: { name: string; parse: Parser }[] = [];

  constructor(fields: readonly FieldDef[], typeOf: (id: number) => PostgresType) {
    this.#names = uniqueNames(fields);
    this.#parsers = fields.map(({ dataTypeID }, index) => {
      const { parse, isJson } = typeOf(dataTypeID);
      if (!isJson || !parse) return parse;
      this.#documents.push({ name: this.#names[index] as string, parse });
      return undefined;
    });
    const types = fields.map(({ dataTypeID, dataTypeModifier }) => typeOf(dataTypeID).tell(dataTypeModifier));
    this.#facts = resultFacts(this.#names, types);
  }

  fromTexts(lists: readonly Texts[]): Row[] {
    const parsers = this.#parsers;
    const makeRow = rowMaker(this.#names);
    const parsed = (text: string | null, index: number): unknown =>
      text !== null && parsers[index] ? parsers[index](text) : text;
    return this.#finished(lists.map((texts) => makeRow(texts.map(parsed))));
  }

  /** From runs of the protocol's `DataRow` messages. */
  fromMessages(runs: readonly Buffer[], length: number): Row[] {
    const values = this.#names.map(() => new Array<unknown>(length));
    let count = 0;
    for (const run of runs) count = addValues(values, count, run, this.#parsers);
    return this.#finished(columnBatch({ names: this.#names, values, length }, {}).rows);
  }

  #finished(rows: Row[]): Row[] {
    for (const { name, parse } of this.#documents)
      for (const row of rows) {
        const text = row[name] as string | null;
        if (text === null) continue;
        row[name] = parse(text);
        keepJsonText(row, name, text);
      }
    return withFacts(rows, this.#facts);
  }
}

/** Fills each column's list from the index `first` on, and gives the index after the last row. */
function addValues(
  columns: unknown[][],
  first: number,
  bytes: Buffer,
  parsers: readonly (Parser | undefined)[],
): number {
  // Each byte is one character of this, so a field in ASCII is a slice of it.
  const characters = bytes.length <= LONGEST_RUN ? bytes.toString('latin1') : undefined;
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let row = first;
  for (let at = 0; at < bytes.length; row++) {
    at += ROW_HEADER_BYTES;
    for (let column = 0; column < parsers.length; column++) {
      const values = columns[column] as unknown[];
      const length = view.getInt32(at);
      const start = (at += 4);
      if (length < 0) {
        values[row] = null;
        continue;
      }
      at += length;
      const parse = parsers[column];
      if (parse === integer && length <= SAFE_DIGITS) {
        values[row] = wholeNumber(bytes, start, at);
        continue;
      }
      const isSlice = characters !== undefined && length <= SHORT_TEXT && isAscii(view, start, at);
      const text = isSlice ? characters.substring(start, at) : bytes.toString(undefined, start, at);
      values[row] = parse ? parse(text) : text;
    }
  }
  return row;
}

function isAscii(view: DataView, start: number, end: number): boolean {
  let bits = 0;
  let at = start;
  for (; at + 4 <= end; at += 4) bits |= view.getInt32(at, true);
  for (; at < end; at++) bits |= view.getUint8(at);
  return (bits & 0x80808080) === 0;
}

function wholeNumber(bytes: Buffer, start: number, end: number): number {
  const isNegative = bytes[start] === MINUS;
  let number = 0;
  for (let at = isNegative ? start + 1 : start; at < end; at++) number = number * 10 + ((bytes[at] as number) - ZERO);
  return isNegative ? -number : number;
}
