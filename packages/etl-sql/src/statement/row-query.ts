import { PipelineError, type RunContext } from '@crossmount/etl';
import { invalid, requireOptions } from '@crossmount/filesystem/support';
import { shown } from '../support/errors.js';
import { requireImmediate } from '../support/immediate.js';
import { isRow } from '../support/rows.js';
import type { DialectName } from './dialects.js';
import { type BoundStatement, type SqlParams, Statement } from './statement.js';

/** A query, and the rows that it is for. Without `when`, it takes every row that no earlier case took. */
export interface SqlCase<R> {
  when?: (row: R, context: RunContext) => unknown;
  query: string;
  /** The values to bind. Default: the row itself, so that `:name` is its column `name`. */
  params?: (row: R, context: RunContext) => SqlParams;
}

/** The SQL to run for a row: one statement, or a list of cases, of which the first that matches the row is run. */
export type RowQuery<R> = string | SqlCase<R> | readonly SqlCase<R>[];

export function casesOf<R>(query: RowQuery<R>): readonly SqlCase<R>[] {
  const cases = (typeof query === 'string' ? [{ query }] : [query].flat()) as (SqlCase<R> | undefined)[];
  if (cases.length === 0 || !cases.every((each): each is SqlCase<R> => typeof each?.query === 'string'))
    throw invalid(`expected SQL, or a list of { when, query }, not ${shown(query)}`);
  for (const each of cases) requireOptions('a case', each, { when: 'function', query: 'string', params: 'function' });
  return cases;
}

const SHOWN_COLUMNS = 20;

/**
 * Gives each row's statement, or `undefined` if no case takes the row. A parameter that no row has fails the run before
 * it publishes, whatever `onError` says.
 */
export function caseBinder<R>(
  cases: readonly SqlCase<R>[],
  dialect: DialectName,
  context: RunContext,
): (row: R) => BoundStatement | undefined {
  const parsed = cases.map((each) => {
    const statement = new Statement(each.query, dialect);
    return { ...each, statement, unmet: new Set(statement.names), first: undefined as string[] | undefined };
  });
  context.addHook('after_transform', () => {
    for (const { unmet, first } of parsed) if (first && unmet.size > 0) throw misspelt([...unmet], first);
  });
  return (row) => {
    const chosen = parsed.find(({ when }) => !when || requireImmediate('when', when(row, context)));
    if (!chosen) return undefined;
    const params = chosen.params ? requireImmediate('params', chosen.params(row, context)) : (row as SqlParams);
    if (chosen.unmet.size > 0 && isRow(params)) {
      chosen.first ??= Object.keys(params);
      for (const name of chosen.unmet) if (name in params) chosen.unmet.delete(name);
    }
    return chosen.statement.bind(params);
  };
}

function misspelt(unmet: string[], first: string[]): PipelineError {
  const known = first.slice(0, SHOWN_COLUMNS).map(shown).join(', ') || 'no column';
  return new PipelineError(`no row has a value for the parameter :${unmet.join(' or :')}; the first row has ${known}`);
}
