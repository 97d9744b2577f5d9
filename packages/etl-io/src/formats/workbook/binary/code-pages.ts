import { invalid } from '@crossmount/filesystem/support';
import { isAscii } from 'node:buffer';
import { TextDecoder } from 'node:util';
import { RowError, shown } from '../../../contract/errors.js';
import type { ReadContext } from '../../../contract/format.js';
import type { Decode } from './xls-records.js';

/** Those whose name is not `windows-` and the number. */
const NAMES: Partial<Record<number, string>> = {
  367: 'windows-1252',
  866: 'ibm866',
  932: 'shift_jis',
  936: 'gbk',
  949: 'euc-kr',
  950: 'big5',
  10000: 'macintosh',
  10007: 'x-mac-cyrillic',
  32768: 'macintosh',
  32769: 'windows-1252',
  65001: 'utf-8',
};

const ADVICE = 'name its code page in encoding (--encoding)';

/** The decoder of a BIFF5 workbook. The option `encoding` outranks the code page that it states. */
export function decoderFor(codePage: number | undefined, { options, warn }: ReadContext): Decode {
  const stated = NAMES[codePage ?? 367] ?? `windows-${codePage}`;
  const label = options.encoding ?? stated;
  let decoder: TextDecoder | undefined;
  try {
    decoder = new TextDecoder(label, { fatal: true });
  } catch {
    if (options.encoding !== undefined)
      throw invalid(`there is no encoding ${shown(label)}; give a WHATWG name, such as windows-1252`);
  }
  return (bytes) => {
    if (isAscii(bytes)) return bytes.toString('latin1');
    if (!decoder) throw new RowError(`its text is in the code page ${codePage}, which cannot be read; ${ADVICE}`);
    if (codePage === undefined && options.encoding === undefined)
      warn(`it states no code page, and is read as ${label}; encoding (--encoding) sets this`);
    else if (codePage !== undefined && decoder.encoding !== stated)
      warn(`it states the code page ${codePage}, and is read as ${label}`);
    try {
      // Without `stream`, Node 20 takes windows-1252 for Latin-1, which has no euro sign.
      return decoder.decode(bytes, { stream: true }) + decoder.decode();
    } catch (cause) {
      throw new RowError(`its text is not all ${label}; ${ADVICE}`, { cause });
    }
  };
}
