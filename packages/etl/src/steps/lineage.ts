import {
  type Column,
  factsOf,
  keepJsonText,
  keptJsonTexts,
  type RowFacts,
  type Schema,
  type SourcePlace,
  withFacts,
} from '@crossmount/etl-io';
import type { Batches } from '../contract/parts.js';
import type { Fields } from '../values/fields.js';

/** The facts of a step's rows from those of the rows that it is given. */
export type Retype = (facts: RowFacts) => RowFacts;

/** A row on its way into a step. */
export interface Origin {
  row: unknown;
  /** Its values before the step could change them, while those are still compared. */
  values: Fields | undefined;
  facts: RowFacts | undefined;
  index: number;
}

export const placeOf = ({ facts, index }: Origin): SourcePlace | undefined => facts?.placeOf?.(index);

/** The columns of the input that a column of the output has been equal to in every row. */
interface Trail {
  sources: string[];
  /** A null is no sign of where it came from. */
  hasValue: boolean;
}

/** Where each row that is held to be given out came from. */
interface Held {
  facts: (RowFacts | undefined)[];
  indexes: number[];
  /** The JSON texts of the rows that went in, and the rows that came of each. */
  json: [texts: ReadonlyMap<string, string>, output: Fields][];
}

const noneHeld = (): Held => ({ facts: [], indexes: [], json: [] });

/** As many as a sink looks at to settle its columns. It checks the later rows against the types itself. */
const COMPARED_ROWS = 10_000;
const TOLD = new WeakMap<object, readonly Column[]>();

const isObject = (value: unknown): value is Fields => typeof value === 'object' && value !== null;

/** Tells the types of the columns that a step has added to a row which it gives out. */
export function tellColumns(row: object, columns: readonly Column[]): void {
  TOLD.set(row, columns);
}

/**
 * Carries types, JSON texts and places through a step that works row by row. Unless the step can `retype`, a column
 * keeps its type if its values are the very ones that came in, under whatever name.
 */
export class Lineage {
  readonly #trails = new Map<string, Trail>();
  readonly #told = new Map<string, Column>();
  #facts: RowFacts | undefined;
  #index = 0;
  #compared = 0;
  #held = noneHeld();
  #known: { from: RowFacts | undefined; compared: number; facts: RowFacts } | undefined;

  constructor(private readonly retype: Retype | undefined) {}

  /** The same batches. Each of their rows must be given to `enter`, in turn or with its index, before the next batch is taken. */
  async *watch<R>(batches: Batches<R>): Batches<R> {
    for await (const rows of batches) {
      [this.#facts, this.#index] = [factsOf(rows), 0];
      yield rows;
    }
  }

  enter(row: unknown, index = this.#index++): Origin {
    const isCompared = !this.retype && this.#compared < COMPARED_ROWS && this.#facts?.schema && isObject(row);
    return { row, values: isCompared ? { ...row } : undefined, facts: this.#facts, index };
  }

  /** Notes that the rows of `out` from `start` on came from `origin`. */
  leave(origin: Origin, out: readonly unknown[], start: number): void {
    for (let index = start; index < out.length; index++) {
      this.#held.facts[index] = origin.facts;
      this.#held.indexes[index] = origin.index;
      const row = out[index];
      if (this.retype || !isObject(row)) continue;
      const texts = row !== origin.row && isObject(origin.row) && keptJsonTexts(origin.row);
      if (texts) this.#held.json.push([texts, row]);
      if (this.#compared >= COMPARED_ROWS) continue;
      this.#compared++;
      for (const column of TOLD.get(row) ?? []) this.#told.set(column.name, column);
      if (origin.values) this.#compare(origin.values, row);
    }
  }

  /** Gives `out` its facts, and starts on the next list. */
  describe<R>(out: R[]): R[] {
    const { facts, indexes, json } = this.#held;
    this.#held = noneHeld();
    if (out.length === 0) return out;
    // Only now have all of the list's rows shown which column went where.
    for (const [texts, output] of json) this.#passJsonTexts(texts, output);
    const fromText = facts[0]?.fromText && { fromText: facts[0].fromText };
    return withFacts(out, { ...this.#factsFrom(facts[0]), ...fromText, placeOf: placesAt(facts, indexes) });
  }

  #compare(before: Fields, after: Fields): void {
    for (const name of Object.keys(after)) {
      const value = after[name] ?? null;
      let trail = this.#trails.get(name);
      if (!trail) this.#trails.set(name, (trail = { sources: candidates(name, before, after), hasValue: false }));
      const isPassed = (source: string): boolean =>
        Object.is(before[source] ?? null, value) || (value === null && source === name);
      if (!trail.sources.every(isPassed)) trail.sources = trail.sources.filter(isPassed);
      trail.hasValue ||= value !== null;
    }
  }

  #sourceOf(name: string): string | undefined {
    const { sources = [], hasValue = false } = this.#trails.get(name) ?? {};
    return sources[0] === name || hasValue ? sources[0] : undefined;
  }

  /** A text counts only while its value is unchanged, so it does no harm beside a value that was replaced. */
  #passJsonTexts(texts: ReadonlyMap<string, string>, output: Fields): void {
    for (const name of Object.keys(output)) {
      const text = texts.get(this.#sourceOf(name) ?? name);
      if (text !== undefined && !keptJsonTexts(output)?.has(name)) keepJsonText(output, name, text);
    }
  }

  #factsFrom(from: RowFacts | undefined): RowFacts {
    const known = this.#known;
    const isSame = known && known.from?.schema === from?.schema && known.from?.columns === from?.columns;
    if (isSame && known.compared === this.#compared) return known.facts;
    const facts = this.retype?.(from ?? {}) ?? { schema: this.#passedTypes(from?.schema) };
    this.#known = { from, compared: this.#compared, facts };
    return facts;
  }

  #passedTypes(input: Schema | undefined): Schema | undefined {
    const types = new Map<string | undefined, Column>(input?.columns.map((column) => [column.name, column]));
    const columns = new Map<string, Column>();
    for (const name of this.#trails.keys()) {
      const type = types.get(this.#sourceOf(name));
      if (type) columns.set(name, { ...type, name, nullable: true });
    }
    for (const [name, column] of this.#told) columns.set(name, column);
    return columns.size > 0 ? { columns: [...columns.values()] } : undefined;
  }
}

/** Its own name comes first. Small numbers are often equal by chance, so they count only as moved, not as copied. */
function candidates(name: string, before: Fields, after: Fields): string[] {
  const isCommon = (value: unknown): boolean => typeof value === 'number' || typeof value === 'boolean';
  const others = Object.keys(before).filter(
    (other) => other !== name && !(isCommon(before[other]) && Object.is(before[other], after[other])),
  );
  return Object.hasOwn(before, name) ? [name, ...others] : others;
}

/** The places of rows that were each at an index of a list with some facts. */
const placesAt =
  (facts: readonly (RowFacts | undefined)[], indexes: readonly number[]): RowFacts['placeOf'] =>
  (index) =>
    facts[index]?.placeOf?.(indexes[index] as number) ?? {};
