import { unsupported } from '@crossmount/filesystem/support';
import { isAscii, isUtf8 } from 'node:buffer';
import type { WriteContext } from '../contract/format.js';
import { peekBytes, release } from '../support/peek.js';
import { decodeText } from './decode.js';
import { canonicalName, ENCODING_SAMPLE, encodingOf } from './encoding.js';

/** How much of each end of a file is looked at for another encoding than the one that is to be added. */
const LOOKED_AT = 60_000;

/** What has to come before lines that are appended to a file: a line end, if its last line has none. */
export async function missingLineEnd(writing: WriteContext, lineEnd: string): Promise<string> {
  const { existing } = writing;
  if (!existing) return '';
  const { context } = existing;
  const wanted = canonicalName(writing.options.encoding ?? 'utf-8');
  const { start, all } = await peekBytes(existing.input.chunks(), LOOKED_AT);
  await release(all);
  const { encoding, markLength } = encodingOf(start.subarray(0, ENCODING_SAMPLE), context);
  const file = await existing.input.seekable();
  const end = Buffer.from(await file.read(Math.max(0, file.size - LOOKED_AT), LOOKED_AT));
  const wholeLines = [
    start.subarray(0, start.lastIndexOf(0x0a) + 1),
    end.subarray(file.size > LOOKED_AT ? end.indexOf(0x0a) + 1 : 0),
  ];
  const samples = wanted.startsWith('utf-16') ? [] : wholeLines.filter((bytes) => !isAscii(bytes));
  const found =
    encoding === wanted && samples.length > 0 && samples.every((bytes) => isUtf8(bytes)) ? 'utf-8' : encoding;
  if (found !== wanted)
    throw unsupported(
      `it is ${found}, and rows are written as ${wanted.replace('utf-8', 'UTF-8')}; convert it first, or for CSV set encoding (--to-encoding)`,
    );
  // Its start is decoded only to refuse what is not in that encoding.
  let length = 0;
  for await (const text of decodeText(existing.input, context)) if ((length += text.length) > LOOKED_AT) break;

  if (file.size === markLength) return '';
  const last = end.at(encoding === 'utf-16le' ? -2 : -1);
  return last === 0x0a || last === 0x0d ? '' : lineEnd;
}
