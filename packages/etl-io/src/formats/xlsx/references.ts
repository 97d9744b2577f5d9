/** The most that Excel opens. */
export const MAX_ROWS = 1_048_576;
export const MAX_COLUMNS = 16_384;
export const MAX_CELL_TEXT = 32_767;

/** `A` for 0, and `AA` for 26. */
export function columnLetters(index: number): string {
  const last = String.fromCharCode(65 + (index % 26));
  return index < 26 ? last : columnLetters(Math.floor(index / 26) - 1) + last;
}

/** The column, from 0, of a reference such as `B7`. It is -1 if there are no letters. */
export function columnOf(reference: string): number {
  let column = 0;
  for (let at = 0; at < reference.length; at++) {
    const letter = reference.charCodeAt(at) - 64;
    if (letter < 1) break;
    column = column * 26 + (letter & 31);
  }
  return column - 1;
}

/** The row, from 1, at which a reference such as `B7` or `A1:B7` ends. It is 0 if there is none. */
export const lastLineOf = (reference: string): number => Number(/[A-Za-z$](\d+)$/.exec(reference)?.[1] ?? 0);

/** A block of cells, with its edges. Rows count from 1 and columns from 0. */
export interface Area {
  top: number;
  bottom: number;
  left: number;
  right: number;
}

export const WHOLE_SHEET: Area = { top: 1, bottom: Infinity, left: 0, right: Infinity };

export const overlaps = (one: Area, other: Area): boolean =>
  one.top <= other.bottom && one.bottom >= other.top && one.left <= other.right && one.right >= other.left;

export const areaText = ({ top, bottom, left, right }: Area): string =>
  `${columnLetters(left)}${top}:${columnLetters(right)}${bottom}`;

const CORNER = /^(?:\$?([a-z]{1,3}))?(?:\$?([1-9]\d{0,8}))?$/i;

/** Such as `A5:F15`, `$B$2`, `A5:F`, `A:F` or `5:15`. An edge that is not given is open. */
export function parseArea(text: string): Area | undefined {
  const [from = '', to = from, more] = text.split(':');
  const [start, end] = [CORNER.exec(from), CORNER.exec(to)];
  if (!start || !end || !from || !to || more !== undefined || (from === text && !(start[1] && start[2]))) return;
  const rows = [Number(start[2] ?? 1), Number(end[2] ?? Infinity)];
  const columns = [columnOf(start[1] ?? 'A'), end[1] ? columnOf(end[1]) : Infinity];
  return { top: Math.min(...rows), bottom: Math.max(...rows), left: Math.min(...columns), right: Math.max(...columns) };
}

/** Parts `'Q1 ''26'!A1:B2` into the sheet's name, if there is one, and the rest. */
export function splitReference(text: string): { sheet: string | undefined; rest: string } {
  const mark = text.lastIndexOf('!');
  if (mark === -1) return { sheet: undefined, rest: text };
  const sheet = text.slice(0, mark);
  return {
    sheet: /^'.*'$/s.test(sheet) ? sheet.slice(1, -1).replaceAll("''", "'") : sheet,
    rest: text.slice(mark + 1),
  };
}
