import * as etl from '@crossmount/etl';
import { withBuiltIns } from './built-in.js';

export {
  branch,
  column,
  escapeHtml,
  fromFile,
  fromHttp,
  fromInput,
  getIn,
  hasExtension,
  hasIn,
  HttpError,
  matches,
  PipelineError,
  removeIn,
  route,
  rowStep,
  rule,
  setIn,
  steps,
  toArray,
  toCallback,
  toConsole,
  toFile,
  toFiles,
  toMermaid,
  unpack,
} from '@crossmount/etl';
export type {
  Batches,
  Chain,
  Counts,
  Definition,
  ErrorAction,
  ErrorPolicy,
  ErrorRecord,
  Hook,
  KeyPath,
  LogEntry,
  Logger,
  ParamDescription,
  Part,
  PartContext,
  Pipeline,
  PipelineDescription,
  PipelineStart,
  Project,
  ProjectOptions,
  Rejection,
  RowStepOptions,
  Rule,
  RunContext,
  RunFile,
  RunInput,
  RunKey,
  RunOptions,
  RunRecord,
  RunState,
  RunStatus,
  RunStore,
  Sink,
  SinkWriter,
  Source,
  Step,
  StepDescription,
} from '@crossmount/etl';

/**
 * Starts a pipeline, whose runs know all five built-in types. Its name is also that of its folder in the store.
 *
 * @example
 * ```ts
 * export default pipeline('orders', { params: { day: '2026-01-31' } })
 *   .read(({ params }) => fromFile(`s3://acme/orders/${params.day}.csv`))
 *   .filter((order) => order.status === 'paid')
 *   .write(toFile('az://lake/orders.parquet'));
 * ```
 */
export const pipeline: typeof etl.pipeline = (name, definition = {}) =>
  etl.pipeline(name, { ...definition, runOptions: withBuiltIns(definition.runOptions ?? {}) });

/**
 * The configuration's pipelines and their store, on any of the five built-in types.
 *
 * @example
 * ```ts
 * const project = await loadProject();
 * const run = await project.run(await project.pipeline('orders'), { params: { day: '2026-01-31' } });
 * ```
 */
export function loadProject(options: etl.ProjectOptions = {}): Promise<etl.Project> {
  return etl.loadProject(withBuiltIns(options));
}
