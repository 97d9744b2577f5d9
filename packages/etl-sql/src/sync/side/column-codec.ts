import type { Row } from '@crossmount/etl-io';
import { bindValue } from '../../statement/bound-values.js';
import type { DialectName } from '../../statement/dialects.js';
import { columnBinder } from '../../table/column-binder.js';
import type { TableColumn } from '../../table/describe-table.js';

/** Makes a value that is read from a column the same when it is written, and refuses one that a column would change. */
export class ColumnCodec {
  readonly #binders: Map<string, (value: unknown) => unknown>;
  readonly #parsed: string[];

  constructor(
    private readonly dialect: DialectName,
    columns: readonly TableColumn[],
  ) {
    this.#binders = new Map(columns.map((column) => [column.name, columnBinder(column, dialect)]));
    this.#parsed = columns
      .filter(({ type }) => dialect === 'postgres' && /^jsonb?$/.test(type))
      .map(({ name }) => name);
  }

  /** Text written to a JSON column is parsed, so a document that is one string keeps its quotes. */
  read(row: Row): Row {
    for (const column of this.#parsed) if (typeof row[column] === 'string') row[column] = JSON.stringify(row[column]);
    return row;
  }

  bind(column: string, value: unknown): unknown {
    const binder = this.#binders.get(column);
    return binder ? binder(value) : bindValue(value, this.dialect);
  }
}
