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
