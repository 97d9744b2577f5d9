import type { RowBatch } from '../../contract/batch.js';
import { placed, RowError } from '../../contract/errors.js';
import { keptJsonTexts } from '../../contract/originals.js';
import { lengthOf, rowAt, type Vectors, vectorsOf } from '../../contract/vectors.js';
import { type Literal, literal, plainCodes, Utf8Builder } from '../../text/utf8-builder.js';
import { spellAt, stringifyRow } from '../../values/stringify-json.js';

const UNESCAPED = plainCodes((character) => JSON.stringify(character).length === 3);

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

/** What stands before a column's value: a bare one or a string, after a bare one or a string. */
interface Key {
  beforeBare: [Literal, Literal];
  beforeString: [Literal, Literal];
}

const afterEither = (text: string): [Literal, Literal] => [literal(text), literal(`"${text}`)];

/** Makes a function that adds the rows of these columns. If a value has no spelling it adds none, and says so. */
function columnSpeller(names: readonly string[], between: string, after: string, bytes: Utf8Builder): Speller {
  const keys = names.map((name, index): Key => {
    const key = `${index > 0 ? ',' : '{'}${JSON.stringify(name)}:`;
    return { beforeBare: afterEither(key), beforeString: afterEither(`${key}"`) };
  });
  const [rowEnd, lastEnd] = [afterEither(`}${between}`), afterEither(`}${after}`)];
  const addRows = ({ values, length }: Vectors): void => {
    const hasTexts = values.map((list) => keptJsonTexts(list) !== undefined);
    for (let index = 0; index < length; index++) {
      let openQuotes: 0 | 1 = 0;
      for (let column = 0; column < values.length; column++) {
        const list = values[column] as unknown[];
        const key = keys[column] as Key;
        const value = list[index];
        if (typeof value === 'string' && !hasTexts[column]) {
          const start = bytes.length;
          bytes.addLiteral(key.beforeString[openQuotes]);
          if (bytes.addIfPlain(value, UNESCAPED)) {
            openQuotes = 1;
            continue;
          }
          bytes.cutTo(start);
        }
        bytes.addLiteral(key.beforeBare[openQuotes]);
        openQuotes = 0;
        if (typeof value !== 'number' || hasTexts[column] || !bytes.addIfShort(value))
          bytes.add(spellAt(list, index, value, 1));
      }
      bytes.addLiteral((index + 1 < length ? rowEnd : lastEnd)[openQuotes]);
    }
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
