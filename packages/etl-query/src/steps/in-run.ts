// What the source and the steps share: a query within a run.
import { type Batches, type Part, PART_OPTIONS, type PartContext, type RunContext, whyNoGuess } from '@crossmount/etl';
import {
  batchFrom,
  NEVER_GUESSES,
  peek,
  requireRow,
  type Row,
  type RowBatch,
  type RowError,
  type RowFacts,
  RowStream,
  shown,
} from '@crossmount/etl-io';
import { type OptionKinds, requireOptions } from '@crossmount/filesystem/support';
import type { QueryParams } from '../engine/params.js';
import { execute } from '../run/execute.js';
import { type Job, QUERY_SETTINGS, type QuerySettings, requireQuery } from '../run/job.js';

const LOG_INTERVAL = 10_000;

/** Options of `fromQuery` and `queryRows`. */
export interface QueryPartOptions extends QuerySettings, Part {}

/** Options of `sort`, `distinct` and `aggregate`. */
export type SpillingOptions = Pick<QuerySettings, 'memory'> & Part;

/** Values by name for `$name` or in a list for `?` and `$1`, or a function that gives them. */
export type RunParams = QueryParams | ((context: RunContext) => QueryParams | PromiseLike<QueryParams>);

export const QUERY_PART_OPTIONS: OptionKinds<QueryPartOptions> = { ...QUERY_SETTINGS, ...PART_OPTIONS };
export const SPILLING_OPTIONS: OptionKinds<SpillingOptions> = { memory: 'number', ...PART_OPTIONS };

export type RunQuery = QuerySettings &
  Pick<Job, 'sql' | 'input'> & {
    params: RunParams;
    /** The user's name for a column that a step has given DuckDB under another. */
    nameOf?: (column: string) => string | undefined;
  };

/** Checks a part's options, and splits them into its own and those of its query. */
export function split<Options extends QueryPartOptions>(
  call: string,
  options: Options,
  kinds: OptionKinds<Options>,
  usualLabel: string,
): [Part, QuerySettings] {
  requireOptions(call, options, kinds);
  const { label = usualLabel, before, after, ...settings } = options;
  requireQuery('', {}, settings);
  return [{ label, before, after }, settings];
}

/** The result's lists, with their facts. */
export async function* resultIn(
  context: PartContext,
  { params, nameOf, ...query }: RunQuery,
): AsyncGenerator<Row[], void> {
  const { table: files, configuration, signal, log, commit } = context;
  const values =
    typeof params === 'function' ? await (params as (run: RunContext) => Promise<QueryParams>)(context) : params;
  requireQuery(query.sql, values, query);
  const onInvalid = (error: RowError): unknown => context.fail(error.record, error);
  const warn = (message: string): void =>
    log.warn(
      message.replace(/(?<=column )"(\w+)"/, (quoted, column: string) =>
        nameOf ? shown(nameOf(column) ?? column) : quoted,
      ),
    );
  const job: Job = {
    ...{ ...query, params: values, files, signal, warn },
    configuration: () => Promise.resolve(configuration),
    reading: { onInvalid, ...{ [NEVER_GUESSES]: () => whyNoGuess(commit) } },
    onFile: (uri) => commit?.note({ action: 'read', uri }),
    progress: { interval: LOG_INTERVAL, show: log.info },
  };
  yield* new RowStream(() => execute(job)).described();
}

/** A step's lists as batches, or nothing if the run is to write nothing. With no rows, one batch tells any columns. */
export async function inputOf(
  context: PartContext,
  lists: Batches<unknown>,
): Promise<AsyncIterable<RowBatch & RowFacts> | undefined> {
  const { head, all } = await peek(lists, () => true);
  const { facts, isIdle } = (head.length === 0 && context.input?.()) || {};
  if (isIdle) return undefined;
  return (async function* () {
    if (facts) yield { ...facts, rows: [], mayHaveMoreColumns: true };
    let count = 0;
    for await (const list of all) {
      const rows = list.map((item) => requireRow(item, ++count));
      yield { ...batchFrom(list, rows), mayHaveMoreColumns: true };
    }
  })();
}
