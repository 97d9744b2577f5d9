import type { Row } from '../../contract/row.js';
import { cellText } from '../../values/cell-text.js';
import type { ColumnTarget } from './cell-writer.js';

const SAMPLE_ROWS = 200;
const NARROWEST = 10;
const WIDEST = 60;
const MARGIN = 2;
const FILTER_BUTTON = 2;
/** A date in a narrower column shows as ####. */
const DATETIME_WIDTH = 23;

const WIDE = /[\p{sc=Han}\p{sc=Hangul}\p{Emoji_Presentation}\u3000-\u33ff\uff01-\uff60\uffe0-\uffe6]/gu;

/** In the widths of a digit, for the header and the first rows. */
export function columnWidths(
  columns: readonly (ColumnTarget & { name: string; read: (row: Row) => unknown })[],
  rows: readonly Row[],
  hasHeader: boolean,
): number[] {
  const sample = rows.slice(0, SAMPLE_ROWS);
  return columns.map(({ name, read, type }) => {
    const least = type === 'datetime' ? DATETIME_WIDTH : NARROWEST;
    // Bold letters are wider by about a tenth.
    const title = hasHeader ? Math.round(widthOf(name) * 1.1) + FILTER_BUTTON : 0;
    return Math.min(Math.max(least, title, ...sample.map((row) => widthOf(read(row)))) + MARGIN, WIDEST);
  });
}

function widthOf(value: unknown): number {
  if (value instanceof Date) return DATETIME_WIDTH;
  let text: string;
  try {
    text = cellText(value);
  } catch {
    // Writing the cell fails the same way, and names its row.
    return 0;
  }
  return text
    .slice(0, 4 * WIDEST)
    .replace(/\p{M}/gu, '')
    .replace(WIDE, '00').length;
}
