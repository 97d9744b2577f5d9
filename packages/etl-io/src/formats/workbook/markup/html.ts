import { decodeHTML } from 'entities/decode';
import { RowError } from '../../../contract/errors.js';
import type { ReadContext } from '../../../contract/format.js';
import { nestedTooDeep } from '../../../contract/limits.js';
import type { Grid } from '../../xlsx/grid.js';
import type { Tab } from '../../xlsx/tabs.js';
import type { Book } from '../book.js';
import { type Token, tokensOf } from './html-tokens.js';

interface HtmlTable extends Tab {
  start: number;
}

const MOST_TABLES = 10_000;
const WIDEST_SPAN = 1000;
const STEP = 64 * 1024;
const SECTION = /^\/?t(head|body|foot)$/;
const BLOCK = /^\/?(p|div|li|h[1-6]|tr)$/;
/** Stands for the end of a block until a cell's text is whole. */
const SOFT_BREAK = '\r';

/** Each table that has text of its own is a sheet. One that only frames others is none. */
export function openHtml(page: string, { limits, warn }: ReadContext): Book<HtmlTable> {
  const starts = new Set<number>();
  const open: number[] = [];
  for (const { name, text, start } of tokensOf(page)) {
    if (name === 'td' && open.length === 0) warn('the HTML has cells outside any table, which are not read');
    if (name === 'td' && /\bx:num\s*=/i.test(text))
      warn('its numbers are read as they are shown, which may be rounded; save it as .xlsx for the exact ones');
    if (name === 'table' && open.push(start) > limits.nesting) throw nestedTooDeep(limits);
    else if (name === '/table') open.pop();
    else if (name === '' && open.length > 0 && !starts.has(open.at(-1) as number) && decodeHTML(text).trim() !== '')
      starts.add(open.at(-1) as number);
    if (starts.size > MOST_TABLES)
      throw new RowError(`it is HTML with more than ${MOST_TABLES} tables`, { code: 'LIMIT_EXCEEDED' });
  }
  if (starts.size === 0) {
    const advice = /<frameset/i.test(page)
      ? 'its sheets are in the folder that was saved beside it'
      : 'a failed download leaves such a page';
    throw new RowError(`it is an HTML page with no table, not a workbook; ${advice}`);
  }
  if (open.length > 0) warn('a table of the HTML is never closed, so the file may be cut short');
  return {
    sheets: [...starts]
      .sort((one, other) => one - other)
      .map((start, index) => ({ name: `Table${index + 1}`, visibility: 'visible', kind: 'worksheet', start })),
    isAllText: true,
    fill: ({ start }, grid) => new TableReader(grid).steps(footerLast(page, start)),
    names: () => [],
  };
}

/** The tokens within a table. HTML 4 puts the footer before the body, and a browser shows it last. */
function* footerLast(page: string, start: number): Generator<Token> {
  let hasFooter = false;
  function* part(wantsFooter: boolean): Generator<Token> {
    let [depth, isInFooter] = [0, false];
    for (const token of tokensOf(page, start)) {
      if (token.name === 'table' && depth++ === 0) continue;
      if (token.name === '/table' && --depth === 0) return;
      if (depth === 1 && SECTION.test(token.name)) hasFooter = (isInFooter = token.name === 'tfoot') || hasFooter;
      if (isInFooter === wantsFooter) yield token;
    }
  }
  yield* part(false);
  if (hasFooter as boolean) yield* part(true);
}

/** Fills a grid from one table. A table within a cell is a part of that cell's text. */
class TableReader {
  /** For each column, the last row that a cell from above covers. */
  readonly #covered: number[] = [];
  #nextColumn = 0;
  #isInRow = false;
  #text: string | undefined;
  #size = 0;

  constructor(private readonly grid: Grid) {}

  *steps(tokens: Iterable<Token>): Generator<void> {
    let depth = 0;
    for (const { name, text } of tokens) {
      if (name === 'table') depth++;
      else if (name === '/table') depth--;
      else if (depth > 0 || !this.#structure(name, text)) this.#content(name, text);
      if (this.#size < STEP) continue;
      this.#size = 0;
      yield;
    }
    this.#endRow();
  }

  #structure(name: string, attributes: string): boolean {
    if (name === 'td' || name === 'th') this.#startCell(attributes);
    else if (name === '/td' || name === '/th') this.#endCell();
    else if (name === 'tr') this.#startRow();
    else if (name === '/tr') this.#endRow();
    else if (SECTION.test(name)) {
      this.#endRow();
      this.#covered.length = 0;
    } else return false;
    return true;
  }

  #content(name: string, text: string): void {
    if (this.#text === undefined) return;
    this.grid.grow(name === '' ? text.length : 1);
    if (name === '') this.#text += text.replace(/[ \t\r\n]+/g, ' ');
    else if (name === 'br') this.#text += '\n';
    else if (name === 'td' || name === 'th') this.#text += ' ';
    else if (BLOCK.test(name)) this.#text += SOFT_BREAK;
  }

  #startRow(): void {
    this.#endRow();
    this.grid.startRow(this.grid.line + 1);
    this.#isInRow = true;
    this.#nextColumn = 0;
  }

  #endRow(): void {
    this.#endCell();
    if (this.#isInRow) this.#size += this.grid.endRow();
    this.#isInRow = false;
  }

  #startCell(attributes: string): void {
    const { grid } = this;
    this.#endCell();
    if (!this.#isInRow) this.#startRow();
    while ((this.#covered[this.#nextColumn] ?? 0) >= grid.line) this.#nextColumn++;
    const columns = Math.min(Number(/colspan\s*=\s*["']?(\d+)/i.exec(attributes)?.[1]) || 1, WIDEST_SPAN);
    const rows = Number(/rowspan\s*=\s*["']?(\d{1,7})/i.exec(attributes)?.[1]) || 1;
    const area = {
      top: grid.line,
      bottom: grid.line + rows - 1,
      left: this.#nextColumn,
      right: this.#nextColumn + columns - 1,
    };
    if (columns * rows > 1) grid.merge(area);
    if (rows > 1 && area.left < grid.context.limits.columns)
      for (let column = area.left; column <= area.right; column++) this.#covered[column] = area.bottom;
    grid.column = area.left;
    this.#nextColumn += columns;
    this.#text = '';
  }

  #endCell(): void {
    if (this.#text !== undefined && this.grid.wants()) {
      const spaced = this.#text
        .replace(/ {2,}/g, ' ')
        .replace(/ ?\r[ \r]*/g, '\n')
        .replace(/ ?\n ?/g, '\n');
      const text = decodeHTML(spaced.replace(/^[ \n]+|(?<![ \n])[ \n]+$/g, ''));
      // A lone &nbsp; is how HTML spells an empty cell.
      if (text.trim() !== '') this.grid.put(text);
    }
    this.#text = undefined;
  }
}
