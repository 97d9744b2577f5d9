import { fineTimeOf, isoText, RowError } from '@crossmount/etl-io';
import { ignore } from '@crossmount/filesystem/support';
import { type Binder, bindValue, documentText, postgresArray } from '../statement/bound-values.js';
import type { DialectName } from '../statement/dialects.js';
import { shown } from '../support/errors.js';
import type { TableColumn } from './describe-table.js';
import { guardOf } from './guards.js';

type Warn = (message: string) => void;

/** Binds values for one column. An error names it. `warn` hears of each Date that loses digits below a millisecond. */
export function columnBinder(column: TableColumn, dialect: DialectName, warn: Warn = ignore): Binder {
  const bind =
    column.type === 'array' && dialect === 'postgres' ? arrayBinder(column, warn) : valueBinder(column, dialect, warn);
  return (value, holder, key) => {
    try {
      return bind(value, holder, key);
    } catch (error) {
      throw error instanceof RowError ? new RowError(error.problem, { column: column.name, value }) : error;
    }
  };
}

function arrayBinder(column: TableColumn, warn: Warn): Binder {
  const bindItem = valueBinder({ ...column, type: column.itemType ?? '' }, 'postgres', warn);
  return (value) =>
    Array.isArray(value) ? postgresArray(value, bindItem, column.isJson) : bindValue(value, 'postgres');
}

function valueBinder(column: TableColumn, dialect: DialectName, warn: Warn): Binder {
  const guard = guardOf(column, dialect);
  const bindDate = dateBinder(column, dialect, warn);
  const { isJson } = column;
  return (value, holder, key = '') => {
    let bound;
    if (holder && (isJson || typeof value === 'object')) bound = documentText(value, holder, key, isJson);
    if (isJson && typeof value === 'boolean') bound ??= String(value);
    bound ??= value instanceof Date ? bindDate(value) : bindValue(value, dialect);
    return guard && bound !== null ? guard(bound) : bound;
  };
}

/** Users' code sees only a Date's milliseconds and cannot round the rest, so that is cut to fit and is no error. */
function dateBinder(
  { name, type, scale }: TableColumn,
  dialect: DialectName,
  warn: Warn,
): (date: Date) => ReturnType<Binder> {
  const kept = dialect === 'sqlite' ? undefined : type === 'date' ? 0 : type.includes('time') ? scale : undefined;
  const excess = new RegExp(String.raw`(?<=\.\d{${Math.max(kept ?? 9, 3)}})\d+`);
  return (date) => {
    if (!fineTimeOf(date)) return bindValue(date, dialect);
    if (dialect === 'postgres' && /text|char/.test(type)) return isoText(date);
    return String(bindValue(date, dialect)).replace(excess, (digits) => {
      if (Number(digits) > 0)
        warn(
          `the column ${shown(name)} keeps ${kept} digits of a second, so finer ones are cut off; use a text column to keep them all`,
        );
      return '';
    });
  };
}
