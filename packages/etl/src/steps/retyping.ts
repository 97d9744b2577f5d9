import type { Column, ValueType } from '@crossmount/etl-io';
import type { Retype } from './lineage.js';

/** A tree by column: a nested one goes on within that column. */
export interface Tree<Leaf> {
  readonly [name: string]: Leaf | Tree<Leaf> | undefined;
}

/** For a step that sets these columns to values of unknown types, and keeps the others. */
export const replacing =
  (names: readonly string[]): Retype =>
  ({ columns, schema }) => ({
    columns: columns && [...new Set([...columns, ...names])],
    schema: schema && { columns: schema.columns.filter(({ name }) => !names.includes(name)) },
  });

/** A column's new name, or the renaming within it. */
export const entryOf = (names: Tree<string>, name: string): string | Tree<string> =>
  (Object.hasOwn(names, name) ? names[name] : undefined) ?? name;

export const renaming =
  (names: Tree<string>): Retype =>
  ({ columns, schema }) => ({
    columns: columns?.map((name) => {
      const wanted = entryOf(names, name);
      return typeof wanted === 'string' ? wanted : name;
    }),
    schema: schema && { columns: renamedColumns(schema.columns, names) },
  });

function renamedColumns(columns: readonly Column[], names: Tree<string>): Column[] {
  return columns.map((column) => {
    const wanted = entryOf(names, column.name);
    return typeof wanted === 'string'
      ? { ...column, name: wanted }
      : { ...renamedType(column, wanted), name: column.name };
  });
}

function renamedType(type: ValueType, names: Tree<string>): ValueType {
  if (type.type === 'list') return { ...type, of: renamedType(type.of, names) };
  return type.type === 'structure' ? { ...type, columns: renamedColumns(type.columns, names) } : type;
}
