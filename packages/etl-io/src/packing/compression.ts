import { unsupported } from '@crossmount/filesystem/support';
import { RowError } from '../contract/errors.js';
import type { Limits } from '../contract/limits.js';
import { peekBytes, release } from '../support/peek.js';
import { compressionOf, MAGIC_LENGTH } from './magic.js';
import type { Compression } from './naming.js';

type Chunks = AsyncIterable<Uint8Array>;

interface Codec {
  unpacker: () => Promise<(chunks: Chunks, limits: Limits) => Chunks>;
  packer?: () => Promise<(chunks: Chunks) => Chunks>;
}

const CODECS: Record<Compression, Codec> = {
  gzip: {
    unpacker: async () => (await import('./gzip.js')).gunzip,
    packer: async () => (await import('./gzip.js')).gzip,
  },
  zstd: {
    unpacker: async () => (await import('./zstd/unpack.js')).unzstd,
    packer: async () => (await import('./zstd/pack.js')).zstd,
  },
  bzip2: {
    unpacker: async () => (await import('./bzip2/stream.js')).bunzip2,
  },
  xz: { unpacker: async () => (await import('./xz.js')).unxz },
};

/** Unpacks by the first bytes, whatever the file is `named`. Bytes that are not packed pass as they are. */
export async function* decompress(chunks: Chunks, limits: Limits, named?: Compression): AsyncGenerator<Uint8Array> {
  const { start, all } = await peekBytes(chunks, MAGIC_LENGTH);
  try {
    const found = compressionOf(start);
    if (found) yield* (await CODECS[found].unpacker())(all, limits);
    // Browsers and servers unpack gzip on the way, and leave the name.
    else if (!named || named === 'gzip') yield* all;
    else {
      // A failure to read the start is thrown here.
      await all[Symbol.asyncIterator]().next();
      throw new RowError(`it does not start as ${named} data does, so it is damaged, cut short or wrongly named`);
    }
  } finally {
    await release(all);
  }
}

/** What packs a stream. A compression that is only read is refused at once. */
export function compressor(compression: Compression | undefined): (chunks: Chunks) => Chunks {
  if (!compression) return (chunks) => chunks;
  const packer = CODECS[compression].packer;
  if (!packer) throw unsupported(`${compression} is only read; write .zst or .gz instead`);
  return async function* (chunks) {
    yield* (await packer())(chunks);
  };
}
