import { type SideName, SIDES } from '../options.js';
import type { Key, Version } from '../side/fingerprints.js';

export type Pair = Record<SideName, Version>;

/** What one transaction did to the pairs. */
export interface PairChanges {
  paired: Pair[];
  parted: Pair[];
}

export type StoredPair = [string, string, string, string, string, string];

export const storedPair = ({ local, external }: Pair): StoredPair => [
  local.key,
  local.hash,
  local.columns,
  external.key,
  external.hash,
  external.columns,
];

export const restoredPair = (stored: StoredPair): Pair => ({
  local: { key: stored[0], hash: stored[1], columns: stored[2] },
  external: { key: stored[3], hash: stored[4], columns: stored[5] },
});

export const pairOf = (side: SideName, own: Version, other: Version): Pair =>
  side === 'local' ? { local: own, external: other } : { local: other, external: own };

/** Which local row is which external row. A row is in one pair at most. */
export class Pairs implements Iterable<Pair> {
  readonly #byKey = { local: new Map<Key, Pair>(), external: new Map<Key, Pair>() };

  get size(): number {
    return this.#byKey.local.size;
  }

  [Symbol.iterator](): Iterator<Pair> {
    return this.#byKey.local.values();
  }

  get(side: SideName, key: Key): Pair | undefined {
    return this.#byKey[side].get(key);
  }

  /** Replaces any pair that either row was in. */
  set(pair: Pair): void {
    for (const side of SIDES) {
      const former = this.get(side, pair[side].key);
      if (former) this.part(former);
    }
    for (const side of SIDES) this.#byKey[side].set(pair[side].key, pair);
  }

  /** Does nothing if the two rows are no longer each other's. */
  part(pair: Pair): void {
    if (this.get('local', pair.local.key)?.external.key !== pair.external.key) return;
    for (const side of SIDES) this.#byKey[side].delete(pair[side].key);
  }

  apply({ paired, parted }: PairChanges): void {
    for (const pair of parted) this.part(pair);
    for (const pair of paired) this.set(pair);
  }
}
