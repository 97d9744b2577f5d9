import { PART_OPTIONS, rowStep, type RowStepOptions, type RunContext, type Step, tellColumns } from '@crossmount/etl';
import {
  type AnySchema,
  type Column,
  copyJsonTexts,
  factsOf,
  matchedFacts,
  parseSchema,
  type Row,
  RowError,
  rowMatcher,
  type RowOf,
  withFacts,
} from '@crossmount/etl-io';
import { invalid, type OptionKinds, requireInteger, requireOptions } from '@crossmount/filesystem/support';
import { connect, type Database, requireDatabase } from '../connect/connection.js';
import { caseBinder, casesOf, type RowQuery, type SqlCase } from '../statement/row-query.js';
import type { BoundStatement } from '../statement/statement.js';
import { fatalUnlessOfRow, shown } from '../support/errors.js';
import { transactionOn } from '../transaction/transaction.js';

/** Options of `sqlLookup`. */
export interface SqlLookupOptions extends RowStepOptions {
  /** The column that gets what is found, or `null`. Without it, the found columns are merged into the row. */
  as?: string;
  /**
   * Puts a list of all matching rows in the column `as`. By default a second match fails the row, and `onError`
   * applies.
   */
  many?: boolean;
  /** How many results to cache. The least recently used result is dropped first. Default 10,000. */
  cacheSize?: number;
  /** If the query finds nothing, the row fails and `onError` applies. By default the row passes on. */
  required?: boolean;
  /** Checks and converts what is found, and gives its columns their types. */
  schema?: AnySchema;
}

const OPTIONS: OptionKinds<SqlLookupOptions> = {
  as: 'string',
  many: 'boolean',
  cacheSize: 'number',
  required: 'boolean',
  schema: 'checked',
  concurrency: 'number',
  ordered: 'boolean',
  ...PART_OPTIONS,
};

type Finder<R> = (row: R) => Row[] | Promise<Row[]>;

type Has<Options, Name extends string, Value = true> = Options extends Record<Name, Value> ? true : false;

/** What a lookup with these options adds to a row. */
type Added<Options, Found> = Options extends { as: infer As extends string }
  ? Record<
      As,
      Has<Options, 'many'> extends true ? Found[] : Has<Options, 'required'> extends true ? Found : Found | null
    >
  : Has<Options, 'required'> extends true
    ? Found
    : Partial<Found>;

/**
 * A step that adds what a query finds for each row, with the columns and types of a schema.
 *
 * @example
 * ```ts
 * const schema = defineSchema({ name: 'string' });
 * sqlLookup('crm', 'select name from customers where id = :customer_id', { schema, required: true });
 * ```
 */
export function sqlLookup<R extends object, const Options extends SqlLookupOptions & { schema: AnySchema }>(
  database: Database,
  query: RowQuery<R>,
  options: Options,
): Step<R, R & Added<Options, RowOf<Options['schema']>>>;
/**
 * A step that adds all the rows that a query finds for each row, as a list.
 *
 * @example
 * ```ts
 * sqlLookup('crm', 'select sku, quantity from items where order_id = :id', { as: 'items', many: true });
 * ```
 */
export function sqlLookup<R extends object, As extends string, Found = Row>(
  database: Database,
  query: RowQuery<R>,
  options: SqlLookupOptions & { as: As; many: true },
): Step<R, R & Record<As, Found[]>>;
/**
 * A step that puts the row that a query finds in the column `as`. If the query finds nothing, `onError` applies.
 *
 * @example
 * ```ts
 * sqlLookup('crm', 'select name from customers where id = :customer_id', { as: 'customer', required: true });
 * ```
 */
export function sqlLookup<R extends object, As extends string, Found = Row>(
  database: Database,
  query: RowQuery<R>,
  options: SqlLookupOptions & { as: As; required: true },
): Step<R, R & Record<As, Found>>;
/**
 * A step that adds what a query finds for each row, in the column `as`.
 *
 * @example
 * ```ts
 * sqlLookup('crm', 'select name, email from customers where id = :customer_id', { as: 'customer' });
 * ```
 */
export function sqlLookup<R extends object, As extends string, Found = Row>(
  database: Database,
  query: RowQuery<R>,
  options: SqlLookupOptions & { as: As },
): Step<R, R & Record<As, Found | null>>;
/**
 * A step that merges the row that a query finds into each row. If the query finds nothing, `onError` applies.
 *
 * @example
 * ```ts
 * sqlLookup('crm', 'select id as city_id from cities where name = :city', { required: true });
 * ```
 */
export function sqlLookup<R extends object, Found = Row>(
  database: Database,
  query: RowQuery<R>,
  options: SqlLookupOptions & { required: true },
): Step<R, R & Found>;
/**
 * A step that merges what a query finds into each row. A row for which it finds nothing passes as it is.
 *
 * @example
 * ```ts
 * pipeline('load')
 *   .read(fromFile('s3://acme/people.csv'))
 *   .step(sqlLookup('crm', 'select id as city_id from cities where name = :city'))
 *   .write(toTable('crm', 'people'));
 * ```
 */
