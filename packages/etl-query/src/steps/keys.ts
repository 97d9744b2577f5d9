import { type Column, lengthOf, listed, type RowBatch, shown, type Vector, vectorOf } from '@crossmount/etl-io';
import { invalid } from '@crossmount/filesystem/support';

/** One of a row's columns, or several. */
export type Keys<R> = (keyof R & string) | readonly (keyof R & string)[];

export function namesOf(call: string, keys: unknown): readonly string[] {
  const names: unknown[] = [keys].flat();
  if (names.every((name) => typeof name === 'string')) return names;
  throw invalid(`${call} takes a column's name or a list of names, not ${shown(keys)}`);
}

/** Takes the columns that a step works by from each batch. A misspelt one would pass for a column of nulls. */
export class KeyColumns {
  readonly #unseen: Set<string>;
  #available: readonly string[] | undefined;

  constructor(names: readonly string[]) {
    this.#unseen = new Set(names);
  }

  /** A column's values, and any told type under another name. */
  take(batch: RowBatch, name: string, as: string): { values: Vector; told: Column[] } {
    if (lengthOf(batch) > 0) this.#available ??= Object.keys(batch.rows[0] ?? {});
    if (this.#unseen.has(name) && batch.rows.some((row) => Object.hasOwn(row, name))) this.#unseen.delete(name);
    const told = batch.schema?.columns.filter((column) => column.name === name) ?? [];
    return { values: vectorOf(batch, name), told: told.map((column) => ({ ...column, name: as })) };
  }

  requireSeen(): void {
    if (this.#available && this.#unseen.size > 0)
      throw invalid(`no row has a column ${listed([...this.#unseen])}. Available: ${listed(this.#available)}`);
  }
}
