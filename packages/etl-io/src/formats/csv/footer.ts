import type { RowError } from '../../contract/errors.js';
import { Cells } from '../../text/cells.js';
import type { RecordSink } from './parser.js';

/** Keeps the last records from a sink, broken ones too, by passing each on only when so many have followed it. */
export function withoutFooter(sink: RecordSink, count: number): RecordSink {
  const waiting: (() => void)[] = [];
  let followsBlank = false;
  const hold = (pass: () => void): void => {
    const isAfterGap = followsBlank;
    followsBlank = false;
    waiting.push(() => {
      if (isAfterGap) sink.blank();
      pass();
    });
    if (waiting.length > count) waiting.shift()?.();
  };
  return {
    record(given, line) {
      const cells = new Cells('', false);
      for (const cell of given.strings().slice(0, given.count)) cells.addRewritten(cell);
      hold(() => sink.record(cells, line));
    },
    blank: () => (followsBlank = true),
    broken: (error: RowError, line, text) => hold(() => sink.broken(error, line, text)),
    spansLines: (value, line) => sink.spansLines?.(value, line),
  };
}
