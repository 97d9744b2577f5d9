import { keepJsonText, keptJsonTexts } from '@crossmount/etl-io';
import type { OptionKinds } from '@crossmount/filesystem/support';
import { after, all, type Awaitable } from '../contract/awaitable.js';
import { type Part, PART_OPTIONS, type Step } from '../contract/parts.js';
import type { RunContext } from '../contract/run-context.js';
import { type Fields, fieldsOf, type Flat } from '../values/fields.js';
import { shown } from '../values/shown.js';
import { COLUMN_OPTIONS, type ColumnOptions, type ColumnWatch, watchingColumns } from './column-watch.js';
import { map } from './map.js';
import { entryOf, renaming, replacing, type Tree } from './retyping.js';
import { ROW_STEP_OPTIONS, type RowFunction, type RowStepOptions } from './row-step.js';

type Item<T> = T extends readonly (infer Each)[] ? Item<Each> : NonNullable<T>;
type Columns<R> = unknown extends R ? Fields : R;

/** New names by old ones. A nested object renames within that column, and within each item if it is a list. */
export type Renaming<R> = { readonly [Key in keyof Columns<R>]?: string | Renaming<Item<Columns<R>[Key]>> };

/** Refuses keys that the row lacks. */
export type Only<Given, R> = unknown extends R ? unknown : Record<Exclude<keyof Given, keyof R>, never>;

/** A row after `rename`. */
export type Renamed<R, Names> = R extends readonly (infer Each)[]
  ? Renamed<Each, Names>[]
  : R extends object
    ? {
        [
          Key in keyof R as Key extends keyof Names ? (Names[Key] extends string ? Names[Key] : Key) : Key
        ]: Key extends keyof Names ? (Names[Key] extends string ? R[Key] : Renamed<R[Key], Names[Key]>) : R[Key];
      }
    : R;

/** Functions or rules by column. A nested object converts within that column, and within each item if it is a list. */
export type Converters<R, Context> = {
  readonly [Key in keyof Columns<R>]?:
    RowFunction<Columns<R>[Key], unknown, Context> | Converters<Item<Columns<R>[Key]>, Context>;
};

type ResultOf<Convert, Value> = Convert extends (...args: never[]) => infer Result
  ? Awaited<Result>
  : Converted<Value, Convert>;

/** A row after `convert`. */
export type Converted<R, Given> = R extends readonly (infer Each)[]
  ? Converted<Each, Given>[]
  : R extends object
    ? string extends keyof R
      ? Flat<R & { -readonly [Key in keyof Given]: ResultOf<Given[Key], unknown> }>
      : { [Key in keyof R]: Key extends keyof Given ? ResultOf<Given[Key], R[Key]> : R[Key] }
    : R;

/** A row made by `columns`. */
export type Built<Rules> = { -readonly [Key in keyof Rules]: ResultOf<Rules[Key], unknown> };

export const RENAME_OPTIONS: OptionKinds<Part & ColumnOptions> = { ...COLUMN_OPTIONS, ...PART_OPTIONS };

export function rename(names: Tree<string>, options?: Part & ColumnOptions): Step<unknown, unknown> {
  return watchingColumns(
    (row, watch) => renamed(row, names, watch),
    { label: 'rename', ...options },
    { always: renaming(names) },
  );
}

function renamed(value: unknown, names: Tree<string>, watch: ColumnWatch): unknown {
  if (value === null || value === undefined) return value;
  if (Array.isArray(value)) return value.map((item) => renamed(item, names, watch));
  const row = fieldsOf(value);
  watch(row, names);
  const entries = Object.entries(row).map(([name, item]): [string, unknown] => {
    const wanted = entryOf(names, name);
    return typeof wanted === 'string' ? [wanted, item] : [name, renamed(item, wanted, watch)];
  });
  const result = Object.fromEntries(entries);
  for (const [name, text] of keptJsonTexts(row) ?? []) {
    const wanted = entryOf(names, name);
    keepJsonText(result, typeof wanted === 'string' ? wanted : name, text);
  }
  if (Object.keys(result).length === entries.length) return result;
  const [twice] = entries.find(([name], index) => entries.findIndex(([other]) => other === name) < index) ?? [];
  throw new TypeError(`two columns would be called ${shown(twice)}`);
}

type BuildOptions = RowStepOptions & { keep?: boolean };

export const BUILD_OPTIONS: OptionKinds<BuildOptions> = { keep: 'boolean', ...ROW_STEP_OPTIONS };

export function columns(
  rules: Readonly<Record<string, RowFunction<unknown, unknown>>>,
  { keep, ...options }: BuildOptions = {},
): Step<unknown, unknown> {
  const entries = Object.entries(rules);
  const build = (row: unknown, context: RunContext): Awaitable<Fields> =>
    withValues(keep ? fieldsOf(row) : {}, entries, (_, rule) => rule(row, context));
  const names = Object.keys(rules);
  return map(
    build,
    { label: 'columns', ...options },
    { withoutRows: keep ? replacing(names) : () => ({ columns: names }) },
  );
}

export const CONVERT_OPTIONS: OptionKinds<RowStepOptions & ColumnOptions> = { ...COLUMN_OPTIONS, ...ROW_STEP_OPTIONS };

export function convert(
  converters: Tree<RowFunction<unknown, unknown>>,
  options?: RowStepOptions & ColumnOptions,
): Step<unknown, unknown> {
  return watchingColumns(
    (row, watch, context) => converted(row, converters, watch, context),
    {
      label: 'convert',
      ...options,
    },
    { withoutRows: replacing(Object.keys(converters)) },
  );
}

function converted(
  value: unknown,
  converters: Tree<RowFunction<unknown, unknown>>,
  watch: ColumnWatch,
  context: RunContext,
): Awaitable<unknown> {
  if (value === null || value === undefined) return value;
  if (Array.isArray(value)) return all(value.map((item) => converted(item, converters, watch, context)));
  const row = fieldsOf(value);
  watch(row, converters);
  const present = Object.entries(converters).filter(([name]) => Object.hasOwn(row, name));
  return withValues(row, present, (name, converter = {}) =>
    typeof converter === 'function' ? converter(row[name], context) : converted(row[name], converter, watch, context),
  );
}

/** A copy of the row with a value for each entry, made in turn. An error gets the column's name. */
function withValues<Rule>(
  row: Fields,
  entries: [string, Rule][],
  valueOf: (name: string, rule: Rule) => unknown,
): Awaitable<Fields> {
  const values: [string, unknown][] = [];
  const named = (error: unknown): never => {
    if (error instanceof Error) (error as { column?: string }).column ??= entries[values.length]?.[0];
    throw error;
  };
  const next = (): Awaitable<Fields> => {
    const entry = entries[values.length];
    if (!entry) return { ...row, ...Object.fromEntries(values) };
    return after(valueOf(...entry), (value) => {
      values.push([entry[0], value]);
      return next();
    });
  };
  try {
    const result = next();
    return result instanceof Promise ? (result as Promise<Fields>).catch(named) : result;
  } catch (error) {
    return named(error);
  }
}
