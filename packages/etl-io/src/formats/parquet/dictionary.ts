import { copyBytes } from '../../support/bytes.js';
import { Numbers } from './run-lengths.js';

/** So that no file can be made whose values all share a slot. */
const SEED = (Math.random() * 2 ** 32) | 0;

function mixed(hash: number, word: number): number {
  const product = Math.imul(hash ^ word, 0x9e3779b1);
  return product ^ (product >>> 15);
}

/** The different values of a column chunk, by their bytes. A Map would need a string for each value that it is shown. */
export class Dictionary {
  view = new DataView(new ArrayBuffer(256));
  count = 0;
  /** Where each value starts, and the last one ends. */
  readonly #offsets = new Numbers();
  /** Pairs of a hash and a position from 1. They are never more than half full. */
  #slots = new Int32Array(64);

  constructor() {
    this.#offsets.push(0);
  }

  /** Where the value at a position starts, which is where the one before it ends. */
  offsetOf(position: number): number {
    return this.#offsets.at(position);
  }

  /** A new value gets the next position. */
  positionOf(source: DataView, start: number, end: number): number {
    let hash = SEED;
    let at = start;
    for (; at + 4 <= end; at += 4) hash = mixed(hash, source.getInt32(at, true));
    let rest = end - start;
    while (at < end) rest = (rest << 8) | source.getUint8(at++);
    hash = mixed(mixed(hash, rest), 0);
    const slots = this.#slots;
    const mask = slots.length - 2;
    let slot = hash & mask;
    for (let known; (known = slots[slot + 1] as number) > 0; slot = (slot + 2) & mask)
      if (slots[slot] === hash && this.#holds(known - 1, source, start, end)) return known - 1;
    this.#append(source, start, end);
    slots[slot] = hash;
    slots[slot + 1] = ++this.count;
    if (4 * this.count > slots.length) this.#spread();
    return this.count - 1;
  }

  #holds(position: number, source: DataView, start: number, end: number): boolean {
    const { view } = this;
    let own = this.offsetOf(position);
    if (this.offsetOf(position + 1) - own !== end - start) return false;
    let at = start;
    for (; at + 4 <= end; at += 4, own += 4) if (view.getInt32(own, true) !== source.getInt32(at, true)) return false;
    while (at < end) if (view.getUint8(own++) !== source.getUint8(at++)) return false;
    return true;
  }

  #append(source: DataView, start: number, end: number): void {
    const from = this.offsetOf(this.count);
    const to = from + end - start;
    if (to > this.view.byteLength) {
      const larger = new DataView(new ArrayBuffer(2 * to));
      copyBytes(this.view, 0, from, larger, 0);
      this.view = larger;
    }
    copyBytes(source, start, end, this.view, from);
    this.#offsets.push(to);
  }

  #spread(): void {
    const [old, slots] = [this.#slots, new Int32Array(4 * this.#slots.length)];
    const mask = slots.length - 2;
    for (let from = 0; from < old.length; from += 2) {
      if (old[from + 1] === 0) continue;
      let slot = (old[from] as number) & mask;
      while (slots[slot + 1] !== 0) slot = (slot + 2) & mask;
      slots[slot] = old[from] as number;
      slots[slot + 1] = old[from + 1] as number;
    }
    this.#slots = slots;
  }
}
