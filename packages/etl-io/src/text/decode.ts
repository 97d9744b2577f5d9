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
    const mayGuess = markLength === 0 && context.options.encoding === undefined;
    const bytes = pieces(all, markLength, asByteText && encoding === 'utf-8' ? BYTE_TEXT_PIECE : PIECE);
    let texts: AsyncIterable<string>;
    if (encoding === 'utf-8') {
      const rest = yield* decodeUtf8(bytes, asByteText ? 'latin1' : 'utf8', mayGuess);
      if (!rest) return;
      const reason = context.neverGuesses?.();
      if (reason !== undefined) throw notUtf8(rest, firstInvalid(rest), reason);
      texts = (await import('./code-pages/guess.js')).decodeByGuess(startingWith(rest, bytes), context.warn);
    } else texts = decodeOther(bytes, encoding);
    for await (const text of texts) yield asByteText ? Buffer.from(text).toString('latin1') : text;
  } finally {
    await release(all);
  }
}

async function* pieces(chunks: AsyncIterable<Uint8Array>, skipped: number, size: number): AsyncGenerator<Buffer, void> {
  for await (const { buffer, byteOffset, length } of chunks) {
    for (let start = skipped; start < length; start += size)
      yield Buffer.from(buffer, byteOffset + start, Math.min(size, length - start));
    skipped = Math.max(0, skipped - length);
  }
}

async function* startingWith(first: Buffer, rest: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  yield first;
  yield* rest;
}

/** If it `mayStop` and all before was ASCII, it returns the bytes from the word that is not UTF-8, and leaves `chunks` open. */
async function* decodeUtf8(
  chunks: AsyncIterator<Buffer, void>,
  as: 'utf8' | 'latin1',
  mayStop: boolean,
): AsyncGenerator<string, Buffer | undefined> {
  let carried: Buffer = Buffer.alloc(0);
  let wasAscii = true;
  for (let next; !(next = await chunks.next()).done;) {
    const bytes = carried.length > 0 ? Buffer.concat([carried, next.value]) : next.value;
    const whole = bytes.subarray(0, mayStop && wasAscii ? wordsLength(bytes) : wholeLength(bytes));
    carried = Buffer.from(bytes.subarray(whole.length));
    if (isAscii(whole)) yield whole.toString('latin1');
    else if (isUtf8(whole)) {
      wasAscii = false;
      yield whole.toString(as);
    } else if (mayStop && wasAscii) return yield* untilLastLine(bytes);
    else {
      const offset = firstInvalid(whole);
      yield whole.toString(as, 0, offset);
      throw notUtf8(bytes, offset, wasAscii ? undefined : MIXED);
    }
  }
  if (isUtf8(carried)) return void (yield carried.toString(as));
  if (mayStop && wasAscii) return carried;
  throw notUtf8(carried, firstInvalid(carried), wasAscii ? undefined : MIXED);
}

const MIXED = 'the text before this point is UTF-8, so two encodings are mixed or the file is cut short';

/** Gives the lines that are ASCII, and returns the rest. */
function* untilLastLine(bytes: Buffer): Generator<string, Buffer> {
  const end =
    bytes.lastIndexOf(
      0x0a,
      bytes.findIndex((byte) => byte >= 0x80),
    ) + 1;
  yield bytes.toString('latin1', 0, end);
  return bytes.subarray(end);
}

/** Leaves a short last word for the next chunk, as a part of one may pass for UTF-8 or lack its context. */
function wordsLength(bytes: Buffer): number {
  for (let end = bytes.length; end >= Math.max(0, bytes.length - 64); end--)
    if ((bytes[end - 1] ?? 0) < 0x40) return end;
  return wholeLength(bytes);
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
  const decoder = await strictDecoder(encoding);
  const decode = (chunk?: Buffer): string => {
    try {
      return decoder(chunk);
    } catch (cause) {
      throw new RowError(`the text from here on is not all ${encoding}; check encoding (--encoding)`, { cause });
    }
  };
  for await (const chunk of chunks) yield decode(chunk);
  yield decode();
}

/** Node's own decoder turns the syllables that Windows adds to EUC-KR into other characters, without a word. */
async function strictDecoder(encoding: string): Promise<(chunk?: Buffer) => string> {
  if (encoding !== 'euc-kr') {
    const decoder = new TextDecoder(encoding, { fatal: true, ignoreBOM: true });
    return (chunk) => decoder.decode(chunk, { stream: chunk !== undefined });
  }
  const decoder = (await import('iconv-lite')).default.getDecoder(encoding);
  return (chunk) => {
    const text = (chunk ? decoder.write(chunk) : decoder.end()) ?? '';
    if (text.includes('\ufffd')) throw new Error('a byte has no character');
    return text;
  };
}
