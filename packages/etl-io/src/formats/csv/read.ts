import type { RowBatch } from '../../contract/batch.js';
import { RowError } from '../../contract/errors.js';
import type { ReadContext } from '../../contract/format.js';
import type { Input } from '../../contract/input.js';
import { peek, release } from '../../support/peek.js';
import type { Layout } from '../../table/layout.js';
import { decodeText, fromByteText } from '../../text/decode.js';
import { afterLines } from '../../text/line-splitter.js';
import { Batcher, parseText, type TextParser } from '../../text/parse-text.js';
import type { Dialect } from './dialect.js';
import { withoutFooter } from './footer.js';
import { CsvParser, readsByteText } from './parser.js';
import { RowMaker } from './row-maker.js';
import { SAMPLE_LENGTH, sniff } from './sniff.js';

/** What a file has shown of itself. */
export interface CsvShape {
  dialect: Dialect;
  layout: Layout;
  lineEnd: string | undefined;
}

const SEPARATOR_LINE = /^"?sep=([^"\r\n])"?[,;\t|]*(?:\r\n?|\n)/i;

/** `usual` is the separator that the file's name suggests. `onShape` hears of the file's shape with each batch. */
export async function* readDelimited(
  input: Input,
  context: ReadContext,
  usual: string,
  onShape?: (shape: CsvShape) => void,
): AsyncGenerator<RowBatch> {
  const { skipLines = 0, skipFooter = 0 } = context.options;
  // Text that goes straight to a writer stays in bytes, which spares decoding it and encoding it again.
  const { prefersColumns = false } = context;
  const texts = decodeText(input, context, prefersColumns);
  const trueText = prefersColumns ? fromByteText : String;
  let length = 0;
  const { head, all } = await peek(
    skipLines > 0 ? afterLines(texts, skipLines) : texts,
    (text) => (length += trueText(text).length) >= 2 * SAMPLE_LENGTH,
  );
  try {
    const start = trueText(head.splice(0).join(''));
    if (start.startsWith('```'))
      throw new RowError('it starts with a Markdown code fence; remove the ``` lines', { line: skipLines + 1 });
    if (/^\s*<(?:!doctype html|html[\s>])/i.test(start))
      throw new RowError('it is a web page, such as a failed download leaves, and not a table');
    const [separatorLine = '', declared] = SEPARATOR_LINE.exec(start) ?? [];
    const sample = start.slice(separatorLine.length, separatorLine.length + SAMPLE_LENGTH);
    const dialect = sniff(sample, usual, declared, context);

    const batcher = new Batcher();
    const rows = new RowMaker(dialect, context, batcher);
    const isByteText = prefersColumns && !context.options.excelText && readsByteText(dialect);
    const records = new CsvParser(
      dialect,
      context.limits,
      skipFooter > 0 ? withoutFooter(rows, skipFooter) : rows,
      skipLines + (declared ? 2 : 1),
      isByteText,
    );
    const parser: TextParser = {
      push(text) {
        rows.watchForExcelText(text);
        records.push(isByteText ? text : trueText(text));
      },
      lineReached: () => records.lineReached(),
      end() {
        records.end();
        rows.end();
      },
    };
    const lineEnd = /\r\n?|\n/.exec(sample)?.[0];
    for await (const batch of parseText(declared ? afterLines(all, 1) : all, parser, batcher)) {
      onShape?.({ dialect, layout: rows.layout, lineEnd });
      yield batch;
    }
  } finally {
    await release(all);
  }
}
