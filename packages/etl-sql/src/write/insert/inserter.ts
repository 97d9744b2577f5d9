import { unsupported } from '@crossmount/filesystem/support';
import type { Connection } from '../../connect/connection.js';
import type { Bound } from '../../statement/bound-values.js';
import { MAX_PARAMETERS, placeholder } from '../../statement/dialects.js';
import { quotedList, quotedTable, type TableName } from '../../statement/identifiers.js';
import { onceEach } from '../../support/errors.js';
import { BATCH_BYTES, packetSize } from '../../support/sizes.js';
import type { TableDescription } from '../../table/describe-table.js';
import type { Item, Loader } from '../loader.js';
import { conflictClause, explainedOverflow, type OnConflict } from './conflicts.js';
import { joinLines, type CopyLine, CopyLines } from './copy-lines.js';
import { rowLayouts } from './row-layouts.js';

/** A row's values for its columns: a line for `COPY`, or parameters. */
export interface Insertion {
  columns: readonly string[];
  data: CopyLine | Bound[];
  bytes: number;
}

export type Inserter = Pick<Loader<object, Insertion>, 'encode' | 'groups' | 'send'>;

/** Statements of one size are prepared only once. */
const STATEMENT_ROWS = 500;

/** Writes rows to a table by the fastest way that it allows. */
export function inserter(
  { dialect, pool }: Connection,
  name: TableName,
  table: TableDescription,
  onConflict: OnConflict,
  warn: (message: string) => void,
): Inserter {
  const { isBorrowed } = pool.options;
  const target = quotedTable(name, dialect);
  if (isBorrowed && dialect === 'mysql' && [target, ...table.columns.map((each) => each.name)].join().includes('?'))
    throw unsupported(`Kysely's MySQL driver takes a ? in a name for a parameter; give the database as a URL`);
  const layOut = rowLayouts(table, dialect, typeof onConflict === 'string', onceEach(warn));
  const clauseFor = conflictClause(onConflict, table, dialect);
  const usesCopy = table.canCopy && onConflict === 'error' && !isBorrowed;
  const lines = new CopyLines();
  // A driver that escapes values may double them, and the statement's text comes on top.
  const mostBytes = Math.min(BATCH_BYTES, table.packetBytes / 3);
  const mostRows = ({ columns }: Insertion): number => {
    if (columns.length === 0 || !table.canRollBack) return 1;
    return usesCopy ? Infinity : Math.min(STATEMENT_ROWS, Math.floor(MAX_PARAMETERS[dialect] / columns.length));
  };

  function insertSql(columns: readonly string[], count: number): string {
    // SQLite takes no conflict clause after DEFAULT VALUES.
    if (columns.length === 0 && dialect !== 'mysql')
      return `insert into ${target} default values${dialect === 'postgres' ? clauseFor(columns) : ''}`;
    let position = 0;
    const tuple = (): string => `(${columns.map(() => placeholder(++position, dialect)).join()})`;
    const tuples = Array.from({ length: count }, tuple).join();
    return `insert into ${target} (${quotedList(columns, dialect)}) values ${tuples}${clauseFor(columns)}`;
  }

  return {
    encode(row) {
      const { columns, values } = layOut(row);
      if (usesCopy && columns.length > 0) {
        const data = lines.add(values);
        return { columns, data, bytes: data.end - data.start + 64 };
      }
      return { columns, data: values, bytes: packetSize(values, table.packetBytes) };
    },
    *groups(items) {
      let [group, bytes] = [[] as Item<Insertion>[], 0];
      for (const item of items) {
        const [first, next] = [group[0]?.encoded, item.encoded];
        if (
          first &&
          (first.columns !== next.columns || group.length >= mostRows(first) || bytes + next.bytes > mostBytes)
        ) {
          yield group;
          [group, bytes] = [[], 0];
        }
        group.push(item);
        bytes += next.bytes;
      }
      yield group;
    },
    async send(session, items) {
      const columns = items[0]?.encoded.columns ?? [];
      const data = items.map(({ encoded }) => encoded.data);
      if (!Array.isArray(data[0]))
        return session.copy(
          `copy ${target} (${quotedList(columns, dialect)}) from stdin`,
          joinLines(data as CopyLine[]),
        );
      return session.run(insertSql(columns, items.length), data.flat()).catch((error: unknown) => {
        throw explainedOverflow(error);
      });
    },
  };
}
