import { type ErrorCode, type ErrorDetails, FilesystemError } from '@crossmount/filesystem';

/** Where in a file's data something is wrong. */
export interface RowPlace {
  /** The line of a text file or the row of a sheet, from 1. */
  line?: number;
  /** The number of the row among the data rows, from 1. */
  row?: number;
  column?: string;
  /** The value that was refused. */
  value?: unknown;
  /** The whole record: its text if it could not be parsed, else the row. */
  record?: unknown;
}

/** Where a row was read. */
export type SourcePlace = Pick<RowPlace, 'line' | 'row'> & { uri?: string };

/** A `FilesystemError` about the data in a file. Its code is `INVALID_DATA` or `LIMIT_EXCEEDED`. */
export class RowError extends FilesystemError implements RowPlace {
  readonly line: number | undefined;
  readonly row: number | undefined;
  readonly column: string | undefined;
  readonly value: unknown;
  readonly record: unknown;
  /** What is wrong, without the place that `reason` starts with. */
  readonly problem: string;

  constructor(problem: string, details: RowPlace & ErrorDetails & { code?: ErrorCode } = {}) {
    const { line, row, column } = details;
    const place = [row && `row ${row}`, line && `line ${line}`, column !== undefined && `column ${shown(column)}`];
    const where = place.filter(Boolean).join(', ');
    super(details.code ?? 'INVALID_DATA', where ? `${where}: ${problem}` : problem, details);
    this.problem = problem;
    this.line = line;
    this.row = row;
    this.column = column;
    this.value = details.value;
    this.record = details.record;
  }
}

/** The same error, with whatever it did not know of its place. */
export function placed(error: RowError, place: RowPlace & ErrorDetails): RowError {
  const { code, cause, line = place.line, row = place.row, column = place.column, record = place.record } = error;
  const { operation = place.operation, uri = place.uri, value } = error;
  return new RowError(error.problem, { code, cause, line, row, column, record, value, operation, uri });
}

/** The error of a row on its way out, at its place in the source if that is known, and else at `own`. */
export function atSource(error: RowError, source: SourcePlace | undefined, own: RowPlace): RowError {
  if (source?.row === undefined) return placed(error, own);
  const { problem, code, cause, column, value, record = own.record } = error;
  const from = source.uri === undefined ? '' : ` (read from ${source.uri})`;
  return new RowError(problem + from, { code, cause, column, value, record, row: source.row, line: source.line });
}

/** Names the file in an error of ours that names none yet. */
export function inFile(error: unknown, operation: string, uri: string | undefined): unknown {
  if (!(error instanceof FilesystemError) || error.uri !== undefined || uri === undefined) return error;
  if (error instanceof RowError) return placed(error, { operation, uri });
  const { code, reason, cause, retryable, affectsMount } = error;
  return new FilesystemError(code, reason, { operation, uri, cause, retryable, affectsMount });
}

/** A value as a message shows it: short, and on one line. */
export function shown(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value.length > 60 ? `${value.slice(0, 59)}…` : value);
  if (value instanceof Date) return Number.isNaN(value.getTime()) ? 'an invalid Date' : value.toISOString();
  if (Array.isArray(value)) return 'a list';
  if (typeof value === 'function') return 'a function';
  if (typeof value !== 'object' || value === null) return String(value);
  const name = (Object.getPrototypeOf(value) as object | null)?.constructor?.name;
  return name && name !== 'Object' ? `an instance of ${name}` : 'an object';
}

/** The first few names. */
export function listed(names: readonly string[]): string {
  return names.slice(0, 12).map(shown).join(', ') + (names.length > 12 ? ` and ${names.length - 12} more` : '');
}
