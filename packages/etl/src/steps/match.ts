import { type AnySchema, matchedFacts, type MatchOptions, type RowFacts, rowMatcher } from '@crossmount/etl-io';
import type { Batches, Part, PartContext, Step } from '../contract/parts.js';
import { map } from './map.js';

/** The rows from which `match` tells how values are spelt. */
const LEARNT_ROWS = 50_000;

export function match(
  schema: AnySchema,
  { label = 'match', before, after, ...options }: MatchOptions & Part = {},
): Step<unknown, unknown> {
  // A Standard Schema may give anything, so its rows are compared like those of any function.
  const retyping = '~standard' in schema ? {} : { always: (facts: RowFacts) => matchedFacts(schema, facts) };
  const open = (context: PartContext): ((batches: Batches<unknown>) => Batches<unknown>) => {
    const matcher = rowMatcher(schema, { ...options, onWarning: context.log.warn });
    let learnt = 0;
    async function* learning(batches: Batches<unknown>): AsyncGenerator<readonly unknown[]> {
      for await (const rows of batches) {
        if (learnt < LEARNT_ROWS) matcher.learn(rows as object[]);
        learnt += rows.length;
        yield rows;
      }
    }
    const convert = map((row: unknown) => matcher.match(row as object), {}, retyping).open(context);
    return (batches) => convert(learning(batches));
  };
  return { label, before, after, open, describe: retyping.always };
}
