import type { RowBatch } from '../../contract/batch.js';
import { placed, RowError } from '../../contract/errors.js';
import { keptJsonTexts } from '../../contract/originals.js';
import { Utf8Column } from '../../contract/utf8-column.js';
import { lengthOf, rowAt, type Vector, type Vectors, vectorsOf } from '../../contract/vectors.js';
import {
  ANY_CODE,
  type ColumnToAdd,
  type Literal,
  literal,
  pairsOf,
  plainCodes,
  Utf8Builder,
} from '../../text/utf8-builder.js';
import { spellAt, stringifyRow } from '../../values/stringify-json.js';

const UNESCAPED = plainCodes((character) => JSON.stringify(character).length === 3);
const [QUOTE, TWO_QUOTES] = [literal('"'), literal('""')];
let unescapedPairs: Uint8Array | undefined;

type Speller = (vectors: Vectors) => boolean;

/** Each batch that has rows, as JSON objects with `between` them and `after` the last. */
export async function* spellRows(
  batches: AsyncIterable<RowBatch>,
  between: string,
  after: string,
): AsyncGenerator<string | Uint8Array> {
  const bytes = new Utf8Builder();
  let count = 0;
  let header: RowBatch['columns'];
  let positions: Map<string, number> | undefined;
  let speller: { names: readonly string[]; add: Speller } | undefined;
  for await (const batch of batches) {
    const { columns } = batch;
    if (columns !== header) positions = (header = columns) && new Map(header.map((name, index) => [name, index]));
    const [vectors, length] = [vectorsOf(batch), lengthOf(batch)];
    if (length === 0) continue;
    const spell = (_: unknown, index: number): string => {
      const row = rowAt(batch, index);
      try {
        return stringifyRow(row, positions);
      } catch (error) {
        throw error instanceof RowError ? placed(error, { row: count + index + 1, record: row }) : error;
      }
    };
    if (vectors && vectors.names !== speller?.names)
      speller = { names: vectors.names, add: columnSpeller(vectors.names, between, after, bytes) };
    if (vectors?.names.length && speller?.add(vectors)) yield bytes.take();
    else yield batch.rows.map(spell).join(between) + after;
    count += length;
  }
}

/** Makes a function that adds the rows of these columns. If a value has no spelling it adds none, and says so. */
function columnSpeller(names: readonly string[], between: string, after: string, bytes: Utf8Builder): Speller {
  const keys = names.map((name, index) => literal(`${index > 0 ? ',' : '{'}${JSON.stringify(name)}:`));
  const [rowEnd, lastEnd] = [literal(`}${between}`), literal(`}${after}`)];
  const form = {
    plainPairs: (unescapedPairs ??= pairsOf(UNESCAPED)),
    usualFirst: ANY_CODE,
    usualLast: ANY_CODE,
    quote: 0x22,
  };
  const addRows = ({ values, length }: Vectors): void => {
    const columns = values.map((vector, index) => columnToAdd(vector, keys[index] as Literal, bytes));
    const endRow = (index: number): void => bytes.addLiteral(index + 1 < length ? rowEnd : lastEnd);
    bytes.addRows(columns, length, { ...form, endRow });
  };
  return (vectors) => {
    try {
      addRows(vectors);
      return true;
    } catch {
      bytes.cutTo(0);
      return false;
    }
  };
}

function columnToAdd(vector: Vector, before: Literal, bytes: Utf8Builder): ColumnToAdd {
  const hasJsonTexts = keptJsonTexts(vector) !== undefined;
  const texts = vector instanceof Utf8Column ? vector : undefined;
  const add = (index: number): void => {
    const value = vector.at(index);
    bytes.addLiteral(before);
    if (hasJsonTexts) return bytes.add(spellAt(vector, index, value, 1));
    if (value === '') return bytes.addLiteral(TWO_QUOTES);
    if (typeof value === 'string' && !texts && bytes.addIfPlain(QUOTE, value, UNESCAPED))
      return bytes.addLiteral(QUOTE);
    if (typeof value !== 'number' || !bytes.addIfShort(value)) bytes.add(spellAt(vector, index, value, 1));
  };
  return { before, texts, add };
}
