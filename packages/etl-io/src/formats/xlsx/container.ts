import { RowError } from '../../contract/errors.js';
import type { SeekableInput } from '../../contract/input.js';
import { asBuffer } from '../../support/bytes.js';

export const HOW_TO_CONVERT = 'save it as .xlsx in a spreadsheet, or run `soffice --headless --convert-to xlsx FILE`';

const SAMPLE = 8192;

/** What a file is, whatever it is called. `compound` is the container of an .xls, and `records` an .xls without one. */
export type Container = 'zip' | 'compound' | 'records' | 'markup' | 'text' | 'unknown';

/** By a file's first bytes, which it also gives as text, in a guess at their encoding. */
export async function containerOf(file: SeekableInput): Promise<{ container: Container; start: string }> {
  if (file.size === 0) throw new RowError('it is empty, so it is not a workbook');
  const bytes = asBuffer(await file.read(0, SAMPLE));
  const hex = bytes.toString('hex', 0, 8);
  if (/^504b0[0-8]/.test(hex)) return { container: 'zip', start: '' };
  if (hex === 'd0cf11e0a1b11ae1') return { container: 'compound', start: '' };
  if (/^090[0248][01].00(0000|000[2-6]|0[2-7]00)(0500|1000|0001)/.test(hex)) return { container: 'records', start: '' };
  const start = new TextDecoder(unicodeOf(bytes)).decode(bytes);
  // eslint-disable-next-line no-control-regex
  if (/[\0-\x08]|^%PDF-/.test(start)) return { container: 'unknown', start };
  return { container: /^\s*(<[!?a-z_]|MIME-Version:|[^,;\t"]*<table[\s>])/i.test(start) ? 'markup' : 'text', start };
}

/** The form of Unicode that text with these first bytes is in. */
export function unicodeOf([first, second]: Uint8Array): string {
  if (first === 0xff || second === 0) return 'utf-16le';
  return first === 0xfe || first === 0 ? 'utf-16be' : 'utf-8';
}
