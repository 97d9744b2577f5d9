import type { RowBatch } from '../../contract/batch.js';
import { listed, RowError } from '../../contract/errors.js';
import type { WriteContext } from '../../contract/format.js';
import { missingLineEnd } from '../../text/missing-line-end.js';
import { cellText } from '../../values/cell-text.js';

/** Each row has one value, which is a line. */
export async function* writeLines(batches: AsyncIterable<RowBatch>, context: WriteContext): AsyncGenerator<string> {
  const { lineEnd = '\n' } = context.options;
  yield await missingLineEnd(context, lineEnd);
  let count = 0;
  for await (const { rows } of batches) {
    const lines = rows.map((row) => {
      const place = { row: ++count, record: row };
      const names = Object.keys(row);
      if (names.length > 1)
        throw new RowError(`a line holds one value, not ${listed(names)}; choose one in columns (--columns)`, place);
      const text = cellText(Object.values(row)[0]);
      if (/[\r\n]/.test(text)) throw new RowError('a line cannot hold a line break; use CSV or NDJSON', place);
      // A reader takes a first U+FEFF for a byte-order mark.
      return (count === 1 && !context.existing && text.startsWith('\ufeff') ? '\ufeff' : '') + text + lineEnd;
    });
    yield lines.join('');
  }
}
