import { invalid, type OptionKinds } from '@crossmount/filesystem/support';
import { type Part, PART_OPTIONS, type Step } from '../contract/parts.js';
import type { Logger, RunContext } from '../contract/run-context.js';
import { shown } from '../values/shown.js';
import { filter } from './filter.js';

/** Options of `log`. */
export interface LogOptions<Context = RunContext> extends Part<Context> {
  /** Default `info`. */
  level?: keyof Logger;
}

export const LOG_OPTIONS: OptionKinds<LogOptions> = { level: 'string', ...PART_OPTIONS };

export function log<R>(
  message: string | ((row: R) => string),
  { level = 'info', ...options }: LogOptions = {},
): Step<R, R> {
  if (!['debug', 'info', 'warn', 'error'].includes(level))
    throw invalid(`level must be debug, info, warn or error, not ${shown(level)}`);
  const tell = (row: R, context: RunContext): true => {
    if (typeof message === 'string') context.log[level](message, row);
    else context.log[level](message(row));
    return true;
  };
  return filter(tell, { label: 'log', ...options });
}
