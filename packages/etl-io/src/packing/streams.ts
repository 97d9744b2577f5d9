import { RowError } from '../contract/errors.js';
import { type Limits, requireExpansion } from '../contract/limits.js';
import { ByteReader } from './byte-reader.js';
import { compressionOf, MAGIC_LENGTH } from './magic.js';
import type { Compression } from './naming.js';

export const damaged = (compression: Compression, reason: string): RowError =>
  new RowError(`the ${compression} data is damaged or cut short: ${reason}`);

export const endsEarly = (compression: Compression): RowError => damaged(compression, 'it ends early');

export const otherDataFollows = (compression: Compression): RowError =>
  new RowError(`other data follows the ${compression} data, and cannot be read`);

/** Unpacks streams that follow one another. Only zeros, with which tapes are padded, may lie between and after them. */
export async function* unpackStreams(
  compression: Compression,
  chunks: AsyncIterable<Uint8Array>,
  limits: Limits,
  unpackOne: (reader: ByteReader) => AsyncIterable<Uint8Array>,
): AsyncGenerator<Uint8Array> {
  const reader = new ByteReader(chunks);
  let expanded = 0;
  try {
    while (await reader.skipZeros()) {
      if (compressionOf(await reader.peek(MAGIC_LENGTH)) !== compression) throw otherDataFollows(compression);
      for await (const chunk of unpackOne(reader)) {
        requireExpansion(limits, reader.position, (expanded += chunk.length));
        yield chunk;
      }
    }
  } finally {
    await reader.close();
  }
}
