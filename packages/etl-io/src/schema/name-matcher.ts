import { foldName, type Row } from '../contract/row.js';

/** How a row's names answer to a schema's. */
export interface NamePlan {
  keys: readonly string[];
  /** For each of the schema's columns, the row's name for it. */
  sources: (string | undefined)[];
  /** The row's other names. */
  extras: string[];
}

/** Pairs names that are the same, or else differ only in case, spaces, `_` and `-`. */
export class NameMatcher {
  readonly #folded: string[];
  #last: NamePlan;

  constructor(readonly wanted: readonly string[]) {
    this.#folded = wanted.map(foldName);
    this.#last = this.plan([]);
  }

  /** Rows mostly have the names of the row before, which is checked without building anything. */
  planOf(row: Row): NamePlan {
    const { keys } = this.#last;
    let index = 0;
    for (const key in row) if (key !== keys[index++]) index = Infinity;
    return index === keys.length ? this.#last : (this.#last = this.plan(Object.keys(row)));
  }

  plan(keys: readonly string[]): NamePlan {
    const unused = new Set(keys);
    const exact = this.wanted.map((name) => (unused.delete(name) ? name : undefined));
    const byFold = new Map<string, string>();
    if (exact.includes(undefined)) for (const key of [...unused].reverse()) byFold.set(foldName(key), key);
    const sources = exact.map((name, index) => {
      const similar = name === undefined ? byFold.get(this.#folded[index] as string) : undefined;
      return name ?? (similar !== undefined && unused.delete(similar) ? similar : undefined);
    });
    return { keys, sources, extras: [...unused] };
  }
}
