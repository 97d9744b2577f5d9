import { keepJsonText, type Row, type RowFacts, withFacts } from '@crossmount/etl-io';
import type { FieldDef } from 'pg';
import { resultFacts, rowMaker, uniqueNames } from '../link/row-maker.js';
import { json, type Parser, type PostgresType } from './types.js';

/** The server's text for each field of a row. */
export type Texts = (string | null)[];

/** Makes the rows of one result. */
export class ResultReader {
  readonly #names: string[];
  readonly #parsers: (Parser | undefined)[];
  readonly #facts: RowFacts | undefined;

  constructor(fields: readonly FieldDef[], typeOf: (id: number) => PostgresType) {
    this.#names = uniqueNames(fields);
    this.#parsers = fields.map(({ dataTypeID }) => typeOf(dataTypeID).parse);
    const types = fields.map(({ dataTypeID, dataTypeModifier }) => typeOf(dataTypeID).tell(dataTypeModifier));
    this.#facts = resultFacts(this.#names, types);
  }

  fromTexts(lists: readonly Texts[]): Row[] {
    const parsers = this.#parsers;
    const makeRow = rowMaker(this.#names);
    const rows = lists.map((texts) => {
      const row = makeRow(texts.map((text, index) => (text !== null && parsers[index] ? parsers[index](text) : text)));
      for (const [index, text] of texts.entries())
        if (text !== null && parsers[index] === json) keepJsonText(row, this.#names[index] as string, text);
      return row;
    });
    return withFacts(rows, this.#facts);
  }
}
