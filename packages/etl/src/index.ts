export { getIn, hasIn, type KeyPath, removeIn, setIn } from './values/nested-access.js';
export { type Chain, steps } from './api/chain.js';
export type {
  Batches,
  Counts,
  ErrorAction,
  ErrorPolicy,
  Hook,
  Logger,
  Part,
  PartContext,
  RunContext,
  Sink,
  SinkWriter,
  Source,
  Step,
} from './contract/parts.js';
export { PipelineError } from './contract/errors.js';
export { hasExtension, matches } from './values/filters.js';
export type { StepDescription } from './contract/plan.js';
export { toMermaid } from './api/mermaid.js';
export type { ParamDescription } from './engine/params.js';
export {
  type Definition,
  type Pipeline,
  pipeline,
  type PipelineDescription,
  type PipelineStart,
} from './api/pipeline.js';
export type { RunInput } from './engine/inputs.js';
export { loadProject, type Project, type ProjectOptions, type RunOptions } from './api/project.js';
export { column, type Rule, rule } from './values/rules/rule.js';
export { escapeHtml } from './values/rules/text.js';
export { toArray, toCallback, toConsole, toFile } from './sinks/to-file.js';
export { route, unpack } from './sinks/combined.js';
export { toFiles } from './sinks/file-per-row.js';
export { fromFile, fromHttp, fromInput } from './sources/from-file.js';
export { HttpError } from './steps/http-exchange.js';
export { rowStep, type RowStepOptions } from './steps/row-step.js';
export type { LogEntry, Rejection } from './store/journal.js';
export type { RunKey } from './store/keys.js';
export type { ErrorRecord, RunRecord, RunStatus } from './contract/run-record.js';
export type { RunStore } from './store/run-store.js';

// For etl-sql, etl-jobs and the command. `crossmount/etl` has none of these.
export { catchStrays } from './engine/strays.js';
export { requireSeconds } from './contract/errors.js';
export { PART_OPTIONS } from './part.js';
export { isModuleFile } from './api/catalog.js';
export { makePipeline } from './api/scaffold.js';
export { isRunId, isRunKey, requireName, runIdAt } from './store/keys.js';
export { HEARTBEAT } from './store/liveness.js';
export { entriesOf, unlessMissing } from './store/missing.js';
export { hasEnded } from './contract/run-record.js';
export { errorText, logText, secondsOf, totalsOf } from './store/summary.js';
