import { FilesystemError } from '@crossmount/filesystem';
import { ignore, messageOf } from '@crossmount/filesystem/support';
import type { Transform } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { createGunzip, createGzip } from 'node:zlib';
import { RowError } from '../contract/errors.js';
import { type Limits, requireExpansion } from '../contract/limits.js';

const chunkSize = 64 * 1024;

/** A failure of the source is thrown as it is. */
async function* through(chunks: AsyncIterable<Uint8Array>, stream: Transform): AsyncGenerator<Buffer> {
  pipeline(chunks, stream).catch(ignore);
  yield* stream as AsyncIterable<Buffer>;
}

export const gzip = (chunks: AsyncIterable<Uint8Array>): AsyncIterable<Uint8Array> =>
  through(chunks, createGzip({ chunkSize }));

export async function* gunzip(chunks: AsyncIterable<Uint8Array>, limits: Limits): AsyncGenerator<Uint8Array> {
  const stream = createGunzip({ chunkSize });
  let [fed, lastNonZero, expanded] = [0, 0, 0];
  async function* counted(): AsyncGenerator<Uint8Array> {
    for await (const chunk of chunks) {
      const index = chunk.findLastIndex((byte) => byte !== 0);
      if (index >= 0) lastNonZero = fed + index + 1;
      fed += chunk.length;
      yield chunk;
    }
  }
  try {
    for await (const chunk of through(counted(), stream)) {
      requireExpansion(limits, stream.bytesWritten, (expanded += chunk.length));
      yield chunk;
    }
  } catch (cause) {
    if (cause instanceof FilesystemError || !String((cause as NodeJS.ErrnoException).code).startsWith('Z_'))
      throw cause;
    throw new RowError(`the gzip data is damaged or cut short: ${messageOf(cause)}`, { cause });
  }
  // zlib ends without a word at a zero byte after the packed data, whatever follows that.
  if (lastNonZero > stream.bytesWritten) throw new RowError('other data follows the gzip data, and cannot be read');
}
