import { ignore, type OptionKinds } from '@crossmount/filesystem/support';
import type { Awaitable } from '../contract/awaitable.js';
import { PipelineError } from '../contract/errors.js';
import type { Step } from '../contract/parts.js';
import type { RunContext } from '../contract/run-context.js';
import type { Fields } from '../values/fields.js';
import { shown } from '../values/shown.js';
import { map } from './map.js';
import type { Retyping, RowStepOptions } from './row-step.js';

/** Options of a step that names columns. */
export interface ColumnOptions {
  /**
   * Allows a named column to be missing from every row. By default such a column is assumed to be misspelt, and fails
   * the run.
   */
  optional?: boolean;
}

export const COLUMN_OPTIONS: OptionKinds<ColumnOptions> = { optional: 'boolean' };

/** Is told of each row, or object within one, and of the columns that are looked for there, which are the keys of `wanted`. */
export type ColumnWatch = (row: Fields, wanted: object) => void;

const SHOWN_COLUMNS = 20;

/** A `map` that fails the run before it publishes if a column was looked for and never found. Single rows may lack it. */
export function watchingColumns(
  convert: (row: unknown, watch: ColumnWatch, context: RunContext) => Awaitable<unknown>,
  { optional, ...options }: RowStepOptions & ColumnOptions,
  retyping: Retyping,
): Step<unknown, unknown> {
  const mapWith = (watch: ColumnWatch): Step<unknown, unknown> =>
    map((row, context) => convert(row, watch, context), options, retyping);
  const unwatched = mapWith(ignore);
  if (optional) return unwatched;
  return {
    ...unwatched,
    open(context) {
      const levels = new Map<object, { unmet: Set<string>; first: string[] }>();
      context.addHook('after_transform', () => {
        for (const { unmet, first } of levels.values())
          if (unmet.size > 0) throw Object.assign(misspelt([...unmet], first), { step: options.label });
      });
      return mapWith((row, wanted) => {
        let level = levels.get(wanted);
        if (!level) levels.set(wanted, (level = { unmet: new Set(Object.keys(wanted)), first: Object.keys(row) }));
        for (const name of level.unmet) if (Object.hasOwn(row, name)) level.unmet.delete(name);
      }).open(context);
    },
  };
}

function misspelt(unmet: string[], first: string[]): PipelineError {
  const known = first.slice(0, SHOWN_COLUMNS).map(shown).join(', ') || 'none';
  return new PipelineError(
    `no row has the column ${unmet.map(shown).join(' or ')}; the first row has ${known}${first.length > SHOWN_COLUMNS ? ' and more' : ''}. If the column may be missing from every row, give { optional: true }`,
  );
}
