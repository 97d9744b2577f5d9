import type { Compression } from './naming.js';

/** The bytes from which a compression is told. */
export const MAGIC_LENGTH = 10;

const MAGIC: [Compression, RegExp][] = [
  ['gzip', /^1f8b08/],
  // pzstd starts with a frame that is to be skipped.
  ['zstd', /^(?:28b52ffd|5.2a4d18)/],
  ['bzip2', /^425a683[1-9](?:314159265359|177245385090)/],
  ['xz', /^fd377a585a00/],
];

export function compressionOf(start: Uint8Array): Compression | undefined {
  const hex = Buffer.from(start.subarray(0, MAGIC_LENGTH)).toString('hex');
  return MAGIC.find(([, magic]) => magic.test(hex))?.[0];
}
