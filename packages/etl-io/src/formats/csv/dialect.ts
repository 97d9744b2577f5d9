import { invalid } from '@crossmount/filesystem/support';
import type { CsvOptions } from '../../contract/options.js';

/** How one file separates and quotes. */
export interface Dialect {
  delimiter: string;
  /** Empty if nothing quotes. */
  quote: string;
  escape: string;
  /** What is taken off unquoted values: nothing, the one space after a separator, or all around them. */
  trim: 'nothing' | 'separator' | 'all';
  /** What starts a line that is passed over. */
  comment?: string;
}

/** What a reader chooses from. */
export const DELIMITERS = [',', '\t', ';', '|'];

export function dialectOf(options: CsvOptions, usualDelimiter: string): Dialect {
  const { delimiter = usualDelimiter, quote = '"', escape = quote || '' } = options;
  if (quote !== false && !/^[^\r\n]$/.test(quote)) throw invalid('quote must be one character, or false');
  if (quote === false && escape !== '')
    throw invalid('escape does not apply with quote: false (--no-quote); leave it out');
  if (quote !== false && !/^[^\r\n]$/.test(escape)) throw invalid('escape must be one character');
  if (!/^[^\r\n]+$/.test(delimiter) || (quote && (delimiter.includes(quote) || delimiter.includes(escape))))
    throw invalid('delimiter must not be empty, or hold a line end, the quote or the escape');
  return { delimiter, quote: quote || '', escape, trim: 'nothing' };
}
