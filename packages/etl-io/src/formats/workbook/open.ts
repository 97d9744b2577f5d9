import { RowError } from '../../contract/errors.js';
import type { ReadContext } from '../../contract/format.js';
import type { SeekableInput } from '../../contract/input.js';
import { zoneOf } from '../../values/zones.js';
import { containerOf } from '../xlsx/container.js';
import { mainPartOf } from '../xlsx/workbook.js';
import { Parts } from '../xlsx/xml-parts.js';
import type { Book } from './book.js';
import { warnOfIdleEncoding } from './problems.js';
import { openXlsx } from './xlsx.js';

/** The format of the registry that reads a file which is no workbook. */
export type OtherFormat = 'csv' | 'xml';

/** Opens a file as what its content shows it to be. Each kind's reader is loaded when it is needed. */
export async function openBook(file: SeekableInput, context: ReadContext): Promise<Book | OtherFormat> {
  const zone = zoneOf(context.options.timeZone);
  const { container, start } = await containerOf(file);
  if (container === 'unknown') throw new RowError('it is not a workbook, nor text that could hold a table');
  if (container === 'markup') return (await import('./markup/open.js')).openMarkup(file, start, zone, context);
  if (container === 'text') {
    if (/^\s*(\{\s*"|\[\s*[{[])/.test(start))
      throw new RowError('it is JSON, not a workbook; to read it so, set format (--from) to json');
    context.warn('it is text, not a workbook, and is read as CSV; format (--from) csv gives it the options of CSV');
    return 'csv';
  }
  if (container !== 'zip') return (await import('./binary/xls.js')).openXls(file, zone, context);

  warnOfIdleEncoding(context);
  const parts = await Parts.open(file, context.limits);
  const part = await mainPartOf(parts);
  if (part.endsWith('.bin')) return (await import('./binary/xlsb.js')).openXlsb(parts, part, zone);
  if (parts.has(part) || !parts.has('content.xml')) return openXlsx(parts, part, zone);
  return (await import('./markup/ods.js')).openPackedOds(parts, zone);
}
