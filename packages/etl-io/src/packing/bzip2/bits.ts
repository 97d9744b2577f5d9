import { endsEarly } from '../streams.js';

/** Reads bits, the highest of each byte first. */
export class Bits {
  constructor(
    private readonly bytes: Uint8Array,
    public position: number,
  ) {}

  /** Up to 24 bits, without passing them. Past the end they are zeros. */
  peek(count: number): number {
    const { bytes, position } = this;
    const at = position >>> 3;
    const word =
      ((bytes[at] ?? 0) << 24) | ((bytes[at + 1] ?? 0) << 16) | ((bytes[at + 2] ?? 0) << 8) | (bytes[at + 3] ?? 0);
    return (word << (position & 7)) >>> (32 - count);
  }

  skip(count: number): void {
    if ((this.position += count) > this.bytes.length * 8) throw endsEarly('bzip2');
  }

  read(count: number): number {
    const value = this.peek(count);
    this.skip(count);
    return value;
  }

  read32(): number {
    return (this.read(16) << 16) | this.read(16);
  }
}
