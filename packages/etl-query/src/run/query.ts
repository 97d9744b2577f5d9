import { etlSection } from '@crossmount/etl/config';
import { FOR_APPEND, type ReadRowsOptions, type Row, type Rows, RowStream } from '@crossmount/etl-io';
import { type Configuration, type FileOperations, loadConfiguration } from '@crossmount/filesystem';
import { type OptionKinds, requireOptions, withSections } from '@crossmount/filesystem/support';
import type { QueryParams } from '../engine/params.js';
import { execute } from './execute.js';
import { type Job, QUERY_SETTINGS, type QuerySettings, requireQuery } from './job.js';

/** Options of `query`. */
export interface QueryOptions extends QuerySettings, Pick<ReadRowsOptions, 'signal' | 'onWarning' | 'onInvalid'> {
  /** Values by name for `$name`, or in a list for `?` and `$1`. */
  params?: QueryParams;
  /**
   * The configuration whose `etl.connections` are used for `sql://NAME/table`. Default: the one that
   * `loadConfiguration` finds.
   */
  configuration?: Configuration;
}

const OPTIONS: OptionKinds<QueryOptions> = {
  params: 'checked',
  ...QUERY_SETTINGS,
  configuration: 'object',
  signal: 'object',
  onWarning: 'function',
  onInvalid: 'function',
};

/** What only the command and the root package set. */
export type QueryExtras = Partial<Pick<Job, 'reading' | 'readingQuoted' | 'spellings' | 'progress' | 'configuration'>>;

/**
 * The rows of a query over files on any mount. Each pass over them runs it anew.
 *
 * @example
 * ```ts
 * const totals = query(table, "select city, sum(amount) from 's3://acme/orders/' group by city");
 * await writeRows(table, 'totals.xlsx', totals);
 * ```
 */
export const query = <R = Row>(files: FileOperations, sql: string, options: QueryOptions = {}): Rows<R> =>
  queryWith(files, sql, options, {});

export function queryWith<R = Row>(
  files: FileOperations,
  sql: string,
  options: QueryOptions,
  extras: QueryExtras,
): Rows<R> {
  requireOptions('query', options, OPTIONS);
  const { params = {}, configuration, signal, onWarning, onInvalid, ...settings } = options;
  requireQuery(sql, params, settings);
  const findConfiguration = extras.configuration ?? (() => loadConfiguration(withSections({}, etlSection)));
  return new RowStream((_, isAppended) =>
    execute({
      ...{ ...settings, ...extras, sql, params, files, signal },
      reading: { onInvalid, ...extras.reading, ...(isAppended && FOR_APPEND) },
      configuration: async () => configuration ?? findConfiguration(),
      warn: onWarning ?? ((message) => process.emitWarning(message)),
    }),
  );
}
