import { copyJsonTexts, type Row, stringifyJson } from '@crossmount/etl-io';
import type { Format } from '../../arguments.js';
import { safeJson } from '../../output/format.js';
import type { Terminal } from '../../output/terminal.js';

const WIDEST_CELL = 60;

interface Showing {
  format: Format;
  /** A table shows only the start of a long value. */
  cuts: boolean;
  /** The columns whose texts are numbers. */
  decimals?: readonly string[];
}

/** Prints rows as a table, or as one line of JSON each. */
export async function showRows(
  terminal: Terminal,
  rows: readonly Row[],
  names: readonly string[],
  { format, cuts, decimals = [] }: Showing,
): Promise<void> {
  if (format === 'json') {
    // One entry at a time, as an object would move a name such as 2026 to its front.
    const entries = (row: Row): string[] =>
      names
        .filter((name) => Object.hasOwn(row, name) && row[name] !== undefined)
        .map((name) => stringifyJson(copyJsonTexts(row, { [name]: row[name] })).slice(1, -1));
    return terminal.write(rows.map((row) => `{${safeJson(entries(row).join())}}\n`).join(''));
  }

  if (names.length === 0) return terminal.note('There are no rows');
  const cell = (value: unknown): string => {
    const isPlain = typeof value === 'string' || typeof value === 'number';
    const text = isPlain ? String(value) : stringifyJson(value ?? null).replace(/^"|"$|^null$/g, '');
    return cuts && text.length > WIDEST_CELL ? `${text.slice(0, WIDEST_CELL - 1).toWellFormed()}…` : text;
  };
  const isNumbers = (name: string): boolean =>
    decimals.includes(name) || rows.some((row) => ['number', 'bigint'].includes(typeof row[name]));
  await terminal.writeTable(
    names.map((name) => ({ title: cell(name), align: isNumbers(name) ? 'right' : undefined })),
    rows.map((row) => names.map((name) => cell(Object.hasOwn(row, name) ? row[name] : null))),
  );
}