export function sqlLookup<R extends object, Found = Row>(
  database: Database,
  query: RowQuery<R>,
  options?: SqlLookupOptions,
): Step<R, R & Partial<Found>>;
export function sqlLookup<R extends object>(
  database: Database,
  query: RowQuery<R>,
  options: SqlLookupOptions = {},
): Step<R, object> {
  const { as, many = false, required, schema, cacheSize = 10_000 } = options;
  requireOptions('sqlLookup', options, OPTIONS);
  requireDatabase(database);
  const cases = casesOf(query);
  if (many && as === undefined) throw invalid('many: true needs the option "as", which names the column for the list');
  requireInteger('cacheSize', cacheSize, 0);

  const merged = (row: R, found: Row[]): object => {
    if (Object.prototype.toString.call(row) !== '[object Object]')
      throw new RowError(`expected an object with columns, not ${shown(row)}`);
    if (!many && found.length > 1)
      throw new RowError(
        `the lookup found ${found.length} rows; add limit 1 to the query, or set the options "as" and many: true`,
      );
    const [first] = found;
    if (required && !first) throw new RowError('the lookup found no row, and it is required');
    // A later step may change them, and the cache must not.
    const copies = as === undefined ? [] : found.map((each) => copyJsonTexts(each, { ...each }));
    const out = as === undefined ? { ...row, ...first } : { ...row, [as]: many ? copies : (copies[0] ?? null) };
    if (as === undefined && first) copyJsonTexts(first, out);
    const columns = addedColumns(found, as, many);
    if (columns) tellColumns(out, columns);
    return out;
  };
  return rowStep<R, object>(
    (context) => {
      let opening: Promise<Finder<R>> | undefined;
      let find: Finder<R> = async (row) => {
        opening ??= openFinder(database, cases, { cacheSize, schema }, context).catch((error: unknown) => {
          throw fatalUnlessOfRow(error);
        });
        return (find = await opening)(row);
      };
      return (row, out) => {
        const found = find(row);
        const pass = (rows: Row[]): void => void out.push(merged(row, rows));
        return Array.isArray(found) ? pass(found) : found.then(pass);
      };
    },
    { ...options, label: options.label ?? `lookup ${as ?? 'SQL'}` },
  );
}

/** The types of what a lookup adds to a row. A structure needs those of all its columns. */
function addedColumns(found: Row[], as: string | undefined, many: boolean): readonly Column[] | undefined {
  const { columns: names, schema } = factsOf(found) ?? {};
  if (as === undefined) return found.length > 0 ? schema?.columns : undefined;
  if (!schema || schema.columns.length !== names?.length) return undefined;
  const structure = { type: 'structure', columns: schema.columns } as const;
  return [{ name: as, nullable: true, ...(many ? { type: 'list', of: structure } : structure) }];
}

async function openFinder<R>(
  database: Database,
  cases: readonly SqlCase<R>[],
  { cacheSize, schema }: { cacheSize: number; schema: AnySchema | undefined },
  context: RunContext,
): Promise<Finder<R>> {
  const connection = await connect(database, context);
  const transaction = await transactionOn(connection, context);
  transaction.expectLookups();
  const statementOf = caseBinder(cases, connection.dialect, context);
  const cache = new Map<string, Row[] | Promise<Row[]>>();
  const typed = typing(schema, context);
  const load = (key: string, statement: BoundStatement): Promise<Row[]> =>
    transaction
      .read(statement)
      .then(typed)
      .then(
        (rows) => (cache.has(key) && cache.set(key, rows), rows),
        (error: unknown) => {
          cache.delete(key);
          throw fatalUnlessOfRow(error);
        },
      );
  return (row) => {
    const statement = statementOf(row);
    if (!statement) return [];
    const key = statement.sql + JSON.stringify(statement.parameters.map(keyOf));
    const found = cache.get(key) ?? load(key, statement);
    cache.delete(key);
    cache.set(key, found);
    if (cache.size > cacheSize) cache.delete(cache.keys().next().value as string);
    return found;
  };
}

/** A column that the schema has and the query lacks is a mistake of the pipeline, and no error of one row. */
function typing(schema: AnySchema | undefined, { log }: RunContext): (found: Row[]) => Row[] | Promise<Row[]> {
  if (!schema) return (found) => found;
  const matcher = rowMatcher(schema, { onWarning: log.warn });
  const wanted = '~standard' in schema ? [] : parseSchema(schema).columns.map(({ name }) => name);
  return async (found) => {
    const facts = factsOf(found) ?? {};
    const given = facts.columns ?? Object.keys(found[0] ?? {});
    const missing = wanted.filter((name) => !given.includes(name));
    if (given.length > 0 && missing.length > 0)
      throw invalid(
        `the lookup's schema has ${missing.map(shown).join(', ')}, and its query gives only ${given.join(', ')}`,
      );
    const rows = await Promise.all(found.map(async (row) => (await matcher.match(row)) as Row));
    return withFacts(rows, '~standard' in schema ? undefined : matchedFacts(schema, facts));
  };
}

const keyOf = (value: unknown): string =>
  `${typeof value} ${Buffer.isBuffer(value) ? value.toString('hex') : String(value)}`;
