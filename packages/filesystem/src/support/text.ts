import { FilesystemError } from '../contract/errors.js';

const MAX_LINE_LENGTH = 64 * 1024 * 1024;

/** Decodes UTF-8 exactly: a byte-order mark is kept, and a bad sequence is an error rather than a replacement. */
export async function* decode(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<string> {
  const decoder = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });
  const step = (chunk?: Uint8Array): string => {
    try {
      return decoder.decode(chunk, { stream: chunk !== undefined });
    } catch (cause) {
      throw new FilesystemError('INVALID_DATA', 'it is not UTF-8 text; read its bytes and decode them yourself', {
        cause,
      });
    }
  };
  for await (const chunk of chunks) yield step(chunk);
  yield step();
}

/** Splits at `\n` and `\r\n`, dropping them and a leading byte-order mark. `keepsReturn` drops only the `\n`. */
export async function* splitLines(texts: AsyncIterable<string>, keepsReturn = false): AsyncGenerator<string> {
  let pending = '';
  let atStart = true;
  for await (let text of texts) {
    if (atStart && text !== '') {
      text = text.replace(/^\uFEFF/, '');
      atStart = false;
    }
    const [continued = '', ...lines] = text.split('\n');
    pending += continued;
    for (const line of lines) {
      yield pending.endsWith('\r') && !keepsReturn ? pending.slice(0, -1) : pending;
      pending = line;
    }
    if (pending.length > MAX_LINE_LENGTH) {
      throw new FilesystemError(
        'LIMIT_EXCEEDED',
        `a line is over ${MAX_LINE_LENGTH} characters; iterate over the bytes`,
      );
    }
  }
  if (pending !== '') yield pending;
}

/** The lines of a list of names. A `\r` stays, as it may be part of a name. */
export const linesOfList = (chunks: AsyncIterable<Uint8Array>): AsyncGenerator<string> =>
  splitLines(decode(chunks), true);
