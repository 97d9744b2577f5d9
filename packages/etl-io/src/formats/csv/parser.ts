import { RowError } from '../../contract/errors.js';
import { type Limits, recordTooLong, tooManyColumns } from '../../contract/limits.js';
import { Cells } from '../../text/cells.js';
import { fromByteText } from '../../text/decode.js';
import { countLineEnds, type TextParser } from '../../text/parse-text.js';
import type { Dialect } from './dialect.js';

const [LF, CR, SPACE] = [0x0a, 0x0d, 0x20];

export interface RecordSink {
  /** The cells are reused for the next record. */
  record(cells: Cells, line: number): void;
  /** A line with nothing but separators and spaces. */
  blank(): void;
  broken(error: RowError, line: number, text: string): void;
  /** A quoted value holds a line end, in the record that starts on `line`. */
  spansLines?(value: string, line: number): void;
}

const find = (text: string, wanted: string, from: number): number => {
  const index = text.indexOf(wanted, from);
  return index < 0 ? text.length : index;
};

/** Beyond ASCII, a byte could be taken for a mark or for a space. */
export const readsByteText = ({ delimiter, quote, escape, trim, comment = '' }: Dialect): boolean =>
  trim !== 'all' && !/[\x80-\uffff]/.test(delimiter + quote + escape + comment);

/**
 * Splits CSV into records. It is our own because the strict libraries are several times slower, and the fast one merges
 * ragged rows and mixed line ends; docs/benchmark.md has the figures.
 */
export class CsvParser implements TextParser {
  #pending = '';
  /** An unfinished record is parsed again only once it has doubled, which keeps the time linear. */
  #retryLength = 0;

  /** Byte text needs a dialect that `readsByteText`. The sink gets true text either way. */
  constructor(
    private readonly dialect: Dialect,
    private readonly limits: Limits,
    private readonly sink: RecordSink,
    private line = 1,
    private readonly isByteText = false,
  ) {}

