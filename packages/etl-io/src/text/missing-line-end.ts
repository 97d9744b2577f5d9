import { unsupported } from '@crossmount/filesystem/support';
import type { WriteContext } from '../contract/format.js';
import { peekBytes, release } from '../support/peek.js';
import { decodeText } from './decode.js';
import { ENCODING_SAMPLE, encodingOf } from './encoding.js';

/** What has to come before lines that are appended to a file: a line end, if its last line has none. */
export async function missingLineEnd({ existing }: WriteContext, lineEnd: string): Promise<string> {
  if (!existing) return '';
  const { start, all } = await peekBytes(existing.input.chunks(), ENCODING_SAMPLE);
  await release(all);
  const { encoding, markLength } = encodingOf(start, existing.context);
  if (encoding !== 'utf-8') throw unsupported(`it is ${encoding}, and rows are written as UTF-8; convert it first`);
  // Its start is decoded only to refuse a legacy code page.
  let length = 0;
  for await (const text of decodeText(existing.input, existing.context)) if ((length += text.length) > 60_000) break;

  const file = await existing.input.seekable();
  if (file.size === markLength) return '';
  const [last] = await file.read(file.size - 1, 1);
  return last === 0x0a || last === 0x0d ? '' : lineEnd;
}
