import { createHash } from 'node:crypto';

type Chunks = AsyncIterable<Uint8Array>;

/** SHA-256, in base64url. */
export class ContentHash {
  size = 0;
  readonly #hash = createHash('sha256');

  static async of(chunks: Chunks): Promise<string> {
    const hash = new ContentHash();
    for await (const chunk of chunks) hash.#add(chunk);
    return hash.digest();
  }

  /** The same chunks, and then an error unless they had this hash. */
  static async *checked(chunks: Chunks, expected: string, mismatch: () => Error): Chunks {
    const hash = new ContentHash();
    yield* hash.through(chunks);
    if (hash.digest() !== expected) throw mismatch();
  }

  /** The same chunks, each of which is added on its way. */
  async *through(chunks: Chunks | Iterable<Uint8Array>): Chunks {
    for await (const chunk of chunks) yield this.#add(chunk);
  }

  digest(): string {
    return this.#hash.digest('base64url');
  }

  #add(chunk: Uint8Array): Uint8Array {
    this.#hash.update(chunk);
    this.size += chunk.length;
    return chunk;
  }
}
