import type { RowBatch } from '../../contract/batch.js';
import { RowError, shown } from '../../contract/errors.js';
import type { ReadContext } from '../../contract/format.js';
import type { Input } from '../../contract/input.js';
import { recordTooLong } from '../../contract/limits.js';
import { isRecord, rowBuilder } from '../../contract/row.js';
import { uniqueNames } from '../../table/layout.js';
import { decodeText } from '../../text/decode.js';
import { Batcher } from '../../text/parse-text.js';
import { parseYaml } from './parse.js';

const OPENING = /^---[ \t]*\r?\n/;
const CLOSING = /^(?:---|\.\.\.)[ \t]*(?:\r?\n|$)/m;

/** One row: `file`, the keys of the YAML between a file's first two `---` lines, and `body`. */
export async function* readFrontMatter(input: Input, context: ReadContext): AsyncGenerator<RowBatch> {
  let text = '';
  for await (const piece of decodeText(input, context)) {
    if ((text += piece).length > context.limits.recordSize) throw recordTooLong(context.limits);
  }
  const batcher = new Batcher();
  try {
    const { data, body } = split(text, context);
    const names = uniqueNames(['file', 'body', ...Object.keys(data)], context).slice(2);
    const fields = rowBuilder(names)(Object.values(data));
    batcher.add({ file: input.name ?? null, ...fields, body }, 1);
  } catch (error) {
    batcher.reject(error, 1, text);
  }
  yield batcher.take();
}

function split(text: string, context: ReadContext): { data: Record<string, unknown>; body: string } {
  const opening = OPENING.exec(text)?.[0];
  if (opening === undefined) return { data: {}, body: text };
  const rest = text.slice(opening.length);
  const closing = CLOSING.exec(rest);
  if (!closing) throw new RowError('the front matter is not closed by a --- line');
  const data = parseYaml(rest.slice(0, closing.index), 2, context) ?? {};
  if (!isRecord(data)) throw new RowError(`front matter must be a map, not ${shown(data)}`);
  return { data, body: rest.slice(closing.index + closing[0].length) };
}
