import { unsupported } from '@crossmount/filesystem/support';
import type { RowBatch } from '../../contract/batch.js';
import type { WriteContext } from '../../contract/format.js';
import { decodeText } from '../../text/decode.js';
import { missingLineEnd } from '../../text/missing-line-end.js';
import { readJsonDocument } from './read.js';
import { spellRows } from './spell-rows.js';

export async function* writeJsonLines(
  batches: AsyncIterable<RowBatch>,
  context: WriteContext,
): AsyncGenerator<string | Uint8Array> {
  const { lineEnd = '\n' } = context.options;
  yield await missingLineEnd(context, lineEnd);
  yield* spellRows(batches, lineEnd, lineEnd);
}

/** A list with one object on each line. */
export async function* writeJsonList(
  batches: AsyncIterable<RowBatch>,
  context: WriteContext,
): AsyncGenerator<string | Uint8Array> {
  let hasRows = false;
  if (context.existing) hasRows = yield* reopened(context.existing);
  else yield '[';
  for await (const objects of spellRows(batches, ',\n', '')) {
    yield hasRows ? ',\n' : '\n';
    yield objects;
    hasRows = true;
  }
  yield hasRows ? '\n]\n' : ']\n';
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
