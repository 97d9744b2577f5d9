import { lastLineOf } from './references.js';

/** A filter's or a table's range, with or without a sheet and `$`, brought down to `line` if it ends above. */
export const extendedTo = (range: string, line: number): string =>
  /[A-Z]\$?\d+:\$?[A-Z]+\$?\d+$/.test(range) && lastLineOf(range) < line ? range.replace(/\d+$/, String(line)) : range;

export const FILTER_NAME = '_xlnm._FilterDatabase';
