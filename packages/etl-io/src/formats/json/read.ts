import type { RowBatch } from '../../contract/batch.js';
import { RowError } from '../../contract/errors.js';
import type { ReadContext } from '../../contract/format.js';
import type { Input } from '../../contract/input.js';
import { decodeText } from '../../text/decode.js';
import { LineSplitter } from '../../text/line-splitter.js';
import { Batcher, parseText } from '../../text/parse-text.js';
import { topKeysIn } from '../../values/json-keys.js';
import { JsonDocument } from './document.js';
import { RecordParser } from './record-parser.js';
import { ValueRows } from './value-rows.js';

export function readJsonDocument(input: Input, context: ReadContext): AsyncIterable<RowBatch> {
  const batcher = new Batcher();
  return parseText(decodeText(input, context), new JsonDocument(context, batcher), batcher);
}

export function readJsonLines(input: Input, context: ReadContext): AsyncIterable<RowBatch> {
  if (context.options.pointer) return readJsonDocument(input, context);
  const batcher = new Batcher();
  const records = new RecordParser(context);
  const values = new ValueRows(context, batcher);
  const lines = new LineSplitter(context.limits, (text, line) => {
    if (!text.startsWith('{') && text.trim() === '') return;
    if (line === 1 && /^\s*[[{]\s*$/.test(text))
      throw new RowError('this is JSON over several lines, not one object per line; set format (--from) to json', {
        line,
      });
    try {
      values.add(records.parse(text), text, line, topKeysIn);
    } catch (error) {
      batcher.reject(error, line, text);
    }
  });
  return parseText(decodeText(input, context), lines, batcher);
}
