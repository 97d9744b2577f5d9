export { branch } from './api/branch.js';
export { type Chain, steps } from './api/chain.js';
export { type Definition, pipeline, type PipelineStart } from './api/definition.js';
export { toMermaid } from './api/mermaid.js';
export type { Pipeline, PipelineDescription } from './api/pipeline.js';
export { loadProject, type Project } from './api/project.js';
export type { RunOptions } from './api/run.js';
export type { ProjectOptions } from './api/workspace.js';
export { PipelineError } from './contract/errors.js';
export type { ParamDescription } from './contract/params.js';
export type {
  Batches,
  Counts,
  ErrorAction,
  ErrorPolicy,
  Part,
  PartContext,
  Sink,
  SinkWriter,
  Source,
  Step,
} from './contract/parts.js';
export type { StepDescription } from './contract/plan.js';
export type { Hook, Logger, RunContext, RunState } from './contract/run-context.js';
export type { RunFile } from './contract/run-file.js';
export type { ErrorRecord, RunKey, RunRecord, RunStatus } from './contract/run-record.js';
export type { RunInput } from './engine/inputs.js';
export { route, unpack } from './sinks/combined.js';
export { toFiles } from './sinks/file-per-row.js';
export { toArray } from './sinks/to-array.js';
export { toCallback } from './sinks/to-callback.js';
export { toConsole } from './sinks/to-console.js';
export { toFile } from './sinks/to-file.js';
export { fromFile, fromHttp } from './sources/from-file.js';
export { fromInput } from './sources/from-input.js';
export { HttpError } from './steps/http-exchange.js';
export { rowStep, type RowStepOptions } from './steps/row-step.js';
export type { LogEntry, Rejection } from './store/journal.js';
export type { RunStore } from './store/run-store.js';
export { hasExtension, matches } from './values/filters.js';
export { getIn, hasIn, type KeyPath, removeIn, setIn } from './values/nested-access.js';
export { column, type Rule, rule } from './values/rules/rule.js';
export { escapeHtml } from './values/rules/text.js';

// For etl-sql, etl-jobs and the command. `crossmount/etl` has none of these.
export { isModuleFile } from './api/catalog.js';
export { makePipeline } from './api/scaffold.js';
export { type Commit, whyNoGuess, type Witness } from './contract/commit.js';
export { bareContext } from './engine/bare-context.js';
export { SharedValues } from './engine/shared-values.js';
export { FILES_KEY } from './sources/loaded-files.js';
export { journalLines } from './store/journal-lines.js';
export { begunCommit, failingAt, PART_OPTIONS } from './contract/parts.js';
export { hasEnded } from './contract/run-record.js';
export { catchStrays } from './engine/strays.js';
export { tellColumns } from './steps/lineage.js';
export { isRunId, isRunKey, requireName, runIdAt } from './store/keys.js';
export { HEARTBEAT } from './store/liveness.js';
export { entriesOf } from './store/missing.js';
export { commitText, errorText, logText, marksOf, placeText, secondsOf, totalsOf } from './store/summary.js';
export { requireSeconds } from './values/seconds.js';
