// @e965/xlsx 0.20.3 is not used for .xls and .xlsb, as it loses rows with no error: of a sheet of 1,000 that was cut
// in half it gave 500 (.xlsb) or none (.xls). It also overflows a 512 MiB heap on an .xls of 40 MB.
import { unsupported } from '@crossmount/filesystem/support';
import { RowError } from '../../../contract/errors.js';
import type { ReadContext } from '../../../contract/format.js';
import type { SeekableInput } from '../../../contract/input.js';
import type { Zone } from '../../../values/zones.js';
import { HOW_TO_CONVERT } from '../../xlsx/container.js';
import { formatsOf } from '../../xlsx/number-formats.js';
import { damagedWorkbook } from '../../xlsx/problems.js';
import type { DateSystem } from '../../xlsx/serials.js';
import type { Tab } from '../../xlsx/tabs.js';
import type { Book } from '../book.js';
import { hasPassword, requireHoldable, warnOfIdleEncoding } from '../problems.js';
import { asDamage, visibilityOf } from './cells.js';
import { decoderFor } from './code-pages.js';
import { CompoundFile } from './compound-file.js';
import { namesOf } from './xls-names.js';
import { BOF, EOF, Records, XlsStrings } from './xls-records.js';
import { fillSheet, type XlsSheet } from './xls-sheet.js';

const LARGEST_MIB = 256;
/** Styles, formats and sheets are all counted in 16 bits. */
const MOST_ENTRIES = 0x10000;
const BIFF8 = 0x600;

const DATE_MODE = 0x22;
const PASSWORD = 0x2f;
const CODE_PAGE = 0x42;
const AUTHOR = 0x5c;
const SHEET = 0x85;
const STYLE = 0xe0;
const STRINGS = 0xfc;
const FORMAT = 0x41e;

const KINDS: Partial<Record<number, Tab['kind']>> = { 0: 'worksheet', 2: 'chart' };

/** Opens BIFF5 or BIFF8. The file is held whole, outside the heap, and its rows are made as they are taken. */
export async function openXls(file: SeekableInput, zone: Zone, context: ReadContext): Promise<Book<XlsSheet>> {
  requireHoldable(file, 'an .xls workbook', LARGEST_MIB, context.limits);
  const bytes = await wholeOf(file);
  try {
    return bookOf(bytes[0] === 0xd0 ? workbookStream(new CompoundFile(bytes)) : bytes, zone, context);
  } catch (error) {
    throw asDamage(error);
  }
}

/** One `read` would hold the file twice, as its pieces and as their sum. */
async function wholeOf(file: SeekableInput): Promise<Buffer> {
  const bytes = Buffer.alloc(file.size);
  let length = 0;
  for await (const chunk of file.chunks(0, file.size)) {
    bytes.set(chunk, length);
    length += chunk.length;
  }
  return bytes.subarray(0, length);
}

function workbookStream(container: CompoundFile): Buffer {
  if (container.has('encryptedpackage')) throw hasPassword();
  const stream = container.stream('workbook') ?? container.stream('book');
  if (!stream) throw new RowError('it is an Office file with no sheets, not a workbook');
  return stream;
}

function bookOf(stream: Buffer, zone: Zone, context: ReadContext): Book<XlsSheet> {
  const first = new Records(stream).moveTo(0);
  if (first.id !== BOF || first.u16(2) !== 5) {
    if ((first.id & 0xff) !== 9) throw damagedWorkbook('it does not start as a workbook does');
    throw unsupported(`it is a workbook of Excel 4 or before; ${HOW_TO_CONVERT}`);
  }
  const isUnicode = first.u16(0) === BIFF8;
  let codePage: number | undefined;
  for (let id; (id = first.next()) !== EOF;) {
    if (id === PASSWORD) throw hasPassword();
    if (id === CODE_PAGE) codePage = first.u16(0);
  }
  if (isUnicode) warnOfIdleEncoding(context);
  const decode = isUnicode ? undefined : decoderFor(codePage, context);
  const start = (): Records => new Records(stream, decode).moveTo(0);

  const sheets: XlsSheet[] = [];
  const formatIds: number[] = [];
  const codes = new Map<number, string>();
  let strings: XlsStrings | undefined;
  let system: DateSystem = '1900';
  for (let records = start(), id; (id = records.next()) !== EOF;) {
    if (id === STYLE) formatIds.push(records.u16(2));
    else if (id === FORMAT) codes.set(records.u16(0), records.string(2, isUnicode ? 2 : 1));
    else if (id === STRINGS) strings ??= new XlsStrings(stream, records.position);
    else if (id === DATE_MODE && records.u16(0) === 1) system = '1904';
    else if (id === AUTHOR && /^\W{1,3}Calc {8}/.test(stream.toString('latin1', records.start, records.end)))
      system = '1899';
    else if (id === SHEET) {
      const [position, state, kind] = [records.i32(0) >>> 0, records.u8(4) & 3, KINDS[records.u8(5)] ?? 'other'];
      sheets.push({ position, visibility: visibilityOf(state), kind, name: records.string(6, 1) });
    }
    if (formatIds.length > MOST_ENTRIES || sheets.length > MOST_ENTRIES)
      throw damagedWorkbook('it has too many styles or sheets');
  }
  if (sheets.length === 0) throw damagedWorkbook('it lists no sheets');

  const sources = {
    strings: strings ?? new Map<number, string>(),
    formats: formatsOf(formatIds, codes),
    calendar: { system, zone },
  };
  return {
    sheets,
    fill: (sheet, grid) => fillSheet(start(), sheet, sources, grid),
    names: () => namesOf(start(), sheets),
  };
}
