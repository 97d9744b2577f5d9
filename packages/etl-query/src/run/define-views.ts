import type { Engine } from '../engine/engine.js';
import { EngineFailure } from '../engine/failure.js';
import type { QueryParams } from '../engine/params.js';
import { foldCase } from '../engine/spelling.js';
import type { View } from '../staging/view.js';
import type { Statement } from '../statement/statement.js';

/**
 * Defines the sources' views. A column with no values gets no type, so that it can be summed, and turns no other column
 * into text. It gives the indexes of the result's columns that are just such a column, which DuckDB would call integers.
 */
export async function defineViews(
  engine: Engine,
  views: readonly View[],
  { sql, syntax }: Statement,
  params: QueryParams,
): Promise<Set<number>> {
  for (const view of views) await engine.run(view.definition());
  const blank = views.filter(({ hasBlanks }) => hasBlanks);
  if (blank.length === 0) return new Set();

  const typesWith = async (
    blankType: string | undefined,
    supposed: readonly string[],
  ): Promise<string[] | undefined> => {
    for (const view of blank) await engine.run(view.definition(blankType, supposed));
    return engine.typesOf(sql, params).catch((error: unknown) => {
      if (error instanceof EngineFailure) return undefined;
      throw error;
    });
  };
  const known = new Set(views.flatMap(({ columns }) => columns.map(({ alias }) => foldCase(alias))));
  const named = syntax.columnReferences.flatMap((parts) =>
    parts.slice(-1).filter((name) => parts.length > 1 || !known.has(name)),
  );
  for (const supposed of [[], [...new Set([...named, ...syntax.usingColumns])]]) {
    const marked = await typesWith('UUID', supposed);
    const untyped = await typesWith(undefined, supposed);
    if (untyped)
      return new Set([...untyped.keys()].filter((at) => untyped[at] === 'INTEGER' && marked?.[at] === 'UUID'));
    // Some functions cannot choose among their forms for a null with no type.
    if (await typesWith('VARCHAR', supposed)) break;
  }
  return new Set();
}
