import type { Row } from '@crossmount/etl-io';
import { FilesystemError } from '@crossmount/filesystem';
import { invalid } from '@crossmount/filesystem/support';
import { type Kysely, type RawBuilder, sql } from 'kysely';
import type { Connection, Tables } from '../../connect/connection.js';
import { MAX_PARAMETERS } from '../../statement/dialects.js';
import { quoted, quotedTable, tableLabel } from '../../statement/identifiers.js';
import { chunks } from '../../support/chunks.js';
import { listOf } from '../../support/column-names.js';
import { requireImmediate } from '../../support/immediate.js';
import { BATCH_BYTES, BATCH_ROWS, sizeOf } from '../../support/sizes.js';
import { describeTable, type TableDescription } from '../../table/describe-table.js';
import type { SyncSide } from '../options.js';
import { ColumnCodec } from './column-codec.js';
import { decodeKey, encodeKey, isNull, type Key, looseKey, rowHash } from './fingerprints.js';
import { isRefusal } from './refusals.js';

/** A row as it was read. */
export interface Seen {
  key: Key;
  hash: string;
  row: Row;
  isInFilter: boolean;
}

type Sql = RawBuilder<unknown>;

/** One word, which a plugin that renames columns leaves alone. */
const IN_FILTER = 'crossmountfilter';

/** The statements on one side's table. Given a transaction, a read locks its rows. */
export class SyncedTable {
  readonly name: string;
  readonly keyColumns: readonly string[];
  readonly #table: Sql;
  readonly #codec: ColumnCodec;

  private constructor(
    readonly connection: Connection,
    private readonly options: SyncSide,
    private readonly description: TableDescription,
  ) {
    this.name = tableLabel(options.table);
    this.keyColumns = listOf(options.key);
    this.#table = sql.raw(quotedTable(options.table, connection.dialect));
    this.#codec = new ColumnCodec(connection.dialect, description.columns);
  }

  /** Fails unless the table is there, with its key. */
  static async open(connection: Connection, options: SyncSide): Promise<SyncedTable> {
    const { pool, dialect, label } = connection;
    const description = await pool.use((lease) => describeTable(lease, options.table, dialect));
    const cannotRead = `Cannot read ${tableLabel(options.table)} in ${label}`;
    if (!description)
      throw new FilesystemError('NOT_FOUND', `${cannotRead}: there is no such table, or this user may not see it`);
    const names = description.columns.map(({ name }) => name);
    const missing = listOf(options.key).find((column) => !names.includes(column));
    if (missing !== undefined) throw invalid(`${cannotRead}: it has no key ${missing}, only ${names.join(', ')}`);
    return new SyncedTable(connection, options, description);
  }

  get canRollBack(): boolean {
    return this.description.canRollBack;
  }

  get label(): string {
    return `${this.name} in ${this.connection.label}`;
  }

  keyValues(row: Row): unknown[] {
    return this.keyColumns.map((column) => row[column]);
  }

  hasKey(row: Row): boolean {
    return !this.keyValues(row).some(isNull);
  }

  keyRow(key: Key): Row {
    const values = decodeKey(key);
    return Object.fromEntries(this.keyColumns.map((column, index) => [column, values[index]]));
  }

  notUnique(key: Key): Error {
    return invalid(`${this.label} has several rows with the key ${key}; choose a key that is unique`);
  }

  /** Every row in the filter, and on request the others too. */
  async *scan(includesOthers: boolean): AsyncGenerator<Seen> {
    const { db } = this.connection;
    const query = this.#select((includesOthers ? undefined : this.#condition) ?? sql`1 = 1`).compile(db);
    for await (const { rows } of db.getExecutor().stream<Row>(query, BATCH_ROWS))
      for (const row of rows) yield this.#seen(row);
  }

  /** The rows with these stored keys, in the filter or not. */
  async fetch(keys: readonly Key[], db = this.connection.db): Promise<Map<Key, Seen>> {
    return this.#lookUp(keys.map(decodeKey), db);
  }

