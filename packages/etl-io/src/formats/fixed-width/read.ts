import { invalid } from '@crossmount/filesystem/support';
import type { RowBatch } from '../../contract/batch.js';
import { RowError, shown } from '../../contract/errors.js';
import type { ReadContext } from '../../contract/format.js';
import type { Input } from '../../contract/input.js';
import { tooManyColumns } from '../../contract/limits.js';
import { rowBuilder } from '../../contract/row.js';
import { SAMPLE_RECORDS, type TableRecord, warnOfTotals } from '../../table/heuristics.js';
import { findLayout, positionalName } from '../../table/layout.js';
import { decodeText } from '../../text/decode.js';
import { LineSplitter } from '../../text/line-splitter.js';
import { Batcher, parseText } from '../../text/parse-text.js';

/** The line of dashes that reports and SQL clients draw under a header. */
const RULE = /^[ +|]*[-=]{2,}[-= +|]*$/;

/** DOS programs end a file with it. */
const CTRL_Z = '\x1a';

interface Line {
  text: string;
  line: number;
}

/** Cuts each line at `widths`, which count characters. Values are trimmed unless `trim` is false. */
export function readFixedWidth(input: Input, context: ReadContext): AsyncIterable<RowBatch> {
  const { skipLines = 0, skipFooter = 0, comment } = context.options;
  const batcher = new Batcher();
  const table = new FixedTable(requireWidths(context), context, batcher);
  const footer: Line[] = [];
  const splitter = new LineSplitter(context.limits, (text, line) => {
    if (line <= skipLines || ['', CTRL_Z].includes(text.trim()) || (comment !== undefined && text.startsWith(comment)))
      return;
    footer.push({ text, line });
    if (footer.length > skipFooter) table.add(footer.shift() as Line);
  });
  const parser = {
    push: (text: string) => splitter.push(text),
    lineReached: () => splitter.lineReached(),
    end() {
      splitter.end();
      table.end();
    },
  };
  return parseText(decodeText(input, context), parser, batcher);
}

function requireWidths({ options: { widths, header }, limits }: ReadContext): readonly number[] {
  if (!widths?.length || !widths.every((width) => Number.isSafeInteger(width) && width > 0))
    throw invalid('fixed-width text needs widths (--widths): the number of characters in each column, such as 4,20,8');
  if (widths.length > limits.columns) throw tooManyColumns(limits);
  if (Array.isArray(header) && header.length !== widths.length)
    throw invalid(`header has ${header.length} names for ${widths.length} widths; give one name for each width`);
  return widths;
}

class FixedTable {
  /** The header's lines and the first rows, until the layout is settled. */
  #held: Line[] | undefined = [];
  #heldSize = 0;
  #build = rowBuilder([]);
  readonly #total: number;

  constructor(
    private readonly widths: readonly number[],
    private readonly context: ReadContext,
    private readonly batcher: Batcher,
  ) {
    this.#total = widths.reduce((sum, width) => sum + width);
  }

  add(given: Line): void {
    if (!this.#held) return this.#addRow(given);
    this.#heldSize += given.text.length;
    if (this.#held.push(given) >= SAMPLE_RECORDS || this.#heldSize > 4 * 1024 ** 2) this.#settle();
  }

  end(): void {
    this.#settle();
    const { row, line } = this.batcher.last();
    warnOfTotals(row, line, this.context);
  }

  #settle(): void {
    const { context } = this;
    const { header = true, headerRows = 1 } = context.options;
    const held = this.#held?.filter(({ text }, index) => !(header === true && index === headerRows && RULE.test(text)));
    if (!held) return;
    this.#held = undefined;
    const records = held.map(({ text, line }): TableRecord => ({
      cells: this.#cut(text).cells,
      line,
      followsBlank: false,
    }));
    // Any line can be cut into cells, so they show nothing of a title.
    const { names, lastHeadLine } = findLayout(records, { ...context, options: { ...context.options, skipLines: 0 } });
    for (const { text, line } of held) {
      const { flaw } = this.#cut(text);
      if (flaw && line <= lastHeadLine)
        throw new RowError(`${flaw}, and skipLines (--skip-lines) passes over a title`, { line });
    }
    const columns =
      held.length === 0 && header === true
        ? undefined
        : this.widths.map((_, index) => names[index] ?? positionalName(index));
    this.#build = rowBuilder(columns ?? []);
    this.batcher.facts = { columns, isAllText: true };
    for (const each of held) if (each.line > lastHeadLine) this.#addRow(each);
  }

  #addRow({ text, line }: Line): void {
    const { cells, flaw } = this.#cut(text);
    if (flaw) this.batcher.reject(new RowError(flaw), line, text);
    else this.batcher.add(this.#build(cells), line);
  }

  #cut(text: string): { cells: string[]; flaw?: string } {
    // A character beyond the basic plane takes two units of a string, and one column.
    const characters = /[\ud800-\udbff]/.test(text) ? Array.from(text) : undefined;
    const slice = (start: number, end?: number): string =>
      characters?.slice(start, end).join('') ?? text.slice(start, end);
    let start = 0;
    const cells = this.widths.map((width) => {
      const cell = slice(start, (start += width));
      return this.context.options.trim === false ? cell : cell.trim();
    });
    const rest = slice(this.#total).trim();
    if (rest !== '') return { cells, flaw: `${shown(rest)} lies beyond the last column; check widths (--widths)` };
    return {
      cells,
      flaw: text.includes('\t')
        ? 'it has a tab, whose width is unknown; check widths (--widths), or expand the tabs'
        : undefined,
    };
  }
}
