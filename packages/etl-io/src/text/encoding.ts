import { invalid } from '@crossmount/filesystem/support';
import { RowError, shown } from '../contract/errors.js';
import type { ReadContext } from '../contract/format.js';

/** The bytes from which an encoding is told. */
export const ENCODING_SAMPLE = 32;

const NOT_TEXT: [magic: string, problem: string][] = [
  ['504b0304', 'it is a zip or an xlsx workbook, not text; give it that extension, or set format (--from)'],
  ['d0cf11e0', 'it is an .xls workbook, not text; give it that extension, or set format (--from) to xls'],
  ['5041523115', 'it is Parquet, not text; set format (--from) to parquet'],
  ['fffe0000', 'it is UTF-32; convert it first, as with: iconv -f utf-32 -t utf-8'],
  ['0000feff', 'it is UTF-32; convert it first, as with: iconv -f utf-32 -t utf-8'],
];
const MARKS = Object.entries({ 'utf-8': 'efbbbf', 'utf-16le': 'fffe', 'utf-16be': 'feff' });
/** Those of Latin, Greek, Cyrillic, Hebrew and Arabic letters in UTF-16. Other text has no use for them. */
const HIGH_BYTES = [0, 3, 4, 5, 6];
const LIKELY = ['windows-1252', 'windows-1250', 'windows-1251', 'shift_jis', 'gbk'];

/** A text's encoding, and the length of its byte-order mark, which outranks the option. */
export function encodingOf(start: Buffer, context: ReadContext): { encoding: string; markLength: number } {
  const hex = start.toString('hex');
  const notText = NOT_TEXT.find(([magic]) => hex.startsWith(magic));
  if (notText) throw new RowError(notText[1]);
  const given = context.options.encoding === undefined ? undefined : canonicalName(context.options.encoding);
  const marked = MARKS.find(([, mark]) => hex.startsWith(mark));
  if (marked) return { encoding: marked[0], markLength: marked[1].length / 2 };
  if (given) return { encoding: given, markLength: 0 };

  const highBytes = (parity: number): number =>
    start.filter((byte, index) => HIGH_BYTES.includes(byte) && index % 2 === parity).length;
  const [even, odd] = [highBytes(0), highBytes(1)];
  if (Math.abs(even - odd) < Math.max(2, start.length / 5)) return { encoding: 'utf-8', markLength: 0 };
  const encoding = odd > even ? 'utf-16le' : 'utf-16be';
  context.warn(`it is read as ${encoding}, by its first bytes; encoding (--encoding) sets this`);
  return { encoding, markLength: 0 };
}

export function canonicalName(label: string): string {
  try {
    return new TextDecoder(
      label
        .replace(/^cp932$/i, 'shift_jis')
        .replace(/^cp949$/i, 'euc-kr')
        .replace(/^latin-1$/i, 'latin1'),
    ).encoding;
  } catch {
    throw invalid(`there is no encoding ${shown(label)}; give a WHATWG name, such as ${LIKELY.join(', ')}`);
  }
}

/** Shows how the likely code pages would read the bytes at `offset`, and says `why` none was taken. */
export function notUtf8(bytes: Buffer, offset: number, why?: string): RowError {
  const breaksWord = (index: number): boolean => (bytes[index] ?? 0) < 0x30;
  let [start, end] = [offset, offset + 1];
  while (start > offset - 8 && !breaksWord(start - 1)) start--;
  while (end < offset + 10 && !breaksWord(end)) end++;
  const readings = new Map<string, string>();
  for (const encoding of LIKELY) {
    const text = new TextDecoder(encoding).decode(bytes.subarray(start, end), { stream: true });
    if (!readings.has(text) && /[^\0-\x7f]/.test(text) && !text.includes('\ufffd')) readings.set(text, encoding);
  }
  const choices = [...readings].map(([text, encoding]) => `${encoding} reads ${shown(text)}`).join(', ');
  return new RowError(
    `the text is not UTF-8${why ? `, and ${why}` : ''}; name its code page in encoding (--encoding): ${choices}`,
  );
}