  /** The row for each key that a mapper gave, which the database may spell otherwise: 7 for '007', 'A' for 'a'. */
  async find(keys: readonly unknown[][], db = this.connection.db): Promise<(Seen | undefined)[]> {
    const rows = [...(await this.#lookUp(keys, db)).values()];
    if (keys.length === 1) return [rows[0]];
    const byLooseKey = new Map(rows.map((seen) => [looseKey(this.keyValues(seen.row)), seen]));
    const found = keys.map((values) => byLooseKey.get(looseKey(values)));
    const claimed = new Set(found);
    if (rows.every((seen) => claimed.has(seen))) return found;
    for (const [index, values] of keys.entries()) found[index] ??= (await this.find([values], db))[0];
    return found;
  }

  /** Like `find`, outside a transaction, where a key that its column cannot hold matches nothing. */
  async search(keys: readonly unknown[][]): Promise<(Seen | undefined)[]> {
    try {
      return await this.find(keys);
    } catch (error) {
      if (!isRefusal(error, this.connection)) throw error;
      if (keys.length === 1) return [undefined];
      const half = keys.length >> 1;
      return [...(await this.search(keys.slice(0, half))), ...(await this.search(keys.slice(half)))];
    }
  }

  /** Gives each row's key. */
  async insert(db: Kysely<Tables>, rows: readonly Row[]): Promise<unknown[][]> {
    const { generated } = this.options;
    if (generated !== undefined) {
      const keys: unknown[][] = [];
      // One at a time: no database promises which generated key of several belongs to which row.
      for (const row of rows)
        keys.push(this.keyValues({ ...row, [generated]: await this.#insertGenerating(db, row, generated) }));
      return keys;
    }
    const byColumns = new Map<string, Row[]>();
    for (const row of rows) {
      const columns = JSON.stringify(Object.keys(row));
      if (!byColumns.get(columns)?.push(row)) byColumns.set(columns, [row]);
    }
    for (const alike of byColumns.values()) {
      const size = Math.floor(MAX_PARAMETERS[this.connection.dialect] / Object.keys(alike[0] ?? {}).length);
      for (const packet of chunks(alike, BATCH_BYTES, sizeOf))
        for (const some of chunks(packet, size)) await this.#insertion(some).execute(db);
    }
    return rows.map((row) => this.keyValues(row));
  }

  async update(db: Kysely<Tables>, key: Key, values: Row): Promise<void> {
    const settings = Object.entries(values).map(
      ([column, value]) => sql`${this.#column(column)} = ${this.#bound(column, value)}`,
    );
    const { numAffectedRows = 0n } = await sql`update ${this.#table} set ${sql.join(settings)}
      where ${this.#matching([decodeKey(key)])}`.execute(db);
    if (numAffectedRows > 1) throw this.notUnique(key);
  }

  async delete(db: Kysely<Tables>, keys: readonly Key[]): Promise<void> {
    for (const some of chunks(keys, this.#keysInStatement)) {
      const { numAffectedRows = 0n } = await sql`delete from ${this.#table}
        where ${this.#matching(some.map(decodeKey))}`.execute(db);
      if (numAffectedRows > some.length) throw this.notUnique(some.join(' or ').slice(0, 200));
    }
  }

  async #insertGenerating(db: Kysely<Tables>, row: Row, column: string): Promise<unknown> {
    const insertion = this.#insertion([row]);
    if (this.connection.dialect !== 'mysql')
      return (await sql<Row>`${insertion} returning ${this.#column(column)}`.execute(db)).rows[0]?.[column];
    const { insertId } = await insertion.execute(db);
    if (!insertId) throw invalid(`${this.label} generated no ${column}; in MySQL it must be AUTO_INCREMENT`);
    return insertId;
  }

  #insertion(rows: readonly Row[]): Sql {
    const columns = Object.keys(rows[0] ?? {}).map((column) => this.#column(column));
    const tuples = rows.map((row) => sql`(${sql.join(Object.entries(row).map((entry) => this.#bound(...entry)))})`);
    return sql`insert into ${this.#table} (${sql.join(columns)}) values ${sql.join(tuples)}`;
  }

  async #lookUp(keys: readonly unknown[][], db: Kysely<Tables>): Promise<Map<Key, Seen>> {
    const lock = db.isTransaction && this.connection.dialect !== 'sqlite' ? sql` for update` : sql``;
    const found = new Map<Key, Seen>();
    for (const some of chunks(keys, this.#keysInStatement)) {
      const { rows } = await sql<Row>`${this.#select(this.#matching(some))}${lock}`.execute(db);
      const keysRead = new Set<Key>();
      for (const seen of rows.map((row) => this.#seen(row))) {
        if (keysRead.has(seen.key)) throw this.notUnique(seen.key);
        keysRead.add(seen.key);
        found.set(seen.key, seen);
      }
    }
    return found;
  }

  /** A composite key makes a chain of ORs, whose depth SQLite limits. */
  get #keysInStatement(): number {
    return this.keyColumns.length === 1 ? 500 : 100;
  }

  #matching(keys: readonly unknown[][]): Sql {
    const columns = this.keyColumns.map((column) => this.#column(column));
    const bound = keys.map((values) => this.keyColumns.map((column, index) => this.#compared(column, values[index])));
    if (columns.length === 1) return sql`${columns[0]} in (${sql.join(bound.flat())})`;
    const equalities = bound.map((values) => values.map((value, index) => sql`${columns[index]} = ${value}`));
    return sql.join(
      equalities.map((parts) => sql`(${sql.join(parts, sql` and `)})`),
      sql` or `,
    );
  }

  #column(name: string): Sql {
    return sql.raw(quoted(name, this.connection.dialect));
  }

  /** Beside a number, MySQL would take the text '7up' for 7. */
  #compared(column: string, value: unknown): Sql {
    const isNumber = typeof value === 'number' || typeof value === 'bigint';
    return this.#bound(column, isNumber && this.connection.dialect === 'mysql' ? String(value) : value);
  }

  #bound(column: string, value: unknown): Sql {
    return sql.val(this.#codec.bind(column, value));
  }

  get #condition(): Sql | undefined {
    const { filter } = this.options;
    return typeof filter === 'object' ? sql`(${filter})` : undefined;
  }

  #select(where: Sql): Sql {
    const condition = this.#condition;
    const flag = condition ? sql`, case when ${condition} then 1 else 0 end as ${sql.id(IN_FILTER)}` : sql``;
    return sql`select *${flag} from ${this.#table} where ${where}`;
  }

  #seen({ [IN_FILTER]: flag = 1, ...columns }: Row): Seen {
    const row = this.#codec.read(columns);
    const { filter } = this.options;
    const values = this.keyValues(row);
    if (values.includes(undefined))
      throw invalid(`${this.label} has no key ${this.keyColumns.join(', ')}; it has ${Object.keys(row).join(', ')}`);
    const isInFilter = typeof filter === 'function' ? requireImmediate('a filter', filter({ ...row })) : Number(flag);
    return { key: encodeKey(values), hash: rowHash(row), row, isInFilter: Boolean(isInFilter) };
  }
}
