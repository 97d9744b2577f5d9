import { shown, type ValueType } from '@crossmount/etl-io';
import { NO_COLUMNS, quotedName, quotedText, sqlTypeOf, unionAll, uniqueNames } from '../engine/spelling.js';
import { castTo, commonType } from './common-type.js';
import type { Cell, Part } from './part.js';

interface ViewColumn {
  name: string;
  alias: string;
  sqlType: string;
  isRead: boolean;
  isBlank: boolean;
}

/** DuckDB's name for the number of a row's file. */
const FILE_INDEX = 'file_index';

const isRead = ({ sql, constant }: Cell): boolean => sql !== undefined || constant !== undefined;

/** A source's parts as one table. */
export class View {
  readonly columns: ViewColumn[];

  constructor(
    readonly name: string,
    readonly parts: readonly Part[],
    warn: (message: string) => void,
  ) {
    const names = [...new Set(parts.flatMap(({ cells }) => [...cells.keys()]))];
    const aliases = uniqueNames(names);
    this.columns = names.map((column, at) => {
      const alias = aliases[at] as string;
      const all = parts.flatMap(({ cells, uri }) => (cells.has(column) ? { ...(cells.get(column) as Cell), uri } : []));
      const read = all.filter(isRead);
      const filled = read.filter(({ isBlank }) => !isBlank);
      const deciding = filled.length > 0 ? filled : all.slice(0, 1);
      const { sqlType, isLastResort } = commonType(deciding.map(({ type }) => type));
      if (isLastResort) warn(`column ${shown(column)} is taken as ${sqlType}, since it is ${differences(deciding)}`);
      if (alias !== column && read.length > 0)
        warn(`SQL cannot refer to column ${shown(column)} by that name, so it is called ${shown(alias)}`);
      return { name: column, alias, sqlType, isRead: read.length > 0, isBlank: read.length > 0 && filled.length === 0 };
    });
  }

  /** Whether it lacks values to show what some of its columns are. */
  get hasBlanks(): boolean {
    return this.columns.length === 0 || this.columns.some(({ isBlank }) => isBlank);
  }

  /** Columns that have only nulls get `blankType`, or else no type. A source that has no columns gets the `supposed` ones. */
  definition(blankType?: string, supposed: readonly string[] = []): string {
    const groups = this.#groups();
    const blank = blankType === undefined ? 'null' : `cast(null as ${blankType})`;
    const nulls = (this.columns.length === 0 ? supposed : []).map((name) => `${blank} as ${quotedName(name)}`);
    const selects = (groups.length > 0 ? groups : [[]]).map((group) => {
      const cells = this.columns.map((column, at) => {
        const value = !column.isRead ? unread(column, at) : column.isBlank ? blank : valueOf(column, group);
        return `${value} as ${quotedName(column.alias)}`;
      });
      return `select ${[...cells, ...nulls].join() || `null as ${quotedName(NO_COLUMNS)}`} ${sourceOf(group)}`;
    });
    return `create or replace view ${quotedName(this.name)} as ${unionAll(selects)}`;
  }

  /** Neighbours that one scan can read. */
  #groups(): Part[][] {
    const groups: Part[][] = [];
    let last: string | undefined;
    for (const part of this.parts) {
      if (part.file === undefined) continue;
      const cells = [...part.cells].map(([name, { sql, type, isBlank }]) => [name, sql, sqlTypeOf(type), isBlank]);
      const signature = JSON.stringify([part.stored, cells]);
      if (signature !== last || part.stored.some((name) => name.toLowerCase() === FILE_INDEX)) groups.push([]);
      groups.at(-1)?.push(part);
      last = signature;
    }
    return groups;
  }
}

function sourceOf(group: readonly Part[]): string {
  if (group.length === 0) return 'where false';
  const files = group.map(({ file = '' }) => quotedText(file));
  return `from read_parquet([${files.join()}], hive_partitioning = false, can_have_nan = true)`;
}

/** A query that uses it after all fails, rather than take it for null. DuckDB computes the first column just to count rows. */
const unread = ({ name, sqlType }: ViewColumn, at: number): string =>
  `cast(${at === 0 ? 'null' : `error(${quotedText(`the column ${name} was not read`)})`} as ${sqlType})`;

function valueOf({ name, sqlType }: ViewColumn, group: readonly Part[]): string {
  const cell = group[0]?.cells.get(name);
  if (!cell || cell.isBlank) return `cast(null as ${sqlType})`;
  if (cell.sql !== undefined) return castTo(sqlType, cell.sql, cell.type, name);
  const constants = group.map(
    ({ cells }) => `cast(${quotedText(cells.get(name)?.constant ?? null)} as ${sqlTypeOf(cell.type)})`,
  );
  const sql = group.length > 1 ? `[${constants.join()}][cast(${FILE_INDEX} as bigint) + 1]` : constants.join();
  return castTo(sqlType, sql, cell.type, name);
}

function differences(cells: readonly { type: ValueType; uri: string | undefined }[]): string {
  const places = new Map(cells.toReversed().map(({ type, uri }) => [sqlTypeOf(type), uri ?? 'some rows']));
  return [...places]
    .reverse()
    .slice(0, 3)
    .map(([sqlType, uri]) => `${sqlType} in ${uri}`)
    .join(' and ');
}
