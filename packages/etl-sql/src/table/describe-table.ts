import type { Row } from '@crossmount/etl-io';
import type { Link } from '../connect/link/link.js';
import type { DialectName } from '../statement/dialects.js';
import { partsOf, quoted, quotedTable, type TableName } from '../statement/identifiers.js';

export interface TableColumn {
  name: string;
  /** The database's own name for the type, in lower case. On PostgreSQL an array's is `array`. */
  type: string;
  /** The digits that it keeps after the point, of a number or of a second. */
  scale: number | undefined;
  /** The characters that a `varchar` keeps. */
  length: number | undefined;
  /** Leaving it out of an insert is the same as giving null. */
  defaultsToNull: boolean;
  /** Its values are JSON documents, whatever its type is called. */
  isJson: boolean;
  /** The type of an array's items, to which `scale`, `length` and `isJson` then apply. */
  itemType: string | undefined;
}

export interface UniqueKey {
  name: string;
  columns: string[];
}

export interface TableDescription {
  columns: TableColumn[];
  uniqueKeys: UniqueKey[];
  /** `COPY` does to it what an insert would. */
  canCopy: boolean;
  canRollBack: boolean;
  /** The size of the largest statement that the server takes. */
  packetBytes: number;
}

type Query = (sql: string, ...parameters: unknown[]) => Promise<Row[]>;
type Describer = (query: Query, table: TableName) => Promise<{ columns: Row[]; keys: Row[]; facts?: Row }>;

const postgres: Describer = async (query, table) => {
  const name = quotedTable(table, 'postgres');
  const [facts] = await query(
    `select (relkind in ('r', 'p') and not relrowsecurity and not relhasrules and not exists (
       select from pg_attribute where attrelid = c.oid and attidentity = 'a'))::int as can_copy
     from pg_class c where oid = to_regclass($1)`,
    name,
  );
  const columns = await query(
    `select a.attname::text as name, case when b.typcategory = 'A' then 'array' else b.typname::text end as type,
       case when b.typcategory = 'A' then e.typname::text end as item_type, (e.typname in ('json', 'jsonb'))::int as is_json,
       case when e.typname in ('time', 'timetz', 'timestamp', 'timestamptz') then coalesce(nullif(m.value, -1), 6)
            when e.typname = 'numeric' and m.value >= 0 then (((m.value - 4) & 2047) # 1024) - 1024 end as scale,
       case when e.typname = 'varchar' and m.value >= 0 then m.value - 4 end as length,
       (c.relkind in ('r', 'p') and not a.atthasdef and a.attidentity = '' and t.typtype <> 'd')::int as to_null
     from pg_attribute a join pg_class c on c.oid = a.attrelid join pg_type t on t.oid = a.atttypid
       join pg_type b on b.oid = coalesce(nullif(t.typbasetype, 0), t.oid)
       join pg_type e on e.oid = case when b.typcategory = 'A' and b.typelem <> 0 then b.typelem else b.oid end,
       lateral (select greatest(a.atttypmod, t.typtypmod) as value) m
     where a.attrelid = to_regclass($1) and a.attnum > 0 and not a.attisdropped order by a.attnum`,
    name,
  );
  const keys = await query(
    `select c.relname::text as name, a.attname::text as part
     from pg_index i join pg_class c on c.oid = i.indexrelid
       cross join generate_series(0, i.indnkeyatts - 1) n
       left join pg_attribute a on a.attrelid = i.indrelid and a.attnum = i.indkey[n]
     where i.indrelid = to_regclass($1) and i.indisunique and i.indpred is null`,
    name,
  );
  return { columns, keys, facts };
};

