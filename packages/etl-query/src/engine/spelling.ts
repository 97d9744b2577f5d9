// How names, texts and types are written in the SQL that we make.
import { sizesOf, type ValueType } from '@crossmount/etl-io';

const INTEGERS: Partial<Record<number, string>> = { 8: 'TINYINT', 16: 'SMALLINT', 32: 'INTEGER' };
const UNSIZED = { string: 'VARCHAR', boolean: 'BOOLEAN', date: 'DATE', uuid: 'UUID', json: 'JSON', bytes: 'BLOB' };

export const MOST_DIGITS = 38;

export const quotedName = (name: string): string => `"${name.replaceAll('"', '""')}"`;

export const quotedText = (text: string | null): string => (text === null ? 'null' : `'${text.replaceAll("'", "''")}'`);

/** DuckDB tells no upper from lower case in ASCII. */
export const foldCase = (name: string): string => name.replace(/[A-Z]+/g, (letters) => letters.toLowerCase());

/** The same names, with `_1` and so on after one that is taken or empty. */
export function uniqueNames(names: readonly string[], fold = foldCase): string[] {
  const [given, taken] = [new Set(names.map(fold)), new Set([''])];
  return names.map((name) => {
    let unique = name;
    for (let count = 1; taken.has(fold(unique)) || (unique !== name && given.has(fold(unique))); count++)
      unique = `${name}_${count}`;
    taken.add(fold(unique));
    return unique;
  });
}

/** In halves, as DuckDB limits how deep a statement is nested. */
export function unionAll(selects: readonly string[]): string {
  if (selects.length === 1) return selects[0] as string;
  const half = selects.length >> 1;
  return `(${unionAll(selects.slice(0, half))}) union all (${unionAll(selects.slice(half))})`;
}

export function sqlTypeOf(type: ValueType): string {
  const { bits = 64, unsigned, precision, scale, local } = sizesOf(type);
  switch (type.type) {
    case 'integer':
    case 'bigint':
      return (unsigned ? 'U' : '') + (INTEGERS[bits] ?? 'BIGINT');
    case 'float':
      return bits === 32 ? 'FLOAT' : 'DOUBLE';
    case 'decimal':
      return `DECIMAL(${precision ?? MOST_DIGITS}, ${scale ?? 0})`;
    case 'time':
      return Number(precision) > 6 ? 'TIME_NS' : 'TIME';
    case 'datetime':
      return !local ? 'TIMESTAMPTZ' : Number(precision) > 6 ? 'TIMESTAMP_NS' : 'TIMESTAMP';
    case 'list':
      return `${sqlTypeOf(type.of)}[]`;
    case 'map':
      return `MAP(VARCHAR, ${sqlTypeOf(type.of)})`;
    case 'structure':
      return `STRUCT(${type.columns.map((column) => `${quotedName(column.name)} ${sqlTypeOf(column)}`).join(', ')})`;
    default:
      return UNSIZED[type.type];
  }
}

/** Stands in for the columns of a source that has none, and is left out of results. */
export const NO_COLUMNS = '(no columns)';
