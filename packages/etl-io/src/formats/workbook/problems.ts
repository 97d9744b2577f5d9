import { unsupported } from '@crossmount/filesystem/support';
import { RowError } from '../../contract/errors.js';
import type { ReadContext } from '../../contract/format.js';
import type { SeekableInput } from '../../contract/input.js';
import { type Limits, pastLimit } from '../../contract/limits.js';
import { HOW_TO_CONVERT } from '../xlsx/container.js';

export const hasPassword = (): Error =>
  unsupported('the workbook has a password; open it in a spreadsheet and save a copy without one');

/** UTF-8 passes, as web servers state it for any file. */
export function warnOfIdleEncoding({ options: { encoding = 'utf-8' }, warn }: ReadContext): void {
  if (!/^utf-?8$/i.test(encoding)) warn('encoding (--encoding) does nothing for this workbook, whose text is Unicode');
}

/** Refuses, before any of it is read, a file that is too large for a reader that holds it whole. */
export function requireHoldable({ size }: SeekableInput, what: string, mebibytes: number, limits: Limits): void {
  if (size > mebibytes * 1024 ** 2) {
    const problem = `it takes ${size} bytes, and ${what} is read only up to ${mebibytes} MiB; ${HOW_TO_CONVERT}`;
    throw new RowError(problem, { code: 'LIMIT_EXCEEDED' });
  }
  if (size > limits.blockSize) throw pastLimit('blockSize', `it takes ${size} bytes, and ${what} is held whole`);
}