const mysql: Describer = async (query, table) => {
  const { schema = null, name } = partsOf(table);
  const ask = (sql: string, order = ''): Promise<Row[]> =>
    query(`${sql} table_schema = coalesce(?, database()) and table_name = ? ${order}`, schema, name);
  const [facts] = await ask(
    `select @@max_allowed_packet as packet_bytes, e.transactions = 'NO' as no_rollback, version() as version
     from information_schema.tables t left join information_schema.engines e on e.engine = t.engine where`,
  );
  const columns = await ask(
    `select column_name as name, data_type as type, coalesce(numeric_scale, datetime_precision) as scale,
       character_maximum_length as length, data_type = 'json' as is_json,
       is_nullable = 'YES' and extra = '' and (column_default is null
         or (column_default = 'NULL' and version() like '%MariaDB%')) as to_null
     from information_schema.columns where`,
    'order by ordinal_position',
  );
  const keys = await ask(
    'select index_name as name, column_name as part from information_schema.statistics where non_unique = 0 and',
  );
  // MariaDB's JSON is text with a check.
  if (String(facts?.version).includes('MariaDB') && columns.some(({ type }) => type === 'longtext')) {
    const checks = await query(
      `select check_clause as clause from information_schema.check_constraints
       where constraint_schema = coalesce(?, database()) and table_name = ?`,
      ...[schema, name],
    );
    for (const column of columns)
      column.is_json = checks.some(({ clause }) => clause === `json_valid(${quoted(String(column.name), 'mysql')})`);
  }
  return { columns, keys, facts };
};

const NAMED_CONSTRAINT = /constraint\s+("[^"]+"|\S+)\s+(?:unique|primary\s+key)\s*\(([^)]*)\)/gi;
const bare = (name: string): string => name.trim().replace(/^["`[](.*)["`\]]$/s, '$1');

const sqlite: Describer = async (query, table) => {
  const { schema = null, name } = partsOf(table);
  const columns = await query(
    `select name, type, pk, dflt_value is null and pk = 0 as to_null, type like '%json%' as is_json
     from pragma_table_info(?, ?)`,
    name,
    schema,
  );
  const indexed = await query(
    `select l.name, i.name as part from pragma_index_list(?, ?) l, pragma_index_info(l.name, ?) i
     where l."unique" and not l.partial`,
    ...[name, schema, schema],
  );
  // SQLite keeps the names of constraints only in the table's text.
  const [source] = await query("select sql from sqlite_master where type = 'table' and name = ? collate nocase", name);
  const named = [...((source?.sql ?? '') as string).matchAll(NAMED_CONSTRAINT)].flatMap(([, key = '', parts = '']) =>
    parts.split(',').map((part) => ({ name: bare(key), part: bare(part) })),
  );
  const primary = columns.filter(({ pk }) => Number(pk) > 0).map((column) => ({ name: 'PRIMARY', part: column.name }));
  return { columns, keys: [...primary, ...named, ...indexed] };
};

/** What the catalogue says of a table or a view, or `undefined` if there is none. */
export async function describeTable(
  { run }: Pick<Link, 'run'>,
  table: TableName,
  dialect: DialectName,
): Promise<TableDescription | undefined> {
  const query: Query = async (sql, ...parameters) => (await run(sql, parameters)).rows;
  const { columns, keys, facts = {} } = await { postgres, mysql, sqlite }[dialect](query, table);
  if (columns.length === 0) return undefined;
  return {
    columns: columns.map(({ name, type, scale = null, length = null, to_null, is_json, item_type }) => ({
      name: String(name),
      type: String(type).toLowerCase(),
      scale: scale === null ? undefined : Number(scale),
      length: length === null ? undefined : Number(length),
      defaultsToNull: Number(to_null) === 1,
      isJson: Number(is_json) === 1,
      itemType: (item_type ?? undefined) as string | undefined,
    })),
    uniqueKeys: [...new Set(keys.map(({ name }) => String(name)))].map((name) => ({
      name,
      columns: keys.filter((key) => key.name === name).map(({ part }) => (part ?? '') as string),
    })),
    canCopy: Number(facts.can_copy) === 1,
    canRollBack: Number(facts.no_rollback) !== 1,
    packetBytes: Number(facts.packet_bytes ?? Infinity),
  };
}

/** Finds a column as the database does: in any case, but for PostgreSQL. */
export function columnFinder(
  { columns }: TableDescription,
  dialect: DialectName,
): (name: string) => TableColumn | undefined {
  const exact = new Map(columns.map((column) => [column.name, column]));
  const folded = new Map(dialect === 'postgres' ? [] : columns.map((column) => [column.name.toLowerCase(), column]));
  return (name) => exact.get(name) ?? folded.get(name.toLowerCase());
}
