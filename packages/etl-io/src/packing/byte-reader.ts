import { asBuffer } from '../support/bytes.js';

/** Reads a stream by counts of bytes. */
export class ByteReader {
  /** The bytes that have been passed. */
  position = 0;
  readonly #chunks: AsyncIterator<Uint8Array>;
  #held: Buffer = Buffer.alloc(0);
  #hasEnded = false;

  constructor(chunks: AsyncIterable<Uint8Array>) {
    this.#chunks = chunks[Symbol.asyncIterator]();
  }

  /** What comes next, without passing it. It is shorter than `least` only at the end. */
  async peek(least = 1): Promise<Buffer> {
    const parts = this.#held.length > 0 ? [this.#held] : [];
    for (let size = this.#held.length; size < least && !this.#hasEnded;) {
      const next = await this.#chunks.next();
      if (next.done) this.#hasEnded = true;
      else size += parts[parts.push(asBuffer(next.value)) - 1]?.length ?? 0;
    }
    return (this.#held = parts.length === 1 ? (parts[0] as Buffer) : Buffer.concat(parts));
  }

  /** Passes bytes that `peek` has shown. */
  advance(count: number): void {
    this.#held = this.#held.subarray(count);
    this.position += count;
  }

  /** Gives fewer only at the end. */
  async take(count: number): Promise<Buffer> {
    const bytes = (await this.peek(count)).subarray(0, count);
    this.advance(bytes.length);
    return bytes;
  }

  /** The next piece, of no more than `most` bytes. It is empty only at the end. */
  async takeSome(most: number): Promise<Buffer> {
    return this.take(Math.min(most, (await this.peek()).length));
  }

  /** False if the stream ends first. */
  async skip(count: number): Promise<boolean> {
    for (let length; count > 0; count -= length) if ((length = (await this.takeSome(count)).length) === 0) return false;
    return true;
  }

  /** Passes any zeros, and tells whether something follows them. */
  async skipZeros(): Promise<boolean> {
    for (let bytes; (bytes = await this.peek()).length > 0;) {
      const index = bytes.findIndex((byte) => byte !== 0);
      this.advance(index < 0 ? bytes.length : index);
      if (index >= 0) return true;
    }
    return false;
  }

  async close(): Promise<void> {
    await this.#chunks.return?.();
  }
}
