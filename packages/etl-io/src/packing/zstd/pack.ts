import { Zstd } from '@hpcc-js/wasm-zstd';
import xxhash from 'xxhash-wasm';

/** The most that is given at once, which the package's buffer is sure to have room for. */
const BLOCK = 128 * 1024;
/** The place of a frame's flags, and one of them. */
const [FLAGS, HAS_CHECKSUM] = [4, 0x04];

/** The package keeps one stream's state for the whole process, in a private field. Its version is pinned for this. */
interface Internals {
  _zstdClass: new () => { delete(): void };
}

/** One frame. The package cannot be asked for a checksum, without which damage would pass unseen, so it is added. */
export async function* zstd(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  const hash = (await xxhash()).create64();
  const shared = await Zstd.load();
  const state = new (shared as unknown as Internals)._zstdClass();
  const packer = Object.create(shared, { _zstd: { value: state } }) as Zstd;
  let hasStarted = false;
  function* flagged(packed: Uint8Array): Generator<Uint8Array> {
    if (packed.length === 0) return;
    if (!hasStarted) packed[FLAGS] = (packed[FLAGS] as number) | HAS_CHECKSUM;
    hasStarted = true;
    yield packed;
  }
  try {
    // An empty file is a frame too.
    yield* flagged(packer.compressChunk(new Uint8Array()));
    for await (const chunk of chunks) {
      for (let start = 0; start < chunk.length; start += BLOCK) {
        const piece = chunk.subarray(start, start + BLOCK);
        hash.update(piece);
        yield* flagged(packer.compressChunk(piece));
      }
    }
    yield* flagged(packer.compressEnd());
    const checksum = Buffer.alloc(4);
    checksum.writeUInt32LE(Number(BigInt.asUintN(32, hash.digest())));
    yield checksum;
  } finally {
    state.delete();
  }
}
