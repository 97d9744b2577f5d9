import {
  columnBatch,
  keepJsonText,
  type Row,
  type RowBatch,
  type RowFacts,
  Utf8Block,
  Utf8Column,
  type Vector,
  withFacts,
} from '@crossmount/etl-io';
import type { FieldDef } from 'pg';
import { resultFacts, uniqueNames } from '../link/row-maker.js';
import { integer, type PostgresType } from './types.js';

/** The server's text for each field of a row. */
export type Texts = (string | null)[];

/** A row's message starts with its kind, its length and the count of its fields. */
const ROW_HEADER_BYTES = 7;
/** A float holds any number of so many digits. */
const SAFE_DIGITS = 15;
const [MINUS, ZERO] = [0x2d, 0x30];

/** A batch's rows, with its columns and types as their facts. */
export const describedRows = ({ rows, columns, schema }: RowBatch): Row[] =>
  withFacts(rows, columns && { columns, schema });

/** Makes the batches of one result. */
export class ResultReader {
  readonly #names: string[];
  readonly #types: PostgresType[];
  readonly #facts: RowFacts;

  constructor(fields: readonly FieldDef[], typeOf: (id: number) => PostgresType) {
    this.#names = uniqueNames(fields);
    this.#types = fields.map(({ dataTypeID }) => typeOf(dataTypeID));
    const told = fields.map(({ dataTypeID, dataTypeModifier }) => typeOf(dataTypeID).tell(dataTypeModifier));
    this.#facts = resultFacts(this.#names, told) ?? {};
  }

  fromTexts(lists: readonly Texts[]): RowBatch {
    const values = this.#types.map((type, column) =>
      parsed(
        lists.map((texts) => texts[column] ?? null),
        type,
      ),
    );
    return columnBatch({ names: this.#names, values, length: lists.length }, this.#facts);
  }

  /** From runs of the protocol's `DataRow` messages. */
  fromMessages(runs: readonly Buffer[], length: number): RowBatch {
    const block = new Utf8Block(Buffer.concat(runs));
    const step = 2 * this.#names.length;
    const bounds = boundsOf(block.bytes, length, this.#names.length);
    const values = this.#types.map((type, column): Vector => {
      const texts = new Utf8Column(block, length, bounds.subarray(2 * column), step);
      return type.parse === integer ? integers(texts) : type.parse ? parsed(texts.toList(), type) : texts;
    });
    return columnBatch({ names: this.#names, values, length }, this.#facts);
  }
}

/** The start and the end of each field, row after row. Those of a null are -1. */
function boundsOf(bytes: Buffer, rows: number, width: number): Int32Array {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const bounds = new Int32Array(2 * rows * width);
  for (let row = 0, at = 0, next = 0; row < rows; row++) {
    at += ROW_HEADER_BYTES;
    for (let column = 0; column < width; column++) {
      const length = view.getInt32(at);
      at += 4;
      bounds[next++] = length < 0 ? -1 : at;
      bounds[next++] = length < 0 ? -1 : (at += length);
    }
  }
  return bounds;
}

function parsed(texts: readonly (string | null)[], { parse, isJson }: PostgresType): readonly unknown[] {
  if (!parse) return texts;
  const values = texts.map((text) => (text === null ? null : parse(text)));
  if (isJson) for (const [index, text] of texts.entries()) if (text !== null) keepJsonText(values, index, text);
  return values;
}

function integers(texts: Utf8Column): unknown[] {
  const values = new Array<unknown>(texts.length);
  const { block } = texts;
  for (let index = 0; index < values.length; index++) {
    const start = texts.startOf(index);
    const end = texts.endOf(index);
    if (start < 0) values[index] = null;
    else
      values[index] =
        end - start > SAFE_DIGITS ? integer(block.text(start, end)) : wholeNumber(block.bytes, start, end);
  }
  return values;
}

function wholeNumber(bytes: Buffer, start: number, end: number): number {
  const isNegative = bytes[start] === MINUS;
  let number = 0;
  for (let at = isNegative ? start + 1 : start; at < end; at++) number = number * 10 + ((bytes[at] as number) - ZERO);
  return isNegative ? -number : number;
}