  push(text: string): void {
    if (this.#pending.length + text.length < this.#retryLength) return void (this.#pending += text);
    // The unfinished record mostly ends with the first line, and then the piece is parsed without being copied.
    const firstLineEnd = text.indexOf('\n') + 1;
    if (firstLineEnd > 0) this.#parse(this.#pending + text.slice(0, firstLineEnd), 0, false);
    if (this.#pending === '') this.#parse(text, firstLineEnd, false);
    else this.#parse(this.#pending + text.slice(firstLineEnd), 0, false);
    // A CR at the end may be half of a line end.
    const room = this.limits.recordSize + 1 - this.#trueText(this.#pending).length;
    if (room < 0) throw this.#tooLong();
    this.#retryLength = this.#pending.length + Math.min(this.#pending.length, room + 1);
  }

  end(): void {
    this.#parse(this.#pending, 0, true);
  }

  lineReached(): number {
    return this.line + countLineEnds(this.#pending);
  }

  /** One function, as it is the hot loop. `lf`, `cr` and `separator` remember where the next of each is. */
  #parse(text: string, start: number, isLast: boolean): void {
    const { delimiter, quote, escape, trim, comment } = this.dialect;
    const { recordSize, columns } = this.limits;
    const cells = new Cells(text, this.isByteText);
    const size = text.length;
    const quoteCode = quote === '' ? -1 : quote.charCodeAt(0);
    const padding = delimiter.startsWith(' ') ? -1 : SPACE;
    const delimiterCode = delimiter.length === 1 ? delimiter.charCodeAt(0) : -1;
    const [trimsAll, trimsSeparator] = [trim === 'all', trim === 'separator'];
    let lf = -1;
    let cr = -1;
    let separator = -1;

    records: while (start < size) {
      let at = start;
      cells.count = 0;
      let lines = 1;
      let hasQuotes = false;
      let flaw: string | undefined;
      const isComment = comment !== undefined && text.startsWith(comment, start);
      if (isComment) {
        if (lf < at) lf = find(text, '\n', at);
        if (cr < at) cr = find(text, '\r', at);
        if ((at = lf < cr ? lf : cr) === size && !isLast) break;
      }
      while (!isComment) {
        if (cells.count >= columns) throw tooManyColumns(this.limits, this.line);
        if (lf < at) lf = find(text, '\n', at);
        if (cr < at) cr = find(text, '\r', at);
        const lineEnd = lf < cr ? lf : cr;
        let open = at;
        let code = at < size ? text.charCodeAt(at) : LF;
        while (code === padding) code = ++open < size ? text.charCodeAt(open) : LF;

        if (code !== quoteCode) {
          if (separator < at) separator = find(text, delimiter, at);
          const end = separator < lineEnd ? separator : lineEnd;
          if (end === size && !isLast) break records;
          if (trimsAll) cells.addRewritten(text.slice(at, end).trim());
          else cells.add(trimsSeparator && open > at && at > start ? at + 1 : at, end);
          at = end;
          if (end === lineEnd) break;
          at += delimiter.length;
          continue;
        }

        let close = find(text, quote, open + 1);
        let unescaped: string | undefined;
        if (escape !== quote || (close + 1 < size && text.charCodeAt(close + 1) === quoteCode))
          [unescaped, close] = this.#unescape(text, open + 1);
        let next = close + 1;
        while (next < size && text.charCodeAt(next) === padding) next++;
        code = next < size ? text.charCodeAt(next) : LF;
        const endsRecord = code === LF || code === CR;
        if (!isLast && (endsRecord ? next >= size : next + delimiter.length > size)) break records;
        if (close >= size || !(endsRecord || code === delimiterCode || text.startsWith(delimiter, next))) {
          // What follows the line on which the quote opened is read as records of its own.
          if (lineEnd === size && !isLast) break records;
          flaw = this.#flawOf(text, close, lineEnd);
          at = lineEnd;
          break;
        }
        if (unescaped === undefined) cells.add(open + 1, close);
        else cells.addRewritten(unescaped);
        if (lineEnd < close) {
          lines += countLineEnds(text.slice(open, close));
          this.sink.spansLines?.(cells.at(cells.count - 1), this.line);
        }
        hasQuotes = true;
        at = next;
        if (endsRecord) break;
        at += delimiter.length;
      }

      if (at - start > recordSize && this.#trueText(text.slice(start, at)).length > recordSize) throw this.#tooLong();
      let after = at + 1;
      if (at < size && text.charCodeAt(at) === CR) {
        if (after === size && !isLast) break;
        if (after < size && text.charCodeAt(after) === LF) after++;
      }
      if (flaw !== undefined) this.sink.broken(new RowError(flaw), this.line, this.#trueText(text.slice(start, at)));
      else if (hasQuotes || !isBlank(cells)) this.sink.record(cells, this.line);
      else if (!isComment) this.sink.blank();
      this.line += lines;
      start = after;
    }
    this.#pending = text.slice(start);
  }

  #trueText(text: string): string {
    return this.isByteText ? fromByteText(text) : text;
  }

  /** A quoted value with escapes in it, and the place of its closing quote. */
  #unescape(text: string, from: number): [string, number] {
    const { quote, escape } = this.dialect;
    let value = '';
    let at = from;
    for (; at < text.length; at++) {
      const character = text[at];
      if (character === escape && (text[at + 1] === quote || text[at + 1] === escape)) {
        value += text.slice(from, at);
        from = ++at;
      } else if (character === quote) break;
    }
    return [value + text.slice(from, at), at];
  }

  #flawOf(text: string, close: number, lineEnd: number): string {
    const literal = 'if quotes are plain text here, set quote: false (--no-quote)';
    if (text[close - 1] === '\\' && close < text.length && this.dialect.escape !== '\\')
      return "text follows a closing quote; if \\ escapes quotes here, set escape (--escape '\\')";
    return close >= lineEnd ? `a quote is not closed; ${literal}` : `text follows a closing quote; ${literal}`;
  }

  #tooLong(): RowError {
    return recordTooLong(this.limits, this.line, ', as when a quote is not closed');
  }
}

/** DOS programs end a file with Ctrl-Z. */
function isBlank(cells: Cells): boolean {
  for (let index = 0; index < cells.count; index++) {
    if (cells.firstCode(index) > SPACE) return false;
    const cell = cells.at(index);
    if (cell !== '' && cell !== '\x1a' && !/^[ \t]+$/.test(cell)) return false;
  }
  return true;
}
