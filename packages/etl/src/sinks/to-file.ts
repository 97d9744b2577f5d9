import { writeRowsTo, type WriteRowsOptions } from '@crossmount/etl-io';
import type { PathLike } from '@crossmount/filesystem';
import { invalid } from '@crossmount/filesystem/support';
import { type Part, type RunContext, type Sink } from '../contract/parts.js';
import { partOf } from '../part.js';
import { fieldsOf, isThenable } from '../values/fields.js';
import { outputsOf } from './outputs.js';

const CONSOLE_ROWS = 100;

/** A file in any format that `writeRows` has. It appears when the run succeeds. */
export function toFile(
  path: PathLike,
  options: Omit<WriteRowsOptions, 'signal' | 'onWarning'> & Part = {},
): Sink<object> {
  if (!path) throw invalid('toFile takes a path; if it comes from a param, give --param NAME=VALUE');
  const { label, before, after, ...writing } = options;
  return {
    ...partOf('toFile', { label, before, after }, `write ${String(path)}`),
    async prepare(context) {
      const outputs = await outputsOf(context);
      const { uri: own } = context.table.resolve(path);
      if (outputs.has(own) && options.saveMode === 'overwrite') throw invalid(`another sink writes ${own} too`);
      outputs.add(own);
      const destination = writeRowsTo(context.table, path, {
        ...writing,
        signal: context.signal,
        onWarning: context.log.warn,
      });
      return {
        write: (rows) => destination.append(rows),
        flush: () => destination.prepare(),
        abort: () => destination.abort(),
        async finish() {
          const { files, skipped } = await destination.close();
          for (const { uri } of [...files, ...skipped]) outputs.add(uri);
          for (const { uri } of skipped) context.log.warn(`${uri} exists, and was left as it is`);
        },
      };
    },
  };
}

/** Adds the rows to an array when the run succeeds. */
export function toArray<R>(array: R[], options: Part = {}): Sink<R> {
  return {
    ...partOf('toArray', options, 'collect'),
    prepare() {
      const batches: (readonly R[])[] = [];
      return {
        write: (rows) => batches.push(rows),
        finish: () => batches.forEach((rows) => rows.forEach((row) => array.push(row))),
      };
    },
  };
}

/** Calls a function for each row in turn. What it throws fails the run, and what it has done stays done. */
export function toCallback<R>(take: (row: R, context: RunContext) => unknown, options: Part = {}): Sink<R> {
  return {
    ...partOf('toCallback', options, 'callback'),
    prepare: (context) => ({
      async write(rows) {
        for (const row of rows) {
          const result = take(row, context);
          if (!isThenable(result)) continue;
          await result;
          context.signal.throwIfAborted();
        }
      },
    }),
  };
}

/** Prints the rows as tables of a hundred. */
export function toConsole(target: Pick<Console, 'table'> = console, options: Part = {}): Sink<object> {
  // `table` escapes values, but not names.
  const printable = (row: object): object =>
    Object.fromEntries(
      Object.entries(fieldsOf(row)).map(([name, value]) => [name.replace(/\p{Cc}/gu, encodeURIComponent), value]),
    );
  return {
    ...partOf('toConsole', options, 'print'),
    prepare() {
      const held: object[] = [];
      const print = (): void => void (held.length > 0 && target.table(held.splice(0)));
      return {
        write: (rows) => rows.forEach((row) => held.push(printable(row)) >= CONSOLE_ROWS && print()),
        finish: print,
      };
    },
  };
}
