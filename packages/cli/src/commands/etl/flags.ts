import type { Command } from 'commander';
import { pairs, repeated, seconds } from '../../arguments.js';

export const RUN = "a run's id, or a pipeline's name for its latest run";

export interface InputFlags {
  param?: [string, string][];
  input?: string[];
  row?: string[];
  runTimeout?: number;
}

export const withParamFlag = (command: Command): Command =>
  command.option('-p, --param <name=value>', 'set a param of the pipeline; may be repeated', pairs);

export const withInputFlags = (command: Command): Command =>
  withParamFlag(command)
    .option(
      '--input <file>',
      'give the run a file, which the pipeline finds in run://input/; may be repeated',
      repeated,
    )
    .option('--row <json>', 'give the run an input row, such as \'{"id":1}\'; may be repeated', repeated)
    .option(
      '--run-timeout <time>',
      "fail the run if it takes longer than this, such as 30m (default: the pipeline's timeout)",
      seconds,
    );
