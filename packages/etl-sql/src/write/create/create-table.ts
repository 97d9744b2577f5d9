import { type Column, parseSchema, type Schema } from '@crossmount/etl-io';
import { invalid, type OptionKinds, requireOptions } from '@crossmount/filesystem/support';
import { createHash } from 'node:crypto';
import { bindValue, postgresText } from '../../statement/bound-values.js';
import { type DialectName, DIALECTS } from '../../statement/dialects.js';
import {
  partsOf,
  POSTGRES_NAME_BYTES,
  quoted,
  quotedList,
  quotedTable,
  type TableName,
} from '../../statement/identifiers.js';
import { shown } from '../../support/errors.js';
import { columnTypeOf, metadataOf, TYPE_MAP_KINDS, type TypeMap } from './column-types.js';

/** Options of `createTableSql`. */
export interface CreateTableOptions {
  /** SQL types to use in place of the built-in ones. */
  types?: TypeMap;
}

export const CREATE_TABLE_OPTIONS: OptionKinds<CreateTableOptions> = { types: 'object' };

interface Index {
  name: string;
  prefix: '' | 'unique ';
  columns: string[];
}

/**
 * The statements that create a schema's table, with its indexes and comments. See `SqlMetadata`.
 *
 * @example
 * ```ts
 * const statements = createTableSql(schema, 'people', 'postgres', { types: { string: 'citext' } });
 * console.log(statements.join(';\n'));
 * ```
 */
export function createTableSql(
  schema: Schema<unknown>,
  table: TableName,
  dialect: DialectName,
  options: CreateTableOptions = {},
): string[] {
  const { types = {} } = options;
  requireOptions('createTableSql', options, CREATE_TABLE_OPTIONS);
  requireOptions('types', types, TYPE_MAP_KINDS);
  if (!DIALECTS.includes(dialect))
    throw invalid(`the dialect must be sqlite, postgres or mysql, not ${shown(dialect)}`);
  const { columns } = parseSchema(schema);
  if (columns.length === 0) throw invalid('a table needs a schema with at least one column');
  const parts = partsOf(table);
  const target = quotedTable(table, dialect);
  const key = columns.filter((column) => metadataOf(column).primaryKey).map(({ name }) => name);
  const lines = columns.map((column) => columnLine(column, dialect, types));
  if (key.length > 0) lines.push(`primary key (${quotedList(key, dialect)})`);

  const later: string[] = [];
  for (const { name, prefix, columns: indexed } of indexesOf(columns, parts.name)) {
    const [index, list] = [quoted(name, dialect), `(${quotedList(indexed, dialect)})`];
    if (dialect === 'mysql') lines.push(`${prefix}index ${index} ${list}`);
    else if (dialect === 'postgres' || parts.schema === undefined)
      later.push(`create ${prefix}index ${index} on ${target} ${list}`);
    else
      later.push(
        `create ${prefix}index ${quoted(parts.schema, dialect)}.${index} on ${quoted(parts.name, dialect)} ${list}`,
      );
  }
  for (const column of dialect === 'postgres' ? columns : []) {
    const { comment } = metadataOf(column);
    if (comment)
      later.push(`comment on column ${target}.${quoted(column.name, dialect)} is ${literal(comment, dialect)}`);
  }
  // MySQL's usual collation would take the keys `a`, `A` and `á` for one.
  const settings = dialect === 'mysql' ? ' character set utf8mb4 collate utf8mb4_bin' : '';
  return [`create table ${target} (\n  ${lines.join(',\n  ')}\n)${settings}`, ...later];
}

function columnLine(column: Column, dialect: DialectName, types: TypeMap): string {
  const { primaryKey, default: value, defaultSql, comment } = metadataOf(column);
  const type = columnTypeOf(column, dialect, types);
  const words = [quoted(column.name, dialect), type];
  if (primaryKey || !column.nullable) words.push('not null');
  // Older servers would store the present time for null.
  else if (dialect === 'mysql' && /^timestamp(\(\d\))?$/.test(type)) words.push('null');
  if (defaultSql !== undefined) words.push(`default (${defaultSql})`);
  else if (value !== undefined) {
    const isExpression = dialect === 'mysql' && /text|blob|json/i.test(type);
    words.push(isExpression ? `default (${literal(value, dialect)})` : `default ${literal(value, dialect)}`);
  }
  if (comment && dialect === 'mysql') words.push(`comment ${literal(comment, dialect)}`);
  if (comment && dialect === 'sqlite') words.push(`/* ${comment.replace(/\*\/|\0/g, '* /')} */`);
  return words.join(' ');
}

/** No database binds values in DDL. */
function literal(value: unknown, dialect: DialectName): string {
  const bound = bindValue(value, dialect);
  if (bound === null) return 'null';
  if (dialect !== 'postgres' && Buffer.isBuffer(bound)) return `x'${bound.toString('hex')}'`;
  if (typeof bound === 'bigint' || typeof bound === 'boolean' || Number.isFinite(bound)) return String(bound);
  const text = postgresText(bound).replaceAll("'", "''");
  if (dialect === 'sqlite' || !text.includes('\\')) return `'${text}'`;
  return `${dialect === 'postgres' ? 'E' : ''}'${text.replaceAll('\\', '\\\\')}'`;
}

function indexesOf(columns: readonly Column[], table: string): Index[] {
  const indexes = new Map<string, Index>();
  for (const column of columns) {
    const { index, unique } = metadataOf(column);
    for (const [given, prefix, suffix] of [[index, '', 'index'] as const, [unique, 'unique ', 'unique'] as const]) {
      if (!given) continue;
      const name = given === true ? shortened(`${table}_${column.name}_${suffix}`) : given;
      const known = indexes.get(name) ?? { name, prefix, columns: [] };
      if (known.prefix !== prefix) throw invalid(`the index ${shown(name)} is given both as index and as unique`);
      indexes.set(name, { ...known, columns: [...known.columns, column.name] });
    }
  }
  return [...indexes.values()];
}

function shortened(name: string): string {
  if (Buffer.byteLength(name) <= POSTGRES_NAME_BYTES) return name;
  const hash = createHash('sha256').update(name).digest('hex').slice(0, 8);
  return `${name.replace(/\W/g, '').slice(0, POSTGRES_NAME_BYTES - hash.length - 1)}_${hash}`;
}
