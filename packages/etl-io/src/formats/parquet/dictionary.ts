import type { Stored } from './encode-value.js';

/** The different values of a column chunk. It grows page by page, whereas hyparquet-writer's needs the whole chunk. */
export class Dictionary {
  readonly #positions = new Map<Stored, number>();
  #isOpen = true;

  values(): Stored[] {
    return [...this.#positions.keys()];
  }

  /** Where a page's values are in it. Once a page would gain nothing, or cannot use it, there is no more answer. */
  positionsOf(values: readonly Stored[]): number[] | undefined {
    const [first] = values;
    if (!this.#isOpen || first === undefined || typeof first === 'boolean' || first instanceof Uint8Array)
      return undefined;
    const before = this.#positions.size;
    const most = before + values.length / 2;
    const found: number[] = [];
    for (const value of values) {
      let position = this.#positions.get(value);
      if (position === undefined) this.#positions.set(value, (position = this.#positions.size));
      // To a Map, -0 is 0.
      if (this.#positions.size > most || Object.is(value, -0)) return this.#close(before);
      found.push(position);
    }
    return found;
  }

  #close(size: number): undefined {
    for (const unused of this.values().slice(size)) this.#positions.delete(unused);
    this.#isOpen = false;
  }
}
