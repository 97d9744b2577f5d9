import { copyJsonTexts, type Row, RowError } from '@crossmount/etl-io';
import type { Binder, Bound } from '../../statement/bound-values.js';
import type { DialectName } from '../../statement/dialects.js';
import { shown } from '../../support/errors.js';
import { isRow } from '../../support/rows.js';
import { columnBinder } from '../../table/column-binder.js';
import { columnFinder, type TableColumn, type TableDescription } from '../../table/describe-table.js';

/** A row's values for these columns. Neighbours that can share a statement have the very same list of columns. */
export interface LaidOut {
  columns: readonly string[];
  values: Bound[];
}

interface Layout {
  columns: readonly string[];
  /** Each of the row's keys, with its place among the columns and its binder. */
  targets: { key: string; place: number; bind: Binder }[];
}

/**
 * Matches each row's own columns to the table's. One that it lacks is left to its default; with `fillsNulls`, one
 * whose default is null anyway is filled in, so that sparse rows still go in bulk.
 */
export function rowLayouts(
  table: TableDescription,
  dialect: DialectName,
  fillsNulls: boolean,
  warn: (message: string) => void,
): (row: unknown) => LaidOut {
  const find = columnFinder(table, dialect);
  const filled = new Set<TableColumn>();
  let layout: Layout = { columns: [], targets: [] };

  function layoutOf(keys: string[]): Layout {
    const given = keys.map((key) => find(key) ?? unknownColumn(key, table));
    const twice = given.findIndex((column, index) => given.indexOf(column) !== index);
    if (twice >= 0)
      throw new RowError('the row has this column twice, in upper and lower case', { column: keys[twice] });
    if (fillsNulls) for (const column of given) if (column.defaultsToNull) filled.add(column);
    const names = table.columns.filter((each) => filled.has(each) || given.includes(each)).map(({ name }) => name);
    const columns = areEqual(names, layout.columns) ? layout.columns : names;
    const targets = given.map((each, index) => ({
      key: keys[index] as string,
      place: columns.indexOf(each.name),
      bind: columnBinder(each, dialect, warn),
    }));
    return { columns, targets };
  }

  return (row) => {
    if (!isRow(row)) throw new RowError(`expected an object with columns, not ${shown(row)}`);
    const laidOut = layOut(row, layout);
    if (laidOut) return laidOut;
    const entries = Object.entries(row).filter(([, value]) => value !== undefined);
    layout = layoutOf(entries.map(([key]) => key));
    return layOut(copyJsonTexts(row, Object.fromEntries(entries)), layout) as LaidOut;
  };
}

/** Gives nothing for a row with other columns. Unlike `Object.keys`, `for…in` makes no list for each row. */
function layOut(row: Row, { columns, targets }: Layout): LaidOut | undefined {
  const values = new Array<Bound>(columns.length);
  if (targets.length < columns.length) values.fill(null);
  let index = 0;
  for (const key in row) {
    const value = row[key];
    if (value === undefined || !Object.prototype.hasOwnProperty.call(row, key)) continue;
    const target = targets[index++];
    if (target?.key !== key) return undefined;
    values[target.place] = target.bind(value, row, key);
  }
  return index === targets.length ? { columns, values } : undefined;
}

const areEqual = (some: readonly string[], others: readonly string[]): boolean =>
  some.length === others.length && some.every((name, index) => name === others[index]);

function unknownColumn(column: string, { columns }: TableDescription): never {
  const names = columns.map(({ name }) => name).join(', ');
  throw new RowError(`the table has no such column; rename or remove it. Available: ${names}`, { column });
}
