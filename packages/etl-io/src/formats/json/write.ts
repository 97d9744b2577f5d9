import { unsupported } from '@crossmount/filesystem/support';
import type { RowBatch } from '../../contract/batch.js';
import { placed, RowError } from '../../contract/errors.js';
import type { WriteContext } from '../../contract/format.js';
import type { Row } from '../../contract/row.js';
import { decodeText } from '../../text/decode.js';
import { missingLineEnd } from '../../text/missing-line-end.js';
import { stringifyRow } from '../../values/stringify-json.js';
import { readJsonDocument } from './read.js';

export async function* writeJsonLines(batches: AsyncIterable<RowBatch>, context: WriteContext): AsyncGenerator<string> {
  const { lineEnd = '\n' } = context.options;
  yield await missingLineEnd(context, lineEnd);
  for await (const objects of spelt(batches)) yield objects.join(lineEnd) + lineEnd;
}

/** A list with one object on each line. */
export async function* writeJsonList(batches: AsyncIterable<RowBatch>, context: WriteContext): AsyncGenerator<string> {
  let hasRows = false;
  if (context.existing) hasRows = yield* reopened(context.existing);
  else yield '[';
  for await (const objects of spelt(batches)) {
    yield `${hasRows ? ',' : ''}\n${objects.join(',\n')}`;
    hasRows = true;
  }
  yield hasRows ? '\n]\n' : ']\n';
}

async function* spelt(batches: AsyncIterable<RowBatch>): AsyncGenerator<string[]> {
  let count = 0;
  let header: RowBatch['columns'];
  let positions: Map<string, number> | undefined;
  const spell = (row: Row): string => {
    count++;
    try {
      return stringifyRow(row, positions);
    } catch (error) {
      throw error instanceof RowError ? placed(error, { row: count, record: row }) : error;
    }
  };
  for await (const { rows, columns } of batches) {
    if (columns !== header) positions = (header = columns) && new Map(header.map((name, index) => [name, index]));
    if (rows.length > 0) yield rows.map(spell);
  }
}

/** The text of a valid list without its closing bracket, and whether it has rows. */
async function* reopened({ input, context }: NonNullable<WriteContext['existing']>): AsyncGenerator<string, boolean> {
  let hasRows = false;
  for await (const { rows, broken } of readJsonDocument(input, context)) {
    if (broken?.[0]) throw broken[0].error;
    hasRows ||= rows.length > 0;
  }
  let held = '';
  for await (const piece of decodeText(input, context)) {
    const text = held + piece;
    const end = text.trimEnd().slice(0, -1).trimEnd().length;
    yield text.slice(0, end);
    held = text.slice(end);
  }
  if (held.trim() === '') yield '[';
  else if (held.trim() !== ']') throw unsupported('it holds an object, and rows are appended only to a list');
  return hasRows;
}
