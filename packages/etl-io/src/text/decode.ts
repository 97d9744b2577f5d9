import { isAscii, isUtf8 } from 'node:buffer';
import { RowError } from '../contract/errors.js';
import type { ReadContext } from '../contract/format.js';
import type { Input } from '../contract/input.js';
import { peekBytes, release } from '../support/peek.js';
import { ENCODING_SAMPLE, encodingOf, notUtf8 } from './encoding.js';

/** Larger pieces make larger batches, whose rows outlive the garbage collector's young generation. */
const PIECE = 16 * 1024;
/** Byte text makes few objects, so its pieces can be larger. */
const BYTE_TEXT_PIECE = 64 * 1024;

/** The text that byte text stands for. Byte text has one character for each byte of the text's UTF-8. */
export const fromByteText = (text: string): string =>
  /[\x80-\xff]/.test(text) ? Buffer.from(text, 'latin1').toString() : text;

/**
 * A file's text, without its byte-order mark, in pieces of whole characters. Bytes that are not text are an error,
 * never a replacement character.
 */
export async function* decodeText(input: Input, context: ReadContext, asByteText = false): AsyncGenerator<string> {
  const { start, all } = await peekBytes(input.chunks(), ENCODING_SAMPLE);
  try {
    const { encoding, markLength } = encodingOf(start, context);
    const bytes = pieces(all, markLength, asByteText && encoding === 'utf-8' ? BYTE_TEXT_PIECE : PIECE);
    if (encoding === 'utf-8') return yield* decodeUtf8(bytes, asByteText ? 'latin1' : 'utf8');
    for await (const text of decodeOther(bytes, encoding))
      yield asByteText ? Buffer.from(text).toString('latin1') : text;
  } finally {
    await release(all);
  }
}

async function* pieces(chunks: AsyncIterable<Uint8Array>, skipped: number, size: number): AsyncGenerator<Buffer> {
  for await (const { buffer, byteOffset, length } of chunks) {
    for (let start = skipped; start < length; start += size)
      yield Buffer.from(buffer, byteOffset + start, Math.min(size, length - start));
    skipped = Math.max(0, skipped - length);
  }
}

async function* decodeUtf8(chunks: AsyncIterable<Buffer>, as: 'utf8' | 'latin1'): AsyncGenerator<string, void> {
  let carried: Buffer = Buffer.alloc(0);
  for await (const chunk of chunks) {
    const bytes = carried.length > 0 ? Buffer.concat([carried, chunk]) : chunk;
    const whole = bytes.subarray(0, wholeLength(bytes));
    carried = Buffer.from(bytes.subarray(whole.length));
    if (isAscii(whole)) yield whole.toString('latin1');
    else if (isUtf8(whole)) yield whole.toString(as);
    else {
      const offset = firstInvalid(whole);
      yield whole.toString(as, 0, offset);
      throw notUtf8(bytes, offset);
    }
  }
  if (carried.length > 0) throw notUtf8(carried, 0);
}

const sequenceLength = (lead: number): number => (lead < 0xc0 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4);

/** The length without a character that the next chunk completes. */
function wholeLength(bytes: Buffer): number {
  for (let back = 1; back <= 3; back++) {
    if (sequenceLength(bytes[bytes.length - back] ?? 0) > back) return bytes.length - back;
  }
  return bytes.length;
}

function firstInvalid(bytes: Buffer): number {
  let offset = 0;
  for (let length; offset < bytes.length; offset += length) {
    length = sequenceLength(bytes[offset] ?? 0);
    if (!isUtf8(bytes.subarray(offset, offset + length))) break;
  }
  return offset;
}

async function* decodeOther(chunks: AsyncIterable<Buffer>, encoding: string): AsyncGenerator<string> {
  const decoder = new TextDecoder(encoding, { fatal: true, ignoreBOM: true });
  const decode = (chunk?: Buffer): string => {
    try {
      return decoder.decode(chunk, { stream: chunk !== undefined });
    } catch (cause) {
      throw new RowError(`the text from here on is not all ${encoding}; check encoding (--encoding)`, { cause });
    }
  };
  for await (const chunk of chunks) yield decode(chunk);
  yield decode();
}
