import { type OptionKinds, requireOptions } from '@crossmount/filesystem/support';
import { PART_OPTIONS, type Step } from '../contract/parts.js';
import type { Fields } from '../values/fields.js';
import { batch } from './batch.js';
import { BUILD_OPTIONS, columns, convert, CONVERT_OPTIONS, rename, RENAME_OPTIONS } from './columns.js';
import { FAIL_SAFE_OPTIONS, failSafe } from './fail-safe.js';
import { filter } from './filter.js';
import { flatMap } from './flat-map.js';
import { log, LOG_OPTIONS } from './log.js';
import { lookup, LOOKUP_OPTIONS } from './lookup.js';
import { map } from './map.js';
import { match } from './match.js';
import { repeat, REPEAT_OPTIONS } from './repeat.js';
import { request, REQUEST_OPTIONS } from './request.js';
import { ROW_STEP_OPTIONS } from './row-step.js';
import { split, SPLIT_OPTIONS } from './split.js';

type BuiltIn = [create: (...args: never[]) => Step<never, unknown>, options?: OptionKinds<Fields>];

const BUILT_IN = {
  batch: [batch, PART_OPTIONS],
  columns: [columns, BUILD_OPTIONS],
  convert: [convert, CONVERT_OPTIONS],
  failSafe: [failSafe, FAIL_SAFE_OPTIONS],
  filter: [filter, ROW_STEP_OPTIONS],
  flatMap: [flatMap, ROW_STEP_OPTIONS],
  log: [log, LOG_OPTIONS],
  lookup: [lookup, LOOKUP_OPTIONS],
  map: [map, ROW_STEP_OPTIONS],
  // `rowMatcher` checks its options.
  match: [match],
  rename: [rename, RENAME_OPTIONS],
  repeat: [repeat, REPEAT_OPTIONS],
  request: [request, REQUEST_OPTIONS],
  split: [split, SPLIT_OPTIONS],
} satisfies Record<string, BuiltIn>;

export type StepName = keyof typeof BUILT_IN;

/** Makes the step behind a method of `Chain`, and refuses any option that the step does not take. */
export function builtInStep(name: StepName, args: readonly unknown[], options: unknown = {}): Step<never, unknown> {
  const [create, kinds]: BuiltIn = BUILT_IN[name];
  if (kinds) requireOptions(name, options as Fields, kinds);
  return create(...([...args, options] as never[]));
}
