import { RowError } from '../../contract/errors.js';
import type { ReadContext } from '../../contract/format.js';
import { roughSize, rowBuilder } from '../../contract/row.js';
import { SAMPLE_RECORDS, type TableRecord, warnOfTotals } from '../../table/heuristics.js';
import { findLayout, type Layout } from '../../table/layout.js';
import { addUnnamed } from '../../table/tabulate.js';
import type { Cells } from '../../text/cells.js';
import type { Batcher } from '../../text/parse-text.js';
import { withoutExcelText } from '../../values/excel-text.js';
import type { Dialect } from './dialect.js';
import type { RecordSink } from './parser.js';

const SAMPLE_BYTES = 4 * 1024 ** 2;
const MARK = 0xfeff;
const COMMENT_MARK = /^(?:#|\/\/|--|%)/;
const EXCEL_TEXT_START = /[,;\t|\r\n]"?="/;

type Held = TableRecord | { error: RowError; line: number; text: string };

/** Turns records into rows. The first ones are held until they have shown the layout. */
export class RowMaker implements RecordSink {
  layout: Layout = { lastHeadLine: 0, names: [], paddedWidth: 0 };
  #held: Held[] | undefined = [];
  #heldBytes = 0;
  #followsBlank = false;
  #build = rowBuilder([]);
  #hasDoubtedQuotes = false;
  #hasExcelText = false;
  #lastOfPiece = '\n';

  constructor(
    private readonly dialect: Dialect,
    private readonly context: ReadContext,
    private readonly batcher: Batcher,
  ) {}

  record(cells: Cells, line: number): void {
    const { count } = cells;
    if (this.#held)
      return this.#hold({ cells: cells.strings().slice(0, count), line, followsBlank: this.#followsBlank });
    const { names } = this.layout;
    if (!cells.isByteText || count !== names.length || !this.batcher.addCells(names, cells, line))
      this.#addRow(cells.strings(), count, line);
    else if (mayStartWith(cells, names[0] as string)) this.#warnIfHeader(cells.strings());
  }

  /** In a TSV file with no quoting, two stray quotes would join the rows between them. */
  spansLines(value: string, line: number): void {
    const mayBePlain = this.dialect.delimiter === '\t' && this.context.options.quote === undefined;
    if (!mayBePlain || this.#hasDoubtedQuotes || !value.includes('\t')) return;
    this.#hasDoubtedQuotes = true;
    this.context.warn(
      `a quoted value on line ${line} contains tabs and spans several lines; if quotes are plain text here, set quote: false (--no-quote)`,
    );
  }

  blank(): void {
    this.#followsBlank = true;
  }

  broken(error: RowError, line: number, text: string): void {
    if (this.#held) this.#hold({ error, line, text });
    else this.batcher.reject(error, line, text);
  }

  end(): void {
    this.#settle();
    const { row, line } = this.batcher.last();
    warnOfTotals(row, line, this.context);
  }

  /** Looks at whole pieces of text, which costs a clean file next to nothing. */
  watchForExcelText(text: string): void {
    const { excelText, schema } = this.context.options;
    if (excelText !== undefined || this.#hasExcelText) return;
    const seam = this.#lastOfPiece + text.slice(0, 2);
    this.#lastOfPiece = (this.#lastOfPiece + text.slice(-2)).slice(-2);
    if (!(text.includes('="') && EXCEL_TEXT_START.test(text)) && !EXCEL_TEXT_START.test(seam)) return;
    this.#hasExcelText = true;
    const where = schema ? 'are kept as they are outside the schema' : 'are kept as they are';
    this.context.warn(`values such as ="007" ${where}; excelText (--excel-text) reads what is in the quotes`);
  }

  #addRow(given: readonly string[], count: number, line: number): void {
    const { names, paddedWidth } = this.layout;
    const { pad, excelText } = this.context.options;
    if ((count < names.length && !pad) || count > paddedWidth) {
      const text = given.slice(0, count).join(this.dialect.delimiter);
      return this.broken(wrongCount(count, names.length, this.#commentMarkOf(text)), line, text);
    }
    let cells = count < names.length ? names.map((_, index) => (index < count ? (given[index] as string) : '')) : given;
    if (excelText) cells = cells.slice(0, Math.max(count, names.length)).map(withoutExcelText);
    const row = this.#build(cells);
    if (count > names.length) addUnnamed(row, cells.slice(0, count), names.length, this.context);
    this.batcher.add(row, line);
    this.#warnIfHeader(cells);
  }

  #warnIfHeader(cells: readonly string[]): void {
    const { names, lastHeadLine } = this.layout;
    if ((cells[0] === names[0] || cells[0]?.charCodeAt(0) === MARK) && lastHeadLine > 0 && areNames(cells, names))
      this.context.warn('the header is repeated further down, and is read as data there');
  }

  #hold(held: Held): void {
    this.#followsBlank = false;
    this.#heldBytes += roughSize('cells' in held ? held.cells : held.text);
    if ((this.#held?.push(held) ?? 0) >= SAMPLE_RECORDS || this.#heldBytes >= SAMPLE_BYTES) this.#settle();
  }

  #commentMarkOf(text: string): string | undefined {
    return this.dialect.comment === undefined ? COMMENT_MARK.exec(text)?.[0] : undefined;
  }

  /** Rows that happen to fit a header which most do not would be given out under the wrong names. */
  #requireFittingHeader({ lastHeadLine, names, paddedWidth }: Layout, records: readonly TableRecord[]): void {
    const head = records.find(({ line }) => line === lastHeadLine);
    const body = records.filter(({ line }) => line > lastHeadLine);
    const wider = body.filter(({ cells }) => cells.length > paddedWidth);
    const mark = head && this.#commentMarkOf(String(head.cells[0]));
    const isNoComment = (record: TableRecord): boolean => !mark || !String(record.cells[0]).startsWith(mark);
    const data = body.filter(isNoComment);
    const misfits = mark
      ? data.filter(
          ({ cells }) => (cells.length < names.length && !this.context.options.pad) || cells.length > paddedWidth,
        )
      : wider;
    const [first] = misfits;
    if (
      !head ||
      !first ||
      misfits.length <= data.length / 2 ||
      (!mark && (misfits.length < 3 || wider.length === body.length))
    )
      return;
    const advice = mark
      ? `if such lines are comments, set comment (--comment '${mark}')`
      : 'skipLines (--skip-lines) passes over a title, and delimiter (--delimiter) sets the separator';
    const problem = `it is taken as the header and has ${fields(names.length)}, but most lines have another count (line ${first.line} has ${first.cells.length})`;
    throw new RowError(`${problem}; ${advice}`, {
      line: lastHeadLine,
      record: head.cells.join(this.dialect.delimiter),
    });
  }

  #settle(): void {
    const held = this.#held;
    if (!held) return;
    this.#held = undefined;
    const records = held.filter((each) => 'cells' in each);
    const plain = (record: TableRecord): TableRecord => ({
      ...record,
      cells: (record.cells as string[]).map(withoutExcelText),
    });
    const layout = findLayout(this.context.options.excelText ? records.map(plain) : records, this.context);
    // Reading on from a broken header would take a row of data for the names.
    const flawed = held.find((each) => 'error' in each);
    if (flawed && (flawed.line < layout.lastHeadLine || layout.names.length === 0))
      throw new RowError(flawed.error.problem, { line: flawed.line, record: flawed.text });

    this.#requireFittingHeader(layout, records);

    this.layout = layout;
    this.#build = rowBuilder(layout.names);
    const columns = layout.names.length > 0 ? layout.names : undefined;
    this.batcher.facts = { columns, isAllText: true, mayUseDecimalComma: this.dialect.delimiter === ';' };
    for (const each of held.filter(({ line }) => line > layout.lastHeadLine)) {
      if ('error' in each) this.broken(each.error, each.line, each.text);
      else this.#addRow(each.cells as string[], each.cells.length, each.line);
    }
  }
}

/** A look at one byte, which spares most records a string. */
function mayStartWith(cells: Cells, name: string): boolean {
  const code = cells.firstCode(0);
  return code >= 0x80 || code === name.charCodeAt(0);
}

/** Files that were joined end to end keep their byte-order marks, and a quote after one is plain text. */
const areNames = (cells: readonly string[], names: readonly string[]): boolean =>
  names.every((name, index) => name === cells[index]?.replace(/^\ufeff("?)(.*)\1$/, '$2'));

const fields = (count: number): string => `${count} field${count === 1 ? '' : 's'}`;

function wrongCount(count: number, width: number, commentMark: string | undefined): RowError {
  const columns = width === 1 ? 'there is 1 column' : `there are ${width} columns`;
  const hint = commentMark
    ? `if such lines are comments, set comment (--comment '${commentMark}')`
    : count < width
      ? "pad (--pad) fills a short row, skipFooter (--skip-footer) leaves out a footer, and onInvalid (--skip-invalid) or a pipeline's onError passes over such a line"
      : 'a value that holds the separator needs quotes, and skipLines (--skip-lines) passes over a title';
  return new RowError(`it has ${fields(count)}, but ${columns}; ${hint}`);
}
