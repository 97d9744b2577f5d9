const KEY_BYTES = 16;
const ROWS_PER_BLOCK = 4096;

/**
 * A map from 128-bit digests in hex to a few bytes each. It holds 100,000 files in a few megabytes outside the
 * JavaScript heap, where a `Map` of objects would take ten times that.
 */
export class DigestTable {
  size = 0;
  readonly #rowBytes: number;
  readonly #blocks: Buffer[] = [];
  readonly #key = Buffer.alloc(KEY_BYTES);
  /** Open addressing. A slot holds a row's number plus one, or 0. */
  #slots = new Uint32Array(64);

  constructor(valueBytes = 0) {
    this.#rowBytes = KEY_BYTES + valueBytes;
  }

  /** A view of the value, which the caller may write to. */
  get(digest: string): Buffer | undefined {
    this.#key.write(digest, 'hex');
    const occupant = this.#slots[this.#slotOf(this.#key)];
    return occupant ? this.#row(occupant - 1).subarray(KEY_BYTES) : undefined;
  }

  /** Like `get`, after adding a zeroed value if there was none. */
  add(digest: string): Buffer {
    const found = this.get(digest);
    if (found) return found;
    if (this.size % ROWS_PER_BLOCK === 0) this.#blocks.push(Buffer.alloc(ROWS_PER_BLOCK * this.#rowBytes));
    const row = this.#row(this.size++);
    row.set(this.#key);
    this.#slots[this.#slotOf(this.#key)] = this.size;
    if (this.size * 2 > this.#slots.length) this.#grow();
    return row.subarray(KEY_BYTES);
  }

  *[Symbol.iterator](): Generator<[digest: string, value: Buffer]> {
    for (let index = 0; index < this.size; index++) {
      const row = this.#row(index);
      yield [row.toString('hex', 0, KEY_BYTES), row.subarray(KEY_BYTES)];
    }
  }

  #row(index: number): Buffer {
    const block = this.#blocks[Math.floor(index / ROWS_PER_BLOCK)];
    if (!block) throw new RangeError(`The table has no row ${index}`);
    const start = (index % ROWS_PER_BLOCK) * this.#rowBytes;
    return block.subarray(start, start + this.#rowBytes);
  }

  #slotOf(key: Buffer): number {
    const mask = this.#slots.length - 1;
    for (let slot = key.readUInt32LE() & mask; ; slot = (slot + 1) & mask) {
      const occupant = this.#slots[slot];
      if (!occupant || key.compare(this.#row(occupant - 1), 0, KEY_BYTES, 0, KEY_BYTES) === 0) return slot;
    }
  }

  #grow(): void {
    this.#slots = new Uint32Array(this.#slots.length * 2);
    for (let index = 0; index < this.size; index++) this.#slots[this.#slotOf(this.#row(index))] = index + 1;
  }
}
