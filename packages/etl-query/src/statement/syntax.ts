import { listed } from '@crossmount/etl-io';
import { invalid } from '@crossmount/filesystem/support';
import type { Engine } from '../engine/engine.js';
import { EngineFailure } from '../engine/failure.js';
import { foldCase } from '../engine/spelling.js';

/** Those that only make values. Others read files, change settings or run further SQL. */
const TABLE_FUNCTIONS = ['range', 'generate_series', 'unnest', 'repeat', 'repeat_row', 'json_each', 'json_tree'];

/** A name in FROM or JOIN. */
export interface TableReference {
  name: string;
  /** Its offset in the statement, in bytes. */
  position: number;
  alias: string | undefined;
}

/** What DuckDB's parser has found in a statement. The sets hold names in lower case. */
export interface Syntax {
  tables: TableReference[];
  /** The names that WITH gives. */
  commonTables: Set<string>;
  aliases: Set<string>;
  /** Each dotted name in an expression, in its parts. */
  columnReferences: string[][];
  usingColumns: Set<string>;
  /** Every text in the tree, and so every column's name, wherever it stands. */
  words: Set<string>;
  /** It takes columns without naming them, as `*` does. */
  takesUnnamed: boolean;
}

interface Node {
  [key: string]: unknown;
  type?: unknown;
  alias?: string;
  table_name?: string;
  schema_name?: string;
  query_location?: number;
  column_names?: string[];
  using_columns?: string[];
  function?: { function_name?: string };
  cte_map?: { map?: { key: string }[] };
}

interface Parsed {
  statements?: Node[];
  error_type?: string;
  error_message?: string;
  position?: string;
}

/** Refuses anything but one statement that only reads. */
export async function parse(engine: Engine, sql: string): Promise<Syntax> {
  if (sql.includes('\0') || !sql.isWellFormed()) throw invalid('the query has a NUL, or half of a surrogate pair');
  const json = await engine.text(
    'select json_serialize_sql($1::varchar, skip_empty := true, skip_null := true)::varchar',
    [sql],
  );
  // DuckDB writes a constant such as 1e999 as no JSON allows.
  const valid = json.replace(/("(?:[^"\\]|\\.)*")|-?Infinity|NaN/g, (_, text?: string) => text ?? 'null');
  const { statements = [], error_type: kind, error_message: message = '', position } = JSON.parse(valid) as Parsed;
  if (kind === 'parser')
    throw new EngineFailure('Parser', message, position === undefined ? undefined : Number(position));
  if (kind !== undefined || statements.length !== 1) {
    const hint = /\bpivot\b/i.test(sql) ? '; PIVOT needs its values named, as in ON year IN (2025, 2026)' : '';
    throw invalid(`a query is one statement that only reads, such as SELECT, DESCRIBE or SUMMARIZE${hint}`);
  }
  const syntax: Syntax = {
    ...{ tables: [], commonTables: new Set(), aliases: new Set(), columnReferences: [] },
    ...{ usingColumns: new Set(), words: new Set(), takesUnnamed: false },
  };
  visit(statements, syntax);
  return syntax;
}

function visit(value: unknown, syntax: Syntax): void {
  if (typeof value === 'string') syntax.words.add(foldCase(value));
  if (typeof value !== 'object' || value === null) return;
  note(value as Node, syntax);
  for (const child of Object.values(value)) visit(child, syntax);
}

function note(node: Node, syntax: Syntax): void {
  const { type, alias, table_name: name = '', query_location: position = 0 } = node;
  if (type === 'BASE_TABLE' && !node.schema_name) syntax.tables.push({ name, position, alias });
  if (type === 'TABLE_FUNCTION') requireHarmless(node.function?.function_name ?? '');
  if (alias !== undefined && !node.class) syntax.aliases.add(foldCase(alias));
  if (node.column_names) syntax.columnReferences.push(node.column_names.map(foldCase));
  for (const column of node.using_columns ?? []) syntax.usingColumns.add(foldCase(column));
  for (const { key } of node.cte_map?.map ?? []) syntax.commonTables.add(foldCase(key));
  syntax.takesUnnamed ||=
    type === 'STAR' ||
    type === 'POSITIONAL_REFERENCE' ||
    type === 'PIVOT' ||
    node.ref_type === 'NATURAL' ||
    (type === 'BASE_TABLE' && node.column_name_alias !== undefined);
}

function requireHarmless(name: string): void {
  if (TABLE_FUNCTIONS.includes(foldCase(name))) return;
  throw invalid(
    `a query cannot call ${name}(); a file is read by its quoted name, as in FROM 'orders.csv', ` +
      `and the table functions are ${listed(TABLE_FUNCTIONS)}`,
  );
}
