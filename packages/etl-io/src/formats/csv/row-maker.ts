import { RowError } from '../../contract/errors.js';
import type { ReadContext } from '../../contract/format.js';
import { roughSize, rowBuilder } from '../../contract/row.js';
import { SAMPLE_RECORDS, type TableRecord, warnOfTotals } from '../../table/heuristics.js';
import { findLayout, type Layout } from '../../table/layout.js';
import { addUnnamed } from '../../table/tabulate.js';
import type { Cells } from '../../text/cells.js';
import type { Batcher } from '../../text/parse-text.js';
import type { Dialect } from './dialect.js';
import type { RecordSink } from './parser.js';

const SAMPLE_BYTES = 4 * 1024 ** 2;
const MARK = 0xfeff;

type Held = TableRecord | { error: RowError; line: number; text: string };

/** Turns records into rows. The first ones are held until they have shown the layout. */
export class RowMaker implements RecordSink {
  layout: Layout = { lastHeadLine: 0, names: [], paddedWidth: 0 };
  #held: Held[] | undefined = [];
  #heldBytes = 0;
  #followsBlank = false;
  #build = rowBuilder([]);
  #hasDoubtedQuotes = false;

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
      `a quoted value on line ${line} takes in tabs and further lines; if quotes are plain text here, set quote: false (--no-quote)`,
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

  #addRow(cells: readonly string[], count: number, line: number): void {
    const { names, paddedWidth } = this.layout;
    if (count < names.length || count > paddedWidth)
      return this.broken(wrongCount(count, names.length), line, cells.slice(0, count).join(this.dialect.delimiter));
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

  #settle(): void {
    const held = this.#held;
    if (!held) return;
    this.#held = undefined;
    const records = held.filter((each) => 'cells' in each);
    const layout = findLayout(records, this.context);
    // Reading on from a broken header would take a row of data for the names.
    const flawed = held.find((each) => 'error' in each);
    if (flawed && (flawed.line < layout.lastHeadLine || layout.names.length === 0))
      throw new RowError(flawed.error.problem, { line: flawed.line, record: flawed.text });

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

function wrongCount(count: number, width: number): RowError {
  const columns = width === 1 ? 'there is 1 column' : `there are ${width} columns`;
  const hint =
    count < width
      ? "onInvalid (--skip-invalid) or a pipeline's onError passes over such a line, as for a footer"
      : 'a value that holds the separator needs quotes, and skipLines (--skip-lines) passes over a title';
  return new RowError(`it has ${count} field${count === 1 ? '' : 's'}, but ${columns}; ${hint}`);
}
