import { FilesystemError, messageOf } from '../../contract/errors.js';
import { abortable, ignore } from '../../support/abort.js';

/** Text (written as UTF-8), bytes, or any stream or iterable of them. */
export type WriteData =
  | string
  | ArrayBuffer
  | ArrayBufferView
  | Blob
  | ReadableStream<string | Uint8Array>
  | Iterable<string | Uint8Array>
  | AsyncIterable<string | Uint8Array>;

/** Hands over each chunk in turn. An abort ends it at once, even while the source yields nothing. */
export async function forEachChunk(
  data: WriteData,
  signal: AbortSignal,
  take: (chunk: unknown) => Promise<void>,
): Promise<void> {
  const iterator = iteratorOf(data);
  if (!iterator) return take(data);
  try {
    for (;;) {
      const next = await abortable(pull(iterator), signal);
      if (next.done) return;
      await take(next.value);
    }
  } catch (error) {
    // Not awaited: a source that is stuck would hold up the failure.
    (async () => iterator.return?.())().catch(ignore);
    throw error;
  }
}

/** Turns chunks into bytes, keeping a character whole when it is split between two chunks of text. */
export class ChunkEncoder {
  #highSurrogate = '';

  encode(chunk: unknown): Uint8Array {
    if (typeof chunk !== 'string') {
      this.end();
      return bytesOf(chunk);
    }
    const text = this.#highSurrogate + chunk;
    this.#highSurrogate = (text.charCodeAt(text.length - 1) & 0xfc00) === 0xd800 ? text.slice(-1) : '';
    const whole = this.#highSurrogate ? text.slice(0, -1) : text;
    if (!whole.isWellFormed()) throw brokenText();
    return Buffer.from(whole);
  }

  end(): void {
    if (this.#highSurrogate) throw brokenText();
  }
}

const brokenText = (): FilesystemError =>
  new FilesystemError('INVALID_ARGUMENT', 'the text has half a surrogate pair, which UTF-8 cannot hold');

/** A Node stream that fails before it is read would crash the process; its iterator reports the failure instead. */
export function holdStream(data: unknown): { destroy(): void } | undefined {
  const stream = data as Partial<NodeJS.EventEmitter & { destroy(): void }> | null;
  if (typeof stream?.on !== 'function' || typeof stream.destroy !== 'function') return undefined;
  stream.on('error', ignore);
  return stream as { destroy(): void };
}

function iteratorOf(data: unknown): Iterator<unknown> | AsyncIterator<unknown> | undefined {
  if (typeof data !== 'object' || data === null || ArrayBuffer.isView(data)) return undefined;
  if (Symbol.asyncIterator in data) return (data as AsyncIterable<unknown>)[Symbol.asyncIterator]();
  if (Symbol.iterator in data) return (data as Iterable<unknown>)[Symbol.iterator]();
  return data instanceof Blob ? iteratorOf(data.stream()) : undefined;
}

async function pull(iterator: Iterator<unknown> | AsyncIterator<unknown>): Promise<IteratorResult<unknown>> {
  try {
    return await iterator.next();
  } catch (cause) {
    if (cause instanceof FilesystemError) throw cause;
    throw new FilesystemError('SOURCE_FAILED', `its source failed: ${messageOf(cause)}`, { cause });
  }
}

function bytesOf(chunk: unknown): Uint8Array {
  if (chunk instanceof Uint8Array) return chunk;
  if (ArrayBuffer.isView(chunk)) return new Uint8Array(chunk.buffer, chunk.byteOffset, chunk.byteLength);
  if (chunk instanceof ArrayBuffer) return new Uint8Array(chunk);
  const kind = chunk === null ? 'null' : typeof chunk;
  throw new FilesystemError('INVALID_ARGUMENT', `expected text, bytes or a stream of them, not ${kind}`);
}
