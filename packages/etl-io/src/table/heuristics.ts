import { shown } from '../contract/errors.js';
import type { ReadContext } from '../contract/format.js';
import type { Row } from '../contract/row.js';

/** One row of a CSV file or a sheet, before its cells have names. */
export interface TableRecord {
  cells: readonly unknown[];
  line: number;
  /** A blank row lies just above it. */
  followsBlank: boolean;
}

/** The records from which a layout is settled. */
export const SAMPLE_RECORDS = 100;
const LONGEST_TITLE = 30;
const LONGEST_FOOTER = 3;
/** The rows that have to follow a header for it to be found among notes. */
const TABLE_PROOF = 3;

const NUMERIC = /^\s*[-+(\u2212]?\p{Sc}?\s?\d[\d\s.,:/'TZ+-]*(?:[eE][-+]?\d+)?\s?[\p{Sc}%)]?\s*$/u;
const PERIOD = /^(?:19|20)\d\d(?:-\d\d){0,2}(?:T00:00:00.000Z)?$/;
const LITERAL = /^(?:true|false|https?:\/\/\S+|[^\s@]+@[^\s@.]+\.[^\s@]+|[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12})$/i;
const TOTAL =
  /^\s*(?:(?:grand |sub-?)?totals?|sum|summe|gesamt(?:summe)?|totale?|totaal|итого|всего|合计|总计|合計|합계)\s*(?:$|[:(])/iu;

export const isEmpty = (cell: unknown): boolean =>
  cell === undefined || cell === null || (typeof cell === 'string' && cell.trim() === '');

/** A number or a date, in any usual spelling. */
export const isNumeric = (cell: unknown): boolean =>
  typeof cell === 'string' ? cell.length < 64 && NUMERIC.test(cell) : !isEmpty(cell) && typeof cell !== 'boolean';

export const isTotalLabel = (cell: unknown): boolean => typeof cell === 'string' && TOTAL.test(cell);

const filled = ({ cells }: TableRecord): unknown[] => cells.filter((cell) => !isEmpty(cell));

const isName = (cell: unknown): boolean => !isNumeric(cell) || /^(19|20)\d\d(-\d\d){0,2}$/.test(String(cell).trim());

/** The index of the header among a table's first records: 0, unless what is above a later one is plainly a title. */
export function headerIndex(sample: readonly TableRecord[]): number {
  const widths = sample.slice(0, LONGEST_TITLE).map((record) => filled(record).length);
  for (const [index, width] of widths.entries()) {
    const { length } = (sample[index] as TableRecord).cells;
    const above = sample.slice(0, index).map((each, at) => (isProse(each, length) ? 1 : (widths[at] as number)));
    const widestAbove = Math.max(...above);
    if (index > 0 && width > widestAbove && isHeaderBelowTitle(sample, index, widestAbove)) return index;
  }
  return Math.max(
    0,
    widths.findIndex((_, index) => index > 0 && isTableAmongNotes(sample, index)),
  );
}

/** A full row of names above several rows that fill its columns, and have values, below a sparse first row and no row of data. */
function isTableAmongNotes(sample: readonly TableRecord[], index: number): boolean {
  const [head, ...body] = sample.slice(index, index + 1 + TABLE_PROOF) as [TableRecord, ...TableRecord[]];
  const names = filled(head);
  const isFilled = (record: TableRecord): boolean => filled(record).length >= 0.75 * names.length;
  const hasValues = (cell: unknown, column: number): boolean =>
    !isEmpty(cell) && body.every(({ cells }) => isNumeric(cells[column]));
  const above = sample.slice(0, index);
  return (
    names.length > 2 &&
    body.length === TABLE_PROOF &&
    new Set(names).size === names.length &&
    !names.some(isNumeric) &&
    body.every(isFilled) &&
    head.cells.some(hasValues) &&
    !above.some(
      (record) =>
        filled(record).length >= names.length ||
        record.cells.some(
          (cell, column) => isNumeric(cell) && hasValues(head.cells[column], column) && isFilled(record),
        ),
    ) &&
    filled(above[0] as TableRecord).length <= names.length / 2
  );
}

/** Whether the supposed header names less than half of the columns that the rows below it fill. */
export function looksLikeNote(head: TableRecord, body: readonly TableRecord[]): boolean {
  const wider = body.filter((record) => filled(record).length > Math.max(2, 2 * filled(head).length));
  return wider.length > body.length / 3;
}

/** A sentence that its commas have cut into another count of cells than the table has. */
const isProse = ({ cells }: TableRecord, width: number): boolean => cells.length !== width && isSpaced(cells);

/** Whether a space follows each separator, as it does in a sentence. */
export const isSpaced = (cells: readonly unknown[]): boolean =>
  cells.length > 1 && cells.every((cell, index) => index === 0 || (typeof cell === 'string' && cell.startsWith(' ')));

function isHeaderBelowTitle(sample: readonly TableRecord[], index: number, widestAbove: number): boolean {
  const [head, ...body] = sample.slice(index) as [TableRecord, ...TableRecord[]];
  const above = sample.slice(0, index);
  const names = filled(head);
  const top = above[0] as TableRecord;
  const first = filled(top);
  // A header whose first column is a nameless index.
  if (first.length > 1 && first.length === names.length - 1 && isEmpty(top.cells[0]) && !isEmpty(head.cells[0]))
    return false;
  const hasValuesBelow = head.cells.some((cell, column) => !isNumeric(cell) && isNumeric(body[0]?.cells[column]));
  // A footer says nothing against the header.
  const footerLength = body.length - 1 - body.findLastIndex(({ cells }) => cells.length > 1);
  if (hasValuesBelow && footerLength <= LONGEST_FOOTER) body.length -= footerLength;
  const fitting = body.filter(
    ({ cells }) => cells.length >= names.length && cells.slice(head.cells.length).every(isEmpty),
  );
  if (!names.every(isName) || names.every(isNumeric) || fitting.length < body.length * 0.75) return false;
  if (body.some((record) => filled(record).length > names.length + 1)) return false;
  const hasGap = ({ followsBlank }: TableRecord): boolean => followsBlank;
  const isDoubleSpaced = body.length > 0 && sample.slice(1).every(hasGap);
  if (!isDoubleSpaced && sample.slice(1, index + 1).some(hasGap)) return true;

  const isLabelled = above.every((record) => filled(record).length === 1 || /^#|:\s*$/.test(String(record.cells[0])));
  if (widestAbove === 1) {
    // A lone lower-case word, or a line above sentences, is likelier the header of one column.
    const mayBeOneColumn = /^[a-z_]+$/.test(String(first[0])) || isSpaced(head.cells);
    return body.length > 0 && (hasValuesBelow || (index <= 3 && isLabelled && !mayBeOneColumn));
  }
  const isSparse = above.every(({ cells }) => cells.length >= names.length) && widestAbove <= (names.length + 1) / 2;
  return isLabelled || (hasValuesBelow && (isSparse || widestAbove <= names.length / 2));
}

const withoutDigits = (cell: unknown): string => String(cell).replace(/\d+/g, '0');

/** Whether the supposed header holds values, and has no word above a column of numbers. Plain words show nothing. */
export function looksLikeData(head: TableRecord, body: readonly TableRecord[]): boolean {
  // Where files were joined, the header comes again, after any byte-order mark.
  const data = body.filter(
    ({ cells }) => !String(cells[0]).startsWith('\ufeff') && cells.some((cell, column) => cell !== head.cells[column]),
  );
  /** It comes again further down, or differs from all that is there only in its digits, as codes do. */
  const resemblesColumn = (cell: unknown, column: number): boolean =>
    data.some(({ cells }) => cells[column] === cell) ||
    (data.length > 0 && data.every(({ cells }) => withoutDigits(cells[column]) === withoutDigits(cell)));
  const isValue = (cell: unknown, column: number): boolean => {
    if (!isNumeric(cell)) return !isEmpty(cell) && (LITERAL.test(String(cell)) || resemblesColumn(cell, column));
    const text = cell instanceof Date ? cell.toISOString() : String(cell).trim();
    const below = body[0]?.cells[column];
    // Periods name columns of amounts, as in a pivot table.
    return !PERIOD.test(text) || (text.length > 4 && (below instanceof Date || PERIOD.test(String(below))));
  };
  const namesNumbers = (cell: unknown, column: number): boolean => {
    if (isEmpty(cell) || isNumeric(cell)) return false;
    const values = body.map(({ cells }) => cells[column]).filter((value) => !isEmpty(value));
    return values.length > 0 && values.every(isNumeric);
  };
  return head.cells.some(isValue) && !head.cells.some(namesNumbers);
}

/** The first data row, if it has short words in the columns where all the others have numbers. */
export function unitsRow([first, ...rest]: readonly TableRecord[]): TableRecord | undefined {
  if (!first || rest.length === 0 || first.cells.some(isNumeric)) return undefined;
  const isUnit = (cell: unknown, column: number): boolean =>
    typeof cell === 'string' && /^\s*\S.{0,11}$/.test(cell) && rest.every(({ cells }) => isNumeric(cells[column]));
  return first.cells.some(isUnit) ? first : undefined;
}

export function warnOfTotals(last: Row | undefined, line: number | undefined, context: ReadContext): void {
  const advice = 'and is read as data; skipFooter (--skip-footer) leaves it out';
  const values = Object.values(last ?? {});
  const label = values.find(isTotalLabel);
  if (label !== undefined && values.some(isNumeric))
    context.warn(`line ${line} (${shown(label)}) looks like a totals row, ${advice}`);
  else if (values.length > 2 && values.slice(1).every(isEmpty) && /\S \S+ \S/.test(shown(values[0])))
    context.warn(`line ${line} (${shown(values[0])}) looks like a footer, ${advice}`);
}

/** The count of records at the end that are sparse and have no number, below one that is full and has. */
export function trailingNotes(last: readonly TableRecord[], width: number): number {
  const isNote = (record: TableRecord): boolean => filled(record).length <= width / 2 && !record.cells.some(isNumeric);
  const end = last.findLastIndex((record) => !isNote(record));
  const above = last[end];
  return above && width > 2 && filled(above).length >= 0.75 * width && above.cells.some(isNumeric)
    ? last.length - 1 - end
    : 0;
}
