import { unsupported } from '@crossmount/filesystem/support';
import { RowError } from '../../contract/errors.js';
import type { Limits } from '../../contract/limits.js';
import { damaged, endsEarly, unpackStreams } from '../streams.js';
import { loadLibzstd } from './library.js';

const CAPACITY = 128 * 1024;
/** Where a `ZSTD_inBuffer` or a `ZSTD_outBuffer` has its count of used bytes, and its length. */
const [USED, DESCRIPTOR] = [8, 12];
const [WINDOW_TOO_LARGE, WRONG_CHECKSUM, WRONG_DICTIONARY] = [16, 22, 32];

export async function* unzstd(chunks: AsyncIterable<Uint8Array>, limits: Limits): AsyncGenerator<Uint8Array> {
  const library = await loadLibzstd();
  const context = library.ZSTD_createDCtx();
  // Each has its bytes right after it.
  const [input, output] = [library.malloc(DESCRIPTOR + CAPACITY), library.malloc(DESCRIPTOR + CAPACITY)];
  const describe = (buffer: number, size: number): void =>
    new Uint32Array(library.memory.buffer, buffer).set([buffer + DESCRIPTOR, size, 0]);
  const usedOf = (buffer: number): number => new DataView(library.memory.buffer).getUint32(buffer + USED, true);

  yield* unpackStreams('zstd', chunks, limits, async function* (reader) {
    for (let result; result !== 0;) {
      const bytes = (await reader.peek()).subarray(0, CAPACITY);
      new Uint8Array(library.memory.buffer).set(bytes, input + DESCRIPTOR);
      describe(input, bytes.length);
      describe(output, CAPACITY);
      result = library.ZSTD_decompressStream(context, output, input);
      if (result < 0) throw failureOf(-result);
      reader.advance(usedOf(input));
      if (usedOf(output) > 0) yield new Uint8Array(library.memory.buffer, output + DESCRIPTOR, usedOf(output)).slice();
      else if (bytes.length === 0 && result !== 0) throw endsEarly('zstd');
    }
  });
}

function failureOf(code: number): Error {
  if (code === WINDOW_TOO_LARGE) {
    const problem = 'the zstd data needs a window of more than 128 MiB; unpack it first, with zstd -d --long=31';
    return new RowError(problem, { code: 'LIMIT_EXCEEDED' });
  }
  if (code === WRONG_DICTIONARY)
    return unsupported('the zstd data needs a dictionary; unpack it first, with zstd -d -D DICTIONARY');
  return damaged('zstd', code === WRONG_CHECKSUM ? 'it fails its checksum' : 'a block cannot be read');
}
