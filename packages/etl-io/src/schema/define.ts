import { available, invalid } from '@crossmount/filesystem/support';
import { shown } from '../contract/errors.js';
import { isRecord } from '../contract/row.js';
import type { Column, ScalarType, ScalarValues, Schema, TypeDetails, ValueType } from '../contract/schema.js';

/** A type as `defineSchema` takes it: a name such as `date`, `date?` for a nullable one, or an object. */
export type TypeSpec =
  | ScalarType
  | `${ScalarType}?`
  | (TypeDetails &
      (
        | { readonly type: ScalarType }
        | { readonly type: 'list' | 'map'; readonly of: TypeSpec }
        | { readonly type: 'structure'; readonly columns: Readonly<Record<string, TypeSpec>> }
      ));

/** What a value of that type is in a row. */
export type ValueOf<T> = T extends ScalarType
  ? ScalarValues[T]
  : T extends `${infer Name extends ScalarType}?`
    ? ScalarValues[Name] | null
    : | (T extends { nullable: true } ? null : never)
      | (T extends { type: 'list'; of: infer Item }
          ? ValueOf<Item>[]
          : T extends { type: 'map'; of: infer Item }
            ? Record<string, ValueOf<Item>>
            : T extends { columns: infer Columns }
              ? { -readonly [Name in keyof Columns]: ValueOf<Columns[Name]> }
              : T extends { type: infer Name extends ScalarType }
                ? ScalarValues[Name]
                : never);

const TYPES = 'string integer bigint float decimal boolean date time datetime uuid json bytes list map structure'.split(
  ' ',
);
const KEYS = ['type', 'nullable', 'format', 'metadata', 'of', 'columns'];

/**
 * A schema from types by column name. The type of its rows is inferred.
 *
 * @example
 * ```ts
 * const orders = defineSchema({ id: 'integer', shipped: 'date?', tags: { type: 'list', of: 'string' } });
 * type Order = RowOf<typeof orders>; // { id: number; shipped: string | null; tags: string[] }
 * ```
 */
export function defineSchema<const Columns extends Readonly<Record<string, TypeSpec>>>(
  columns: Columns,
): Schema<{ -readonly [Name in keyof Columns]: ValueOf<Columns[Name]> }> {
  return { columns: columnsOf(columns, '') };
}

/**
 * Checks a schema that came from JSON. It may have either form: `{ columns: […] }`, or what `defineSchema` takes.
 *
 * @example
 * ```ts
 * const orders = parseSchema(JSON.parse(await table.readFrom('orders.schema.json').content()));
 * ```
 */
export function parseSchema(json: unknown): Schema {
  return { columns: columnsOf(isRecord(json) && Array.isArray(json.columns) ? json.columns : json, '') };
}

function columnsOf(spec: unknown, parent: string): Column[] {
  if (!Array.isArray(spec) && !isRecord(spec)) throw wrongAt(parent, `expected columns, not ${shown(spec)}`);
  const entries = Array.isArray(spec) ? spec.map((column) => namedEntry(column, parent)) : Object.entries(spec);
  const seen = new Set<string>();
  return entries.map(([name, type]) => {
    const path = parent ? `${parent}.${name}` : name;
    if (seen.size === seen.add(name).size) throw wrongAt(path, 'two columns have this name');
    return { name, ...typeOf(type, path) };
  });
}

function namedEntry(column: unknown, parent: string): [string, unknown] {
  const { name, ...type } = isRecord(column) ? column : { name: undefined };
  if (typeof name !== 'string') throw wrongAt(parent, 'each column needs a name and a type');
  return [name, type];
}

function typeOf(spec: unknown, path: string): ValueType {
  if (typeof spec === 'string')
    return typeOf(spec.endsWith('?') ? { type: spec.slice(0, -1), nullable: true } : { type: spec }, path);
  if (!isRecord(spec)) throw wrongAt(path, `expected a type, not ${shown(spec)}`);
  const { type, of, columns, ...details } = spec;
  const unknown = Object.keys(spec).find((key) => !KEYS.includes(key));
  if (unknown !== undefined) throw wrongAt(path, `there is no key ${shown(unknown)}. ${available(KEYS)}`);
  if (!TYPES.includes(type as string)) throw wrongAt(path, `there is no type ${shown(type)}. ${available(TYPES)}`);
  const { nullable = false, format = '', metadata = {} } = details;
  if (typeof nullable !== 'boolean' || typeof format !== 'string' || !isRecord(metadata))
    throw wrongAt(path, 'nullable must be true or false, format must be text, and metadata must be an object');
  const isCollection = type === 'list' || type === 'map';
  const isFraction = type === 'decimal' || type === 'float';
  if (isFraction && spec.format !== undefined && format !== 'percent')
    throw wrongAt(path, `the only "format" of a ${type} is percent`);
  const applies = {
    format: type === 'date' || type === 'datetime' || isFraction,
    of: isCollection,
    columns: type === 'structure',
  };
  const [idle] = Object.entries(applies).find(([key, isTaken]) => !isTaken && spec[key] !== undefined) ?? [];
  if (idle !== undefined) throw wrongAt(path, `the type ${type as string} has no ${shown(idle)}`);

  if (type === 'structure') return { type, columns: columnsOf(columns, path), ...details };
  if (!isCollection) return { type: type as ScalarType, ...details };
  if (of === undefined) throw wrongAt(path, `a ${type} needs "of", the type of what it holds`);
  return { type, of: typeOf(of, `${path}[]`), ...details };
}

const wrongAt = (path: string, problem: string): Error =>
  invalid(`the schema is wrong${path ? ` at column ${shown(path)}` : ''}: ${problem}`);
