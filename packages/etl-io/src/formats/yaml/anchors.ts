/** An item of a list that defines an anchor, with the earlier items that it refers to. */
interface Definition {
  text: string;
  order: number;
  needs: Definition[];
}

const ALIAS = /(?<=^|[\s[{,:])\*[^\s[\]{},]+/g;

/** Keeps the items of one document that later ones may refer to, so that each is parsed with only those it needs. */
export class Anchors {
  /** The characters that are kept. */
  size = 0;
  readonly #byName = new Map<string, Definition>();

  /** The items that have to come before this one, in their order. */
  textBefore(item: string): string {
    const needed = new Set(this.#needsOf(item));
    for (const { needs } of needed) for (const each of needs) needed.add(each);
    return [...needed]
      .sort((a, b) => a.order - b.order)
      .map(({ text }) => text)
      .join('');
  }

  define(names: readonly string[], item: string): void {
    if (names.length === 0) return;
    const definition = { text: item, order: this.size, needs: this.#needsOf(item) };
    for (const name of names) this.#byName.set(name, definition);
    this.size += item.length;
  }

  #needsOf(item: string): Definition[] {
    return (item.match(ALIAS) ?? []).flatMap((alias) => this.#byName.get(alias.slice(1)) ?? []);
  }
}
