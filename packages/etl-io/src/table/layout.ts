import { listed, shown } from '../contract/errors.js';
import type { ReadContext } from '../contract/format.js';
import { tooManyColumns } from '../contract/limits.js';
import { headerIndex, isEmpty, looksLikeData, looksLikeNote, type TableRecord, unitsRow } from './heuristics.js';

/** Where a table's data starts, and what its columns are called. */
export interface Layout {
  /** Records up to this line are the title and the header. */
  lastHeadLine: number;
  names: string[];
  /** The cells that a record may have: more than the names where rows end in an empty column. */
  paddedWidth: number;
}

export const positionalName = (index: number): string => `column_${index + 1}`;

/** Settles the layout from a table's first records, none of which is blank, and tells of each guess. */
export function findLayout(sample: readonly TableRecord[], context: ReadContext): Layout {
  const { header = true, headerRows = 1, skipLines, trim } = context.options;
  if (header !== true) {
    const names = header
      ? uniqueNames(header, context)
      : Array.from({ length: usualWidth(sample, context) }, (_, i) => positionalName(i));
    return { lastHeadLine: 0, names, paddedWidth: paddedWidth(names.length, sample) };
  }

  const index = skipLines === undefined ? startIndex(sample, headerRows) : 0;
  const end = endIndex(sample, index, headerRows);
  const [head, body] = [joinedHead(sample.slice(index, end)), sample.slice(end)];
  if (!head) return { lastHeadLine: 0, names: [], paddedWidth: 0 };
  if (head.cells.length > context.limits.columns) throw tooManyColumns(context.limits, head.line);
  if (index > 0) {
    const title = shown(sample[0]?.cells.find((cell) => !isEmpty(cell)));
    context.warn(
      `line ${head.line} is taken as the header, and what is above it (${title}) as a title; skipLines (--skip-lines) sets this`,
    );
  }
  if (index === 0 && skipLines === undefined && headerRows === 1 && looksLikeNote(head, body))
    context.warn(
      `line ${head.line} is taken as the header but looks like a note, and no table was found below it; say where the header is with skipLines (--skip-lines), headerRows (--header-rows) or, in a workbook, range (--range)`,
    );
  else if (looksLikeData(head, body))
    context.warn(
      `line ${head.line} is taken as the header but looks like data; if it is, set header: false (--no-header)`,
    );
  const units = unitsRow(body);
  if (units)
    context.warn(
      `line ${units.line} looks like a row of units, and is read as data; headerRows (--header-rows) joins it to the header`,
    );

  const titles = head.cells.map((cell) => (trim === false ? titleOf(cell) : titleOf(cell).trim()));
  const isUnused = (column: number): boolean =>
    titles[column] === '' && body.every(({ cells }) => isEmpty(cells[column]));
  while (titles.length > 1 && isUnused(titles.length - 1)) titles.pop();
  return {
    lastHeadLine: head.line,
    names: uniqueNames(titles, context),
    paddedWidth: Math.max(head.cells.length, paddedWidth(titles.length, body)),
  };
}

/** With no header, the first record may be the one that is short or long. */
function usualWidth(sample: readonly TableRecord[], { options }: ReadContext): number {
  const widths = sample.map(({ cells }) => cells.length);
  const countOf = (width: number): number => widths.filter((each) => each === width).length;
  const [first = 0, second = first] = widths;
  if (options.pad) return Math.max(0, ...widths);
  return countOf(first) === 1 && countOf(second) > 1 ? second : first;
}

/** Where the header starts. Its upper rows may be so sparse that a later one is found, but a title has one cell, at the left. */
function startIndex(sample: readonly TableRecord[], headerRows: number): number {
  const index = headerIndex(sample);
  const isTitle = (record: TableRecord | undefined): boolean => record?.cells.slice(1).every(isEmpty) ?? true;
  let start = index;
  while (index - start < headerRows - 1 && !sample[start]?.followsBlank && !isTitle(sample[start - 1])) start--;
  return start;
}

/** Where the data starts. A blank row counts among the header's, as where its cells are merged downwards. */
function endIndex(sample: readonly TableRecord[], start: number, headerRows: number): number {
  let end = start + 1;
  for (let rows = 1; end < sample.length && (rows += sample[end]?.followsBlank ? 2 : 1) <= headerRows;) end++;
  return end;
}

/** Joins each column's words. Above the last row, a word also covers the empty cells to its right, as a merged cell does. */
function joinedHead(rows: readonly TableRecord[]): TableRecord | undefined {
  const last = rows.at(-1);
  if (!last || rows.length === 1) return last;
  const spanning: string[] = [];
  const cells = Array.from({ length: Math.max(...rows.map((row) => row.cells.length)) }, (_, column) => {
    const own = rows.map((row) => titleOf(row.cells[column]).trim());
    const first = own.findIndex((word) => word !== '');
    if (first < 0) return '';
    for (let row = first; row < own.length; row++) spanning[row] = own[row] ?? '';
    return spanning.filter(Boolean).join(' ');
  });
  return { ...last, cells };
}

function titleOf(cell: unknown): string {
  return cell instanceof Date ? cell.toISOString() : String((cell as string | number | boolean | null) ?? '');
}

/** One row with a spare cell may have a stray separator in it. Only where all have it is it an empty column. */
function paddedWidth(width: number, body: readonly TableRecord[]): number {
  const length = body[0]?.cells.length ?? 0;
  const isPadded = ({ cells }: TableRecord): boolean => cells.length === length && cells.slice(width).every(isEmpty);
  return length > width && body.every(isPadded) ? length : width;
}

/** A nameless column is called by its position, and a repeated name gets `_2`, `_3` and so on. */
export function uniqueNames(titles: readonly string[], context: Pick<ReadContext, 'warn'>): string[] {
  const taken = new Set(titles);
  const counts = new Map<string, number>();
  const renamed: string[] = [];
  const names = titles.map((title, index) => {
    const base = title || positionalName(index);
    let count = counts.get(base) ?? 0;
    let name = base;
    if (title === '' ? taken.has(base) : count > 0) {
      count ||= 1;
      do name = `${base}_${++count}`;
      while (taken.has(name));
      renamed.push(name);
    }
    if (title !== '') counts.set(base, count || 1);
    taken.add(name);
    return name;
  });
  if (renamed.length > 0) context.warn(`names are repeated, so the later columns are called ${listed(renamed)}`);
  return names;
}
