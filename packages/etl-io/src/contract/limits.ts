import { available, invalid } from '@crossmount/filesystem/support';
import { RowError } from './errors.js';

const MiB = 1024 ** 2;

/** What a reader refuses, so that a damaged or hostile file cannot take all memory. */
export interface Limits {
  /** Characters in one record. Default 16 Mi. */
  recordSize: number;
  /** Columns in a row. Default 16,384. */
  columns: number;
  /** Depth of lists and objects. Default 256. */
  nesting: number;
  /** How many times its size compressed data may grow, once past 32 MiB. Default 500. */
  expansion: number;
  /**
   * Bytes of a block that must be held in memory whole, such as the chosen columns of a Parquet row group, or a file's
   * index. Default 1 GiB.
   */
  blockSize: number;
}

const DEFAULTS: Limits = { recordSize: 16 * MiB, columns: 16_384, nesting: 256, expansion: 500, blockSize: 1024 * MiB };

export function limitsOf(given: Partial<Limits> = {}): Limits {
  const limits = { ...DEFAULTS };
  for (const [name, value] of Object.entries<number | undefined>(given)) {
    if (!Object.hasOwn(DEFAULTS, name)) throw invalid(`there is no limit ${name}. ${available(Object.keys(DEFAULTS))}`);
    if (value !== undefined && !(value > 0)) throw invalid(`limits.${name} must be a number above 0`);
    limits[name as keyof Limits] = value ?? limits[name as keyof Limits];
  }
  return limits;
}

/** `excess` says what is too large, as in "a record is longer than 100 characters". */
export function pastLimit(name: keyof Limits, excess: string, line?: number): RowError {
  return new RowError(`${excess}; if that is right, raise limits.${name} (--limits ${name}=N)`, {
    code: 'LIMIT_EXCEEDED',
    line,
  });
}

export const recordTooLong = ({ recordSize }: Limits, line?: number, hint = ''): RowError =>
  pastLimit('recordSize', `a record is longer than ${recordSize} characters${hint}`, line);

export const tooManyColumns = ({ columns }: Limits, line?: number): RowError =>
  pastLimit('columns', `a row has more than ${columns} columns`, line);

export const nestedTooDeep = ({ nesting }: Limits, line?: number): RowError =>
  pastLimit('nesting', `a value is nested more than ${nesting} deep`, line);

export function requireExpansion({ expansion }: Limits, compressed: number, expanded: number): void {
  if (expanded > 32 * MiB && expanded > compressed * expansion)
    throw pastLimit('expansion', `it unpacks to more than ${expansion} times its size`);
}
