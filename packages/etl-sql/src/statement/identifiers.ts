import { invalid } from '@crossmount/filesystem/support';
import { shown } from '../support/errors.js';
import type { DialectName } from './dialects.js';

/** A table's name, taken literally, or `[schema, name]`. */
export type TableName = string | readonly [schema: string, name: string];

export const POSTGRES_NAME_BYTES = 63;

/** Refuses a name that the database would change. */
export function quoted(name: string, dialect: DialectName): string {
  if (name === '' || name.includes('\0') || !name.isWellFormed())
    throw invalid(`${shown(name)} cannot be the name of a table or a column; rename it`);
  if (dialect === 'postgres' && Buffer.byteLength(name) > POSTGRES_NAME_BYTES)
    throw invalid(`PostgreSQL would cut the name ${shown(name)} to ${POSTGRES_NAME_BYTES} bytes; give a shorter one`);
  const mark = dialect === 'mysql' ? '`' : '"';
  return mark + name.replaceAll(mark, mark + mark) + mark;
}

export const quotedList = (names: readonly string[], dialect: DialectName): string =>
  names.map((name) => quoted(name, dialect)).join(', ');

export function partsOf(table: TableName): { schema?: string; name: string } {
  if (typeof table === 'string') return { name: table };
  const isPair = Array.isArray(table) && table.length === 2 && table.every((part) => typeof part === 'string');
  if (!isPair) throw invalid(`a table must be a name or [schema, name], not ${shown(table)}`);
  return { schema: table[0], name: table[1] };
}

export const quotedTable = (table: TableName, dialect: DialectName): string =>
  [table]
    .flat()
    .map((part) => quoted(part, dialect))
    .join('.');

export const tableLabel = (table: TableName): string => [table].flat().join('.');

const PART = String.raw`"(?:[^"]|"")+"|[^."][^.]*`;
const TABLE = new RegExp(`^(${PART})(?:\\.(${PART}))?$`, 's');

/** Reads `NAME` or `SCHEMA.NAME`. Names are taken as they are spelt, and double quotes keep a dot within one. */
export function parseTableName(text: string): TableName {
  const [, first, second] = TABLE.exec(text) ?? [];
  if (first === undefined)
    throw invalid('a table must be NAME or SCHEMA.NAME; put a name that has a dot in double quotes');
  const bare = (part: string): string => (part.startsWith('"') ? part.slice(1, -1).replaceAll('""', '"') : part);
  return second === undefined ? bare(first) : [bare(first), bare(second)];
}
