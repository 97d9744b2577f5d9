import { pushedRows, type RowDestination, withFacts, type WriteRowsOptions } from '@crossmount/etl-io';
import type { PathLike } from '@crossmount/filesystem';
import { invalid } from '@crossmount/filesystem/support';
import { failingAt, type Part, partOf, type Sink } from '../contract/parts.js';
import { outputsOf } from './outputs.js';

/**
 * Writes the rows to a file, in any format that `writeRows` supports. The file appears only when the run succeeds.
 *
 * @example
 * ```ts
 * pipeline('orders').read(rows).write(toFile('s3://acme/orders.csv', { saveMode: 'overwrite' }));
 * ```
 */
export function toFile(
  path: PathLike,
  options: Omit<WriteRowsOptions, 'signal' | 'onWarning'> & Part = {},
): Sink<object> {
  if (!path) throw invalid('toFile takes a path; if it comes from a param, give --param NAME=VALUE');
  const { label, before, after, ...writing } = options;
  return {
    ...partOf('toFile', { label, before, after }, `write ${String(path)}`),
    canRehearse: true,
    async prepare(context) {
      const { commit, signal, log } = context;
      const outputs = await outputsOf(context);
      const { uri: own } = context.table.resolve(path);
      if (outputs.has(own) && options.saveMode === 'overwrite') throw invalid(`another sink writes ${own} too`);
      outputs.add(own);
      if (commit && (options.saveMode === 'append' || options.saveMode === 'add')) commit.appends = true;
      let opened: RowDestination | undefined;
      // Only by the first rows is it known whether the run remembers.
      const destination = (): RowDestination =>
        (opened ??= pushedRows(
          context.table,
          path,
          { ...writing, signal, onWarning: log.warn },
          { divert: commit?.divert, onRefused: (error, place) => failingAt(context, place).fail(error.record, error) },
        ));
      let hasRows = false;
      return {
        write(rows) {
          hasRows ||= rows.length > 0;
          return destination().append(rows);
        },
        describe: (facts) => hasRows || destination().append(withFacts([], facts)),
        flush: () => (commit?.divert ? destination().close() : destination().prepare()),
        abort: () => opened?.abort(),
        async finish() {
          const { files, skipped } = await destination().close();
          for (const { uri } of [...files, ...skipped]) outputs.add(uri);
          for (const { uri } of skipped) log.warn(`${uri} exists, and was left as it is`);
          if (!commit?.divert) for (const { uri } of files) commit?.note({ action: 'published', uri });
        },
      };
    },
  };
}
