import type { RowBatch } from '../../contract/batch.js';
import type { ReadContext } from '../../contract/format.js';
import type { Input } from '../../contract/input.js';
import { decodeText } from '../../text/decode.js';
import { LineSplitter } from '../../text/line-splitter.js';
import { Batcher, parseText } from '../../text/parse-text.js';

/** Each line, blank ones too, is a row with the one column `line`. */
export function readLines(input: Input, context: ReadContext): AsyncIterable<RowBatch> {
  const batcher = new Batcher();
  batcher.facts = { columns: ['line'], isAllText: true };
  const splitter = new LineSplitter(context.limits, (line, number) => batcher.add({ line }, number));
  return parseText(decodeText(input, context), splitter, batcher);
}
