// What each built-in step takes. The compiler keeps these lists equal to the options' types.
import { type OptionKinds, requireOptions } from '@crossmount/filesystem/support';
import { PART_OPTIONS } from '../part.js';
import type { ColumnOptions } from './column-watch.js';
import type { FailSafeOptions } from './fail-safe.js';
import type { LookupOptions } from './lookup.js';
import type { LogOptions } from './map.js';
import type { RepeatOptions } from './repeat.js';
import type { RequestOptions } from './request.js';
import type { RowStepOptions } from './row-step.js';

const ROW: OptionKinds<RowStepOptions> = { concurrency: 'number', ordered: 'boolean', ...PART_OPTIONS };
const COLUMNS: OptionKinds<ColumnOptions> = { optional: 'boolean' };
const LOG: OptionKinds<LogOptions> = { level: 'string', ...PART_OPTIONS };
const LOOKUP: OptionKinds<LookupOptions<never, never, never>> = {
  key: 'function',
  load: 'function',
  cacheSize: 'number',
  ...ROW,
};
const REPEAT: OptionKinds<RepeatOptions<never>> = {
  while: 'function',
  maxRounds: 'number',
  delay: 'checked',
  ...PART_OPTIONS,
};
const FAIL_SAFE: OptionKinds<FailSafeOptions> = { attempts: 'number', catch: 'checked', backoff: 'checked', ...ROW };
const REQUEST: OptionKinds<RequestOptions<never>> = {
  url: 'checked',
  method: 'string',
  query: 'checked',
  headers: 'checked',
  json: 'function',
  timeout: 'checked',
  maxSize: 'number',
  ...ROW,
};

const KINDS = {
  map: ROW,
  filter: ROW,
  flatMap: ROW,
  split: { as: 'string', ...PART_OPTIONS },
  batch: PART_OPTIONS,
  log: LOG,
  lookup: { as: 'string', ...LOOKUP },
  rename: { ...COLUMNS, ...PART_OPTIONS },
  columns: { keep: 'boolean', ...ROW },
  convert: { ...COLUMNS, ...ROW },
  request: { as: 'string', headersAs: 'string', schema: 'checked', ...REQUEST },
  repeat: REPEAT,
  failSafe: FAIL_SAFE,
} as const;

/** The options of a step, once it is sure that the step has them all. */
export function optionsOf(step: keyof typeof KINDS, options: unknown = {}): unknown {
  requireOptions(step, options as Record<string, unknown>, KINDS[step]);
  return options;
}
