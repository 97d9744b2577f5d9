import { shown } from '@crossmount/etl-io';
import { invalid } from '@crossmount/filesystem/support';
import type { EngineFailure } from '../engine/failure.js';
import { foldCase, quotedName, quotedText } from '../engine/spelling.js';
import type { Syntax, TableReference } from './syntax.js';

/** The user's SQL. Each of its sources becomes a view of the same name, so DuckDB's messages have the user's names. */
export class Statement {
  /** As DuckDB gets it: with an alias such as `orders` after `'orders.csv'`, where the query uses that. */
  readonly sql: string;
  /** The quoted names that stand for files or tables. */
  readonly quotedNames: string[];
  /** It may use any column of its sources. */
  readonly takesAll: boolean;
  readonly #bytes: Buffer;
  readonly #insertions: { position: number; text: Buffer }[] = [];
  readonly #columnNames: Set<string>;

  /** `given` are the names of the tables that need no quotes. */
  constructor(
    text: string,
    readonly syntax: Syntax,
    given: readonly string[],
  ) {
    this.#bytes = Buffer.from(text);
    const taken = new Set([...given.map(foldCase), ...syntax.commonTables]);
    const quoted = syntax.tables.filter(
      ({ name, position }) =>
        !taken.has(foldCase(name)) && /^(?:['"$]|e')/i.test(this.#bytes.toString('latin1', position, position + 2)),
    );
    this.quotedNames = [...new Set(quoted.map(({ name }) => name))];
    requireDistinct(this.quotedNames);

    const tableNames = new Set([...syntax.aliases, ...syntax.tables.map(({ name }) => foldCase(name))]);
    const bare = quoted.filter(({ alias }) => alias === undefined);
    const spelt = new Set(tableNames);
    for (const table of bare) {
      const alias = stemOf(table.name);
      const isFree = !spelt.has(alias) && bare.every(({ name }) => name === table.name || stemOf(name) !== alias);
      if (isFree && alias !== '' && syntax.words.has(alias)) this.#addAlias(table, alias, tableNames);
    }
    this.sql = this.#withInsertions();

    // A table's name stands for its whole row.
    this.takesAll = syntax.takesUnnamed || syntax.columnReferences.some((parts) => tableNames.has(parts.at(-1) ?? ''));
    // Of the columns `id` and `ID`, the second is called `ID_1`.
    this.#columnNames = new Set([...syntax.words].flatMap((word) => [word, word.replace(/_\d+$/, '')]));
  }

  readsTable(name: string): boolean {
    return this.syntax.tables.some((table) => foldCase(table.name) === foldCase(name));
  }

  /** False only for a column that it cannot be using. */
  readonly mayUse = (column: string): boolean => this.takesAll || this.#columnNames.has(foldCase(column));

  /** The place of a failure in the text as the user wrote it. */
  placeOf({ position }: EngineFailure): string | undefined {
    if (position === undefined) return undefined;
    let offset = position;
    for (const insertion of this.#insertions) if (offset > insertion.position) offset -= insertion.text.length;
    return offset < this.#bytes.length ? placeAfter(this.#bytes.toString('utf8', 0, offset)) : undefined;
  }

  #addAlias({ name, position }: TableReference, alias: string, tableNames: Set<string>): void {
    for (const spelling of [quotedText(name), quotedName(name)].map((text) => Buffer.from(text))) {
      const end = position + spelling.length;
      if (!this.#bytes.subarray(position, end).equals(spelling)) continue;
      this.#insertions.push({ position: end, text: Buffer.from(` as ${quotedName(alias)} `) });
      tableNames.add(alias);
    }
  }

  #withInsertions(): string {
    const insertions = this.#insertions.sort((one, other) => one.position - other.position);
    const pieces = insertions.flatMap(({ position, text }, index) => [
      this.#bytes.subarray(insertions[index - 1]?.position, position),
      text,
    ]);
    return Buffer.concat([...pieces, this.#bytes.subarray(insertions.at(-1)?.position)]).toString();
  }
}

export function placeAfter(text: string): string {
  const lines = text.split('\n');
  return `line ${lines.length}, column ${[...(lines.at(-1) as string)].length + 1}`;
}

/** The last part of a path, up to its first dot. */
const stemOf = (name: string): string => foldCase(/([^/.]*)[^/]*\/?$/.exec(name)?.[1] ?? '');

function requireDistinct(names: readonly string[]): void {
  const twins = names.filter((name) => names.some((other) => other !== name && foldCase(other) === foldCase(name)));
  if (twins.length > 0)
    throw invalid(
      `${twins.map(shown).join(' and ')} differ only in case, which SQL does not tell apart; name them in tables (--source)`,
    );
}
