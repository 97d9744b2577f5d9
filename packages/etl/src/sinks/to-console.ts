import { type Part, partOf, type Sink } from '../contract/parts.js';
import { fieldsOf } from '../values/fields.js';

const CONSOLE_ROWS = 100;

/**
 * Prints the rows as tables of up to a hundred rows each.
 *
 * @example
 * ```ts
 * await pipeline('peek').read(fromFile('orders.csv')).write(toConsole()).run();
 * ```
 */
export function toConsole(target: Pick<Console, 'table'> = console, options: Part = {}): Sink<object> {
  // `table` escapes values, but not names.
  const printable = (row: object): object =>
    Object.fromEntries(
      Object.entries(fieldsOf(row)).map(([name, value]) => [name.replace(/\p{Cc}/gu, encodeURIComponent), value]),
    );
  return {
    ...partOf('toConsole', options, 'print'),
    canRehearse: true,
    prepare({ dryRun }) {
      const held: object[] = [];
      const print = (): void => void (held.length > 0 && target.table(held.splice(0)));
      return {
        write: (rows) => rows.forEach((row) => held.push(printable(row)) >= CONSOLE_ROWS && print()),
        flush: () => dryRun && print(),
        finish: print,
      };
    },
  };
}
